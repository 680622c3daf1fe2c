/* Derives what a texture unit has beyond its sampler: detail and sharpening, the four-tap filter,
 * a clipmap's window, a palette, a colour table, and its texture shader. Nothing here runs for a
 * unit that neither has nor just had one of them. */
#include "gl/state/choices.h"
#include "gl/texture/shader.h"
#include "gl/texture/texels.h"

/* The detail texture, if the specification's three conditions hold. */
static struct gl_texture *find_detail(const struct gl_context *gl, unsigned unit,
                                      const struct gl_texture *texture)
{
    struct gl_texture *detail = gl->textures.bound[unit][BINDING_DETAIL];
    bool fits = texture->shape == SHAPE_2D && detail->levels &&
                detail->image[0][0].format == texture->image[0][gl_first_level(texture)].format;
    return fits ? detail : NULL;
}

static void derive_refinement(const struct gl_context *gl, unsigned unit,
                              const struct gl_texture *texture, struct gl_extras *extras)
{
    const struct gl_sampling *sampling = &texture->sampling;
    unsigned kind = gl_code(MAG_FILTERS, sampling->mag_filter);
    if (kind & MAG_DETAIL)
        extras->detail = find_detail(gl, unit, texture);
    if (extras->detail) {
        extras->refine.mode =
            sampling->detail_mode == GL_ADD ? REFINE_DETAIL_ADD : REFINE_DETAIL_MODULATE;
        extras->refine.detail_level = (unsigned)gl_clamp(-(double)sampling->detail_level, 0, 15);
        extras->table[EXTRA_CURVE] = texture->function[FUNCTION_DETAIL];
    } else if (kind & MAG_SHARPEN && texture->shape <= SHAPE_3D && texture->levels > 1) {
        extras->refine.mode = REFINE_SHARPEN;
        extras->table[EXTRA_CURVE] = texture->function[FUNCTION_SHARPEN];
    } else {
        return;
    }
    extras->refine.keep_rgb = (kind & MAG_ALPHA_ONLY) != 0;
    extras->refine.keep_alpha = (kind & MAG_COLOR_ONLY) != 0;
}

/* The levels that a program may choose among become limits on the level of detail. */
static void derive_clipmap(const struct gl_texture *texture, struct drv_sampler *sampler,
                           struct gl_extras *extras)
{
    const struct gl_sampling *sampling = &texture->sampling;
    const GLint *depth = sampling->clip_depth;
    float finest = (float)sampling->base_level, coarsest = (float)sampling->max_level;
    if (depth[2]) {
        finest = fmaxf(finest, (float)depth[0]);
        coarsest = fminf(coarsest, (float)(depth[0] + depth[1] - 1));
    }
    if (finest > 0)
        sampler->lod_limits[0] = fmaxf(sampler->lod_limits[0], finest);
    sampler->lod_limits[1] = fminf(sampler->lod_limits[1], fmaxf(coarsest, finest));
    extras->is_clipmap = true;
    memcpy(extras->clip.center, sampling->clip_center, sizeof extras->clip.center);
    memcpy(extras->clip.offset, sampling->clip_offset, sizeof extras->clip.offset);
    extras->clip.frame =
        (uint32_t)ceilf(sampling->clip_frame * (float)texture->image[0][0].size[0] / 2);
}

/* What the environment sees of a texture that has been through a table: the channels of both. */
static GLenum widen_format(GLenum format, GLenum table_format)
{
    unsigned channels = gl_filled_channels(format) | gl_filled_channels(table_format);
    return format == table_format                   ? format
           : channels == gl_filled_channels(GL_RGB) ? GL_RGB
                                                    : GL_RGBA;
}

/* Returns the base format that the environment sees. */
static GLenum derive_colors(const struct gl_context *gl, unsigned unit,
                            const struct gl_texture *texture, GLenum format,
                            struct drv_sampler *sampler, struct gl_extras *extras)
{
    struct gl_table *table = gl->textures.table[0][TABLE_TEXTURE0 + unit];
    gl_vec4 border = texture->sampling.border_color;
    if (texture->texel == TEXEL_INDEX8) {
        struct gl_table *palette = gl_palette_of(gl, texture);
        format = palette ? palette->base_format : GL_RGBA;
        extras->is_paletted = true;
        extras->table[EXTRA_PALETTE] = palette;
        sampler->border_color = gl_as_base_format(format, gl_color_word(border));
    } else if (texture->texel > TEXEL_INDEX8) {
        sampler->border_color = gl_encode_border(texture->texel, format, border);
        extras->has_vibrance = format == GL_DSDT_MAG_INTENSITY_NV;
        extras->is_signed = !gl_is_shader_format(format);
        return extras->is_signed ? format : extras->has_vibrance ? GL_INTENSITY : GL_NONE;
    }
    if (!gl->state.unit[unit].color_table || !table || !table->count)
        return format;
    extras->table[EXTRA_COLORS] = table;
    return widen_format(format, table->base_format);
}

static GLenum derive_for_texture(const struct gl_context *gl, unsigned unit,
                                 const struct gl_texture *texture, GLenum format,
                                 struct drv_sampler *sampler, struct gl_extras *extras)
{
    const struct gl_sampling *sampling = &texture->sampling;
    if (texture->clip_stack) {
        derive_clipmap(texture, sampler, extras);
    } else if (texture->shape <= SHAPE_2D && format != GL_HILO_NV) {
        sampler->filter.mag_filter4 = sampling->mag_filter == GL_FILTER4_SGIS;
        sampler->filter.min_filter4 = sampling->min_filter == GL_FILTER4_SGIS;
        extras->has_filter4 = sampler->filter.mag_filter4 || sampler->filter.min_filter4;
        extras->table[EXTRA_FILTER4] = texture->function[FUNCTION_FILTER4];
    }
    derive_refinement(gl, unit, texture, extras);
    return derive_colors(gl, unit, texture, format, sampler, extras);
}

