/* Pictures and shapes that several scenes share. Colours are for s and t from 0 to 1, and repeat.
 */
#pragma once

#include "tools/demo/kit/vector.h"

/* A soft rainbow, once round as `turn` goes from 0 to 1. */
vec rainbow(float turn);

/* Glazed tiles, two by two, with detail of every size and direction. */
vec tile_color(float s, float t);

/* Squares, eight by eight, whose hue follows s and whose arrows point along t. */
vec chart_color(float s, float t);

/* Planks in a braced frame. */
vec crate_color(float s, float t);

/* A surface for shape_surface, from y = -1 to 1. */
vec urn_point(float s, float t);
