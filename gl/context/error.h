/* GL errors. Each carries a cause, which `multum run --debug` prints. */
#pragma once

#include "gl/api/arguments.h"

struct gl_context;

void gl_error(struct gl_context *gl, GLenum error, const char *cause) __attribute__((cold));

/* GL_INVALID_ENUM: `value` is not `what`, such as "a blend factor". */
void gl_enum_error(struct gl_context *gl, GLenum value, const char *what) __attribute__((cold));

/* Unless the condition holds, sets the error and returns: the last argument, if there is one. */
#define REQUIRE(gl, condition, error, cause, ...) \
    do {                                          \
        if (!(condition)) {                       \
            gl_error(gl, error, cause);           \
            return __VA_ARGS__;                   \
        }                                         \
    } while (0)

#define REQUIRE_ENUM(gl, condition, value, what, ...) \
    do {                                              \
        if (!(condition)) {                           \
            gl_enum_error(gl, value, what);           \
            return __VA_ARGS__;                       \
        }                                             \
    } while (0)
