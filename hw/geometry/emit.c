/* Solid polygons are clipped only by the depth planes, the user's planes and a guard band far
 * outside the viewport; the rasteriser keeps them within the viewport. All else is clipped to the
 * view volume itself, since a wide line or point may spill over its sides. */
#include "hw/geometry/emit.h"

#include <math.h>
#include <stdlib.h>

#include "hw/raster/setup.h"

/* The least depth offset, in depth buffer units, that rounding in two planes cannot undo. */
static const float DEPTH_RESOLUTION = 2;

/* What the points, lines or triangles that come of one primitive have in common. */
struct style {
    struct coloring coloring;
    float depth_offset;
};

/* NULL if the primitive is outside its bounds. */
INLINE struct primitive *send(struct emitter *emitter, enum primitive_kind kind, struct box box,
                              struct style style)
{
    box = box_overlap(box, kind == PRIMITIVE_TRIANGLE ? emitter->polygon_bounds : emitter->bounds);
    if (box_is_empty(box))
        return NULL;
    struct primitive *primitive =
        batch_add(emitter->batch, emitter->tiling, kind, emitter->state, box);
    primitive->provoking = style.coloring.provoking;
    primitive->back = style.coloring.back;
    primitive->depth_offset = style.depth_offset;
    return primitive;
}

INLINE struct box box_around(struct window_position a, struct window_position b,
                             struct window_position c, int32_t margin)
{
    return (struct box){pixel_from(min_int(min_int(a.x, b.x), c.x) - margin),
                        pixel_from(min_int(min_int(a.y, b.y), c.y) - margin),
                        pixel_from(max_int(max_int(a.x, b.x), c.x) + margin),
                        pixel_from(max_int(max_int(a.y, b.y), c.y) + margin)};
}

/* Points and lines that are not smooth are a whole number of pixels wide. */
static float drawn_width(float width, bool exact)
{
    return exact ? clamp_float(width, 1.0F / 16, CARD_MAX_WIDTH)
                 : floorf(clamp_float(width, 1, CARD_MAX_WIDTH) + 0.5F);
}

static float point_size(const struct emitter *emitter, float4 eye)
{
    const struct raster_registers *raster = emitter->raster;
    float size = raster->point_size;
    if (emitter->geometry->attenuates_points) {
        /* Measured from the eye's plane, as for fog, and as programs tuned on Mesa expect. */
        float squared = eye[2] * eye[2];
        const float *by = raster->point_attenuation;
        size /= sqrtf(by[0] + by[1] * sqrtf(squared) + by[2] * squared);
    }
    return drawn_width(clamp_float(size, raster->point_limits[0], raster->point_limits[1]),
                       raster->point.smooth || raster->point.sprite);
}

static void send_point(struct emitter *emitter, const struct corner *corner, struct style style)
{
    if (emitter->feedback) {
        feed_back(emitter, FEEDBACK_POINT, corner, 1, style.coloring);
        return;
    }
    const struct point_control control = emitter->raster->point;
    struct window_position at = vertex_at(emitter, corner->ref)->at;
    float size = point_size(emitter, corner->eye);
    int32_t reach = (int32_t)((control.smooth && !control.sprite ? size + 1 : size) * HALF_PIXEL);
    /* OpenGL 1.5, 3.3.1: a point on the corner between pixels is in the one above and right. */
    at.x++;
    at.y++;
    struct primitive *primitive =
        send(emitter, PRIMITIVE_POINT, box_around(at, at, at, reach), style);
    if (primitive) {
        primitive->vertex[0] = corner->ref;
        primitive->size = size;
    }
}

/* By the diamond-exit rule, a line that ends within a pixel's diamond is as one that ends at its
 * centre. Returns the end's coordinate along the major axis. */
static int32_t line_end(int32_t major, int32_t minor)
{
    int32_t past_centre = (major & (SUBPIXELS - 1)) - HALF_PIXEL;
    bool in_diamond = abs(past_centre) + abs((minor & (SUBPIXELS - 1)) - HALF_PIXEL) < HALF_PIXEL;
    return in_diamond ? major - past_centre : major;
}

