/* Masks for instruction sets with no mask registers: all ones in a chosen lane, else zero. */
#pragma once

typedef vi vmask;

INLINE unsigned sign_bits(vi value);

/* A bit for each chosen lane. */
INLINE unsigned bits_of(vmask mask)
{
    return sign_bits(mask);
}

INLINE vmask less_f(vf a, vf b)
{
    return a < b;
}

INLINE vmask less_i(vi a, vi b)
{
    return a < b;
}

INLINE vmask equal_i(vi a, vi b)
{
    return a == b;
}
