/* The little arithmetic that procedural art needs. */
#pragma once

#include <math.h>

#define PI ((float)M_PI)

/* x, y, z, or red, green, blue and alpha. The usual operators work on it. */
typedef float vec __attribute__((vector_size(16)));

static inline float dot(vec a, vec b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline vec cross(vec a, vec b)
{
    return (vec){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

static inline vec unit(vec a)
{
    return a / sqrtf(dot(a, a));
}

static inline vec mix(vec from, vec to, float part)
{
    return from + (to - from) * part;
}

static inline vec with_alpha(vec color, float alpha)
{
    color[3] = alpha;
    return color;
}

/* Eases from 0 where x is `from` to 1 where it is `to`. */
static inline float ease(float from, float to, float x)
{
    float t = (x - from) / (to - from);
    t = t < 0 ? 0 : t > 1 ? 1 : t;
    return t * t * (3 - 2 * t);
}

/* How far x is past the nearest multiple of `period`. */
static inline float offset_in(float period, float x)
{
    return x - period * floorf(x / period + 0.5f);
}

/* For the OpenGL functions that take an array. */
static inline const float *floats(const vec *v)
{
    return (const float *)v;
}
