/* The parameters of texture objects. */
#include "gl/state/field.h"

static bool at_least_one(double value)
{
    return value >= 1;
}

static bool not_positive(double value)
{
    return value <= 0;
}

static bool is_detail_mode(double value)
{
    return value == GL_ADD || value == GL_MODULATE;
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
    {GL_TEXTURE_BORDER_VALUES_NV, FIELD_COLOR, SAMPLING(border_color), NEED_TEXTURE_SHADER,
     .strict = true},
    {GL_TEXTURE_COMPARE_SGIX, FIELD_BOOLEAN, SAMPLING(compare), NEED_SGIX_SHADOW},
    {GL_TEXTURE_COMPARE_OPERATOR_SGIX, FIELD_ENUM, SAMPLING(compare_operator), NEED_SGIX_SHADOW},
    {GL_DETAIL_TEXTURE_LEVEL_SGIS, FIELD_INTEGER, SAMPLING(detail_level), NEED_DETAIL,
     .accepts = not_positive},
    {GL_DETAIL_TEXTURE_MODE_SGIS, FIELD_ENUM, SAMPLING(detail_mode), NEED_DETAIL,
     .accepts = is_detail_mode},
    {GL_TEXTURE_CLIPMAP_FRAME_SGIX, FIELD_CLAMPED, SAMPLING(clip_frame), NEED_CLIPMAP},
    {GL_TEXTURE_CLIPMAP_CENTER_SGIX, FIELD_INTEGER, SAMPLING(clip_center), NEED_CLIPMAP,
     .strict = true, .accepts = gl_not_negative},
    {GL_TEXTURE_CLIPMAP_OFFSET_SGIX, FIELD_INTEGER, SAMPLING(clip_offset), NEED_CLIPMAP,
     .strict = true, .accepts = gl_not_negative},
    {GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX, FIELD_INTEGER, SAMPLING(clip_depth), NEED_CLIPMAP,
     .strict = true, .accepts = gl_not_negative},
};

void gl_set_sampling(struct gl_context *gl, struct gl_texture *texture,
                     const struct gl_sampling *sampling)
{
    const struct gl_sampling *old = &texture->sampling;
    if (memcmp(old, sampling, sizeof *old) == 0)
        return;
    bool new_levels =
        gl_wants_clipmap(old) || gl_wants_clipmap(sampling)
            ? old->min_filter != sampling->min_filter ||
                  old->clip_depth[2] != sampling->clip_depth[2]
            : old->base_level != sampling->base_level || old->max_level != sampling->max_level;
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

/* The rules that the table cannot give: those that depend on the target or on several values. */
static bool check_sampling(struct gl_context *gl, unsigned binding,
                           const struct gl_sampling *sampling)
{
    const GLint *depth = sampling->clip_depth;
    REQUIRE_ENUM(gl, !gl_wants_clipmap(sampling) || binding == SHAPE_2D, sampling->min_filter,
                 "a filter for this target", false);
    REQUIRE(gl, depth[0] <= depth[2] - depth[1], GL_INVALID_VALUE,
            "the clipmap does not lie within the virtual one", false);
    REQUIRE(gl,
            sampling->compare_operator == GL_TEXTURE_LEQUAL_R_SGIX ||
                sampling->compare_operator == GL_TEXTURE_GEQUAL_R_SGIX,
            GL_INVALID_OPERATION, "there is no such operator", false);
    return binding != SHAPE_RECTANGLE || check_rectangle(gl, sampling);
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
        check_sampling(gl, row->binding, &sampling))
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
    else if (pname == GL_DETAIL_TEXTURE_FUNC_POINTS_SGIS && gl_offers(gl, NEED_DETAIL))
        gl_put(result, 0, gl_function_points(texture->function[FUNCTION_DETAIL]));
    else if (pname == GL_SHARPEN_TEXTURE_FUNC_POINTS_SGIS && gl_offers(gl, NEED_SHARPEN))
        gl_put(result, 0, gl_function_points(texture->function[FUNCTION_SHARPEN]));
    else if (pname == GL_TEXTURE_FILTER4_SIZE_SGIS && gl_offers(gl, NEED_FILTER4) &&
             row->binding <= SHAPE_2D)
        gl_put(result, 0, CARD_CURVE_POINTS);
    else
        gl_enum_error(gl, pname, "a texture's parameter");
}
