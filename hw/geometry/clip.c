/* Clips lines and polygons, one plane at a time, after Sutherland and Hodgman. */
#include <math.h>

#include "hw/geometry/emit.h"

enum { NO_REF = UINT32_MAX };

/* A corner while it is being clipped. */
struct loose_corner {
    struct corner corner; /* with NO_REF if it is new */
    float4 varying[VARYING_COUNT];
};

struct clipper {
    const struct geometry *geometry;
    struct loose_corner pool[3 + 2 * PLANE_COUNT];
    unsigned pool_used;
    /* The corners in order, as places in the pool. */
    uint8_t order[2 * MOST_CORNERS];
    unsigned count;
};

struct corner corner_at(const struct emitter *emitter, unsigned slot, bool boundary)
{
    const struct chunk *chunk = emitter->chunk;
    return (struct corner){chunk->clip[slot],
                           emitter->geometry->needs_eye ? chunk->eye[slot] : (float4){0},
                           vertex_ref(emitter, slot), boundary};
}

/* In doubles, since a far vertex would otherwise take all the precision from a near one. */
static float4 between(float4 a, float4 b, double t)
{
    float4 result;
    for (unsigned i = 0; i < 4; i++)
        result[i] = (float)(a[i] + t * ((double)b[i] - a[i]));
    return result;
}

/* Always measured from the inside, so that two triangles cut their shared edge at the same point.
 */
static uint8_t cut_edge(struct clipper *clipper, const struct loose_corner *inside,
                        const struct loose_corner *outside, double t, bool boundary)
{
    struct loose_corner *cut = &clipper->pool[clipper->pool_used];
    cut->corner =
        (struct corner){between(inside->corner.clip, outside->corner.clip, t),
                        between(inside->corner.eye, outside->corner.eye, t), NO_REF, boundary};
    for (unsigned i = 0; i < clipper->geometry->layout.count; i++)
        cut->varying[i] = between(inside->varying[i], outside->varying[i], t);
    return (uint8_t)clipper->pool_used++;
}

static void clip_by_plane(struct clipper *clipper, unsigned plane, bool closed)
{
    uint8_t before[2 * MOST_CORNERS];
    float distance[2 * MOST_CORNERS];
    unsigned count = clipper->count, cuts = 0;
    memcpy(before, clipper->order, sizeof before);
    for (unsigned i = 0; i < count; i++) {
        const struct corner *corner = &clipper->pool[before[i]].corner;
        distance[i] =
            dot4(plane < PLANE_USERS ? corner->clip : corner->eye, clipper->geometry->plane[plane]);
    }
    clipper->count = 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned next = (i + 1) % count;
        bool is_outside = distance[i] < 0;
        if (!is_outside)
            clipper->order[clipper->count++] = before[i];
        /* Rounding can dent a polygon, but a convex one is cut at most twice. */
        if (is_outside == (distance[next] < 0) || (!closed && next == 0) || cuts++ >= 2)
            continue;
        unsigned in = is_outside ? next : i, out = is_outside ? i : next;
        double t = distance[in] / ((double)distance[in] - distance[out]);
        /* OpenGL 1.5, 2.12: an edge that clipping makes is a boundary edge. */
        bool boundary = !is_outside || clipper->pool[before[i]].corner.boundary;
        clipper->order[clipper->count++] =
            cut_edge(clipper, &clipper->pool[before[in]], &clipper->pool[before[out]], t, boundary);
    }
}

static int32_t snap(float pixels)
{
    return (int32_t)lrintf(clamp_float(pixels, -GUARD_BAND, GUARD_BAND) * SUBPIXELS);
}

static batch_ref project(struct emitter *emitter, const struct loose_corner *loose)
{
    batch_ref ref = batch_reserve(emitter->batch, emitter->vertex_step * sizeof(float4));
    struct screen_vertex *vertex = batch_at(emitter->batch, ref);
    float4 window = window_of(emitter->geometry, loose->corner.clip);
    vertex->at = (struct window_position){snap(window[0]), snap(window[1]), window[2],
                                          1 / loose->corner.clip[3]};
    memcpy(vertex->varying, loose->varying, emitter->geometry->layout.count * sizeof(float4));
    return ref;
}

unsigned clip_corners(struct emitter *emitter, struct corner corners[MOST_CORNERS], unsigned count,
                      uint32_t codes)
{
    if (!codes)
        return count;
    struct clipper clipper;
    clipper.geometry = emitter->geometry;
    clipper.pool_used = clipper.count = count;
    for (unsigned i = 0; i < count; i++) {
        clipper.order[i] = (uint8_t)i;
        clipper.pool[i].corner = corners[i];
        memcpy(clipper.pool[i].varying, vertex_at(emitter, corners[i].ref)->varying,
               emitter->geometry->layout.count * sizeof(float4));
    }
    /* A cut can put a corner outside a plane that no vertex was outside, but only by rounding. */
    FOR_EACH_BIT (plane, codes) {
        clip_by_plane(&clipper, (unsigned)plane, count > 2);
        if (clipper.count < count)
            return 0;
    }
    for (unsigned i = 0; i < clipper.count; i++) {
        const struct loose_corner *loose = &clipper.pool[clipper.order[i]];
        corners[i] = loose->corner;
        if (corners[i].ref == NO_REF)
            corners[i].ref = project(emitter, loose);
    }
    return clipper.count;
}
