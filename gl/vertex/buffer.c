/* Buffer objects. They live in host memory, and a draw has read them by the time it returns, so
 * changing or mapping one never waits. */
#include <stdlib.h>

#include "gl/context/context.h"

void gl_buffer_release(void *buffer)
{
    struct gl_buffer *object = buffer;
    if (object && atomic_fetch_sub(&object->references, 1) == 1) {
        free(object->data);
        free(object);
    }
}

void gl_buffer_refer(struct gl_buffer **reference, struct gl_buffer *buffer)
{
    if (*reference == buffer)
        return;
    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    gl_buffer_release(*reference);
    *reference = buffer;
}

struct drv_stream gl_resolve_pointer(const struct gl_buffer *buffer, const void *pointer)
{
    /* A lower address is an offset whose buffer was never bound, or has been deleted. */
    enum { LOWEST_ADDRESS = 1 << 16 };
    size_t offset = (uintptr_t)pointer;
    if (!buffer)
        return (struct drv_stream){.data = pointer,
                                   .bytes = offset < LOWEST_ADDRESS ? 0 : SIZE_MAX};
    if (offset >= buffer->size)
        return (struct drv_stream){.data = buffer->data};
    return (struct drv_stream){.data = buffer->data + offset, .bytes = buffer->size - offset};
}

void gl_gen_buffers(struct gl_context *gl, GLsizei n, GLuint *buffers)
{
    gl_names_generate(gl, &gl->shared->buffers, n, buffers);
}

static void unbind(struct gl_buffer **reference, const struct gl_buffer *buffer)
{
    if (*reference == buffer)
        gl_buffer_refer(reference, NULL);
}

void gl_delete_buffers(struct gl_context *gl, GLsizei n, const GLuint *buffers)
{
    struct gl_arrays *arrays = &gl->client.arrays;
    REQUIRE(gl, n >= 0, GL_INVALID_VALUE, "the count is negative");
    for (GLsizei i = 0; i < n; i++) {
        struct gl_buffer *buffer = gl_names_remove(&gl->shared->buffers, buffers[i]);
        if (!buffer)
            continue;
        buffer->mapped = false;
        unbind(&arrays->vertex_buffer, buffer);
        unbind(&arrays->index_buffer, buffer);
        for (unsigned slot = 0; slot < COUNT_OF(arrays->array); slot++)
            unbind(&arrays->array[slot].buffer, buffer);
        gl_buffer_release(buffer);
    }
}

GLboolean gl_is_buffer(struct gl_context *gl, GLuint buffer)
{
    return gl_names_object(&gl->shared->buffers, buffer) != NULL;
}

static struct gl_buffer **binding(struct gl_context *gl, GLenum target)
{
    struct gl_arrays *arrays = &gl->client.arrays;
    REQUIRE_ENUM(gl, target == GL_ARRAY_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER, target,
                 "a buffer target", NULL);
    return target == GL_ARRAY_BUFFER ? &arrays->vertex_buffer : &arrays->index_buffer;
}

static struct gl_buffer *bound_buffer(struct gl_context *gl, GLenum target)
{
    struct gl_buffer **reference = binding(gl, target);
    REQUIRE(gl, !reference || *reference, GL_INVALID_OPERATION, "no buffer is bound", NULL);
    return reference ? *reference : NULL;
}

void gl_bind_buffer(struct gl_context *gl, GLenum target, GLuint buffer)
{
    struct gl_buffer **reference = binding(gl, target);
    if (!reference)
        return;
    struct gl_buffer *object = gl_names_object(&gl->shared->buffers, buffer);
    if (!object && buffer) {
        struct gl_name *slot = gl_names_add(&gl->shared->buffers, buffer);
        object = slot ? malloc(sizeof *object) : NULL;
        REQUIRE(gl, object, GL_OUT_OF_MEMORY, "no memory for a buffer object");
        *object = (struct gl_buffer){buffer, 1, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
        slot->object = object;
    }
    gl_buffer_refer(reference, object);
}

void gl_buffer_data(struct gl_context *gl, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return;
    REQUIRE(gl, size >= 0, GL_INVALID_VALUE, "the size is negative");
    REQUIRE_ENUM(gl, usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3, usage,
                 "a buffer's usage");
    if (!buffer->data || buffer->size != (size_t)size) {
        char *store = calloc(size ? size : 1, 1);
        REQUIRE(gl, store, GL_OUT_OF_MEMORY, "no memory for the buffer's data");
        if (data)
            memcpy(store, data, size);
        free(buffer->data);
        buffer->data = store;
    } else if (data) {
        memmove(buffer->data, data, size);
    }
    buffer->size = size;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapped = false;
}

/* NULL if the range is empty, or an error. */
static char *buffer_range(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return NULL;
    REQUIRE(gl, offset >= 0 && size >= 0 && (size_t)offset + (size_t)size <= buffer->size,
            GL_INVALID_VALUE, "the range is not within the buffer", NULL);
    REQUIRE(gl, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped", NULL);
    return size ? buffer->data + offset : NULL;
}

void gl_buffer_sub_data(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data)
{
    char *range = buffer_range(gl, target, offset, size);
    if (range && data)
        memmove(range, data, size);
}

void gl_get_buffer_sub_data(struct gl_context *gl, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data)
{
    const char *range = buffer_range(gl, target, offset, size);
    if (range && data)
        memmove(data, range, size);
}

void *gl_map_buffer(struct gl_context *gl, GLenum target, GLenum access)
{
    REQUIRE_ENUM(gl, access >= GL_READ_ONLY && access <= GL_READ_WRITE, access, "an access", NULL);
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return NULL;
    REQUIRE(gl, !buffer->mapped, GL_INVALID_OPERATION, "the buffer is mapped already", NULL);
    REQUIRE(gl, buffer->data, GL_OUT_OF_MEMORY, "the buffer has been given no data", NULL);
    buffer->mapped = true;
    buffer->access = access;
    return buffer->data;
}

GLboolean gl_unmap_buffer(struct gl_context *gl, GLenum target)
{
    struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return GL_FALSE;
    REQUIRE(gl, buffer->mapped, GL_INVALID_OPERATION, "the buffer is not mapped", GL_FALSE);
    buffer->mapped = false;
    return GL_TRUE;
}

void gl_get_buffer_parameter(struct gl_context *gl, GLenum target, GLenum pname,
                             struct gl_result result)
{
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    if (!buffer)
        return;
    if (pname == GL_BUFFER_SIZE)
        gl_put(result, 0, (double)buffer->size);
    else if (pname == GL_BUFFER_USAGE)
        gl_put(result, 0, buffer->usage);
    else if (pname == GL_BUFFER_ACCESS)
        gl_put(result, 0, buffer->access);
    else if (pname == GL_BUFFER_MAPPED)
        gl_put(result, 0, buffer->mapped);
    else
        gl_enum_error(gl, pname, "a buffer's parameter");
}

void gl_get_buffer_pointerv(struct gl_context *gl, GLenum target, GLenum pname, void **params)
{
    REQUIRE_ENUM(gl, pname == GL_BUFFER_MAP_POINTER, pname, "a buffer's pointer");
    const struct gl_buffer *buffer = bound_buffer(gl, target);
    if (buffer)
        *params = buffer->mapped ? buffer->data : NULL;
}
