#include "hw/texture/sampler.h"

#include <math.h>

enum { LOD_RANGE = 1000, CLIP_RANGE = 1 << 20 };

/* The formats that are not plain unsigned colours. */
static const struct {
    uint8_t kind, decodes_as;
    uint32_t sign_bits;
} SPECIAL_TEXELS[TEXEL_COUNT] = {
    [TEXEL_SIGNED_ARGB8] = {SAMPLE_SIGNED_COLOR, TEXEL_ARGB8, 0x80808080},
    [TEXEL_SIGNED_XRGB8] = {SAMPLE_SIGNED_COLOR, TEXEL_XRGB8, 0x00808080},
    [TEXEL_SIGNED_RGB_ARGB8] = {SAMPLE_SIGNED_COLOR, TEXEL_ARGB8, 0x00808080},
    [TEXEL_SIGNED_AL8] = {SAMPLE_SIGNED_COLOR, TEXEL_AL8, 0x80808080},
    [TEXEL_SIGNED_L8] = {SAMPLE_SIGNED_COLOR, TEXEL_L8, 0x00808080},
    [TEXEL_SIGNED_A8] = {SAMPLE_SIGNED_COLOR, TEXEL_A8, 0x80000000},
    [TEXEL_SIGNED_I8] = {SAMPLE_SIGNED_COLOR, TEXEL_I8, 0x80808080},
    [TEXEL_HILO16] = {SAMPLE_HILO, TEXEL_ARGB8, 0},
    [TEXEL_SIGNED_HILO16] = {SAMPLE_HILO, TEXEL_ARGB8, 0x80008000},
    [TEXEL_DSDT8] = {SAMPLE_OFFSETS, TEXEL_DSDT8, 0x00808000},
    [TEXEL_DSDT_MAG8] = {SAMPLE_OFFSETS, TEXEL_XRGB8, 0x00808000},
    [TEXEL_DSDT_MAG_INTENSITY8] = {SAMPLE_OFFSETS_INTENSITY, TEXEL_ARGB8, 0x00808000},
};

static int32_t fixed_lod(float lod)
{
    return (int32_t)lrintf(clamp_float(lod, -LOD_RANGE, LOD_RANGE) * WEIGHT_ONE);
}

static struct level_axis decode_axis(const struct sampler *sampler,
                                     const struct texture_storage *storage, unsigned level,
                                     unsigned axis)
{
    int32_t size = axis < sampler->axes
                       ? max_int((int32_t)(storage->size[axis] << sampler->clip.levels >> level), 1)
                       : 1;
    bool in_texels = storage->format.shape == SHAPE_RECTANGLE;
    struct level_axis decoded = {size, (float)((in_texels ? 1 : size) * WEIGHT_ONE), 0, size - 1};
    if (sampler->wrap[axis] == WRAP_REPEAT) {
        decoded.below = size - 1;
        decoded.above = 0;
    } else if (storage->format.border && wrap_reaches_border(sampler->wrap[axis])) {
        decoded.below = -1;
        decoded.above = size;
    }
    return decoded;
}

static void find_line_shape(struct sampler_level *level, unsigned line_log)
{
    const struct level_layout *layout = &level->layout;
    unsigned column_log = layout->tile_height_log + layout->element_log;
    uint32_t tile_row_bytes = layout->row_bytes << layout->tile_height_log;
    level->lines_across = level->line_width_log = level->line_height_log = 0;
    level->line_is_blocks = false;
    if (line_log < column_log + layout->tile_width_log ||
        (layout->address | tile_row_bytes) & ((1U << line_log) - 1))
        return;
    level->line_width_log = (uint8_t)(line_log - column_log);
    level->line_height_log = layout->tile_height_log;
    level->lines_across = tile_row_bytes >> line_log;
    level->line_is_blocks =
        line_log == 6 && layout->tile_width_log == 2 && layout->tile_height_log == 2;
}

