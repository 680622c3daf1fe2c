#include "hw/raster/setup.h"

#include <stdlib.h>

/* Deep enough inside an edge to be wholly covered. */
static const float WELL_INSIDE = 1;

static void line_edges(struct edge edges[3], struct window_position from, struct window_position to,
                       int32_t reach)
{
    int32_t dx = to.x - from.x, dy = to.y - from.y;
    bool x_major = abs(dx) >= abs(dy);
    /* The step to the left of the line's direction. */
    int32_t left_x = x_major ? 0 : dy > 0 ? -reach : reach;
    int32_t left_y = !x_major ? 0 : dx > 0 ? reach : -reach;
    edges[0] = edge_through(from.x - left_x, from.y - left_y, dx, dy);
    edges[1] = edge_through(from.x + left_x, from.y + left_y, -dx, -dy);
}

void setup_edges(struct edge edges[3], struct batch *batch, const struct primitive *primitive,
                 const struct fragment_state *state)
{
    edges[0] = edges[1] = edges[2] = (struct edge){0};
    if (primitive->kind == PRIMITIVE_TRIANGLE)
        triangle_edges(edges, batch, primitive);
    else if (primitive->kind == PRIMITIVE_LINE)
        line_edges(edges, vertex_of(batch, primitive, 0)->at, vertex_of(batch, primitive, 1)->at,
                   line_reach(primitive->size, state->raster.line.smooth));
}

void setup_sliver(struct setup *setup, const struct screen_vertex *const v[3], struct batch *batch,
                  const struct primitive *primitive, const struct fragment_state *state)
{
    const double x1 = v[1]->at.x - v[0]->at.x, y1 = v[1]->at.y - v[0]->at.y;
    const double x2 = v[2]->at.x - v[0]->at.x, y2 = v[2]->at.y - v[0]->at.y;
    const double scale = SUBPIXELS / (x1 * y2 - x2 * y1);
    const double weights[4] = {y2 * scale, -y1 * scale, -x2 * scale, x1 * scale};
    setup_attributes(setup, v, (struct gradient_weights){.precise = weights}, batch, primitive,
                     state);
}

static void triangle_shape(struct setup *setup, struct batch *batch,
                           const struct primitive *primitive)
{
    struct window_position origin = vertex_of(batch, primitive, 0)->at;
    setup->shape = (struct plane){.at = {WELL_INSIDE, WELL_INSIDE, WELL_INSIDE}};
    FOR_EACH_BIT (i, primitive->smooth_edges) {
        struct window_position from = vertex_of(batch, primitive, (unsigned)i)->at;
        struct window_position to = vertex_of(batch, primitive, (unsigned)(i + 1) % 3)->at;
        float dx = (float)(to.x - from.x), dy = (float)(to.y - from.y);
        float length = sqrtf(dx * dx + dy * dy), inward_x = -dy / length, inward_y = dx / length;
        setup->shape.dx[i] = inward_x;
        setup->shape.dy[i] = inward_y;
        setup->shape.at[i] =
            (inward_x * (float)(origin.x - from.x) + inward_y * (float)(origin.y - from.y)) /
            SUBPIXELS;
    }
}

/* Attributes change along the major axis only, so a wide line repeats them across its width. */
static void setup_line(struct setup *setup, struct batch *batch, const struct primitive *primitive,
                       const struct fragment_state *state)
{
    const struct screen_vertex *const v[3] = {vertex_of(batch, primitive, 0),
                                              vertex_of(batch, primitive, 1),
                                              vertex_of(batch, primitive, 0)};
    float dx = (float)(v[1]->at.x - v[0]->at.x) / SUBPIXELS;
    float dy = (float)(v[1]->at.y - v[0]->at.y) / SUBPIXELS;
    bool x_major = fabsf(dx) >= fabsf(dy);
    struct gradient_weights weights = {.x1 = x_major ? 1 / dx : 0, .y1 = x_major ? 0 : 1 / dy};
    setup_attributes(setup, v, weights, batch, primitive, state);

    float length = sqrtf(dx * dx + dy * dy);
    setup->half_width = primitive->size / 2;
    setup->half_length = length / 2;
    setup->shape = (struct plane){{0, -length / 2, 0, primitive->stipple},
                                  {-dy / length, dx / length, 0, x_major ? copysignf(1, dx) : 0},
                                  {dx / length, dy / length, 0, x_major ? 0 : copysignf(1, dy)}};
}

static void setup_flat(struct setup *setup, struct batch *batch, const struct primitive *primitive,
                       const struct fragment_state *state)
{
    const struct screen_vertex *vertex = vertex_of(batch, primitive, 0);
    setup_attributes(setup, (const struct screen_vertex *const[3]){vertex, vertex, vertex},
                     (struct gradient_weights){0}, batch, primitive, state);
}

static void setup_point(struct setup *setup, struct batch *batch, const struct primitive *primitive,
                        const struct fragment_state *state)
{
    struct point_control control = state->raster.point;
    setup_flat(setup, batch, primitive, state);
    setup->half_width = primitive->size / 2;
    setup->shape = (struct plane){.dx = {1, 0}, .dy = {0, 1}};
    float step = 1 / primitive->size;
    FOR_EACH_BIT (unit, control.sprite ? control.sprite_units : 0)
        setup->varying[VARYING_TEXTURE0 + unit] =
            (struct plane){{0.5F, 0.5F, 0, 1}, {step, 0}, {0, -step}};
}

void setup_planes(struct setup *setup, struct batch *batch, const struct primitive *primitive,
                  const struct fragment_state *state)
{
    switch (primitive->kind) {
    case PRIMITIVE_TRIANGLE:
        setup_plain_triangle(setup, batch, primitive, state);
        triangle_shape(setup, batch, primitive);
        break;
    case PRIMITIVE_LINE:
        setup_line(setup, batch, primitive, state);
        break;
    case PRIMITIVE_POINT:
        setup_point(setup, batch, primitive, state);
        break;
    default:
        setup_flat(setup, batch, primitive, state);
        setup->image = batch_at(batch, primitive->vertex[1]);
    }
}
