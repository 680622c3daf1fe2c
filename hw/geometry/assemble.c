#include "hw/geometry/assemble.h"

enum { ALL_EDGES = 7 };

/* `edges`, less those that start at a vertex whose edge flag is clear. */
INLINE unsigned flagged(const struct emitter *emitter, unsigned edges, unsigned a, unsigned b,
                        unsigned c)
{
    const struct geometry *geometry = emitter->geometry;
    if (emitter->plain_polygons)
        return edges;
    if (!(geometry->streamed & 1U << ATTRIBUTE_EDGE_FLAG))
        return geometry->registers->current.value[ATTRIBUTE_EDGE_FLAG][0] != 0 ? edges : 0;
    const float4 *flags = emitter->chunk->input[ATTRIBUTE_EDGE_FLAG];
    return edges & ((flags[a][0] != 0) | (flags[b][0] != 0) << 1 | (flags[c][0] != 0) << 2);
}

/* The quad's last vertex is the provoking one. */
INLINE void quad(struct emitter *emitter, unsigned a, unsigned b, unsigned c, unsigned d,
                 bool has_flags)
{
    reset_stipple(emitter);
    emit_triangle(emitter, d, a, b, d, has_flags ? flagged(emitter, 3, d, a, b) : 3);
    emit_triangle(emitter, b, c, d, d, has_flags ? flagged(emitter, 3, b, c, d) : 3);
}

INLINE void triangle(struct emitter *emitter, unsigned a, unsigned b, unsigned c, unsigned edges)
{
    reset_stipple(emitter);
    emit_triangle(emitter, a, b, c, c, edges);
}

static unsigned assemble_lines(struct emitter *emitter, struct piece piece, const uint8_t *v)
{
    const unsigned step = piece.topology == TOPOLOGY_LINES ? 2 : 1;
    for (unsigned i = 0; i + 1 < piece.count; i += step) {
        if (step == 2)
            reset_stipple(emitter);
        emit_line(emitter, v[i], v[i + 1]);
    }
    return step == 2 ? piece.count / 2U : piece.count - 1U;
}

static void assemble_polygon(struct emitter *emitter, struct piece piece, const uint8_t *v)
{
    for (unsigned i = 1; i + 1 < piece.count; i++) {
        unsigned edges = (piece.begins && i == 1) | 2 | (piece.ends && i + 2 == piece.count) << 2;
        emit_triangle(emitter, v[0], v[i], v[i + 1], v[0],
                      flagged(emitter, edges, v[0], v[i], v[i + 1]));
    }
}

unsigned assemble(struct emitter *emitter, struct piece piece, const uint8_t *slots)
{
    const uint8_t *v = slots;
    const unsigned count = piece.count;
    if (piece.begins)
        reset_stipple(emitter);
    switch (piece.topology) {
    case TOPOLOGY_POINTS:
        for (unsigned i = 0; i < count; i++)
            emit_point(emitter, v[i]);
        return count;
    case TOPOLOGY_TRIANGLES:
        for (; v < slots + count; v += 3)
            triangle(emitter, v[0], v[1], v[2], flagged(emitter, ALL_EDGES, v[0], v[1], v[2]));
        return count / 3;
    case TOPOLOGY_TRIANGLE_STRIP:
        for (unsigned i = 0; i + 2 < count; i++)
            triangle(emitter, v[i + i % 2], v[i + 1 - i % 2], v[i + 2], ALL_EDGES);
        return count - 2;
    case TOPOLOGY_TRIANGLE_FAN:
        for (unsigned i = 1; i + 1 < count; i++)
            triangle(emitter, v[0], v[i], v[i + 1], ALL_EDGES);
        return count - 2;
    case TOPOLOGY_QUADS:
        for (; v < slots + count; v += 4)
            quad(emitter, v[0], v[1], v[2], v[3], true);
        return count / 2;
    case TOPOLOGY_QUAD_STRIP:
        for (; v + 2 < slots + count; v += 2)
            quad(emitter, v[2], v[0], v[1], v[3], false);
        return count - 2;
    case TOPOLOGY_POLYGON:
        assemble_polygon(emitter, piece, v);
        return count - 2;
    default:
        return assemble_lines(emitter, piece, v);
    }
}
