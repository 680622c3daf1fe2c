/* The generated tables of names. */
#pragma once

#include <stdatomic.h>

#include "gl/api/arguments.h"

struct gl_entry_point {
    const char *name;
    void *function;
};

/* Every command of the registry, sorted by name. */
extern const struct gl_entry_point GL_ENTRY_POINTS[];
extern const size_t GL_ENTRY_POINT_COUNT;
extern atomic_bool gl_refusal_said[];

/* What a command does that no board offers. Returns 0, for those that have a result. */
intptr_t gl_refuse_call(unsigned entry_point);

/* NULL if the value has no name of its own. */
const char *gl_enum_name(GLenum value);
