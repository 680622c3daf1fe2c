/* The operations of baseline.h, for AVX-512. */
#pragma once

#include <immintrin.h>

typedef __mmask16 vmask;

INLINE vmask mask_of(unsigned bits)
{
    return (vmask)bits;
}

INLINE unsigned bits_of(vmask mask)
{
    return mask;
}

INLINE unsigned sign_bits(vi value)
{
    return _mm512_movepi32_mask((__m512i)value);
}

INLINE vmask less_f(vf a, vf b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

INLINE vmask less_i(vi a, vi b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask equal_i(vi a, vi b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vi select_i(vmask mask, vi yes, vi no)
{
    return (vi)_mm512_mask_blend_epi32(mask, (__m512i)no, (__m512i)yes);
}

INLINE vf min_f(vf a, vf b)
{
    return _mm512_min_ps(a, b);
}

INLINE vf max_f(vf a, vf b)
{
    return _mm512_max_ps(a, b);
}

INLINE vi min_i(vi a, vi b)
{
    return (vi)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

INLINE vi max_i(vi a, vi b)
{
    return (vi)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

INLINE vh min_h(vh a, vh b)
{
    return (vh)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

INLINE vh max_h(vh a, vh b)
{
    return (vh)_mm512_max_epi16((__m512i)a, (__m512i)b);
}

INLINE vi round_to_int(vf value)
{
    return (vi)_mm512_cvtps_epi32(value);
}

INLINE vf floor_f(vf value)
{
    return _mm512_floor_ps(value);
}

INLINE vf sqrt_f(vf value)
{
    return _mm512_sqrt_ps(value);
}

INLINE vuh multiply_high(vuh a, vuh b)
{
    return (vuh)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

INLINE vh multiply_fraction(vh a, vh b)
{
    return (vh)_mm512_mulhrs_epi16((__m512i)a, (__m512i)b);
}

INLINE vi gather(const uint8_t *base, vi offsets)
{
    return (vi)_mm512_i32gather_epi32((__m512i)offsets, base, 1);
}

INLINE vi permute(vi value, vi from)
{
    return (vi)_mm512_permutexvar_epi32((__m512i)from, (__m512i)value);
}

/* As permute, from the 32 lanes of two vectors. Only this instruction set has it. */
INLINE vi permute_pair(vi low, vi high, vi from)
{
    return (vi)_mm512_permutex2var_epi32((__m512i)low, (__m512i)from, (__m512i)high);
}

INLINE vi swap_lanes(vi value, int distance)
{
    if (distance == 1)
        return (vi)_mm512_shuffle_epi32((__m512i)value, _MM_PERM_CDAB);
    if (distance == 2)
        return (vi)_mm512_shuffle_epi32((__m512i)value, _MM_PERM_BADC);
    return permute(value, (vi){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} ^ distance);
}

INLINE vf look_up(const float table[8], vi index)
{
    return _mm512_permutexvar_ps((__m512i)index, _mm512_broadcast_f32x8(_mm256_loadu_ps(table)));
}

INLINE vf interleave_low(vf a, vf b)
{
    return _mm512_unpacklo_ps(a, b);
}

INLINE vf interleave_high(vf a, vf b)
{
    return _mm512_unpackhi_ps(a, b);
}

INLINE uint32_t *append_lanes(uint32_t *to, vi value, unsigned bits)
{
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi32((vmask)bits, (__m512i)value));
    return to + __builtin_popcount(bits);
}
