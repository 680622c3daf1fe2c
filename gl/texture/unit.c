/* A texture unit's own state: its environment, and the generation of its coordinates. */
#include "gl/state/field.h"
#include "gl/texture/shader.h"

static bool is_scale(double value)
{
    return value == 1 || value == 2 || value == 4;
}

#define UNIT(member) MEMBER(struct gl_unit, member)
#define ENV(member) MEMBER(struct gl_unit, environment.member)

// clang-format off
static const struct gl_field ENVIRONMENT_FIELDS[] = {
    {GL_TEXTURE_ENV_MODE, FIELD_ENUM, ENV(mode), .choices = ENVIRONMENT_MODES},
    {GL_TEXTURE_ENV_COLOR, FIELD_CLAMPED, ENV(color)},
    {GL_COMBINE_RGB, FIELD_ENUM, ENV(rgb.function), NEED_COMBINE, .choices = RGB_FUNCTIONS},
    {GL_COMBINE_ALPHA, FIELD_ENUM, ENV(alpha.function), NEED_COMBINE, .choices = ALPHA_FUNCTIONS},
    {GL_RGB_SCALE, FIELD_FLOAT, ENV(rgb.scale), NEED_COMBINE, .accepts = is_scale},
    {GL_ALPHA_SCALE, FIELD_FLOAT, ENV(alpha.scale), NEED_COMBINE, .accepts = is_scale},
    {GL_SOURCE0_RGB, FIELD_ENUM, ENV(rgb.source[0]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE1_RGB, FIELD_ENUM, ENV(rgb.source[1]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE2_RGB, FIELD_ENUM, ENV(rgb.source[2]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE3_RGB_NV, FIELD_ENUM, ENV(rgb.source[3]), NEED_COMBINE4, .choices = COMBINE_SOURCES},
    {GL_SOURCE0_ALPHA, FIELD_ENUM, ENV(alpha.source[0]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE1_ALPHA, FIELD_ENUM, ENV(alpha.source[1]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE2_ALPHA, FIELD_ENUM, ENV(alpha.source[2]), NEED_COMBINE, .choices = COMBINE_SOURCES},
    {GL_SOURCE3_ALPHA_NV, FIELD_ENUM, ENV(alpha.source[3]), NEED_COMBINE4, .choices = COMBINE_SOURCES},
    {GL_OPERAND0_RGB, FIELD_ENUM, ENV(rgb.operand[0]), NEED_COMBINE, .choices = RGB_OPERANDS},
    {GL_OPERAND1_RGB, FIELD_ENUM, ENV(rgb.operand[1]), NEED_COMBINE, .choices = RGB_OPERANDS},
    {GL_OPERAND2_RGB, FIELD_ENUM, ENV(rgb.operand[2]), NEED_COMBINE, .choices = RGB_OPERANDS},
    {GL_OPERAND3_RGB_NV, FIELD_ENUM, ENV(rgb.operand[3]), NEED_COMBINE4, .choices = RGB_OPERANDS},
    {GL_OPERAND0_ALPHA, FIELD_ENUM, ENV(alpha.operand[0]), NEED_COMBINE, .choices = ALPHA_OPERANDS},
    {GL_OPERAND1_ALPHA, FIELD_ENUM, ENV(alpha.operand[1]), NEED_COMBINE, .choices = ALPHA_OPERANDS},
    {GL_OPERAND2_ALPHA, FIELD_ENUM, ENV(alpha.operand[2]), NEED_COMBINE, .choices = ALPHA_OPERANDS},
    {GL_OPERAND3_ALPHA_NV, FIELD_ENUM, ENV(alpha.operand[3]), NEED_COMBINE4, .choices = ALPHA_OPERANDS},
};
// clang-format on

static const struct gl_field LOD_BIAS_FIELD = {GL_TEXTURE_LOD_BIAS, FIELD_FLOAT, ENV(lod_bias),
                                               NEED_LOD_BIAS, .dirty = DIRTY_SAMPLERS};

static const struct gl_field SPRITE_FIELD = {GL_COORD_REPLACE, FIELD_BOOLEAN,
                                             UNIT(sprite_coordinates), NEED_POINT_SPRITE,
                                             .dirty = DIRTY_RASTER};

static const struct gl_field TEXGEN_FIELDS[] = {
    {GL_TEXTURE_GEN_MODE, FIELD_ENUM, MEMBER(struct gl_texgen, mode), .choices = TEXGEN_MODES},
    {GL_OBJECT_PLANE, FIELD_FLOAT, MEMBER(struct gl_texgen, object_plane)},
    {GL_EYE_PLANE, FIELD_FLOAT, MEMBER(struct gl_texgen, eye_plane)},
};

static const struct gl_field *find_environment_field(struct gl_context *gl, GLenum target,
                                                     GLenum pname)
{
    const struct gl_field *field = NULL;
    if (target == GL_TEXTURE_ENV)
        field = gl_find_field(gl, ENVIRONMENT_FIELDS, COUNT_OF(ENVIRONMENT_FIELDS), pname);
    else if (target == GL_TEXTURE_FILTER_CONTROL)
        field = gl_find_field(gl, &LOD_BIAS_FIELD, 1, pname);
    else if (target == GL_POINT_SPRITE)
        field = gl_find_field(gl, &SPRITE_FIELD, 1, pname);
    REQUIRE_ENUM(gl, field, pname, "an environment parameter of this target", NULL);
    return field;
}

void gl_tex_env(struct gl_context *gl, GLenum target, GLenum pname, struct gl_params params)
{
    if (target == GL_TEXTURE_SHADER_NV && gl_offers(gl, NEED_TEXTURE_SHADER)) {
        gl_set_shader(gl, pname, &params);
        return;
    }
    const struct gl_field *field = find_environment_field(gl, target, pname);
    if (!field)
        return;
    GLenum unit = (GLenum)gl_round(params.value[0]) - GL_TEXTURE0;
    REQUIRE_ENUM(gl,
                 field->choices != COMBINE_SOURCES || unit >= CARD_TEXTURE_UNITS ||
                     unit < gl_unit_count(gl),
                 GL_TEXTURE0 + unit, "a texture unit");
    gl_write_field(gl, field, gl_active_unit(gl), &params);
    gl->dirty |= DIRTY_SHADING;
}

void gl_get_tex_env(struct gl_context *gl, GLenum target, GLenum pname, struct gl_result result)
{
    if (target == GL_TEXTURE_SHADER_NV && gl_offers(gl, NEED_TEXTURE_SHADER)) {
        gl_get_shader(gl, pname, result);
        return;
    }
    const struct gl_field *field = find_environment_field(gl, target, pname);
    if (field)
        gl_read_field(field, gl_active_unit(gl), result);
}

static const struct gl_field *find_texgen_field(struct gl_context *gl, GLenum coord, GLenum pname)
{
    const struct gl_field *field = gl_find_field(gl, TEXGEN_FIELDS, COUNT_OF(TEXGEN_FIELDS), pname);
    REQUIRE_ENUM(gl, coord >= GL_S && coord <= GL_Q, coord, "a texture coordinate", NULL);
    REQUIRE_ENUM(gl, field, pname, "a parameter of coordinate generation", NULL);
    return field;
}

void gl_tex_gen(struct gl_context *gl, GLenum coord, GLenum pname, struct gl_params params)
{
    const struct gl_field *field = find_texgen_field(gl, coord, pname);
    if (!field)
        return;
    if (pname == GL_TEXTURE_GEN_MODE) {
        GLenum mode = (GLenum)gl_round(params.value[0]);
        GLenum last = mode == GL_SPHERE_MAP                                ? GL_T
                      : mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP ? GL_R
                                                                           : GL_Q;
        REQUIRE_ENUM(gl, coord <= last, mode, "a mode for this coordinate");
    } else if (pname == GL_EYE_PLANE) {
        gl_vec4 eye = gl_plane_to_eye(gl, params.value);
        for (unsigned i = 0; i < 4; i++)
            params.value[i] = eye[i];
    }
    gl_write_field(gl, field, &gl_active_unit(gl)->texgen[coord - GL_S], &params);
    gl->dirty |= DIRTY_TEXCOORD;
}

void gl_get_tex_gen(struct gl_context *gl, GLenum coord, GLenum pname, struct gl_result result)
{
    const struct gl_field *field = find_texgen_field(gl, coord, pname);
    if (field)
        gl_read_field(field, &gl_active_unit(gl)->texgen[coord - GL_S], result);
}
