/* Set-up: from a primitive's vertices to its edges, and to a plane for each attribute.
 *
 * Edges are exact, in integers, so triangles that share one never overlap or leave a gap: a pixel
 * centre on an edge belongs to the triangle on its right, or above it. A line is the band between
 * two edges, cut off by its box; a point or an image is its box alone. */
#pragma once

#include <math.h>

#include "hw/raster/image.h"
#include "hw/raster/state.h"

/* Pixel (x, y) is inside where a x + b y + c >= 0. */
struct edge {
    int32_t a, b;
    int64_t c;
};

/* Four values that are linear in x and y, which are pixels from the primitive's first vertex. */
struct plane {
    float4 at, dx, dy;
};

struct setup {
    int32_t origin_x, origin_y; /* the first vertex, less half a pixel, in subpixels */
    float half_width, half_length;
    const struct image *image;
    struct plane depth;                        /* z in depth buffer units, and 1/w */
    struct plane varying[VARYING_FRONT_COUNT]; /* each divided by w */
    /* Distances in pixels. Of a triangle: inward from each edge. Of a line: across and along from
     * its middle, and last its stipple counter. Of a point: x and y from its centre. */
    struct plane shape;
};

/* The inside is to the left of the way from (x, y) along (dx, dy), all in subpixels. */
INLINE struct edge edge_through(int32_t x, int32_t y, int32_t dx, int32_t dy)
{
    int32_t a = -dy, b = dx;
    bool inclusive = (a > 0) | ((a == 0) & (b > 0));
    int64_t c = (int64_t)a * (HALF_PIXEL - x) + (int64_t)b * (HALF_PIXEL - y) - !inclusive;
    return (struct edge){a, b, c >> CARD_SUBPIXEL_BITS};
}

INLINE const struct screen_vertex *vertex_of(struct batch *batch, const struct primitive *primitive,
                                             unsigned corner)
{
    return batch_at(batch, primitive->vertex[corner]);
}

INLINE void triangle_edges(struct edge edges[3], struct batch *batch,
                           const struct primitive *primitive)
{
    FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
        struct window_position from = vertex_of(batch, primitive, i)->at;
        struct window_position to = vertex_of(batch, primitive, (i + 1) % 3)->at;
        edges[i] = edge_through(from.x, from.y, to.x - from.x, to.y - from.y);
        /* A smooth edge takes in every pixel that it touches. */
        if (primitive->smooth_edges >> i & 1)
            edges[i].c += (__builtin_abs(edges[i].a) + __builtin_abs(edges[i].b)) / 2;
    }
}

/* How far a line's band reaches to each side, along its minor axis, in subpixels. A smooth line is
 * measured square to its direction, which is at most 3/2 as far, and takes in a fringe. */
INLINE int32_t line_reach(float width, bool smooth)
{
    return (int32_t)((smooth ? 1.5F * (width + 1) : width) * HALF_PIXEL);
}

/* Finds the edges of any primitive; those that it lacks exclude nothing. */
void setup_edges(struct edge edges[3], struct batch *batch, const struct primitive *primitive,
                 const struct fragment_state *state);

/* What the distances from vertex 0 to vertices 1 and 2 are multiplied by, to make gradients. */
struct gradient_weights {
    float x1, x2, y1, y2;
    const double *precise; /* the same four for a sliver; else NULL */
};

INLINE struct plane plane_through(float4 v0, float4 v1, float4 v2, struct gradient_weights weights)
{
    if (weights.precise) {
        struct plane plane = {.at = v0};
        for (unsigned i = 0; i < 4; i++) {
            const double d1 = (double)v1[i] - v0[i], d2 = (double)v2[i] - v0[i];
            plane.dx[i] = (float)(d1 * weights.precise[0] + d2 * weights.precise[1]);
            plane.dy[i] = (float)(d1 * weights.precise[2] + d2 * weights.precise[3]);
        }
        return plane;
    }
    float4 d1 = v1 - v0, d2 = v2 - v0;
    return (struct plane){v0, d1 * weights.x1 + d2 * weights.x2, d1 * weights.y1 + d2 * weights.y2};
}

