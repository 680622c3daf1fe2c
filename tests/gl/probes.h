/* Probes of GL state, of the card's counters and of feedback, for the tests of this folder. */
#pragma once

#include "tests/winsys/fixture.h"

enum {
    BLACK = 0xff000000,
    RED = 0xffff0000,
    GREEN = 0xff00ff00,
    BLUE = 0xff0000ff,
    WHITE = 0xffffffff
};

/* fixture_setup, with window coordinates. */
void probes_setup(void);

/* A counter, by its name in the statistics, read through GL_MULTUM_counters. */
uint64_t counter(const char *name);

/* Enters feedback mode, and returns its buffer. */
const float *start_feedback(GLenum type);

/* Binds and enables a square 2D texture of one colour, with nearest filters. */
void use_plain_texture(GLuint name, GLenum internal_format, int side, uint32_t color);

#define assert_values(actual, ...)                                          \
    probes_check(__FILE__, __LINE__, actual, (const double[]){__VA_ARGS__}, \
                 ARRAY_LENGTH(((const double[]){__VA_ARGS__})))

#define assert_floats(name, ...) assert_values(probes_floats(name), __VA_ARGS__)

/* For the macros above. */
const float *probes_floats(GLenum name);
void probes_check(const char *file, int line, const float *actual, const double *expected,
                  size_t count);
