#include "hw/texture/sampler.h"

#include <math.h>

enum { LOD_RANGE = 1000 };

static int32_t fixed_lod(float lod)
{
    return (int32_t)lrintf(clamp_float(lod, -LOD_RANGE, LOD_RANGE) * WEIGHT_ONE);
}

static struct level_axis decode_axis(const struct sampler *sampler,
                                     const struct texture_storage *storage, unsigned level,
                                     unsigned axis)
{
    int32_t size = axis < sampler->axes ? max_int((int32_t)(storage->size[axis] >> level), 1) : 1;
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
    lay_out_levels(layouts, sampler->format.levels, storage, ram->layout);
    for (unsigned i = 0; i < sampler->format.levels; i++) {
        struct sampler_level *level = &sampler->level[i];
        level->layout = layouts[i];
        for (unsigned axis = 0; axis < 3; axis++)
            level->axis[axis] = decode_axis(sampler, storage, i, axis);
        find_line_shape(level, ram->line_log);
    }
}

static enum sampler_class classify(const struct sampler *sampler)
{
    struct texture_format format = sampler->format;
    struct texture_filter filter = sampler->filter;
    bool plain = (format.shape == SHAPE_2D || format.shape == SHAPE_RECTANGLE) && !format.border &&
                 format.texel < TEXEL_DEPTH16 && sampler->cached && filter.wrap_s != WRAP_BORDER &&
                 filter.wrap_t != WRAP_BORDER;
    for (unsigned i = 0; i < format.levels; i++)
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

static void decode_filter(struct sampler *sampler, const struct texture_registers *registers,
                          const struct texture_ram *ram)
{
    struct texture_filter filter = registers->filter;
    enum card_shape shape = sampler->format.shape;
    unsigned most_probes = shape == SHAPE_3D ? 1 : ram->max_anisotropy;
    filter.anisotropy = (uint32_t)min_int(max_int(filter.anisotropy, 1), (int32_t)most_probes);
    if (filter.mip == MIP_NONE || shape == SHAPE_RECTANGLE)
        sampler->format.levels = 1;
    sampler->filter = filter;
    sampler->needs_lod = sampler->format.levels > 1 || filter.min_linear != filter.mag_linear ||
                         filter.anisotropy > 1;
    sampler->lod_bias = fixed_lod(registers->lod_bias);
    sampler->least_lod = fixed_lod(registers->lod_limits[0]);
    sampler->greatest_lod = fixed_lod(registers->lod_limits[1]);
    /* OpenGL 1.5, 3.8.9: else a minified texture would look sharper than a magnified one. */
    bool late_switch = filter.mag_linear && !filter.min_linear && filter.mip != MIP_NONE;
    sampler->magnify_limit = late_switch ? WEIGHT_ONE / 2 : 0;
}

bool sampler_decode(struct sampler *sampler, const struct texture_registers *registers,
                    const struct texture_ram *ram)
{
    const struct texture_storage *storage = &registers->storage;
    const struct texture_filter *filter = &registers->filter;
    if (!texture_ram_holds(ram, storage) || registers->tag >= CARD_TEXTURE_TAGS ||
        filter->mip >= MIP_COUNT || filter->depth_mode >= DEPTH_MODE_COUNT)
        return false;
    enum card_shape shape = storage->format.shape;
    sampler->ram = ram->bytes;
    sampler->format = storage->format;
    sampler->axes = (uint8_t)axes_of(storage);
    sampler->cached = ram->cached;
    sampler->line_log = (uint8_t)ram->line_log;
    sampler->tag = registers->tag;
    sampler->border_color = registers->border_color;

    const unsigned wraps[3] = {filter->wrap_s, filter->wrap_t, filter->wrap_r};
    for (unsigned axis = 0; axis < 3; axis++) {
        float size = axis < sampler->axes ? (float)storage->size[axis] : 0;
        bool in_texels = shape == SHAPE_RECTANGLE && axis < 2;
        if (wraps[axis] >= WRAP_COUNT)
            return false;
        sampler->wrap[axis] = (uint8_t)wraps[axis];
        sampler->extent[axis] = in_texels ? size : 1;
        sampler->lod_scale[axis] = in_texels ? 1 : size;
    }
    decode_filter(sampler, registers, ram);
    decode_levels(sampler, storage, ram);
    sampler->class = classify(sampler);
    return true;
}
