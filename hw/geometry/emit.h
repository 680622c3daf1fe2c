/* From a chunk's transformed vertices to primitives: clipping, culling and bounding. */
#pragma once

#include "hw/geometry/geometry.h"
#include "hw/raster/batch.h"

enum { MOST_CORNERS = 3 + PLANE_COUNT };

struct emitter {
    const struct geometry *geometry;
    const struct chunk *chunk;
    const struct raster_registers *raster;
    const struct tiling *tiling;
    struct batch *batch;
    batch_ref state;
    batch_ref first_vertex;
    uint32_t vertex_step;
    struct box bounds;         /* the scissor */
    struct box polygon_bounds; /* and the viewport too, in place of clipping to its sides */
    bool plain_polygons;       /* solid, not smooth, and bound for the screen */
    uint32_t stipple;          /* the line stipple counter */
    bool stipple_was_reset;

    const struct dma_channel *feedback; /* NULL when drawing */
    uint64_t feedback_bytes;
};

INLINE batch_ref vertex_ref(const struct emitter *emitter, unsigned slot)
{
    return emitter->first_vertex + slot * emitter->vertex_step;
}

INLINE const struct screen_vertex *vertex_at(const struct emitter *emitter, batch_ref ref)
{
    return batch_at(emitter->batch, ref);
}

INLINE void reset_stipple(struct emitter *emitter)
{
    emitter->stipple = 0;
    emitter->stipple_was_reset = true;
}

/* Vertices are given by their slots in the chunk. `edges` has a bit for each edge, from vertex i
 * to the next, that is on the polygon's boundary. */
void emit_point(struct emitter *emitter, unsigned slot);
void emit_line(struct emitter *emitter, unsigned from, unsigned to);
void emit_triangle(struct emitter *emitter, unsigned a, unsigned b, unsigned c, unsigned provoking,
                   unsigned edges);

/* A vertex of a clipped primitive. */
struct corner {
    float4 clip, eye;
    batch_ref ref; /* its struct screen_vertex */
    bool boundary; /* the edge from here to the next corner */
};

struct corner corner_at(const struct emitter *emitter, unsigned slot, bool boundary);

/* Clips a line (two corners) or a triangle in place, by the planes in `codes`. Returns the corners
 * left. New ones get their screen vertices in the batch. */
unsigned clip_corners(struct emitter *emitter, struct corner corners[MOST_CORNERS], unsigned count,
                      uint32_t codes);

/* x, y and z in window coordinates, before any rounding. */
INLINE float4 window_of(const struct geometry *geometry, float4 clip)
{
    return clip * (1 / clip[3]) * geometry->viewport_scale + geometry->viewport_offset;
}

/* What a primitive's colours come from. */
struct coloring {
    batch_ref provoking;
    bool back;
};

void feed_back(struct emitter *emitter, enum card_feedback kind, const struct corner *corners,
               unsigned count, struct coloring coloring);
