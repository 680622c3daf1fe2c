/* Cube maps: painted from a function of direction, or rendered from a point of a scene. */
#pragma once

#include "tools/demo/kit/vector.h"
#include "tools/demo/scene.h"

/* The point at s and t of a face, counted in OpenGL's order, on a cube from -1 to 1. */
vec cube_direction(int face, float s, float t);

/* Makes an empty cube map, and leaves it bound. It has mipmaps only if OpenGL can make them. */
GLuint cube_create(bool mipmapped);

/* Makes a cube map without mipmaps from the colours in unit directions, and leaves it bound. */
GLuint cube_paint(int size, vec (*color)(vec direction));

/* Loads the bound cube map with six views from the origin. They are drawn in a corner of the
 * stage, which is left cleared. `draw` is given the eye's place. */
void cube_render(void (*draw)(vec eye, float seconds), float seconds);

/* Reads the bound cube map back, for cube_color to give its nearest texel in a direction. */
void cube_read(void);
vec cube_color(vec direction);

/* Shows the bound cube map as a cross of 4 by 3 squares, under a flat camera. */
void cube_show(float left, float bottom, float side);

/* Makes the active unit's s, t and r the eye's reflected ray. OpenGL gives that in eye space, so
 * this multiplies the texture matrix by the opposite of the present modelview's rotation. */
void generate_reflected_ray(void);
