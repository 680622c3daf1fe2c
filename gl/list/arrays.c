/* Copies a draw from vertex arrays into a display list, as a mesh. */
#include "gl/context/context.h"

static const GLenum INDEX_TYPES[INDEX_COUNT] = {0, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT,
                                                GL_UNSIGNED_INT};

static uint32_t vertex_at(const struct drv_draw *draw, uint32_t position)
{
    if (draw->index_type == INDEX_NONE)
        return position;
    return (uint32_t)gl_number(INDEX_TYPES[draw->index_type], draw->indices, position);
}

/* The copy holds the `count` vertices that `source` gives from `first` on, tightly packed.
 * Elements beyond a buffer's end are zero. */
static void copy_stream(struct gl_context *gl, struct drv_stream *to, const struct drv_stream *from,
                        const struct drv_draw *source, uint32_t first, uint32_t count)
{
    size_t bytes = gl_element_bytes(from->format);
    char *data = gl_list_allocate(gl, count, bytes);
    *to = (struct drv_stream){data, count * bytes, from->format};
    to->format.stride = bytes;
    for (uint32_t i = 0; data && i < count; i++) {
        size_t vertex = vertex_at(source, first + i);
        if (gl_stream_holds(from, vertex))
            memcpy(data + i * bytes, (const char *)from->data + vertex * from->format.stride,
                   bytes);
    }
}

static void save_range(struct gl_context *gl, const struct drv_draw *draw, struct card_range range)
{
    uint32_t least = UINT32_MAX, most = 0;
    if (draw->index_type != INDEX_NONE) {
        size_t held = draw->index_bytes / gl_type_bytes(INDEX_TYPES[draw->index_type]);
        range.count = range.count < held ? range.count : (uint32_t)held;
    }
    for (uint32_t i = 0; i < range.count; i++) {
        uint32_t vertex = vertex_at(draw, range.first + i);
        least = vertex < least ? vertex : least;
        most = vertex > most ? vertex : most;
    }
    struct drv_stream *streams;
    struct drv_draw *mesh = gl_new_mesh(gl, draw->enabled, &streams);
    if (!mesh)
        return;
    struct card_range from_zero = {range.topology, 0, range.count};
    mesh->ranges = gl_list_copy(gl, &from_zero, sizeof from_zero);
    mesh->range_count = range.count > 0;
    gl_save_node(gl, (struct gl_node){NODE_MESH, .mesh = mesh});

    /* Indices are kept if they use vertices more than once; else their vertices are gathered. */
    const struct drv_draw *source = draw;
    if (range.count > 0 && most - least < range.count - 1) {
        static const struct drv_draw IN_ORDER;
        uint32_t *indices = gl_list_allocate(gl, range.count, sizeof *indices);
        for (uint32_t i = 0; indices && i < range.count; i++)
            indices[i] = vertex_at(draw, range.first + i) - least;
        mesh->index_type = INDEX_U32;
        mesh->indices = indices;
        mesh->index_bytes = range.count * sizeof *indices;
        source = &IN_ORDER;
        range = (struct card_range){range.topology, least, most - least + 1};
    }
    for (uint32_t slots = draw->enabled; slots;) {
        unsigned slot = gl_take_bit(&slots);
        copy_stream(gl, &streams[slot], &draw->streams[slot], source, range.first, range.count);
    }
}

void gl_save_array_draw(struct gl_context *gl, const struct drv_draw *draw)
{
    /* Even a draw of nothing is an error between glBegin and glEnd. */
    static const struct drv_draw NOTHING;
    if (draw->range_count == 0)
        gl_save_node(gl, (struct gl_node){NODE_MESH, .mesh = &NOTHING});
    for (uint32_t i = 0; i < draw->range_count; i++)
        save_range(gl, draw, draw->ranges[i]);
}
