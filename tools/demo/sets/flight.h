/* A flight round the island of island.h, and in its units. */
#pragma once

#include "tools/demo/kit/vector.h"
#include "tools/demo/scene.h"

void flight_start(void);

/* The nearest ground in view, which needs the finest texels. */
vec flight_watched_point(float seconds);

/* Draws the view, with one copy of the texture over the whole island. */
void flight_draw(GLuint texture, float seconds, float aspect);
