/* A rectangle of host pixels, drawn as fragments with zoom. */
#pragma once

#include "hw/raster/tiling.h"

enum { LARGEST_IMAGE_SIDE = 1 << 24 };

struct image {
    enum card_image kind;
    const uint8_t *pixels;
    uint32_t pitch;
    uint32_t size[2];
    float corner[2];
    float zoom[2];
    struct pixel_texture_control pixel_texture;
};

/* The image's pixel under each fragment of the stamp at (x, y); of a bitmap, 0 or 1. */
void image_fetch(const struct image *image, int32_t x, int32_t y, uint32_t pixels[STAMP_PIXELS]);
