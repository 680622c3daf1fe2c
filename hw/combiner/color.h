/* Colours in the vector stages: 16 signed bits a channel, in which COLOR_ONE stands for 1. */
#pragma once

#include "hw/combiner/program.h"
#include "hw/host/simd.h"

/* The channels pair up as they do in alternate bytes of 0xAARRGGBB, the first named on top. */
struct colors {
    vh rb, ag;
};

INLINE vh high_halves(vh pairs)
{
    return both_halves((vi)((vu)pairs >> 16));
}

INLINE vh low_halves(vh pairs)
{
    return both_halves((vi)pairs & 0xffff);
}

INLINE struct colors grey(vh level)
{
    return (struct colors){level, level};
}

INLINE struct colors merge_alpha(struct colors rgb, struct colors alpha)
{
    return (struct colors){rgb.rb, (vh)(((vi)rgb.ag & 0xffff) | ((vi)alpha.ag & ~0xffff))};
}

/* `a` within -1 and 1, `b` within -2 and 2. */
INLINE vh multiply_channels(vh a, vh b)
{
    return multiply_fraction((vh)((vuh)a << 2), (vh)((vuh)b << 1));
}

/* From 8 bits and 8 of fraction, in which 255.0 stands for 1. */
INLINE vh widen_channels(vuh channels)
{
    return (vh)multiply_high(channels, (vuh)splat_h(4113));
}

/* To 8 bits, from a value between 0 and 1. */
INLINE vh narrow_channels(vh channels)
{
    return multiply_fraction(channels, splat_h(255 << (15 - COLOR_BITS)));
}

INLINE struct colors unpack_colors(vi words)
{
    return (struct colors){widen_channels((vuh)words << 8), widen_channels((vuh)words & 0xff00)};
}

INLINE vi pack_colors(struct colors colors)
{
    return (vi)((vuh)narrow_channels(colors.rb) | (vuh)narrow_channels(colors.ag) << 8);
}

/* Limits to 0 and 1 on the way. */
INLINE vi channel_from_float(vf value)
{
    return round_to_int(clamp_f(value, 0, 1) * COLOR_ONE);
}
