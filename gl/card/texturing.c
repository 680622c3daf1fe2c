/* Derives the texture units' samplers. */
#include "gl/state/choices.h"
#include "gl/texture/texels.h"

/* Only the enabled target of highest precedence counts: if it is incomplete, the unit is off. */
static struct gl_texture *texture_in_use(const struct gl_context *gl, unsigned unit)
{
    static const enum card_shape PRECEDENCE[] = {SHAPE_CUBE, SHAPE_3D, SHAPE_RECTANGLE, SHAPE_2D,
                                                 SHAPE_1D};
    static const bool NONE_ENABLED[SHAPE_COUNT];
    if (memcmp(gl->state.unit[unit].enabled, NONE_ENABLED, sizeof NONE_ENABLED) == 0)
        return NULL;
    for (unsigned i = 0; i < COUNT_OF(PRECEDENCE); i++) {
        if (gl->state.unit[unit].enabled[PRECEDENCE[i]]) {
            struct gl_texture *texture = gl->textures.bound[unit][PRECEDENCE[i]];
            return gl_texture_is_complete(texture) ? texture : NULL;
        }
    }
    return NULL;
}

static unsigned derive_wrap(const struct gl_context *gl, GLenum wrap)
{
    return wrap == GL_CLAMP && gl->board->info.clamp_to_edge ? WRAP_EDGE
                                                             : gl_code(WRAP_MODES, wrap);
}

/* Register combiners have their own rule for the channels, and so has GL_SGIX_shadow. */
static GLenum derive_depth(const struct gl_context *gl, const struct gl_sampling *sampling,
                           struct texture_filter *filter)
{
    GLenum mode = sampling->depth_mode, function = sampling->compare_func;
    filter->shadow = sampling->compare_mode != GL_NONE || sampling->compare;
    if (sampling->compare_mode == GL_NONE && sampling->compare) {
        mode = GL_LUMINANCE;
        function = sampling->compare_operator == GL_TEXTURE_LEQUAL_R_SGIX ? GL_LEQUAL : GL_GEQUAL;
    }
    if (gl->state.combiners.enabled)
        mode = filter->shadow ? GL_INTENSITY : GL_ALPHA;
    filter->depth_mode = gl_code(DEPTH_MODES, mode);
    filter->shadow_compare = function - GL_NEVER;
    return mode;
}

static struct texture_filter derive_filter(const struct gl_context *gl,
                                           const struct gl_texture *texture)
{
    const struct gl_sampling *sampling = &texture->sampling;
    unsigned min_filter = gl_code(MIN_FILTERS, sampling->min_filter);
    return (struct texture_filter){
        .mag_linear = sampling->mag_filter != GL_NEAREST,
        .min_linear = min_filter & 1,
        .mip = min_filter >> 1,
        .wrap_s = derive_wrap(gl, sampling->wrap[0]),
        .wrap_t = derive_wrap(gl, sampling->wrap[1]),
        .wrap_r = derive_wrap(gl, sampling->wrap[2]),
        .anisotropy = (unsigned)gl_clamp(sampling->anisotropy, 1, gl->board->info.max_anisotropy),
    };
}

/* Returns the base format that the environment sees. The border is a texel of that format. */
static GLenum fill_sampler(const struct gl_context *gl, unsigned unit,
                           const struct gl_texture *texture, struct drv_sampler *sampler)
{
    const struct gl_sampling *sampling = &texture->sampling;
    float bias = sampling->lod_bias + gl->state.unit[unit].environment.lod_bias;
    sampler->texture = texture->loadable;
    sampler->filter = derive_filter(gl, texture);
    sampler->lod_bias = (float)gl_clamp(bias, -LIMIT_LOD_BIAS, LIMIT_LOD_BIAS);
    memcpy(sampler->lod_limits, sampling->lod_limits, sizeof sampler->lod_limits);
    if (texture->base_format == GL_DEPTH_COMPONENT) {
        sampler->border_color = gl_quantize(sampling->border_color[0], CARD_MAX_DEPTH);
        return derive_depth(gl, sampling, &sampler->filter);
    }
    sampler->border_color =
        gl_as_base_format(texture->base_format, gl_color_word(sampling->border_color));
    return texture->base_format;
}

/* The filters of extensions have larger names than OpenGL's own. */
static bool has_extras(const struct gl_context *gl, unsigned unit, const struct gl_texture *texture)
{
    return texture->texel >= TEXEL_INDEX8 || gl->state.unit[unit].color_table ||
           (texture->sampling.min_filter | texture->sampling.mag_filter) > GL_LINEAR_MIPMAP_LINEAR;
}

/* `format` is what the environment sees if there is no texture. */
static void derive_sampler(struct gl_context *gl, unsigned unit, struct gl_texture *texture,
                           GLenum format)
{
    struct gl_shadow *shadow = &gl->shadow;
    struct drv_sampler fresh;
    memset(&fresh, 0, sizeof fresh);
    if (texture)
        format = fill_sampler(gl, unit, texture, &fresh);
    bool extras = texture && has_extras(gl, unit, texture);
    if (extras || shadow->extras[unit].in_use)
        format = gl_derive_extras(gl, unit, extras ? texture : NULL, format, &fresh);
    gl_update_piece(gl, PIECE_SAMPLER0 + unit, &shadow->sampler[unit], &fresh, sizeof fresh);
    if (shadow->base_format[unit] != format || !texture != !shadow->texture[unit]) {
        shadow->base_format[unit] = format;
        gl->dirty |= DIRTY_SHADING | DIRTY_INPUTS;
    }
    gl_texture_refer(&shadow->texture[unit], texture);
}

/* Also for the first draw after they are turned off. */
static void derive_with_shaders(struct gl_context *gl)
{
    struct gl_texture *textures[CARD_TEXTURE_UNITS] = {NULL};
    for (unsigned unit = 0; unit < gl_unit_count(gl); unit++)
        textures[unit] = texture_in_use(gl, unit);
    gl_derive_shaders(gl, textures);
    for (unsigned unit = 0; unit < gl_unit_count(gl); unit++) {
        bool passes = gl->shadow.shaders.stage[unit].control.operation == SHADER_PASS_THROUGH;
        derive_sampler(gl, unit, textures[unit], passes ? GL_RGBA : GL_NONE);
    }
}

void gl_derive_samplers(struct gl_context *gl)
{
    drv_lock(gl->drv);
    if (gl->state.texture_shader || gl->shadow.uses_shaders) {
        derive_with_shaders(gl);
    } else {
        for (unsigned unit = 0; unit < gl_unit_count(gl); unit++) {
            struct gl_texture *texture = texture_in_use(gl, unit);
            if (texture || gl->shadow.texture[unit])
                derive_sampler(gl, unit, texture, GL_NONE);
        }
    }
    drv_unlock(gl->drv);
}
