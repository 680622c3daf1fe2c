/* Vertex arrays and buffer objects. The card reads both where they are, with no copy. */
#pragma once

#include <stdatomic.h>

#include "gl/state/state.h"

struct gl_buffer {
    GLuint name;
    atomic_uint references;
    GLenum usage, access;
    bool mapped;
    size_t size;
    char *data;
};

struct gl_array {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    struct stream_format format;
    const void *pointer; /* an offset, if there is a buffer */
    struct gl_buffer *buffer;
};

struct gl_arrays {
    struct gl_array array[SLOT_INDEX + 1]; /* by attribute slot; materials have none */
    struct gl_buffer *vertex_buffer, *index_buffer;
    unsigned active_unit;
    GLint locked[2];
};

void gl_arrays_init(struct gl_arrays *arrays);
void gl_client_free(struct gl_context *gl);

/* Points a reference at another buffer. Either may be NULL. */
void gl_buffer_refer(struct gl_buffer **reference, struct gl_buffer *buffer);
void gl_buffer_release(void *buffer);

/* Answers glGet for GL_ARRAY_BUFFER_BINDING and its like. */
GLuint gl_buffer_binding(struct gl_context *gl, GLenum name);

/* A pointer of the program's, or an offset into a buffer, as memory with a bound. */
struct drv_stream gl_resolve_pointer(const struct gl_buffer *buffer, const void *pointer);

/* The size of an element, and whether the stream holds the one at `index`. */
size_t gl_element_bytes(struct stream_format format);
bool gl_stream_holds(const struct drv_stream *stream, size_t index);

/* Validates and submits a draw whose vertices are ready. Needs the driver's lock. */
void gl_draw_mesh(struct gl_context *gl, const struct drv_draw *draw);
