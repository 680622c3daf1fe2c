/* A table from GL names to objects: a hash table that grows. A zeroed one is empty. */
#pragma once

#include "gl/api/arguments.h"

struct gl_context;

struct gl_name {
    GLuint name;  /* 0 in a free slot */
    void *object; /* NULL for a name that is only reserved */
};

struct gl_names {
    struct gl_name *slots;
    size_t capacity; /* a power of two, or 0 */
    size_t count;
    GLuint last_generated;
};

/* NULL if the name is unused. Slots move when the table changes. */
struct gl_name *gl_names_find(const struct gl_names *names, GLuint name);

/* NULL if the name is unused, or only reserved. */
void *gl_names_object(const struct gl_names *names, GLuint name);

/* The slot of a nonzero name, which is added if new. NULL if there is no memory. */
struct gl_name *gl_names_add(struct gl_names *names, GLuint name);

/* Makes the name unused, and returns its object, if any. */
void *gl_names_remove(struct gl_names *names, GLuint name);

/* Reserves `count` consecutive unused names, and returns the first; 0 if that cannot be done. */
GLuint gl_names_reserve(struct gl_names *names, GLuint count);

/* The whole of glGenTextures and its like. */
void gl_names_generate(struct gl_context *gl, struct gl_names *names, GLsizei count, GLuint *out);

/* Frees the table, after calling `release` on each object. */
void gl_names_free(struct gl_names *names, void (*release)(void *object));