static void send_line(struct emitter *emitter, const struct corner ends[2], struct style style)
{
    if (emitter->feedback) {
        feed_back(emitter, emitter->stipple_was_reset ? FEEDBACK_LINE_RESET : FEEDBACK_LINE, ends,
                  2, style.coloring);
        emitter->stipple_was_reset = false;
        return;
    }
    const struct line_control control = emitter->raster->line;
    struct window_position a = vertex_at(emitter, ends[0].ref)->at;
    struct window_position b = vertex_at(emitter, ends[1].ref)->at;
    if (a.x == b.x && a.y == b.y)
        return;
    float width = drawn_width(emitter->raster->line_width, control.smooth);
    struct box box = box_around(a, b, b, line_reach(width, control.smooth) + 1);

    /* The pixels along the major axis take in the line's start, and leave out its end. */
    bool x_major = abs(b.x - a.x) >= abs(b.y - a.y);
    int32_t origin = x_major ? a.x : a.y, backward = (x_major ? b.x : b.y) < origin;
    int32_t start = pixel_from((x_major ? line_end(a.x, a.y) : line_end(a.y, a.x)) + backward);
    int32_t stop = pixel_from((x_major ? line_end(b.x, b.y) : line_end(b.y, b.x)) + backward);
    if (!control.smooth) {
        *(x_major ? &box.left : &box.bottom) = backward ? stop : start;
        *(x_major ? &box.right : &box.top) = backward ? start : stop;
    }
    struct primitive *primitive = send(emitter, PRIMITIVE_LINE, box, style);
    if (primitive) {
        float to_first = (float)((start - backward) * SUBPIXELS + HALF_PIXEL - origin) / SUBPIXELS;
        primitive->vertex[0] = ends[0].ref;
        primitive->vertex[1] = ends[1].ref;
        primitive->size = width;
        primitive->stipple = (float)emitter->stipple + 0.5F - (backward ? -to_first : to_first);
    }
    emitter->stipple += (uint32_t)abs(stop - start);
    emitter->stipple %= 16 * (uint32_t)max_int(control.repeat, 1);
}

void emit_point(struct emitter *emitter, unsigned slot)
{
    struct corner corner = corner_at(emitter, slot, true);
    if (!emitter->chunk->codes[slot])
        send_point(emitter, &corner, (struct style){.coloring.provoking = corner.ref});
}

void emit_line(struct emitter *emitter, unsigned from, unsigned to)
{
    const uint32_t *codes = emitter->chunk->codes;
    struct corner ends[MOST_CORNERS];
    ends[0] = corner_at(emitter, from, true);
    ends[1] = corner_at(emitter, to, true);
    if (!(codes[from] & codes[to]) && !((codes[from] | codes[to]) & CODE_NOT_FINITE) &&
        clip_corners(emitter, ends, 2, codes[from] | codes[to]))
        send_line(emitter, ends, (struct style){.coloring.provoking = vertex_ref(emitter, to)});
}

/* Twice the area, in square subpixels; positive if the vertices run anticlockwise. */
INLINE int64_t signed_area(struct window_position a, struct window_position b,
                           struct window_position c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(c.x - a.x) * (b.y - a.y);
}

INLINE bool faces_back(const struct emitter *emitter, int64_t area)
{
    return (emitter->raster->polygon.front_is_clockwise ? -area : area) <= 0;
}

INLINE bool is_culled(const struct emitter *emitter, bool back)
{
    return back ? emitter->raster->polygon.cull_back : emitter->raster->polygon.cull_front;
}

static float depth_offset(const struct emitter *emitter, const batch_ref refs[3])
{
    const struct screen_vertex *const v[3] = {
        vertex_at(emitter, refs[0]), vertex_at(emitter, refs[1]), vertex_at(emitter, refs[2])};
    float slope = 0;
    if (signed_area(v[0]->at, v[1]->at, v[2]->at)) {
        struct plane depth = plane_through((float4){v[0]->at.z}, (float4){v[1]->at.z},
                                           (float4){v[2]->at.z}, triangle_weights(v));
        slope = fmaxf(fabsf(depth.dx[0]), fabsf(depth.dy[0])) * CARD_MAX_DEPTH;
    }
    return slope * emitter->raster->offset_factor +
           DEPTH_RESOLUTION * emitter->raster->offset_units;
}

INLINE struct style polygon_style(const struct emitter *emitter, const batch_ref refs[3],
                                  batch_ref provoking, bool back, enum card_fill fill)
{
    bool has_back_colors = emitter->geometry->layout.varyings >> VARYING_BACK_PRIMARY;
    bool offset = emitter->raster->polygon.offset >> fill & 1;
    return (struct style){{provoking, back && has_back_colors},
                          offset ? depth_offset(emitter, refs) : 0};
}

INLINE void send_triangle(struct emitter *emitter, const batch_ref refs[3], int64_t area,
                          unsigned smooth_edges, struct style style)
{
    struct box box = box_around(vertex_at(emitter, refs[0])->at, vertex_at(emitter, refs[1])->at,
                                vertex_at(emitter, refs[2])->at, smooth_edges ? HALF_PIXEL : 0);
    struct primitive *primitive = area ? send(emitter, PRIMITIVE_TRIANGLE, box, style) : NULL;
    if (!primitive)
        return;
    primitive->whole = !smooth_edges & box_holds(emitter->polygon_bounds, box);
    bool reverse = area < 0;
    unsigned reversed_edges = (smooth_edges & 2) | smooth_edges >> 2 | (smooth_edges & 1) << 2;
    primitive->vertex[0] = refs[0];
    primitive->vertex[1] = reverse ? refs[2] : refs[1];
    primitive->vertex[2] = reverse ? refs[1] : refs[2];
    primitive->smooth_edges = (uint8_t)(reverse ? reversed_edges : smooth_edges);
}