static void decode_levels(struct sampler *sampler, const struct texture_storage *storage,
                          const struct texture_ram *ram)
{
    struct level_layout layouts[CARD_TEXTURE_LEVELS];
    const int32_t clipped = sampler->clip.levels;
    lay_out_levels(layouts, (unsigned)(sampler->levels - clipped), storage, ram->layout);
    for (int32_t i = 0; i < sampler->levels; i++) {
        struct sampler_level *level = &sampler->level[i];
        level->layout = layouts[max_int(i - clipped, 0)];
        if (i <= clipped)
            level->layout.address += (uint32_t)i * level->layout.layer_bytes;
        for (unsigned axis = 0; axis < 3; axis++)
            level->axis[axis] = decode_axis(sampler, storage, (unsigned)i, axis);
        find_line_shape(level, ram->line_log);
    }
}

static enum sampler_class classify(const struct sampler *sampler)
{
    struct texture_format format = sampler->format;
    struct texture_filter filter = sampler->filter;
    bool plain = (format.shape == SHAPE_2D || format.shape == SHAPE_RECTANGLE) && !format.border &&
                 format.texel < TEXEL_DEPTH16 && sampler->cached && filter.wrap_s != WRAP_BORDER &&
                 filter.wrap_t != WRAP_BORDER && !uses_filter4(sampler);
    for (unsigned i = 0; i < sampler->levels; i++)
        plain = plain && sampler->level[i].layout.row_major;
    if (!plain)
        return SAMPLER_GENERAL;
    if (filter.anisotropy > 1)
        return SAMPLER_PLAIN_MIXED;
    if (!filter.min_linear && !filter.mag_linear)
        return SAMPLER_PLAIN_NEAREST;
    bool clamps = filter.wrap_s == WRAP_CLAMP || filter.wrap_t == WRAP_CLAMP;
    return filter.min_linear && filter.mag_linear && !clamps ? SAMPLER_PLAIN_LINEAR
                                                             : SAMPLER_PLAIN_MIXED;
}

/* The filter as far as the texture and the board allow it. */
static struct texture_filter allowed_filter(struct texture_filter filter,
                                            const struct sampler *sampler,
                                            const struct texture_ram *ram)
{
    const enum card_shape shape = sampler->format.shape;
    const bool is_flat = shape != SHAPE_3D && shape != SHAPE_CLIPMAP;
    filter.mag_linear |= filter.mag_filter4;
    filter.min_linear |= filter.min_filter4;
    if (filter.min_filter4)
        filter.mip = MIP_NONE;
    if (!is_flat || sampler->kind == SAMPLE_HILO)
        filter.mag_filter4 = filter.min_filter4 = 0;
    if (shape == SHAPE_CLIPMAP) {
        filter.mip = MIP_LINEAR;
        filter.wrap_s = filter.wrap_t = WRAP_EDGE;
    }
    const bool may_probe = is_flat && !filter.mag_filter4 && !filter.min_filter4;
    filter.anisotropy = (uint32_t)min_int(max_int(filter.anisotropy, 1),
                                          may_probe ? (int32_t)ram->max_anisotropy : 1);
    return filter;
}

static void decode_lod(struct sampler *sampler, const struct texture_registers *registers)
{
    const struct texture_filter filter = sampler->filter;
    const bool mipmapped = filter.mip != MIP_NONE && sampler->format.shape != SHAPE_RECTANGLE;
    sampler->levels = (uint8_t)(mipmapped ? sampler->clip.levels + sampler->format.levels : 1);
    sampler->lacks_mipmaps =
        sampler->levels == 1 && sampler->axes < 3 && sampler->format.shape != SHAPE_CUBE;
    sampler->needs_lod = sampler->levels > 1 || filter.min_linear != filter.mag_linear ||
                         filter.min_filter4 != filter.mag_filter4 || filter.anisotropy > 1;
    sampler->lod_bias = fixed_lod(registers->lod_bias);
    sampler->least_lod = fixed_lod(registers->lod_limits[0]);
    sampler->greatest_lod = fixed_lod(registers->lod_limits[1]);
    /* OpenGL 1.5, 3.8.9: else a minified texture would look sharper than a magnified one. */
    bool late_switch = filter.mag_linear && !filter.min_linear && filter.mip != MIP_NONE;
    sampler->magnify_limit = late_switch ? WEIGHT_ONE / 2 : 0;
}

