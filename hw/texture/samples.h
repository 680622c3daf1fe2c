/* A unit's results in floating point, as the shaders, curves and colour tables work on them. */
#pragma once

#include "hw/raster/run.h"

enum { RED, GREEN, BLUE, ALPHA };

/* Red, green, blue and alpha; ds, dt, magnitude and intensity; or the vector that hi and lo make.
 */
struct sample {
    vf channel[4];
};

INLINE struct sample numbers_of(struct colors colors)
{
    return (struct sample){
        {to_float((vi)colors.rb >> 16), to_float((vi)((vu)colors.ag << 16) >> 16),
         to_float((vi)((vu)colors.rb << 16) >> 16), to_float((vi)colors.ag >> 16)}};
}

INLINE struct sample sample_of(struct colors colors)
{
    struct sample sample = numbers_of(colors);
    FOR_UNROLLED (unsigned c = 0; c < 4; c++)
        sample.channel[c] *= 1.0F / COLOR_ONE;
    return sample;
}

/* Limits each channel to `least` and 1 on the way. */
INLINE struct colors colors_of(struct sample sample, float least)
{
    vu fixed[4];
    FOR_UNROLLED (unsigned c = 0; c < 4; c++)
        fixed[c] = (vu)round_to_int(clamp_f(sample.channel[c], least, 1) * COLOR_ONE);
    return (struct colors){(vh)(fixed[RED] << 16 | (fixed[BLUE] & 0xffff)),
                           (vh)(fixed[ALPHA] << 16 | (fixed[GREEN] & 0xffff))};
}

/* The filter mixes a signed channel of `bits` with half of its range added, and leaves 7 bits of
 * fraction. Being linear, it can likewise mix the two bytes of a wide channel apart. */
INLINE vf from_filter(vf filtered, int bits, bool is_signed)
{
    const float half = (float)(1 << (bits - 1));
    filtered *= 1.0F / 128;
    return is_signed ? max_f((filtered - half) / (half - 1), splat_f(-1))
                     : filtered / (2 * half - 1);
}

/* For the kinds of texel that the filter leaves on its own scale. */
INLINE struct sample decode_filtered(const struct sampler *sampler, struct colors colors)
{
    static const uint32_t SIGN_BIT[4] = {0x00800000, 0x00008000, 0x00000080, 0x80000000};
    struct sample sample = numbers_of(colors);
    vf *channel = sample.channel;
    if (sampler->kind != SAMPLE_HILO) {
        FOR_UNROLLED (unsigned c = 0; c < 4; c++)
            channel[c] = from_filter(channel[c], 8, sampler->sign_bits & SIGN_BIT[c]);
        return sample;
    }
    const vf hi = from_filter(channel[ALPHA] * 256 + channel[RED], 16, sampler->sign_bits);
    const vf lo = from_filter(channel[GREEN] * 256 + channel[BLUE], 16, sampler->sign_bits);
    const vf third =
        sampler->sign_bits ? sqrt_f(max_f(1 - hi * hi - lo * lo, splat_f(0))) : splat_f(1);
    return (struct sample){{hi, lo, third}};
}
