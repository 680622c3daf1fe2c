/* The operations of baseline.h, for AVX2. */
#pragma once

#include <immintrin.h>

#include "hw/host/simd/lane_masks.h"

INLINE vmask mask_of(unsigned bits)
{
    const vi lane_bit = {1, 2, 4, 8, 16, 32, 64, 128};
    return (lane_bit & (int32_t)bits) == lane_bit;
}

INLINE unsigned sign_bits(vi value)
{
    return (unsigned)_mm256_movemask_ps((__m256)value);
}

INLINE vi select_i(vmask mask, vi yes, vi no)
{
    return (vi)_mm256_blendv_epi8((__m256i)no, (__m256i)yes, (__m256i)mask);
}

INLINE vf min_f(vf a, vf b)
{
    return _mm256_min_ps(a, b);
}

INLINE vf max_f(vf a, vf b)
{
    return _mm256_max_ps(a, b);
}

INLINE vi min_i(vi a, vi b)
{
    return (vi)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE vi max_i(vi a, vi b)
{
    return (vi)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE vh min_h(vh a, vh b)
{
    return (vh)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

INLINE vh max_h(vh a, vh b)
{
    return (vh)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

INLINE vi round_to_int(vf value)
{
    return (vi)_mm256_cvtps_epi32(value);
}

INLINE vf floor_f(vf value)
{
    return _mm256_floor_ps(value);
}

INLINE vf sqrt_f(vf value)
{
    return _mm256_sqrt_ps(value);
}

INLINE vuh multiply_high(vuh a, vuh b)
{
    return (vuh)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

INLINE vh multiply_fraction(vh a, vh b)
{
    return (vh)_mm256_mulhrs_epi16((__m256i)a, (__m256i)b);
}

INLINE vi gather(const uint8_t *base, vi offsets)
{
    return (vi)_mm256_i32gather_epi32((const int *)base, (__m256i)offsets, 1);
}

INLINE vi permute(vi value, vi from)
{
    return (vi)_mm256_permutevar8x32_epi32((__m256i)value, (__m256i)from);
}

INLINE vi swap_lanes(vi value, int distance)
{
    if (distance == 1)
        return (vi)_mm256_shuffle_epi32((__m256i)value, 0xb1);
    if (distance == 2)
        return (vi)_mm256_shuffle_epi32((__m256i)value, 0x4e);
    return permute(value, (vi){0, 1, 2, 3, 4, 5, 6, 7} ^ distance);
}

INLINE vf look_up(const float table[8], vi index)
{
    return _mm256_permutevar8x32_ps(_mm256_loadu_ps(table), (__m256i)index);
}

INLINE vf interleave_low(vf a, vf b)
{
    return _mm256_unpacklo_ps(a, b);
}

INLINE vf interleave_high(vf a, vf b)
{
    return _mm256_unpackhi_ps(a, b);
}

INLINE uint32_t *append_lanes(uint32_t *to, vi value, unsigned bits)
{
    uint64_t byte_mask = _pdep_u64(bits, 0x0101010101010101) * 0xff;
    uint64_t lanes = _pext_u64(0x0706050403020100, byte_mask);
    vi packed = permute(value, (vi)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)lanes)));
    memcpy(to, &packed, sizeof packed);
    return to + __builtin_popcount(bits);
}
