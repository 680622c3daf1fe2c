/* Small helpers that the whole card uses, whatever the instruction set. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Forced inlining makes a sanitizer's build several times as slow. */
#if defined(SANITIZED) && SANITIZED
#define INLINE static inline
#else
#define INLINE static inline __attribute__((always_inline))
#endif

/* A short loop of constant length, over values that should stay in registers. */
#define FOR_UNROLLED(...) _Pragma("GCC unroll 16") for (__VA_ARGS__)

/* Runs its body with `bit` at each set bit of `bits`, lowest first. */
#define FOR_EACH_BIT(bit, bits)                                               \
    for (uint64_t bit##_rest = (bits), (bit) = 0;                             \
         bit##_rest && ((bit) = (uint64_t)__builtin_ctzll(bit##_rest), true); \
         bit##_rest &= bit##_rest - 1)

/* One attribute of one vertex. */
typedef float float4 __attribute__((vector_size(16)));

INLINE float4 load_float4(const void *from)
{
    float4 value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE float dot4(float4 a, float4 b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

INLINE int32_t min_int(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

INLINE int32_t max_int(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

INLINE uint64_t max_u64(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* NaN comes out as `low`, so the result is always safe to convert to an integer. */
INLINE float clamp_float(float x, float low, float high)
{
    x = x > low ? x : low;
    return x < high ? x : high;
}

INLINE uint64_t divide_up(uint64_t value, uint64_t divisor)
{
    return (value + divisor - 1) / divisor;
}

INLINE uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return divide_up(value, multiple) * multiple;
}
