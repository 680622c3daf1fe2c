/* Lights and materials. Materials are current vertex attributes. */
#include "gl/state/field.h"
#include "gl/vertex/immediate.h"

static bool is_exponent(double value)
{
    return isgreaterequal(value, 0) && islessequal(value, 128);
}

static bool is_cutoff(double value)
{
    return (value >= 0 && value <= 90) || value == 180;
}

#define LIGHT(member) MEMBER(struct gl_light, member)

static const struct gl_field LIGHT_FIELDS[] = {
    {GL_POSITION, FIELD_FLOAT, LIGHT(position)},
    {GL_AMBIENT, FIELD_COLOR, LIGHT(ambient)},
    {GL_DIFFUSE, FIELD_COLOR, LIGHT(diffuse)},
    {GL_SPECULAR, FIELD_COLOR, LIGHT(specular)},
    {GL_SPOT_DIRECTION, FIELD_FLOAT, LIGHT(spot_direction)},
    {GL_SPOT_EXPONENT, FIELD_FLOAT, LIGHT(spot_exponent), .accepts = is_exponent},
    {GL_SPOT_CUTOFF, FIELD_FLOAT, LIGHT(spot_cutoff), .accepts = is_cutoff},
    {GL_CONSTANT_ATTENUATION, FIELD_FLOAT, LIGHT(attenuation[0]), .accepts = gl_not_negative},
    {GL_LINEAR_ATTENUATION, FIELD_FLOAT, LIGHT(attenuation[1]), .accepts = gl_not_negative},
    {GL_QUADRATIC_ATTENUATION, FIELD_FLOAT, LIGHT(attenuation[2]), .accepts = gl_not_negative},
};

static const struct gl_field *find_light_field(struct gl_context *gl, GLenum light, GLenum pname)
{
    const struct gl_field *field = gl_find_field(gl, LIGHT_FIELDS, COUNT_OF(LIGHT_FIELDS), pname);
    REQUIRE_ENUM(gl, light - GL_LIGHT0 < CARD_LIGHTS, light, "a light", NULL);
    REQUIRE_ENUM(gl, field, pname, "a light's parameter", NULL);
    return field;
}

void gl_light(struct gl_context *gl, GLenum light, GLenum pname, struct gl_params params)
{
    const struct gl_field *field = find_light_field(gl, light, pname);
    if (!field)
        return;
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION) {
        if (pname == GL_SPOT_DIRECTION)
            params.value[3] = 0;
        gl_vec4 eye = gl_apply(gl_top(&gl->modelview), gl_params_vector(&params));
        for (unsigned i = 0; i < 4; i++)
            params.value[i] = eye[i];
    }
    gl_write_field(gl, field, &gl->state.lighting.light[light - GL_LIGHT0], &params);
    gl->dirty |= DIRTY_LIGHTS;
}

void gl_get_light(struct gl_context *gl, GLenum light, GLenum pname, struct gl_result result)
{
    const struct gl_field *field = find_light_field(gl, light, pname);
    if (field)
        gl_read_field(field, &gl->state.lighting.light[light - GL_LIGHT0], result);
}

uint32_t gl_material_slots(GLenum face, GLenum pname)
{
    static const struct {
        GLenum name;
        uint32_t front, back;
    } PARAMETERS[] = {
        {GL_AMBIENT_AND_DIFFUSE, 3 << ATTRIBUTE_FRONT_AMBIENT, 3 << ATTRIBUTE_BACK_AMBIENT},
        {GL_AMBIENT, 1 << ATTRIBUTE_FRONT_AMBIENT, 1 << ATTRIBUTE_BACK_AMBIENT},
        {GL_DIFFUSE, 1 << ATTRIBUTE_FRONT_DIFFUSE, 1 << ATTRIBUTE_BACK_DIFFUSE},
        {GL_SPECULAR, 1 << ATTRIBUTE_FRONT_SPECULAR, 1 << ATTRIBUTE_BACK_SPECULAR},
        {GL_EMISSION, 1 << ATTRIBUTE_FRONT_EMISSION, 1 << ATTRIBUTE_BACK_EMISSION},
        {GL_SHININESS, 1 << ATTRIBUTE_FRONT_SHININESS, 1 << ATTRIBUTE_BACK_SHININESS},
        {GL_COLOR_INDEXES, 1 << SLOT_FRONT_INDEXES, 1 << SLOT_BACK_INDEXES},
    };
    for (unsigned i = 0; gl_is_face(face) && i < COUNT_OF(PARAMETERS); i++) {
        if (PARAMETERS[i].name == pname)
            return (face != GL_BACK ? PARAMETERS[i].front : 0) |
                   (face != GL_FRONT ? PARAMETERS[i].back : 0);
    }
    return 0;
}

void gl_material(struct gl_context *gl, GLenum face, GLenum pname, struct gl_params params)
{
    uint32_t slots = gl_material_slots(face, pname);
    if (!slots) {
        gl_listed_error(gl, GL_INVALID_ENUM, "the face or the parameter is not a material's");
        return;
    }
    if (pname == GL_SHININESS && !is_exponent(params.value[0])) {
        gl_listed_error(gl, GL_INVALID_VALUE, "the shininess is not within 0 to 128");
        return;
    }
    if (!gl_has_whole_value(gl, pname, &params))
        return;
    gl_vec4 value = params.count == 4 ? gl_params_color(&params) : gl_params_vector(&params);
    while (slots)
        gl_attribute(gl, gl_take_bit(&slots), params.count, value);
}

void gl_get_material(struct gl_context *gl, GLenum face, GLenum pname, struct gl_result result)
{
    uint32_t slots = gl_material_slots(face, pname);
    REQUIRE_ENUM(gl, face == GL_FRONT || face == GL_BACK, face, "one face");
    REQUIRE_ENUM(gl, __builtin_popcount(slots) == 1, pname, "one parameter of a material");
    gl_settle_color_material(gl);
    gl_vec4 value = gl->state.current[gl_take_bit(&slots)];
    unsigned count = gl_parameter_count(pname);
    for (unsigned i = 0; i < count; i++)
        (count == 4 ? gl_put_fraction : gl_put)(result, i, value[i]);
}

void gl_settle_color_material(struct gl_context *gl)
{
    const struct gl_lighting *lighting = &gl->state.lighting;
    if (!lighting->color_material)
        return;
    for (uint32_t slots = gl_material_slots(lighting->material_face, lighting->material_mode);
         slots;)
        gl_set_attribute(gl, gl_take_bit(&slots), 4, gl->state.current[ATTRIBUTE_COLOR]);
}

void gl_color_material(struct gl_context *gl, GLenum face, GLenum mode)
{
    struct gl_lighting *lighting = &gl->state.lighting;
    REQUIRE_ENUM(gl, gl_is_face(face), face, "a face");
    REQUIRE_ENUM(gl, gl_material_slots(face, mode) && gl_parameter_count(mode) == 4, mode,
                 "a material's colour");
    if (face == lighting->material_face && mode == lighting->material_mode)
        return;
    gl_settle_color_material(gl);
    lighting->material_face = face;
    lighting->material_mode = mode;
    gl->dirty |= DIRTY_GEOMETRY;
}

void gl_shade_model(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl, mode == GL_FLAT || mode == GL_SMOOTH, mode, "a shade model");
    gl->state.lighting.shade_model = mode;
    gl->dirty |= DIRTY_RASTER;
}
