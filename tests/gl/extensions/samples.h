/* Small textures, and fragments with chosen coordinates, for the tests of this folder. */
#pragma once

#include <math.h>

#include "tests/gl/probes.h"

static inline double limit(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

/* 0xAARRGGBB, with each channel limited to 0 and 1. */
uint32_t word_of(const double color[4]);

#define WORD(...) word_of((const double[4]){__VA_ARGS__})

/* Sets the filters of the bound texture. */
void use_filters(GLenum target, GLenum min_filter, GLenum mag_filter);

/* Makes `unit` active, with an enabled 2D texture of its own: one row, with nearest filters. */
void use_row(unsigned unit, GLenum internal_format, int width, GLenum format, GLenum type,
             const void *texels);

/* Gives a level of the bound texture one colour. */
void fill_level(GLenum target, int level, int side, uint32_t color);

/* Draws the pixel at the origin with the current texture coordinates. */
void draw_pixel(void);

/* The same, where unit 0 is at (s, t) and both change by `step` from one pixel to the next. */
void draw_pixel_at(double s, double t, double step);

GLint texture_parameter(GLenum name);
GLint level_parameter(GLenum target, GLenum name);

#define assert_drawn(color, levels) assert_pixel_near(0, 0, color, levels)

/* Makes a call, which must set this error. */
#define assert_refused(error, call)   \
    do {                              \
        assert_gl_error(GL_NO_ERROR); \
        call;                         \
        assert_gl_error(error);       \
    } while (0)
