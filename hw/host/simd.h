/* The vectors that the card's stages are written in.
 *
 * A *.simd.c file is built once for each instruction set, with LANES of 4, 8 or 16. A stamp's 16
 * pixels are thus PARTS vectors. Arithmetic is C's own; the few operations that C cannot express
 * are in simd/, and give the same bits in every build. */
#pragma once

#include "hw/host/vector.h"

#if defined(__AVX512BW__)
#define LANES 16
#define SIMD(name) name##_avx512
#elif defined(__AVX2__)
#define LANES 8
#define SIMD(name) name##_avx2
#else
#define LANES 4
#define SIMD(name) name##_baseline
#endif

enum { PARTS = 16 / LANES, ALL_LANES = (1 << LANES) - 1 };

#define FOR_EACH_PART(part) FOR_UNROLLED (unsigned(part) = 0; (part) < PARTS; (part)++)

typedef float vf __attribute__((vector_size(4 * LANES)));
typedef int32_t vi __attribute__((vector_size(4 * LANES)));
typedef uint32_t vu __attribute__((vector_size(4 * LANES)));
/* Each lane as two 16-bit halves: two colour channels of one pixel. */
typedef int16_t vh __attribute__((vector_size(4 * LANES)));
typedef uint16_t vuh __attribute__((vector_size(4 * LANES)));

#if LANES == 16
#include "hw/host/simd/avx512.h"
#elif LANES == 8
#include "hw/host/simd/avx2.h"
#else
#include "hw/host/simd/baseline.h"
#endif

INLINE vi splat_i(int32_t value)
{
    return (vi){0} + value;
}

INLINE vf splat_f(float value)
{
    return value - (vf){0};
}

INLINE vh splat_h(int16_t value)
{
    return (vh){0} + value;
}

INLINE vi load_i(const void *from)
{
    vi value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void store_i(void *to, vi value)
{
    memcpy(to, &value, sizeof value);
}

/* Each lane's number among a stamp's 16. */
INLINE vi lane_numbers(unsigned part)
{
    static const int32_t NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load_i(NUMBERS) + (int32_t)(part * LANES);
}

/* The share of a stamp's 16 bits that belongs to one of its parts. */
INLINE unsigned part_bits(unsigned bits, unsigned part)
{
    return bits >> (part * LANES) & ALL_LANES;
}

INLINE vf to_float(vi value)
{
    return __builtin_convertvector(value, vf);
}

INLINE vf select_f(vmask mask, vf yes, vf no)
{
    return (vf)select_i(mask, (vi)yes, (vi)no);
}

INLINE vh select_h(vmask mask, vh yes, vh no)
{
    return (vh)select_i(mask, (vi)yes, (vi)no);
}

INLINE vf abs_f(vf value)
{
    return (vf)((vi)value & INT32_MAX);
}

/* NaN comes out as `low`. */
INLINE vf clamp_f(vf value, float low, float high)
{
    return min_f(max_f(value, splat_f(low)), splat_f(high));
}

INLINE vi clamp_i(vi value, int32_t low, int32_t high)
{
    return min_i(max_i(value, splat_i(low)), splat_i(high));
}

INLINE vh clamp_h(vh value, int16_t low, int16_t high)
{
    return min_h(max_h(value, splat_h(low)), splat_h(high));
}

/* Both halves of each lane take the lane's value, which must fit in 16 bits unsigned. */
INLINE vh both_halves(vi value)
{
    return (vh)(value | (vi)((vu)value << 16));
}

enum reduction { OR_OF_LANES, LEAST_HALVES /* of the high halves, and apart of the low */ };

/* Sets results[i] to the reduction of the lanes of vectors[i]. Both arrays must have room for
 * `count` rounded up to LANES. Folding LANES vectors into one takes half the steps of folding each
 * by itself, and few of the steps wait for another. */
INLINE void reduce_each(uint32_t *results, const vi *vectors, unsigned count, enum reduction how)
{
    for (unsigned first = 0; first < count; first += LANES) {
        vi folded[LANES];
        FOR_UNROLLED (int i = 0; i < LANES; i++)
            folded[i] = vectors[first + i];
        FOR_UNROLLED (int distance = 1; distance < LANES; distance *= 2) {
            const vmask low = equal_i(lane_numbers(0) & distance, splat_i(0));
            FOR_UNROLLED (int i = 0; i < LANES; i += 2 * distance) {
                vi a = select_i(low, folded[i], folded[i + distance]);
                vi b = swap_lanes(select_i(low, folded[i + distance], folded[i]), distance);
                folded[i] = how == OR_OF_LANES ? a | b : (vi)min_h((vh)a, (vh)b);
            }
        }
        store_i(results + first, folded[0]);
    }
}

/* The lanes in which `a` passes an enum card_compare with `b`. */
INLINE vmask compare_i(unsigned comparison, vi a, vi b)
{
    const vmask none = mask_of(0);
    return (comparison & 1 ? less_i(a, b) : none) | (comparison & 2 ? equal_i(a, b) : none) |
           (comparison & 4 ? less_i(b, a) : none);
}
