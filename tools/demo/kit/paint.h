/* Procedural textures: noise, and mip chains made from a function that gives each texel. */
#pragma once

#include "tools/demo/kit/vector.h"
#include "tools/demo/scene.h"

/* From 0 to 1, the same for the same arguments. */
float hash(int x, int y);

/* Fractal noise from 0 to 1, which repeats with period 1 in s and t.
 * The coarsest of its `octaves` has `cells` features to a side. */
float noise(float s, float t, int cells, int octaves);

/* Makes a mipmapped, repeating texture from the colours at s and t from 0 to 1, and leaves it
 * bound. The sides are powers of two, and shrink to suit the board. */
GLuint paint_texture(int width, int height, GLenum format, int anisotropy,
                     vec (*color)(float s, float t));

struct texture_style {
    bool tint_levels; /* level 0 keeps its colour; then red, yellow, green, cyan, blue, magenta */
    bool isotropic;
};

/* Loads every painted texture again, if this is another style. */
void paint_restyle(struct texture_style style);

/* For a scene that loads its own texels: the present style, and the tint of a level above 0. */
struct texture_style paint_style(void);
void paint_tint(GLubyte (*texels)[4], int count, int level);

void paint_free(void);
