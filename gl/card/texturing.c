/* Derives the texture units' samplers, and the shading that the driver compiles for the combiners.
 */
#include "gl/context/context.h"
#include "gl/state/choices.h"

/* Only the enabled target of highest precedence counts: if it is incomplete, the unit is off. */
static struct gl_texture *texture_in_use(const struct gl_context *gl, unsigned unit)
{
    static const enum card_shape PRECEDENCE[] = {SHAPE_CUBE, SHAPE_3D, SHAPE_RECTANGLE, SHAPE_2D,
                                                 SHAPE_1D};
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

static struct texture_filter derive_filter(const struct gl_context *gl,
                                           const struct gl_texture *texture)
{
    const struct gl_sampling *sampling = &texture->sampling;
    unsigned min_filter = gl_code(MIN_FILTERS, sampling->min_filter);
    struct texture_filter filter = {
        .mag_linear = sampling->mag_filter == GL_LINEAR,
        .min_linear = min_filter & 1,
        .mip = min_filter >> 1,
        .wrap_s = derive_wrap(gl, sampling->wrap[0]),
        .wrap_t = derive_wrap(gl, sampling->wrap[1]),
        .wrap_r = derive_wrap(gl, sampling->wrap[2]),
        .anisotropy = (unsigned)gl_clamp(sampling->anisotropy, 1, gl->board->info.max_anisotropy),
    };
    if (texture->base_format == GL_DEPTH_COMPONENT) {
        filter.depth_mode = gl_code(DEPTH_MODES, sampling->depth_mode);
        filter.shadow = sampling->compare_mode != GL_NONE;
        filter.shadow_compare = sampling->compare_func - GL_NEVER;
    }
    return filter;
}

/* The border is a texel of the texture's base format. */
static uint32_t derive_border(GLenum base_format, gl_vec4 color)
{
    uint32_t word = gl_color_word(color);
    uint32_t alpha = word & 0xff000000, red = word >> 16 & 0xff;
    switch (base_format) {
    case GL_DEPTH_COMPONENT:
        return gl_quantize(color[0], CARD_MAX_DEPTH);
    case GL_ALPHA:
        return alpha;
    case GL_LUMINANCE:
        return 0xff000000 | red * 0x010101;
    case GL_LUMINANCE_ALPHA:
        return alpha | red * 0x010101;
    case GL_INTENSITY:
        return red * 0x01010101;
    case GL_RGB:
        return 0xff000000 | word;
    default:
        return word;
    }
}

static void derive_sampler(struct gl_context *gl, unsigned unit)
{
    struct gl_shadow *shadow = &gl->shadow;
    struct gl_texture *texture = texture_in_use(gl, unit);
    if (!texture && !shadow->texture[unit])
        return;

    GLenum format = GL_NONE;
    struct drv_sampler fresh;
    memset(&fresh, 0, sizeof fresh);
    if (texture) {
        const struct gl_sampling *sampling = &texture->sampling;
        float bias = sampling->lod_bias + gl->state.unit[unit].environment.lod_bias;
        format = texture->base_format == GL_DEPTH_COMPONENT ? sampling->depth_mode
                                                            : texture->base_format;
        fresh.texture = texture->loadable;
        fresh.filter = derive_filter(gl, texture);
        fresh.border_color = derive_border(texture->base_format, sampling->border_color);
        fresh.lod_bias = (float)gl_clamp(bias, -LIMIT_LOD_BIAS, LIMIT_LOD_BIAS);
        memcpy(fresh.lod_limits, sampling->lod_limits, sizeof fresh.lod_limits);
    }
    gl_update_piece(gl, PIECE_SAMPLER0 + unit, &shadow->sampler[unit], &fresh, sizeof fresh);
    gl_texture_refer(&shadow->texture[unit], texture);
    if (shadow->base_format[unit] != format) {
        shadow->base_format[unit] = format;
        gl->dirty |= DIRTY_SHADING | DIRTY_INPUTS;
    }
}

void gl_derive_samplers(struct gl_context *gl)
{
    drv_lock(gl->drv);
    for (unsigned unit = 0; unit < gl_unit_count(gl); unit++)
        derive_sampler(gl, unit);
    drv_unlock(gl->drv);
}

/* Returns false if the argument is a unit that is off, and then makes it one. */
static bool derive_argument(const struct gl_context *gl, unsigned unit, GLenum source,
                            GLenum operand, struct drv_argument *argument)
{
    unsigned code = source == GL_TEXTURE ? DRV_TEXTURE0 + unit : gl_code(COMBINE_SOURCES, source);
    bool exists = code < DRV_TEXTURE0 || gl->shadow.texture[code - DRV_TEXTURE0];
    bool invert = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA;
    argument->source = exists ? code : DRV_ZERO;
    argument->alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
    argument->invert = exists ? invert : !invert;
    return exists;
}

/* Returns false if the function reads a unit that is off, which turns the environment off.
 * GL_NV_texture_env_combine4 reads such a unit as one instead. */
static bool derive_combine(const struct gl_context *gl, unsigned unit,
                           const struct gl_combine *from, struct drv_combine *to)
{
    bool four = gl->state.unit[unit].environment.mode == GL_COMBINE4_NV;
    bool unscaled = from->function == GL_DOT3_RGB_EXT || from->function == GL_DOT3_RGBA_EXT;
    to->function = gl_code(RGB_FUNCTIONS, from->function);
    to->scale = unscaled ? 1 : (unsigned)from->scale;
    unsigned count = to->function == DRV_REPLACE ? 1 : to->function == DRV_INTERPOLATE ? 3 : 2;
    if (four && (to->function == DRV_ADD || to->function == DRV_ADD_SIGNED)) {
        to->function = to->function == DRV_ADD ? DRV_ADD_PRODUCTS : DRV_ADD_PRODUCTS_SIGNED;
        count = 4;
    }
    bool valid = true;
    for (unsigned i = 0; i < count; i++)
        valid &= derive_argument(gl, unit, from->source[i], from->operand[i], &to->argument[i]);
    return valid || four;
}

static void derive_environment(const struct gl_context *gl, unsigned unit,
                               struct drv_environment *to)
{
    const struct gl_environment *from = &gl->state.unit[unit].environment;
    to->mode = gl_code(ENVIRONMENT_MODES, from->mode);
    to->format = gl_code(BASE_FORMATS, gl->shadow.base_format[unit]);
    to->color = gl_color_word(from->color);
    if (to->mode != DRV_ENV_COMBINE)
        return;
    bool rgb_valid = derive_combine(gl, unit, &from->rgb, &to->rgb);
    bool alpha_valid = derive_combine(gl, unit, &from->alpha, &to->alpha);
    if (!rgb_valid || (!alpha_valid && to->rgb.function != DRV_DOT3_RGBA))
        to->mode = DRV_ENV_OFF;
    if (from->rgb.function == GL_DOT3_RGBA_EXT)
        to->alpha.scale = 1;
}

void gl_derive_shading(struct gl_context *gl)
{
    const struct gl_lighting *lighting = &gl->state.lighting;
    const struct gl_fog *fog = &gl->state.fog;
    struct drv_shading fresh;
    memset(&fresh, 0, sizeof fresh);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        if (gl->shadow.texture[unit])
            derive_environment(gl, unit, &fresh.unit[unit]);
    }
    fresh.color_sum =
        lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR : fog->color_sum;
    if (fog->enabled)
        fresh.fog = (struct fog_registers){gl_code(FOG_MODES, fog->mode), fog->start, fog->end,
                                           fog->density, gl_color_word(fog->color) & 0xffffff};
    if (gl_update_piece(gl, PIECE_SHADING, &gl->shadow.shading, &fresh, sizeof fresh))
        gl->dirty |= DIRTY_INPUTS;
}
