/* Surfaces for scenes that work out their own texture coordinates, at every vertex of each frame.
 */
#pragma once

#include "tools/demo/kit/vector.h"

/* `tangent` and `binormal` run along s and t. With the normal, they are the axes of tangent space,
 * in which a bump map is drawn. */
struct vertex {
    vec point, tangent, binormal, normal;
    float s, t;
};

struct mesh {
    int columns, rows;
    struct vertex *vertices;
};

/* As shape_surface. It is kept for as long as the program runs. */
struct mesh mesh_create(vec (*point)(float s, float t), int columns, int rows);

/* `prepare` gives a vertex its colour and texture coordinates. */
void mesh_draw(const struct mesh *mesh, void (*prepare)(const struct vertex *vertex));

static inline vec in_tangent_space(const struct vertex *vertex, vec v)
{
    return (vec){dot(v, vertex->tangent), dot(v, vertex->binormal), dot(v, vertex->normal)};
}

/* A unit vector as a colour. */
static inline vec as_color(vec direction)
{
    return direction * 0.5f + 0.5f;
}
