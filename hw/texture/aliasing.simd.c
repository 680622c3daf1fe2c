/* Counts the reads that would have been better served by mipmaps. No card had this counter: it is
 * for the user, and costs one estimate of the footprint for each stamp. */
#include "hw/raster/run.h"

/* Whether the stamp's first pixel spans at least two texels, along x or y. With both sides of the
 * comparison multiplied by a power of q, it needs no division. */
INLINE bool is_minified(const struct plane *plane, const struct stamp *stamp, float4 scale)
{
    const float4 at = plane->at + (plane->dx * stamp->from_x + plane->dy * stamp->from_y);
    const float4 x = (plane->dx * at[3] - at * plane->dx[3]) * scale;
    const float4 y = (plane->dy * at[3] - at * plane->dy[3]) * scale;
    const float two_texels = 2 * at[3] * at[3], limit = two_texels * two_texels;
    return (x[0] * x[0] + x[1] * x[1] >= limit) | (y[0] * y[0] + y[1] * y[1] >= limit);
}

void SIMD(count_minified)(const struct run *run, unsigned unit, const uint32_t *texels_before)
{
    const struct sampler *sampler = run->state->sampler[unit];
    const float4 scale = {sampler->lod_scale[0], sampler->lod_scale[1]};
    uint32_t reads = 0;
    for (unsigned i = 0; i < run->count; i++) {
        const struct stamp *stamp = &run->stamps[i];
        reads += is_minified(&stamp->setup->varying[VARYING_TEXTURE0 + unit], stamp, scale) *
                 (run->texels[i] - texels_before[i]);
    }
    counters_of_tag(run->generator, sampler->tag)->minified_reads += reads;
}
