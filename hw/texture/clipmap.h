/* Clipmap addressing, after SGIX_clipmap and Tanner, Migdal and Jones (1998). A clipped level holds
 * only a window about the centre, which wraps around in its storage as on a torus. Part of the
 * general filter. */
#pragma once

#include "hw/host/simd.h"
#include "hw/texture/sampler.h"

/* Where a texel of a clipped level is stored. */
INLINE vi place_in_window(const struct clip *clip, unsigned level, unsigned axis, vi texel)
{
    const int32_t first = (clip->center[axis] >> level) - clip->size[axis] / 2;
    return (texel - first + (clip->offset[axis] >> level)) & (clip->size[axis] - 1);
}

/* Moves each fragment down the mip chain, past every window that lacks one of its 2x2 texels. */
INLINE vi fall_back(const struct sampler *sampler, const vf at[2], vi position)
{
    const struct clip *clip = &sampler->clip;
    for (int32_t level = 0; level < clip->levels; level++) {
        vmask lacking = mask_of(0);
        FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++) {
            const struct level_axis *along = &sampler->level[level].axis[axis];
            const int32_t center = clip->center[axis] >> level;
            const int32_t reach = clip->size[axis] / 2 - clip->frame;
            const vi first =
                (round_to_int(clamp_f(at[axis], 0, 1) * along->scale) - WEIGHT_ONE / 2) >>
                WEIGHT_BITS;
            lacking |= less_i(max_i(first, splat_i(0)), splat_i(center - reach)) |
                       ~less_i(min_i(first + 1, splat_i(along->size - 1)), splat_i(center + reach));
        }
        position = select_i(lacking, max_i(position, splat_i((level + 1) * WEIGHT_ONE)), position);
    }
    return position;
}
