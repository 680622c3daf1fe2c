/* Vector operations in portable C, with SSE2 where C would be slow. This file defines what each
 * operation means; the other instruction sets must give the same bits. */
#pragma once

#include <math.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "hw/host/simd/lane_masks.h"

INLINE vmask mask_of(unsigned bits)
{
    const vi lane_bit = {1, 2, 4, 8};
    return (lane_bit & (int32_t)bits) == lane_bit;
}

/* A bit for each negative lane. */
INLINE unsigned sign_bits(vi value)
{
#ifdef __SSE2__
    return (unsigned)_mm_movemask_ps((__m128)value);
#else
    vi bits = (value < 0) & (vi){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

INLINE vi select_i(vmask mask, vi yes, vi no)
{
    return (mask & yes) | (~mask & no);
}

/* If either is NaN, min_f and max_f give `b`. */
INLINE vf min_f(vf a, vf b)
{
    return (vf)select_i(a < b, (vi)a, (vi)b);
}

INLINE vf max_f(vf a, vf b)
{
    return (vf)select_i(a > b, (vi)a, (vi)b);
}

INLINE vi min_i(vi a, vi b)
{
    return select_i(a < b, a, b);
}

INLINE vi max_i(vi a, vi b)
{
    return select_i(a > b, a, b);
}

INLINE vh min_h(vh a, vh b)
{
    return (vh)select_i((vi)(a < b), (vi)a, (vi)b);
}

INLINE vh max_h(vh a, vh b)
{
    return (vh)select_i((vi)(a > b), (vi)a, (vi)b);
}

/* To the nearest, ties to even. Processors disagree beyond the range of int32_t: clamp first. */
INLINE vi round_to_int(vf value)
{
#ifdef __SSE2__
    return (vi)_mm_cvtps_epi32(value);
#else
    return __builtin_convertvector(
        (vf){rintf(value[0]), rintf(value[1]), rintf(value[2]), rintf(value[3])}, vi);
#endif
}

/* Only within the range of int32_t. */
INLINE vf floor_f(vf value)
{
    vi nearest = round_to_int(value);
    return __builtin_convertvector(nearest + (__builtin_convertvector(nearest, vf) > value), vf);
}

INLINE vf sqrt_f(vf value)
{
    return (vf){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
}

/* a * b / 65536, rounded down. */
INLINE vuh multiply_high(vuh a, vuh b)
{
#ifdef __SSE2__
    return (vuh)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
#else
    for (int half = 0; half < 2 * LANES; half++)
        a[half] = (uint16_t)((uint32_t)a[half] * b[half] >> 16);
    return a;
#endif
}

/* a * b / 32768, rounded to the nearest, ties up. */
INLINE vh multiply_fraction(vh a, vh b)
{
#ifdef __SSE2__
    vuh high = (vuh)_mm_mulhi_epi16((__m128i)a, (__m128i)b), low = (vuh)a * (vuh)b;
    return (vh)((high << 1) + (((low >> 14) + 1) >> 1));
#else
    for (int half = 0; half < 2 * LANES; half++)
        a[half] = (int16_t)((a[half] * b[half] + 0x4000) >> 15);
    return a;
#endif
}

/* The 32 bits at each byte offset. */
INLINE vi gather(const uint8_t *base, vi offsets)
{
    int32_t words[LANES];
    FOR_UNROLLED (int lane = 0; lane < LANES; lane++)
        memcpy(&words[lane], base + offsets[lane], sizeof *words);
    return (vi){words[0], words[1], words[2], words[3]};
}

/* Lane i takes lane from[i], modulo LANES. */
INLINE vi permute(vi value, vi from)
{
    from &= LANES - 1;
    return (vi){value[from[0]], value[from[1]], value[from[2]], value[from[3]]};
}

/* Lane i takes lane i ^ distance. */
INLINE vi swap_lanes(vi value, int distance)
{
    return permute(value, (vi){0, 1, 2, 3} ^ distance);
}

/* Only the low three bits of an index count. */
INLINE vf look_up(const float table[8], vi index)
{
    index &= 7;
    return (vf){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

/* These two work within each group of four lanes. */
INLINE vf interleave_low(vf a, vf b)
{
    return (vf){a[0], b[0], a[1], b[1]};
}

INLINE vf interleave_high(vf a, vf b)
{
    return (vf){a[2], b[2], a[3], b[3]};
}

/* Stores the lanes named by `bits`, and returns their end. It may write up to LANES words. */
INLINE uint32_t *append_lanes(uint32_t *to, vi value, unsigned bits)
{
    FOR_UNROLLED (int lane = 0; lane < LANES; lane++) {
        *to = (uint32_t)value[lane];
        to += bits >> lane & 1;
    }
    return to;
}
