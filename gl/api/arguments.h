/* The forms in which handlers receive the arguments of typed variants, such as glColor3ub and
 * glLightiv, and the conversions between GL's number types. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Components that the call does not give come from (0, 0, 0, 1). */
typedef float gl_vec4 __attribute__((vector_size(16), aligned(4), may_alias));

struct gl_matrix {
    gl_vec4 column[4];
};

/* The value of a named parameter. */
struct gl_params {
    double value[4];
    unsigned count;
    bool integer;
};

/* Where a query's answers go. */
struct gl_result {
    GLenum type;
    void *data;
};

/* Table 2.9 of the specification. */
static inline float gl_from_ubyte(GLubyte value)
{
    return value / 255.0F;
}

static inline float gl_from_byte(GLbyte value)
{
    return (2 * value + 1) / 255.0F;
}

static inline float gl_from_ushort(GLushort value)
{
    return value / 65535.0F;
}

static inline float gl_from_short(GLshort value)
{
    return (2 * value + 1) / 65535.0F;
}

static inline float gl_from_uint(GLuint value)
{
    return (float)(value / 4294967295.0);
}

static inline float gl_from_int(GLint value)
{
    return (float)((2.0 * value + 1) / 4294967295.0);
}

/* A cast that cannot raise an overflow trap: the exponent is tested as an integer. */
static inline float gl_narrow(double value)
{
    enum { HUGE_EXPONENT = 1023 + 127 };
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    if (__builtin_expect((bits >> 52 & 0x7ff) < HUGE_EXPONENT, 1))
        return (float)value;
    return bits << 1 > 0x7ffULL << 53 ? NAN : bits >> 63 ? -INFINITY : INFINITY;
}

/* NaN becomes `least`. */
static inline double gl_clamp(double value, double least, double most)
{
    return value > least ? (value < most ? value : most) : least;
}

/* The nearest of the levels 0 to `most` that span 0 to 1. */
static inline uint32_t gl_quantize(double value, uint32_t most)
{
    return (uint32_t)(int64_t)(gl_clamp(value, 0, 1) * most + 0.5);
}

/* The same for the levels -`most` to `most`, which span -1 to 1, in two's complement. */
static inline uint32_t gl_quantize_signed(double value, uint32_t most)
{
    return value < 0 ? -gl_quantize(-value, most) : gl_quantize(value, most);
}

/* 0xAARRGGBB. */
static inline uint32_t gl_color_word(gl_vec4 color)
{
    return gl_quantize(color[3], 255) << 24 | gl_quantize(color[0], 255) << 16 |
           gl_quantize(color[1], 255) << 8 | gl_quantize(color[2], 255);
}

static inline gl_vec4 gl_clamp_color(gl_vec4 color)
{
    for (int i = 0; i < 4; i++)
        color[i] = (float)gl_clamp(color[i], 0, 1);
    return color;
}

/* The nearest GLint. */
GLint gl_round(double value);

/* The size of GL_BYTE to GL_DOUBLE; 0 for any other type. */
unsigned gl_type_bytes(GLenum type);

/* One number of an array of such a type, which need not be aligned. */
double gl_number(GLenum type, const void *data, size_t index);

/* The same as a colour component: integers span 0 to 1, or -1 to 1. */
double gl_fraction(GLenum type, const void *data, size_t index);

/* How many numbers the vector form of a call reads for this parameter. */
unsigned gl_parameter_count(GLenum pname);

struct gl_params gl_params_from(GLenum type, const void *data, unsigned count);
gl_vec4 gl_params_vector(const struct gl_params *params);
gl_vec4 gl_params_color(const struct gl_params *params);
struct gl_matrix gl_matrix_from(GLenum type, const void *data, bool transpose);

/* Stores an answer, converted as section 6.1.2 says. A fraction fills the range of an integer. */
void gl_put(struct gl_result result, size_t index, double value);
void gl_put_fraction(struct gl_result result, size_t index, double value);
