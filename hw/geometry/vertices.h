/* LANES vertices at a time, with a vector for each component. Part of transform.simd.c. */
#pragma once

#include "hw/geometry/geometry.h"
#include "hw/host/simd.h"

struct xyzw {
    vf x, y, z, w;
};

/* Turns four vectors of whole vertices into a vector of each component, and back. The vertices
 * are shuffled among the lanes, which matters only to store_codes. */
INLINE struct xyzw transpose(struct xyzw in)
{
    vf a = interleave_low(in.x, in.z), b = interleave_low(in.y, in.w);
    vf c = interleave_high(in.x, in.z), d = interleave_high(in.y, in.w);
    return (struct xyzw){interleave_low(a, b), interleave_high(a, b), interleave_low(c, d),
                         interleave_high(c, d)};
}

INLINE struct xyzw load_vertices(const float4 *from)
{
    const vf *vectors = (const vf *)from;
    return transpose((struct xyzw){vectors[0], vectors[1], vectors[2], vectors[3]});
}

INLINE void store_vertices(float4 *to, struct xyzw value)
{
    *(struct xyzw *)to = transpose(value);
}

INLINE void store_codes(uint32_t *to, vi codes)
{
    vi vertex = lane_numbers(0);
    *(vi *)to = permute(codes, vertex % (LANES / 4) * 4 + vertex / (LANES / 4));
}

INLINE struct xyzw splat_vertex(float4 value)
{
    return (struct xyzw){splat_f(value[0]), splat_f(value[1]), splat_f(value[2]),
                         splat_f(value[3])};
}

/* The vertices from `first` on, within a chunk. */
struct vertex_group {
    const struct geometry *geometry;
    struct chunk *chunk;
    unsigned first;
    struct xyzw object, eye, normal;
};

INLINE struct xyzw load_attribute(const struct vertex_group *group, enum card_attribute attribute)
{
    if (group->geometry->streamed >> attribute & 1)
        return load_vertices(&group->chunk->input[attribute][group->first]);
    return splat_vertex(load_float4(group->geometry->registers->current.value[attribute]));
}

INLINE vf dot3(struct xyzw a, struct xyzw b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE vf dot_plane(struct xyzw a, float4 plane)
{
    return a.x * plane[0] + a.y * plane[1] + a.z * plane[2] + a.w * plane[3];
}

INLINE struct xyzw apply_matrix(const float m[16], struct xyzw v)
{
    return (struct xyzw){dot_plane(v, (float4){m[0], m[4], m[8], m[12]}),
                         dot_plane(v, (float4){m[1], m[5], m[9], m[13]}),
                         dot_plane(v, (float4){m[2], m[6], m[10], m[14]}),
                         dot_plane(v, (float4){m[3], m[7], m[11], m[15]})};
}

/* These work on x, y and z, and pass on the first argument's w. */

INLINE struct xyzw scale3(struct xyzw a, vf factor)
{
    return (struct xyzw){a.x * factor, a.y * factor, a.z * factor, a.w};
}

INLINE struct xyzw add3(struct xyzw a, struct xyzw b)
{
    return (struct xyzw){a.x + b.x, a.y + b.y, a.z + b.z, a.w};
}

INLINE struct xyzw subtract3(struct xyzw a, struct xyzw b)
{
    return (struct xyzw){a.x - b.x, a.y - b.y, a.z - b.z, a.w};
}

INLINE struct xyzw multiply3(struct xyzw a, struct xyzw b)
{
    return (struct xyzw){a.x * b.x, a.y * b.y, a.z * b.z, a.w};
}

/* A vector of no length stays so. */
INLINE struct xyzw normalize3(struct xyzw a)
{
    return scale3(a, 1 / sqrt_f(max_f(dot3(a, a), splat_f(0x1p-126F))));
}
