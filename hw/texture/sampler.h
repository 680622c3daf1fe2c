/* A texture unit's registers, decoded.
 *
 * The unit divides coordinates by q for each fragment, finds a level of detail from their exact
 * derivatives, and filters with 8-bit weights, as OpenGL 1.5 section 3.8 describes. Its stages:
 *
 *   coordinates.h  perspective, cube faces, level of detail, anisotropic probes
 *   clipmap.h      the windows of a clipmap
 *   visits.h       which levels each stamp reads, and how their samples are mixed
 *   taps.h         wrapping, and the texels' addresses
 *   texels.h       fetching and decoding
 *   footprint.h    the cache lines that those addresses touch; window.h, if they are few
 *   memory.h       the texel cache and the memory banks behind it
 *
 * general_filter.simd.c joins them for any texture, and plain_filter.simd.c for the usual ones.
 * shader.h has what may come before and after. */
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

/* What a filtered texel stands for. */
enum sample_kind {
    SAMPLE_COLOR,
    SAMPLE_SIGNED_COLOR,
    SAMPLE_HILO,
    SAMPLE_OFFSETS,
    SAMPLE_OFFSETS_INTENSITY,
};

struct clip {
    int32_t levels; /* that are windows; 0 unless the texture is a clipmap */
    int32_t size[2], center[2], offset[2], frame;
};

struct sampler {
    const uint8_t *ram;
    enum sampler_class class;
    struct texture_format format;
    uint8_t levels;     /* that the filter may use */
    uint8_t kind;       /* enum sample_kind */
    uint8_t decodes_as; /* the enum card_texel with the same fields */
    uint32_t sign_bits; /* of 0xAARRGGBB. The filter flips them, and so sees no negative number */
    struct texture_filter filter;
    uint8_t wrap[3];
    uint8_t axes;
    bool needs_lod;
    bool lacks_mipmaps; /* and is flat, so that two derivatives give its footprint */
    bool cached;
    uint8_t line_log;
    uint32_t tag;
    uint32_t border_color;
    float extent[3];    /* the coordinate at the far edge: 1, or a rectangle's size */
    float lod_scale[3]; /* from a coordinate to texels of the first level */
    /* These four are levels of detail, with WEIGHT_BITS of fraction. */
    int32_t lod_bias, least_lod, greatest_lod;
    int32_t magnify_limit; /* the greatest that is magnified */
    struct clip clip;
    /* For the caller of sampler_decode to fill in, if the sampler needs them. */
    const uint32_t *palette;
    const float *filter4;
    struct sampler_level level[CARD_CLIPMAP_LEVELS];
};

/* False if the registers describe no texture that the RAM holds. */
bool sampler_decode(struct sampler *sampler, const struct texture_registers *registers,
                    const struct texture_ram *ram);

/* The sampler for a unit's detail texture or sharpening. It has no levels if there is nothing for
 * it to do. False as above. */
bool sampler_decode_second(struct sampler *second, const struct sampler *first,
                           const struct texture_registers *registers,
                           const struct texture_ram *ram);

INLINE bool uses_filter4(const struct sampler *sampler)
{
    return sampler->filter.mag_filter4 || sampler->filter.min_filter4;
}

/* The size of the part in use. */
INLINE size_t sampler_bytes(const struct sampler *sampler)
{
    return offsetof(struct sampler, level) + sampler->levels * sizeof *sampler->level;
}

INLINE bool wrap_reaches_border(enum card_wrap wrap)
{
    return wrap == WRAP_CLAMP || wrap == WRAP_BORDER;
}
