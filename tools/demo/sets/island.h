/* A mountainous island, as a function: any part of its picture can be painted at any mip level.
 * Lengths are in texels of level 0. x and z lie along s and t, and y is up. */
#pragma once

#include <stdint.h>

#include "tools/demo/kit/vector.h"

enum { ISLAND_SIZE = 32768, ISLAND_MOST_WIDTH = 512 };

static const vec ISLAND_OPEN_SEA = {0.07f, 0.27f, 0.46f};

void island_start(void);

/* The height of the ground or the sea, without what is too small for mip level `level`. */
float island_height(float x, float z, int level);

/* Paints a rectangle of a level in sunlight, as rows of RGBA with no gap between them.
 * `width` is at most ISLAND_MOST_WIDTH. */
void island_paint(int level, int left, int bottom, int width, int height, uint8_t (*texels)[4]);
