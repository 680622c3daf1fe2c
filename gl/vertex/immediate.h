/* The per-vertex calls. They take no lock, and in the usual case make no further call. */
#pragma once

#include "gl/context/context.h"

/* Sets a current value, even while a display list is being compiled. */
static inline void gl_set_attribute(struct gl_context *gl, unsigned slot, unsigned size,
                                    gl_vec4 value)
{
    if (__builtin_expect(gl->batch.size[slot] >= size, 1))
        gl->state.current[slot] = value;
    else
        gl_vary_attribute(gl, slot, size, value);
}

/* The batch must have room. */
static inline void gl_store_vertex(struct gl_context *gl, gl_vec4 position)
{
    struct gl_batch *batch = &gl->batch;
    size_t varying = batch->varying_count;
    gl_vec4 *vertex = batch->vertices + batch->count++ * (varying + 1);
    vertex[0] = position;
    for (size_t i = 0; i < varying; i++)
        vertex[i + 1] = gl->state.current[batch->varying[i]];
}

static inline void gl_emit_vertex(struct gl_context *gl, unsigned size, gl_vec4 position)
{
    const struct gl_batch *batch = &gl->batch;
    if (__builtin_expect(batch->count < batch->room && batch->size[ATTRIBUTE_POSITION] >= size, 1))
        gl_store_vertex(gl, position);
    else
        gl_emit_after_making_room(gl, size, position);
}

static inline void gl_attribute(struct gl_context *gl, unsigned slot, unsigned size, gl_vec4 value)
{
    if (gl_compiling(gl))
        gl_save_attribute(gl, slot, size, value);
    else
        gl_set_attribute(gl, slot, size, value);
}

static inline void gl_vertex(struct gl_context *gl, unsigned size, gl_vec4 position)
{
    if (gl_compiling(gl))
        gl_save_attribute(gl, ATTRIBUTE_POSITION, size, position);
    else
        gl_emit_vertex(gl, size, position);
}

static inline void gl_multi_tex_coord(struct gl_context *gl, GLenum target, unsigned size,
                                      gl_vec4 value)
{
    if (target - GL_TEXTURE0 < gl_unit_count(gl))
        gl_attribute(gl, ATTRIBUTE_TEXCOORD0 + target - GL_TEXTURE0, size, value);
    else
        gl_listed_error(gl, GL_INVALID_ENUM, "the board has no such texture unit");
}
