/* The parameters of texture objects. */
#include "gl/state/field.h"

static bool at_least_one(double value)
{
    return value >= 1;
}

#define SAMPLING(member) MEMBER(struct gl_sampling, member)

static const struct gl_field FIELDS[] = {
    {GL_TEXTURE_MIN_FILTER, FIELD_ENUM, SAMPLING(min_filter), .choices = MIN_FILTERS},
    {GL_TEXTURE_MAG_FILTER, FIELD_ENUM, SAMPLING(mag_filter), .choices = MAG_FILTERS},
    {GL_TEXTURE_WRAP_S, FIELD_ENUM, SAMPLING(wrap[0]), .choices = WRAP_MODES},
    {GL_TEXTURE_WRAP_T, FIELD_ENUM, SAMPLING(wrap[1]), .choices = WRAP_MODES},
    {GL_TEXTURE_WRAP_R, FIELD_ENUM, SAMPLING(wrap[2]), NEED_TEXTURE_3D, .choices = WRAP_MODES},
    {GL_TEXTURE_BORDER_COLOR, FIELD_CLAMPED, SAMPLING(border_color)},
    {GL_TEXTURE_PRIORITY, FIELD_CLAMPED, SAMPLING(priority), NEED_TEXTURE_OBJECT},
    {GL_TEXTURE_MIN_LOD, FIELD_FLOAT, SAMPLING(lod_limits[0]), NEED_TEXTURE_LOD},
    {GL_TEXTURE_MAX_LOD, FIELD_FLOAT, SAMPLING(lod_limits[1]), NEED_TEXTURE_LOD},
    {GL_TEXTURE_BASE_LEVEL, FIELD_INTEGER, SAMPLING(base_level), NEED_TEXTURE_LOD,
     .accepts = gl_not_negative},
    {GL_TEXTURE_MAX_LEVEL, FIELD_INTEGER, SAMPLING(max_level), NEED_TEXTURE_LOD,
     .accepts = gl_not_negative},
    {GL_TEXTURE_LOD_BIAS, FIELD_FLOAT, SAMPLING(lod_bias), NEED_LOD_BIAS},
    {GL_GENERATE_MIPMAP, FIELD_BOOLEAN, SAMPLING(generate_mipmap), NEED_GENERATE_MIPMAP},
    {GL_DEPTH_TEXTURE_MODE, FIELD_ENUM, SAMPLING(depth_mode), NEED_DEPTH_TEXTURE,
     .choices = DEPTH_MODES},
    {GL_TEXTURE_COMPARE_MODE, FIELD_ENUM, SAMPLING(compare_mode), NEED_SHADOW,
     .choices = COMPARE_MODES},
    {GL_TEXTURE_COMPARE_FUNC, FIELD_ENUM, SAMPLING(compare_func), NEED_SHADOW,
     .choices = COMPARE_FUNCTIONS},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, FIELD_FLOAT, SAMPLING(anisotropy), NEED_ANISOTROPY,
     .accepts = at_least_one},
};

void gl_set_sampling(struct gl_context *gl, struct gl_texture *texture,
                     const struct gl_sampling *sampling)
{
    const struct gl_sampling *old = &texture->sampling;
    if (memcmp(old, sampling, sizeof *old) == 0)
        return;
    bool new_levels =
        old->base_level != sampling->base_level || old->max_level != sampling->max_level;
    bool new_priority = old->priority != sampling->priority;
    if (new_levels || new_priority)
        gl_flush_vertices(gl);
    texture->sampling = *sampling;
    if (new_levels)
        gl_texture_redefined(gl, texture);
    if (new_priority && texture->loadable)
        drv_texture_prioritize(gl->drv, texture->loadable, sampling->priority);
    gl->shared->texture_epoch++;
}

static bool check_rectangle(struct gl_context *gl, const struct gl_sampling *sampling)
{
    for (unsigned axis = 0; axis < 3; axis++) {
        GLenum wrap = sampling->wrap[axis];
        REQUIRE_ENUM(gl, wrap != GL_REPEAT && wrap != GL_MIRRORED_REPEAT, wrap,
                     "a rectangle texture's wrap mode", false);
    }
    REQUIRE_ENUM(gl, gl_allows(gl, MAG_FILTERS, sampling->min_filter), sampling->min_filter,
                 "a rectangle texture's filter", false);
    REQUIRE(gl, sampling->base_level == 0, GL_INVALID_OPERATION,
            "a rectangle texture has only level 0", false);
    return true;
}

void gl_tex_parameter(struct gl_context *gl, GLenum target, GLenum pname, struct gl_params params)
{
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT);
    const struct gl_field *field = gl_find_field(gl, FIELDS, COUNT_OF(FIELDS), pname);
    if (!row)
        return;
    REQUIRE_ENUM(gl, field, pname, "a texture's parameter");
    struct gl_texture *texture = gl_target_texture(gl, row);
    struct gl_sampling sampling = texture->sampling;
    if (gl_write_field(gl, field, &sampling, &params) &&
        (row->shape != SHAPE_RECTANGLE || check_rectangle(gl, &sampling)))
        gl_set_sampling(gl, texture, &sampling);
}

void gl_get_tex_parameter(struct gl_context *gl, GLenum target, GLenum pname,
                          struct gl_result result)
{
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT);
    const struct gl_field *field = gl_find_field(gl, FIELDS, COUNT_OF(FIELDS), pname);
    if (!row)
        return;
    const struct gl_texture *texture = gl_target_texture(gl, row);
    if (field)
        gl_read_field(field, &texture->sampling, result);
    else if (pname == GL_TEXTURE_RESIDENT && gl_offers(gl, NEED_TEXTURE_OBJECT))
        gl_put(result, 0, gl_texture_is_resident(texture));
    else
        gl_enum_error(gl, pname, "a texture's parameter");
}