static struct clip decode_clip(const struct texture_registers *registers)
{
    const struct clip_window *window = &registers->clip;
    const uint32_t *size = registers->storage.size;
    struct clip clip = {.levels = (int32_t)size[2] - 1,
                        .frame = window->frame < CLIP_RANGE ? (int32_t)window->frame : CLIP_RANGE};
    for (unsigned axis = 0; axis < 2; axis++) {
        clip.size[axis] = (int32_t)size[axis];
        clip.center[axis] =
            window->center[axis] < CLIP_RANGE ? (int32_t)window->center[axis] : CLIP_RANGE;
        clip.offset[axis] = (int32_t)(window->offset[axis] % CLIP_RANGE);
    }
    return clip;
}

static void decode_texels(struct sampler *sampler, const struct texture_registers *registers)
{
    const enum card_texel texel = registers->storage.format.texel;
    sampler->kind = SPECIAL_TEXELS[texel].kind;
    sampler->decodes_as = sampler->kind == SAMPLE_COLOR ? texel : SPECIAL_TEXELS[texel].decodes_as;
    sampler->sign_bits = SPECIAL_TEXELS[texel].sign_bits;
    sampler->border_color = registers->border_color;
    sampler->palette = NULL;
    sampler->filter4 = NULL;
}

bool sampler_decode(struct sampler *sampler, const struct texture_registers *registers,
                    const struct texture_ram *ram)
{
    const struct texture_storage *storage = &registers->storage;
    const struct texture_filter *asked = &registers->filter;
    if (!texture_ram_holds(ram, storage) || registers->tag >= CARD_TEXTURE_TAGS ||
        asked->mip >= MIP_COUNT || asked->depth_mode >= DEPTH_MODE_COUNT ||
        asked->wrap_s >= WRAP_COUNT || asked->wrap_t >= WRAP_COUNT || asked->wrap_r >= WRAP_COUNT)
        return false;
    enum card_shape shape = storage->format.shape;
    sampler->ram = ram->bytes;
    sampler->format = storage->format;
    sampler->axes = (uint8_t)axes_of(storage);
    sampler->cached = ram->cached;
    sampler->line_log = (uint8_t)ram->line_log;
    sampler->tag = registers->tag;
    sampler->clip = shape == SHAPE_CLIPMAP ? decode_clip(registers) : (struct clip){0};
    decode_texels(sampler, registers);
    sampler->filter = allowed_filter(*asked, sampler, ram);

    const unsigned wraps[3] = {sampler->filter.wrap_s, sampler->filter.wrap_t,
                               sampler->filter.wrap_r};
    for (unsigned axis = 0; axis < 3; axis++) {
        float size =
            axis < sampler->axes ? (float)(storage->size[axis] << sampler->clip.levels) : 0;
        bool in_texels = shape == SHAPE_RECTANGLE && axis < 2;
        sampler->wrap[axis] = (uint8_t)wraps[axis];
        sampler->extent[axis] = in_texels ? size : 1;
        sampler->lod_scale[axis] = in_texels ? 1 : size;
    }
    decode_lod(sampler, registers);
    decode_levels(sampler, storage, ram);
    sampler->class = classify(sampler);
    return true;
}

bool sampler_decode_second(struct sampler *second, const struct sampler *first,
                           const struct texture_registers *registers, const struct texture_ram *ram)
{
    const enum card_refine mode = registers->refine.mode;
    const struct texture_format format = registers->storage.format;
    struct texture_registers texture = *registers;
    second->levels = 0;
    if (!mode || first->kind != SAMPLE_COLOR || format.shape == SHAPE_CUBE ||
        format.shape == SHAPE_RECTANGLE)
        return true;
    if (mode == REFINE_SHARPEN) {
        texture.filter.mip = MIP_NEAREST;
        texture.lod_limits[0] = texture.lod_limits[1] = 1;
        if (format.levels + first->clip.levels < 2)
            return true;
    } else {
        texture =
            (struct texture_registers){.storage = registers->detail, .tag = registers->detail_tag};
        if (!texture.storage.format.levels)
            return true;
        if (texture.storage.format.shape != SHAPE_2D || texture.storage.format.border)
            return false;
    }
    texture.filter.min_linear = texture.filter.mag_linear = 1;
    texture.filter.min_filter4 = texture.filter.mag_filter4 = texture.filter.anisotropy = 0;
    return sampler_decode(second, &texture, ram) && second->kind == SAMPLE_COLOR;
}
