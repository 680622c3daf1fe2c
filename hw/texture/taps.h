/* Texture addressing: from coordinates to the texels around them, and those texels' addresses.
 * A stage of filter.simd.c. */
#pragma once

#include "hw/raster/run.h"

/* Along one axis, the two texels that a linear filter mixes; for a nearest one, the same twice. */
struct axis_taps {
    vi texel[2];
    vi offset[2];     /* each one's share of an address */
    vmask outside[2]; /* it is beyond the edge, and takes the border colour */
    vi weight;        /* of the second, with WEIGHT_BITS of fraction */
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

INLINE void place_taps(struct axis_taps *taps, const struct sampler *sampler,
                       const struct sampler_level *level, unsigned axis, vf at, vmask linear,
                       enum sampler_class class)
{
    const struct level_axis *along = &level->axis[axis];
    const enum card_wrap wrap = sampler->wrap[axis];
    const vi zero = {0}, last = splat_i(along->size - 1);
    vi fixed = round_to_int(wrap_coordinate(at, wrap, sampler->extent[axis]) * along->scale);
    vi from_centre = fixed - WEIGHT_ONE / 2, first = from_centre >> WEIGHT_BITS;
    vi nearest = fixed >> WEIGHT_BITS;
    taps->weight = from_centre & (WEIGHT_ONE - 1);
    if (class == SAMPLER_PLAIN_NEAREST) {
        taps->texel[0] = select_i(less_i(last, nearest), splat_i(along->above), nearest);
        return;
    }
    if (class == SAMPLER_PLAIN_LINEAR) {
        taps->texel[0] = select_i(less_i(first, zero), splat_i(along->below), first);
        taps->texel[1] = select_i(less_i(first, last), first + 1, splat_i(along->above));
        return;
    }

    if (wrap == WRAP_CLAMP)
        nearest = min_i(nearest, last);
    taps->weight = select_i(linear, taps->weight, zero);
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        vi texel = select_i(linear, first + i, nearest);
        vmask below = less_i(texel, zero), above = less_i(last, texel);
        texel =
            select_i(below, splat_i(along->below), select_i(above, splat_i(along->above), texel));
        taps->texel[i] = texel + (int32_t)sampler->format.border;
        taps->outside[i] =
            wrap_reaches_border(wrap) && !sampler->format.border ? below | above : mask_of(0);
    }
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
INLINE void address_taps(struct axis_taps *taps, const struct sampler *sampler,
                         const struct level_layout *layout, unsigned axis, unsigned count,
                         bool plain)
{
    const int block_log = !plain && sampler->format.texel >= TEXEL_DXT1 ? 2 : 0;
    FOR_UNROLLED (unsigned i = 0; i < 2; i++) {
        if (i >= count)
            break;
        vi element = taps->texel[i] >> block_log;
        if (axis == 0)
            taps->offset[i] = column_offsets(layout, element, plain);
        else if (axis == 1)
            taps->offset[i] = row_offsets(layout, element, plain) + (int32_t)layout->address;
        else
            taps->offset[i] = taps->texel[i] * (int32_t)layout->layer_bytes;
    }
}
