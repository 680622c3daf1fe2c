/* What the triangle bus carries from the geometry engine to the fragment generators. */
#pragma once

#include "hw/bus.h"
#include "hw/host/vector.h"

enum {
    SUBPIXELS = 1 << CARD_SUBPIXEL_BITS,
    HALF_PIXEL = SUBPIXELS / 2,
    /* Window coordinates stay within this many pixels of the origin, which keeps the
     * rasteriser's edge functions within 32 bits across a tile. */
    GUARD_BAND = 16000,
};

/* The attributes that are interpolated across a primitive. */
enum varying {
    VARYING_PRIMARY,
    VARYING_SECONDARY,
    VARYING_FOG,
    VARYING_TEXTURE0,
    VARYING_FRONT_COUNT = VARYING_TEXTURE0 + CARD_TEXTURE_UNITS,
    VARYING_BACK_PRIMARY = VARYING_FRONT_COUNT,
    VARYING_BACK_SECONDARY,
    VARYING_COUNT,
};

enum { COLOR_VARYINGS = 1 << VARYING_PRIMARY | 1 << VARYING_SECONDARY };

/* A vertex holds only the varyings that the draw needs, in the order of enum varying. */
struct vertex_layout {
    unsigned varyings; /* a bit for each */
    unsigned count;
    uint8_t slot[VARYING_COUNT];
};

/* The layout with these front varyings, and the back colours if lighting makes them. */
INLINE struct vertex_layout vertex_layout_of(unsigned varyings, struct geometry_control control)
{
    if (control.lighting && control.two_sided)
        varyings |= (varyings & COLOR_VARYINGS) << VARYING_BACK_PRIMARY;
    struct vertex_layout layout = {.varyings = varyings};
    FOR_EACH_BIT (varying, varyings)
        layout.slot[varying] = (uint8_t)layout.count++;
    return layout;
}

struct window_position {
    int32_t x, y; /* in subpixels */
    float z;      /* from 0 to 1 */
    float inverse_w;
};

struct screen_vertex {
    struct window_position at;
    float4 varying[];
};

/* Pixels from (left, bottom) up to, but not including, (right, top). */
struct box {
    int32_t left, bottom, right, top;
};

INLINE struct box box_overlap(struct box a, struct box b)
{
    return (struct box){max_int(a.left, b.left), max_int(a.bottom, b.bottom),
                        min_int(a.right, b.right), min_int(a.top, b.top)};
}

INLINE bool box_holds(struct box outer, struct box inner)
{
    return ((inner.left - outer.left) | (inner.bottom - outer.bottom) |
            (outer.right - inner.right) | (outer.top - inner.top)) >= 0;
}

INLINE bool box_is_empty(struct box box)
{
    return box.left >= box.right || box.bottom >= box.top;
}

/* The first pixel whose centre is at or beyond a coordinate in subpixels. */
INLINE int32_t pixel_from(int32_t subpixels)
{
    return (subpixels + HALF_PIXEL - 1) >> CARD_SUBPIXEL_BITS;
}

enum primitive_kind {
    PRIMITIVE_TRIANGLE,
    PRIMITIVE_LINE,
    PRIMITIVE_POINT,
    PRIMITIVE_IMAGE,   /* vertex[0] has the attributes, and vertex[1] is a struct image */
    PRIMITIVE_CLEAR,   /* vertex[0] is a struct clear */
    PRIMITIVE_COPY_OUT /* vertex[0] is a struct host_copy */
};

/* A place in a batch's store, counted in float4s. */
typedef uint32_t batch_ref;

struct primitive {
    batch_ref state;     /* a struct fragment_state */
    batch_ref vertex[3]; /* a triangle's run anticlockwise */
    batch_ref provoking;
    uint8_t kind;         /* enum primitive_kind */
    uint8_t back;         /* it takes the back colours */
    uint8_t smooth_edges; /* a bit for each edge, from vertex i to the next, to antialias */
    uint8_t whole;        /* a triangle that its edges alone bound, with no help from the scissor */
    int16_t left, bottom, right, top; /* bounds, within the scissor */
    float size;                       /* a point's diameter, or a line's width */
    float stipple;                    /* a line's stipple counter at vertex 0 */
    float depth_offset;
};

INLINE struct box primitive_box(const struct primitive *primitive)
{
    return (struct box){primitive->left, primitive->bottom, primitive->right, primitive->top};
}
