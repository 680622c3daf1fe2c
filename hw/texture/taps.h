/* Texture addressing: from coordinates to the texels around them, and those texels' addresses.
 * Part of the filters. */
#pragma once

#include "hw/raster/run.h"

/* Along one axis, the two texels that a linear filter mixes; for a nearest one, the same twice. */
struct axis_taps {
    vi texel[2];
    vi weight;        /* of the second, with WEIGHT_BITS of fraction */
    vmask outside[2]; /* it is beyond the edge, and takes the border colour */
};

/* Each one's share of an address. */
struct tap_offsets {
    vi of[2];
};

/* The coordinate's part of wrapping. What it leaves is at most a texel or so beyond the edge,
 * except under WRAP_BORDER. */
INLINE vf wrap_coordinate(vf at, enum card_wrap wrap, float extent)
{
    const float whole = 0x1p23F; /* from here on, floats have no fraction */
    if (wrap == WRAP_REPEAT) {
        at = clamp_f(at, -whole, whole);
        return at - floor_f(at);
    }
    if (wrap == WRAP_MIRROR) {
        at = clamp_f(at, -whole, whole) * 0.5F;
        return 1 - abs_f(2 * (at - floor_f(at)) - 1);
    }
    return wrap == WRAP_BORDER ? clamp_f(at, -extent, 2 * extent) : clamp_f(at, 0, extent);
}

/* Spreads the low bits of each lane over the set bits of a mask, a run of bits at a time. */
INLINE vi deposit_lanes(vi value, uint32_t mask)
{
    vi result = {0};
    while (mask) {
        int start = __builtin_ctz(mask), length = __builtin_ctz(~(mask >> start));
        result |= (value & ((1 << length) - 1)) << start;
        value >>= length;
        mask &= mask + (1U << start);
    }
    return result;
}

/* These two are column_offset and row_offset of layout.h, for vectors. */
INLINE vi column_offsets(const struct level_layout *layout, vi x, bool plain)
{
    vi within = x & ((1 << layout->tile_width_log) - 1);
    vi whole_tiles = (x - within) << layout->tile_height_log;
    if (!plain && !layout->row_major)
        within = deposit_lanes(within, layout->x_bits);
    return (within + whole_tiles) << layout->element_log;
}

INLINE vi row_offsets(const struct level_layout *layout, vi y, bool plain)
{
    vi within = y & ((1 << layout->tile_height_log) - 1);
    vi whole_tiles = (y - within) * (int32_t)layout->row_bytes;
    if (!plain && !layout->row_major)
        return (deposit_lanes(within, layout->y_bits) << layout->element_log) + whole_tiles;
    return (within << (layout->tile_width_log + layout->element_log)) + whole_tiles;
}

/* The level's own address goes in with the row's share. */
INLINE struct tap_offsets offsets_of(const struct axis_taps *taps, const struct sampler *sampler,
                                     const struct level_layout *layout, unsigned axis, bool plain)
{
    const int block_log = !plain && is_compressed(sampler->format.texel) ? 2 : 0;
    struct tap_offsets offsets;
    FOR_UNROLLED (unsigned i = 0; i < 2; i++) {
        vi element = taps->texel[i] >> block_log;
        if (axis == 0)
            offsets.of[i] = column_offsets(layout, element, plain);
        else if (axis == 1)
            offsets.of[i] = row_offsets(layout, element, plain) + (int32_t)layout->address;
        else
            offsets.of[i] = taps->texel[i] * (int32_t)layout->layer_bytes;
    }
    return offsets;
}
