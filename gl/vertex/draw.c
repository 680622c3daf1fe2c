/* Draws from vertex arrays. */
#include "gl/vertex/immediate.h"

enum { RANGES_AT_ONCE = 256 };

static const GLenum COMPONENT_NAMES[COMPONENT_COUNT] = {
    GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
    GL_INT,  GL_UNSIGNED_INT,  GL_FLOAT, GL_DOUBLE};

size_t gl_element_bytes(struct stream_format format)
{
    return format.size * gl_type_bytes(COMPONENT_NAMES[format.type]);
}

bool gl_stream_holds(const struct drv_stream *stream, size_t index)
{
    return index * stream->format.stride + gl_element_bytes(stream->format) <= stream->bytes;
}

/* The enabled arrays. One that points at nothing counts as disabled. Returns false, with the error
 * set, if one is in a mapped buffer. Needs the driver's lock, if any is in a buffer. */
static bool gather_streams(struct gl_context *gl, struct drv_stream streams[SLOT_COUNT],
                           uint32_t *enabled)
{
    *enabled = 0;
    for (unsigned slot = 0; slot < ATTRIBUTE_FRONT_EMISSION; slot++) {
        const struct gl_array *array = &gl->client.arrays.array[slot];
        if (!array->enabled || (!array->buffer && !array->pointer))
            continue;
        if (array->buffer && array->buffer->mapped) {
            gl_listed_error(gl, GL_INVALID_OPERATION, "an array's buffer is mapped");
            return false;
        }
        streams[slot] = gl_resolve_pointer(array->buffer, array->pointer);
        streams[slot].format = array->format;
        *enabled |= 1U << slot;
    }
    return true;
}

static void draw_from_arrays(struct gl_context *gl, struct drv_draw draw)
{
    struct drv_stream streams[SLOT_COUNT];
    draw.streams = streams;
    if (!gather_streams(gl, streams, &draw.enabled))
        return;
    if (!(draw.enabled & 1U << ATTRIBUTE_POSITION))
        draw.range_count = 0;
    if (gl_compiling(gl))
        gl_save_array_draw(gl, &draw);
    if (gl_executing(gl))
        gl_draw_mesh(gl, &draw);
}

void gl_draw_mesh(struct gl_context *gl, const struct drv_draw *draw)
{
    if (!gl_check_outside(gl) || draw->range_count == 0)
        return;
    gl_flush_vertices(gl);
    gl_validate(gl);
    gl_submit(gl, draw);
}

static bool check_draw(struct gl_context *gl, GLenum mode, const GLsizei *counts, GLsizei draws)
{
    bool negative = draws < 0;
    for (GLsizei i = 0; i < draws; i++)
        negative |= counts[i] < 0;
    if (mode > GL_POLYGON)
        gl_listed_error(gl, GL_INVALID_ENUM, "the mode is not a primitive");
    else if (negative)
        gl_listed_error(gl, GL_INVALID_VALUE, "a count or a first vertex is negative");
    return mode <= GL_POLYGON && !negative;
}

void gl_multi_draw_arrays(struct gl_context *gl, GLenum mode, const GLint *first,
                          const GLsizei *count, GLsizei drawcount)
{
    if (!check_draw(gl, mode, count, drawcount) || !check_draw(gl, mode, first, drawcount))
        return;
    drv_lock(gl->drv);
    GLsizei i = 0;
    do {
        struct card_range ranges[RANGES_AT_ONCE];
        uint32_t used = 0;
        for (; i < drawcount && used < RANGES_AT_ONCE; i++)
            used = gl_add_range(ranges, used, (struct card_range){mode, first[i], count[i]});
        draw_from_arrays(gl, (struct drv_draw){.ranges = ranges, .range_count = used});
    } while (i < drawcount);
    drv_unlock(gl->drv);
}

void gl_draw_arrays(struct gl_context *gl, GLenum mode, GLint first, GLsizei count)
{
    gl_multi_draw_arrays(gl, mode, &first, &count, 1);
}

void gl_multi_draw_elements(struct gl_context *gl, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount)
{
    const struct gl_buffer *buffer = gl->client.arrays.index_buffer;
    enum card_index index_type = type == GL_UNSIGNED_BYTE    ? INDEX_U8
                                 : type == GL_UNSIGNED_SHORT ? INDEX_U16
                                 : type == GL_UNSIGNED_INT   ? INDEX_U32
                                                             : INDEX_NONE;
    if (!check_draw(gl, mode, count, drawcount))
        return;
    drv_lock(gl->drv);
    if (index_type == INDEX_NONE) {
        gl_listed_error(gl, GL_INVALID_ENUM, "indices cannot have this type");
    } else if (buffer && buffer->mapped) {
        gl_listed_error(gl, GL_INVALID_OPERATION, "the index buffer is mapped");
    } else {
        for (GLsizei i = 0; i < drawcount; i++) {
            struct drv_stream source = gl_resolve_pointer(buffer, indices[i]);
            size_t bytes = (size_t)count[i] * gl_type_bytes(type);
            struct card_range range = {mode, 0, count[i]};
            draw_from_arrays(gl, (struct drv_draw){
                                     .ranges = &range,
                                     .range_count = count[i] > 0,
                                     .index_type = index_type,
                                     .indices = source.data,
                                     .index_bytes = bytes < source.bytes ? bytes : source.bytes,
                                 });
        }
    }
    drv_unlock(gl->drv);
}

void gl_draw_elements(struct gl_context *gl, GLenum mode, GLsizei count, GLenum type,
                      const void *indices)
{
    gl_multi_draw_elements(gl, mode, &count, type, &indices, 1);
}

/* Programs get the range wrong, so nothing relies on it. */
void gl_draw_range_elements(struct gl_context *gl, GLenum mode, GLuint start, GLuint end,
                            GLsizei count, GLenum type, const void *indices)
{
    if (end < start)
        gl_listed_error(gl, GL_INVALID_VALUE, "the range ends before it starts");
    else
        gl_draw_elements(gl, mode, count, type, indices);
}

/* Returns false if the array has no such element. */
static bool read_element(struct gl_context *gl, const struct gl_array *array, size_t index,
                         gl_vec4 *value)
{
    if (array->buffer)
        drv_lock(gl->drv);
    struct drv_stream stream = gl_resolve_pointer(array->buffer, array->pointer);
    stream.format = array->format;
    bool held = gl_stream_holds(&stream, index);
    *value = (gl_vec4){0, 0, 0, 1};
    for (GLint i = 0; held && i < array->size; i++) {
        const char *element = (const char *)stream.data + index * stream.format.stride;
        (*value)[i] = gl_narrow(stream.format.normalize ? gl_fraction(array->type, element, i)
                                                        : gl_number(array->type, element, i));
    }
    if (array->buffer)
        drv_unlock(gl->drv);
    return held;
}

void gl_array_element(struct gl_context *gl, GLint i)
{
    if (i < 0) {
        gl_listed_error(gl, GL_INVALID_VALUE, "the index is negative");
        return;
    }
    /* Downwards, as the position comes last. */
    for (unsigned slot = COUNT_OF(gl->client.arrays.array); slot-- > 0;) {
        const struct gl_array *array = &gl->client.arrays.array[slot];
        gl_vec4 value;
        if (!array->enabled || !read_element(gl, array, i, &value))
            continue;
        if (slot == ATTRIBUTE_POSITION)
            gl_vertex(gl, array->size, value);
        else
            gl_attribute(gl, slot, array->size, value);
    }
}
