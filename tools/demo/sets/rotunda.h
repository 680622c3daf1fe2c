/* A ring of columns on a lake, under the evening sky: something for shiny things to reflect.
 * The origin is at eye level, above a pedestal in the middle. Lengths are in metres. */
#pragma once

#include "tools/demo/kit/vector.h"

#define ROTUNDA_WATER_LEVEL (-3.0f)

void rotunda_start(void);

/* These two leave OpenGL's state as they find it, but for the places of lights 0 to 2. */
void rotunda_draw_building(void);

/* The building with the sky and the lake. */
void rotunda_draw(vec eye, float seconds);
