/* A texture unit's registers, decoded.
 *
 * The unit divides coordinates by q for each fragment, finds a level of detail from their exact
 * derivatives, and filters with 8-bit weights, as OpenGL 1.5 section 3.8 describes. Its stages:
 *
 *   coordinates.h  perspective, cube faces, level of detail, anisotropic probes
 *   visits.h       which levels each stamp reads, and how their samples are mixed
 *   taps.h         wrapping, and the texels' addresses
 *   texels.h       fetching and decoding
 *   footprint.h    the cache lines that those addresses touch; window.h, if they are few
 *   memory.h       the texel cache and the memory banks behind it
 *
 * general_filter.simd.c joins them for any texture, and plain_filter.simd.c for the usual ones. */
#pragma once

#include "hw/texture/ram.h"
#include "hw/watch.h"

enum {
    WEIGHT_BITS = 8, /* fraction bits of a texel position, and of a level of detail */
    WEIGHT_ONE = 1 << WEIGHT_BITS,
    MOST_PROBES = 16,
};

struct level_axis {
    int32_t size;         /* texels, less the border */
    float scale;          /* from a coordinate to a position with WEIGHT_BITS of fraction */
    int32_t below, above; /* the texel that stands for one beyond each end */
};

struct sampler_level {
    struct level_layout layout;
    struct level_axis axis[3];
    /* If cache lines are rectangles of texels, in rows: their size, and how many make a row. */
    uint8_t line_width_log, line_height_log;
    uint32_t lines_across; /* else 0 */
    bool line_is_blocks;   /* 64 bytes, of whole 4x4 blocks */
};

/* The common cases have a build of the filter to themselves, with all else left out. */
enum sampler_class {
    SAMPLER_GENERAL,
    SAMPLER_PLAIN_NEAREST,
    SAMPLER_PLAIN_LINEAR,
    SAMPLER_PLAIN_MIXED, /* nearest and linear at once, WRAP_CLAMP, or anisotropy */
};

struct sampler {
    const uint8_t *ram;
    enum sampler_class class;
    struct texture_format format; /* `levels` counts those that the filter may use */
    struct texture_filter filter;
    uint8_t wrap[3];
    uint8_t axes;
    bool needs_lod;
    bool cached;
    uint8_t line_log;
    uint32_t tag;
    uint32_t border_color;
    float extent[3];    /* the coordinate at the far edge: 1, or a rectangle's size */
    float lod_scale[3]; /* from a coordinate to texels of the first level */
    /* These four are levels of detail, with WEIGHT_BITS of fraction. */
    int32_t lod_bias, least_lod, greatest_lod;
    int32_t magnify_limit; /* the greatest that is magnified */
    struct sampler_level level[CARD_TEXTURE_LEVELS];
};

/* False if the registers describe no texture that the RAM holds. */
bool sampler_decode(struct sampler *sampler, const struct texture_registers *registers,
                    const struct texture_ram *ram);

/* The size of the part in use. */
INLINE size_t sampler_bytes(const struct sampler *sampler)
{
    return offsetof(struct sampler, level) + sampler->format.levels * sizeof *sampler->level;
}

INLINE bool wrap_reaches_border(enum card_wrap wrap)
{
    return wrap == WRAP_CLAMP || wrap == WRAP_BORDER;
}
