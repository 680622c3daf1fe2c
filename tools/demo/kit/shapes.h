/* Shapes for scenes, with normals and texture coordinates, and anticlockwise from outside. */
#pragma once

#include <stddef.h>

#include "tools/demo/kit/vector.h"

/* Texture coordinates are in metres, along the face's own axes. */
void shape_box(vec low, vec high);

/* Flat, in the plane z = 0, with texture coordinates from 0 to 1. */
void shape_rectangle(float left, float bottom, float right, float top);

/* A grid over a function of s and t from 0 to 1, which are also its texture coordinates.
 * Seen from outside, s runs to the right and t up. */
void shape_surface(vec (*point)(float s, float t), int columns, int rows);

/* Such functions: a ball of radius 1 about the y axis, and a ring and a knot of much that size. */
vec sphere_point(float s, float t);
vec torus_point(float s, float t);
vec knot_point(float s, float t);

/* The unit normal of such a function. */
vec surface_normal(vec (*point)(float s, float t), float s, float t);

/* A point of a lathe's outline, from the bottom up. Give it twice to make a sharp edge. */
struct outline_point {
    float radius, y;
};

/* Turns an outline about the y axis. s goes once round, and t is y. */
void shape_lathe(const struct outline_point *outline, size_t count, int segments);

/* About the y axis. */
void shape_ring(float radius, float thickness, int segments);

/* A wall along z, centred on the origin, from y = 0 to `height`. A half circle is cut out of its
 * lower edge. Texture coordinates are as for a box. */
void shape_arch(float length, float height, float thickness, float radius, int segments);
