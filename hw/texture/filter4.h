/* The 4x4 filter of SGIS_texture_filter4, whose weights come from a curve and may be negative. It
 * fetches its 16 texels as four probes of 2x2. Part of the general filter. */
#pragma once

#include "hw/texture/curve.h"
#include "hw/texture/probe.h"

struct wide_taps {
    vi first;
    vi weight[4];
};

INLINE struct wide_taps weigh_taps(const struct probe *probe, unsigned axis, vf at)
{
    const float points_per_step = (CARD_CURVE_POINTS - 1) / (2.0F * WEIGHT_ONE);
    const vi from_centre = texel_position(probe, axis, at) - WEIGHT_ONE / 2;
    struct wide_taps taps = {.first = (from_centre >> WEIGHT_BITS) - 1};
    FOR_UNROLLED (int i = 0; i < 4; i++) {
        vf distance = abs_f(to_float((from_centre & (WEIGHT_ONE - 1)) + (1 - i) * WEIGHT_ONE));
        vf weight = curve_at(probe->sampler->filter4, distance * points_per_step);
        taps.weight[i] = round_to_int(clamp_f(weight, -2, 2) * (1 << FILTER4_BITS));
    }
    return taps;
}

/* Taps reach two texels beyond an edge, where the other filters' reach one. */
INLINE vi fold_back(vi texel, enum card_wrap wrap, int32_t size)
{
    const vmask below = less_i(texel, splat_i(0)), above = less_i(splat_i(size - 1), texel);
    if (wrap == WRAP_REPEAT)
        return select_i(below, texel + size, select_i(above, texel - size, texel));
    if (wrap == WRAP_MIRROR)
        return select_i(below, -1 - texel, select_i(above, 2 * size - 1 - texel, texel));
    return texel;
}

static void place_pair(struct probe *probe, unsigned axis, vi first)
{
    const int32_t size = probe->sampler->level[probe->visit.level].axis[axis].size;
    FOR_UNROLLED (unsigned i = 0; i < 2; i++)
        place_tap(probe, axis, i, fold_back(first + (int32_t)i, probe->sampler->wrap[axis], size));
    find_offsets(probe, axis);
}

/* From a channel with FILTER4_BITS of fraction to the filters' scale. */
INLINE vi settle(vi sum)
{
    return clamp_i((sum + (1 << (FILTER4_BITS - 8))) >> (FILTER4_BITS - 7), 0, 255 << 7);
}

/* Samples for the probe's active fragments. */
static struct colors filter4(struct probe *probe, struct requests *requests,
                             const struct coordinates *at)
{
    const unsigned rows = probe->sampler->axes > 1 ? 4 : 1;
    const struct wide_taps across = weigh_taps(probe, 0, at->at[0]);
    const struct wide_taps up = rows > 1
                                    ? weigh_taps(probe, 1, at->at[1])
                                    : (struct wide_taps){.weight = {splat_i(1 << FILTER4_BITS)}};
    vi weight, sum[4] = {0}; /* for each byte of 0xAARRGGBB */
    probe->linear = probe->active;
    probe->weight = &weight;
    for (unsigned axis = 1; axis < 3; axis++) {
        place_unused_axis(probe, axis, at);
        find_offsets(probe, axis);
    }
    for (unsigned j = 0; j < rows; j++) {
        if (rows > 1 && j % 2 == 0)
            place_pair(probe, 1, up.first + (int32_t)j);
        for (unsigned i = 0; i < 4; i++) {
            if (i % 2 == 0)
                place_pair(probe, 0, across.first + (int32_t)i);
            weight = (across.weight[i] * up.weight[j] + (1 << (FILTER4_BITS - 1))) >> FILTER4_BITS;
            vi texel = fetch_tap(probe, requests, i % 2, j % 2, 0);
            FOR_UNROLLED (int byte = 0; byte < 4; byte++)
                sum[byte] += weight * field(texel, 8 * byte, 8);
        }
    }
    probe->weight = NULL;
    return (struct colors){(vh)(settle(sum[2]) << 16 | settle(sum[0])),
                           (vh)(settle(sum[3]) << 16 | settle(sum[1]))};
}