void gl_extras_release(struct gl_extras *extras)
{
    gl_texture_release(extras->detail);
    for (unsigned i = 0; i < EXTRA_TABLES; i++)
        gl_table_refer(&extras->table[i], NULL);
}

GLenum gl_derive_extras(struct gl_context *gl, unsigned unit, const struct gl_texture *texture,
                        GLenum format, struct drv_sampler *sampler)
{
    struct gl_extras fresh, old = gl->shadow.extras[unit];
    memset(&fresh, 0, sizeof fresh);
    if (texture) {
        fresh.in_use = true;
        format = derive_for_texture(gl, unit, texture, format, sampler, &fresh);
    }
    if (!gl_update_piece(gl, PIECE_EXTRAS0 + unit, &gl->shadow.extras[unit], &fresh, sizeof fresh))
        return format;
    if (fresh.detail)
        fresh.detail->references++;
    for (unsigned i = 0; i < EXTRA_TABLES; i++) {
        if (fresh.table[i])
            fresh.table[i]->references++;
    }
    gl_extras_release(&old);
    if (fresh.is_signed != old.is_signed || fresh.has_vibrance != old.has_vibrance)
        gl->dirty |= DIRTY_SHADING;
    return format;
}

void gl_send_extras(struct drv *drv, unsigned unit, const struct gl_extras *extras)
{
    const struct gl_table *colors = extras->table[EXTRA_COLORS];
    float curve[CARD_CURVE_POINTS];
    drv_set_refinement(drv, unit, extras->refine, extras->detail ? extras->detail->loadable : NULL);
    drv_set_texture_table(drv, unit, colors ? &colors->colors : NULL);
    if (extras->refine.mode != REFINE_NONE) {
        gl_function_curve(extras->detail ? FUNCTION_DETAIL : FUNCTION_SHARPEN,
                          extras->table[EXTRA_CURVE], curve);
        drv_set_refine_curve(drv, unit, curve);
    }
    if (extras->has_filter4) {
        gl_function_curve(FUNCTION_FILTER4, extras->table[EXTRA_FILTER4], curve);
        drv_set_filter4_curve(drv, unit, curve);
    }
    if (extras->is_clipmap)
        drv_set_clip_window(drv, unit, &extras->clip);
    if (extras->is_paletted) {
        uint32_t white[CARD_TABLE_ENTRIES];
        const struct gl_table *palette = extras->table[EXTRA_PALETTE];
        drv_set_palette(drv, unit,
                        palette ? palette->colors.entry : memset(white, 0xff, sizeof white));
    }
}

/* Only the parameters that an operation reads are set, so that changing others changes nothing. */
static struct shader_stage derive_stage(const struct gl_context *gl, unsigned unit,
                                        const struct gl_stage_plan *plan)
{
    const struct gl_shader_stage *state = &gl->state.unit[unit].shader;
    enum card_shader operation = plan->operation;
    struct shader_stage stage = {.control.operation = operation};
    if (plan->texture) {
        const struct gl_table *palette =
            plan->texture->texel == TEXEL_INDEX8 ? gl_palette_of(gl, plan->texture) : NULL;
        stage.control.white =
            (palette ? palette->base_format : plan->texture->base_format) == GL_ALPHA;
    }
    if (operation >= SHADER_OFFSET)
        stage.control.previous = state->previous - GL_TEXTURE0;
    if (operation >= SHADER_DOT)
        stage.control.expand = state->mapping == GL_EXPAND_NORMAL_NV;
    for (unsigned i = 0; operation == SHADER_CULL && i < 4; i++)
        stage.control.cull_less |= (unsigned)(state->cull_mode[i] == GL_LESS) << i;
    if (operation == SHADER_OFFSET || operation == SHADER_OFFSET_SCALE) {
        memcpy(stage.offset_matrix, state->offset_matrix, sizeof stage.offset_matrix);
        stage.offset_scale = state->offset_scale;
        stage.offset_bias = state->offset_bias;
    }
    if (operation == SHADER_DOT_REFLECT_EYE)
        memcpy(stage.eye, state->eye, sizeof stage.eye);
    return stage;
}

void gl_derive_shaders(struct gl_context *gl, struct gl_texture *textures[CARD_TEXTURE_UNITS])
{
    struct gl_stage_plan plan[CARD_TEXTURE_UNITS] = {0};
    struct shader_registers fresh = {0};
    if (gl->state.texture_shader)
        gl_plan_shaders(gl, plan);
    for (unsigned unit = 0; gl->state.texture_shader && unit < CARD_TEXTURE_UNITS; unit++) {
        textures[unit] = plan[unit].texture;
        fresh.stage[unit] = derive_stage(gl, unit, &plan[unit]);
    }
    gl->shadow.uses_shaders = gl->state.texture_shader;
    if (gl_update_piece(gl, PIECE_SHADERS, &gl->shadow.shaders, &fresh, sizeof fresh))
        gl->dirty |= DIRTY_SHADING | DIRTY_INPUTS;
}
