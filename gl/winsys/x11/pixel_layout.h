/* How an X drawable stores pixels, and conversion from and to the card's 0xAARRGGBB words. */
#pragma once

#include <stddef.h>

#include "gl/winsys/x11/native.h"

struct pixel_layout {
    int depth;
    unsigned bytes;       /* of a pixel */
    unsigned row_padding; /* rows are a multiple of this many bytes */
    bool big_endian;
    uint32_t mask[4]; /* blue, green, red, alpha */
    bool opaque;      /* the drawable has alpha, but the picture has none */
};

/* False if the drawable's pixels are not made of red, green and blue. */
bool pixel_layout_find(Display *display, const struct native_info *native, bool picture_has_alpha,
                       struct pixel_layout *layout);

/* Whether the card's words need no conversion, as on nearly every display. */
bool pixel_layout_is_direct(const struct pixel_layout *layout);

size_t pixel_layout_pitch(const struct pixel_layout *layout, uint32_t width);

/* The drawable's pixel for 0xRRGGBB, opaque. */
uint32_t pixel_layout_color(const struct pixel_layout *layout, uint32_t color);

/* Whole images. Rows of words have no padding. */
void pixel_layout_pack(const struct pixel_layout *layout, uint32_t width, uint32_t height,
                       const uint32_t *words, uint8_t *packed);
void pixel_layout_unpack(const struct pixel_layout *layout, uint32_t width, uint32_t height,
                         const uint8_t *packed, uint32_t *words);