/* Triangle i of the fan that covers a polygon. Returns its signed area. */
static int64_t fan_triangle(const struct emitter *emitter, const struct corner *corners, unsigned i,
                            batch_ref refs[3])
{
    refs[0] = corners[0].ref;
    refs[1] = corners[i + 1].ref;
    refs[2] = corners[i + 2].ref;
    return signed_area(vertex_at(emitter, refs[0])->at, vertex_at(emitter, refs[1])->at,
                       vertex_at(emitter, refs[2])->at);
}

static void send_solid(struct emitter *emitter, const struct corner *corners, unsigned count,
                       struct style style)
{
    if (emitter->feedback) {
        feed_back(emitter, FEEDBACK_POLYGON, corners, count, style.coloring);
        return;
    }
    for (unsigned i = 0; i + 2 < count; i++) {
        batch_ref refs[3];
        int64_t area = fan_triangle(emitter, corners, i, refs);
        unsigned edges = (i == 0 && corners[0].boundary) | corners[i + 1].boundary << 1 |
                         (i + 3 == count && corners[i + 2].boundary) << 2;
        send_triangle(emitter, refs, area, emitter->raster->polygon.smooth ? edges : 0, style);
    }
}

static void send_polygon(struct emitter *emitter, const struct corner *corners, unsigned count,
                         batch_ref provoking)
{
    /* The fan's largest triangle has the most trustworthy slope. */
    batch_ref refs[3], largest[3];
    int64_t area = fan_triangle(emitter, corners, 0, largest), largest_area = llabs(area);
    for (unsigned i = 1; i + 2 < count; i++) {
        int64_t part = fan_triangle(emitter, corners, i, refs);
        area += part;
        if (llabs(part) > largest_area) {
            largest_area = llabs(part);
            memcpy(largest, refs, sizeof refs);
        }
    }
    const bool back = faces_back(emitter, area);
    if (is_culled(emitter, back))
        return;
    const struct polygon_control control = emitter->raster->polygon;
    const enum card_fill fill = back ? control.back_fill : control.front_fill;
    const struct style style = polygon_style(emitter, largest, provoking, back, fill);
    if (fill == FILL_SOLID)
        send_solid(emitter, corners, count, style);
    for (unsigned i = 0; fill != FILL_SOLID && i < count; i++) {
        if (corners[i].boundary && fill == FILL_LINES)
            send_line(emitter, (struct corner[2]){corners[i], corners[(i + 1) % count]}, style);
        else if (corners[i].boundary)
            send_point(emitter, &corners[i], style);
    }
}

static void clip_triangle(struct emitter *emitter, const unsigned slots[3], batch_ref provoking,
                          unsigned edges, uint32_t codes)
{
    const struct polygon_control control = emitter->raster->polygon;
    struct corner corners[MOST_CORNERS];
    for (unsigned i = 0; i < 3; i++)
        corners[i] = corner_at(emitter, slots[i], edges >> i & 1);
    if (!emitter->feedback && control.front_fill == FILL_SOLID && control.back_fill == FILL_SOLID)
        codes &= ~(uint32_t)CODE_SIDES;
    unsigned count = clip_corners(emitter, corners, 3, codes);
    if (count)
        send_polygon(emitter, corners, count, provoking);
}

void emit_triangle(struct emitter *emitter, unsigned a, unsigned b, unsigned c, unsigned provoking,
                   unsigned edges)
{
    const uint32_t *codes = emitter->chunk->codes;
    const uint32_t outside_any = codes[a] | codes[b] | codes[c];
    if (codes[a] & codes[b] & codes[c] || outside_any & CODE_NOT_FINITE)
        return;
    if (outside_any & ~(uint32_t)CODE_SIDES || !emitter->plain_polygons) {
        clip_triangle(emitter, (unsigned[3]){a, b, c}, vertex_ref(emitter, provoking), edges,
                      outside_any);
        return;
    }
    const batch_ref refs[3] = {vertex_ref(emitter, a), vertex_ref(emitter, b),
                               vertex_ref(emitter, c)};
    int64_t area = signed_area(vertex_at(emitter, refs[0])->at, vertex_at(emitter, refs[1])->at,
                               vertex_at(emitter, refs[2])->at);
    bool back = faces_back(emitter, area);
    if (!is_culled(emitter, back))
        send_triangle(
            emitter, refs, area, 0,
            polygon_style(emitter, refs, vertex_ref(emitter, provoking), back, FILL_SOLID));
}
