/* One probe of the general filter: its taps' places, their fetches, and what those ask of memory.
 */
#pragma once

#include "hw/texture/footprint.h"
#include "hw/texture/texels.h"
#include "hw/texture/visits.h"

/* Where the unit's requests to memory go. */
struct requests {
    bool for_lines, for_texels; /* with a cache, and with none; neither if the model is off */
    uint32_t *next;
    struct footprint footprint;
    /* With no cache: for each fragment, a byte for each bank, counting its reads there. */
    vu bank_reads[PARTS][2];
    uint32_t bank_mask;
};

/* One probe of one part of a stamp. */
struct probe {
    const struct plan *plan;
    const struct sampler *sampler;
    struct visit visit;
    unsigned part;
    unsigned taps[3]; /* along each axis */

    vmask active, linear;
    struct axis_taps axes[3];
    struct tap_offsets offsets[3];
    const vi *weight; /* of filter4's present tap; else NULL */

    vf reference; /* for a shadow comparison */
};

enum { FILTER4_BITS = 14 }; /* fraction bits of its weights */

/* A tap of a probe, for a watcher. */
struct tap {
    unsigned corner[3];
    vi address, color;
    vmask taken, outside;
};

void SIMD(watch_coordinates)(const struct plan *plan);                  /* watch/filter.simd.c */
void SIMD(watch_tap)(const struct probe *probe, const struct tap *tap); /* watch/filter.simd.c */

/* A coordinate's place in the level, in texels with WEIGHT_BITS of fraction. */
INLINE vi texel_position(const struct probe *probe, unsigned axis, vf at)
{
    const struct sampler *sampler = probe->sampler;
    return round_to_int(wrap_coordinate(at, sampler->wrap[axis], sampler->extent[axis]) *
                        sampler->level[probe->visit.level].axis[axis].scale);
}

/* Sets one of an axis's two taps to where a texel, which may be beyond the edge, is stored. */
INLINE void place_tap(struct probe *probe, unsigned axis, unsigned tap, vi texel)
{
    const struct sampler *sampler = probe->sampler;
    const struct level_axis *along = &sampler->level[probe->visit.level].axis[axis];
    const bool has_border_color =
        wrap_reaches_border(sampler->wrap[axis]) && !sampler->format.border;
    const vmask below = less_i(texel, splat_i(0)), above = less_i(splat_i(along->size - 1), texel);
    texel = select_i(below, splat_i(along->below), select_i(above, splat_i(along->above), texel));
    if (probe->visit.level < sampler->clip.levels && axis < 2)
        texel = place_in_window(&sampler->clip, probe->visit.level, axis, texel);
    probe->axes[axis].texel[tap] = texel + (int32_t)sampler->format.border;
    probe->axes[axis].outside[tap] = has_border_color ? below | above : mask_of(0);
}

/* An axis that the texture lacks has one tap, which is 0 unless it picks a cube's face. */
INLINE void place_unused_axis(struct probe *probe, unsigned axis, const struct coordinates *at)
{
    probe->axes[axis] = (struct axis_taps){.texel = {axis == 2 ? at->face : splat_i(0)}};
}

INLINE void find_offsets(struct probe *probe, unsigned axis)
{
    probe->offsets[axis] =
        offsets_of(&probe->axes[axis], probe->sampler,
                   &probe->sampler->level[probe->visit.level].layout, axis, false);
}

INLINE void request_texels(struct requests *requests, const struct probe *probe, vi address, vi x,
                           vi y, vmask fetched)
{
    const int32_t level_parity = probe->visit.level % 2;
    vi bank = ((x & 1) | (y & 1) << 1 | level_parity << 2) & (int32_t)requests->bank_mask;
    vi one = select_i(fetched, splat_i(1) << 8 * (bank & 3), splat_i(0));
    requests->bank_reads[probe->part][bank[0] >> 2] += (vu)one;
    requests->next =
        append_lanes(requests->next, address | (int32_t)level_flag(probe->visit), bits_of(fetched));
}

INLINE vi fetch_tap(struct probe *probe, struct requests *requests, unsigned i, unsigned j,
                    unsigned k)
{
    const struct axis_taps *axes = probe->axes;
    const vi x = axes[0].texel[i], y = axes[1].texel[j];
    vi address = probe->offsets[0].of[i] + probe->offsets[1].of[j] + probe->offsets[2].of[k];
    vmask outside = axes[0].outside[i] | axes[1].outside[j] | axes[2].outside[k];
    vmask taken = i | j | k ? probe->active & probe->linear : probe->active;
    if (requests->for_lines)
        note_tap(&requests->footprint, i + 2 * j + 4 * k, address >> probe->sampler->line_log,
                 taken & ~outside);
    if (requests->for_texels)
        request_texels(requests, probe, address, x, y, taken & ~outside);
    vi color = fetch_any(probe->sampler, address, x, y, outside, probe->reference);
    if (__builtin_expect(probe->plan->watched, false))
        SIMD(watch_tap)(probe, &(struct tap){{i, j, k}, address, color, taken, outside});
    return color;
}
