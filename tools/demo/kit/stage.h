/* Where a scene draws: panels side by side, labels over them, a camera and a backdrop. */
#pragma once

#include "tools/demo/kit/vector.h"
#include "tools/demo/scene.h"

/* In pixels, from the window's lower left corner. */
struct area {
    int x, y, width, height;
};

/* For the frame: gives the scene its share of the window. */
void stage_begin(struct area area);

/* Clears what the scissor allows, to the colour between panels. */
void stage_clear(void);

/* Sets the viewport and the scissor to one cell of a grid, counted in reading order, and returns
 * its aspect. The title may be NULL. panel(0, 1, 1, NULL) is the whole stage again. */
float panel(int index, int columns, int rows, const char *title);

/* The same, for the cells from `first` at the upper left to `last` at the lower right. */
float panel_block(int first, int last, int columns, int rows, const char *title);

/* The present panel. */
struct area panel_area(void);

/* Text centred on a point of the panel, where (0, 0) is its lower left corner and (1, 1) its upper
 * right. It is kept inside the panel, and drawn after the scene. */
void label(float x, float y, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Loads both matrices, for a view of `degrees` from bottom to top, and depths from 0.1 to 200. */
void camera(float degrees, float aspect, vec eye, vec target);

/* Widens a view of `degrees`, made for an aspect of `least`, if the panel is narrower than that. */
float fitted(float degrees, float least, float aspect);

/* Loads both matrices, for flat drawing from (0, 0) to (width, height). */
void camera_flat(float width, float height);

/* A point `distance` from the origin, `turn` radians about y from +z, and `rise` radians up. */
vec orbit(float distance, float turn, float rise);

/* Fills the panel with a gradient. Call it with texturing on unit 0 at most. */
void backdrop(vec bottom, vec top);

/* The usual dark blue one. */
void backdrop_studio(void);

/* The direction of the key light, in eye space. */
static const vec STUDIO_KEY_LIGHT = {-0.5f, 0.7f, 0.8f, 0};

/* Sets up and enables a key light and a fill light, 0 and 1, which move with the eye, and makes
 * glColor the material. The scene enables GL_LIGHTING. */
void studio_lights(void);

/* Makes a display list of what `put` draws. */
GLuint compile(void (*put)(void));