INLINE struct gradient_weights triangle_weights(const struct screen_vertex *const v[3])
{
    int32_t x1 = v[1]->at.x - v[0]->at.x, y1 = v[1]->at.y - v[0]->at.y;
    int32_t x2 = v[2]->at.x - v[0]->at.x, y2 = v[2]->at.y - v[0]->at.y;
    float scale = SUBPIXELS / (float)((int64_t)x1 * y2 - (int64_t)x2 * y1);
    return (struct gradient_weights){(float)y2 * scale, (float)-y1 * scale, (float)-x2 * scale,
                                     (float)x1 * scale, NULL};
}

INLINE void setup_attributes(struct setup *setup, const struct screen_vertex *const v[3],
                             struct gradient_weights weights, struct batch *batch,
                             const struct primitive *primitive, const struct fragment_state *state)
{
    const struct vertex_layout *layout = &state->layout;
    const struct shade_control shade = state->raster.shade;
    float4 depth[3];
    float inverse_w[3];
    FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
        inverse_w[i] = shade.affine ? 1 : v[i]->at.inverse_w;
        depth[i] = (float4){v[i]->at.z * CARD_MAX_DEPTH, inverse_w[i]};
    }
    setup->origin_x = v[0]->at.x - HALF_PIXEL;
    setup->origin_y = v[0]->at.y - HALF_PIXEL;
    setup->depth = plane_through(depth[0], depth[1], depth[2], weights);
    setup->depth.at += (float4){primitive->depth_offset};

    FOR_EACH_BIT (varying, layout->varyings & ((1U << VARYING_FRONT_COUNT) - 1)) {
        bool is_color = COLOR_VARYINGS >> varying & 1;
        unsigned slot =
            layout->slot[is_color && primitive->back ? VARYING_BACK_PRIMARY + varying : varying];
        /* A flat colour is not interpolated at all, so it is not divided by w either. */
        if (is_color && shade.flat)
            setup->varying[varying].at =
                ((struct screen_vertex *)batch_at(batch, primitive->provoking))->varying[slot];
        else
            setup->varying[varying] = plane_through(v[0]->varying[slot] * inverse_w[0],
                                                    v[1]->varying[slot] * inverse_w[1],
                                                    v[2]->varying[slot] * inverse_w[2], weights);
    }
}

/* Finds the planes of any primitive. */
void setup_planes(struct setup *setup, struct batch *batch, const struct primitive *primitive,
                  const struct fragment_state *state);

/* A gradient is the sum of two terms. In a long, thin triangle they nearly cancel, and a float's
 * error in what is left grows along the triangle's length. The weights are about one over its
 * width, so this asks whether its first edge is some hundreds of times as long. */
INLINE bool is_sliver(const struct screen_vertex *const v[3], struct gradient_weights weights)
{
    const int32_t length =
        (__builtin_abs(v[1]->at.x - v[0]->at.x) | __builtin_abs(v[1]->at.y - v[0]->at.y)) >>
        CARD_SUBPIXEL_BITS;
    return length >= 16 &&
           (fabsf(weights.x2) + fabsf(weights.y2) + fabsf(weights.x1) + fabsf(weights.y1)) *
                   (float)length >
               512;
}

void setup_sliver(struct setup *setup, const struct screen_vertex *const v[3], struct batch *batch,
                  const struct primitive *primitive, const struct fragment_state *state);

/* setup_planes for a triangle that is not smooth, which is the case worth inlining. */
INLINE void setup_plain_triangle(struct setup *setup, struct batch *batch,
                                 const struct primitive *primitive,
                                 const struct fragment_state *state)
{
    const struct screen_vertex *const v[3] = {vertex_of(batch, primitive, 0),
                                              vertex_of(batch, primitive, 1),
                                              vertex_of(batch, primitive, 2)};
    const struct gradient_weights weights = triangle_weights(v);
    if (is_sliver(v, weights))
        setup_sliver(setup, v, batch, primitive, state);
    else
        setup_attributes(setup, v, weights, batch, primitive, state);
}
