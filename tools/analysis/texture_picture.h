/* Opaque pictures of textures in texture RAM, top row first. What is transparent shows a chequer.
 */
#pragma once

#include "hw/peek.h"

enum { THUMBNAIL_SIDE = 48 };

struct thumbnail {
    uint32_t width, height;
    uint32_t pixels[THUMBNAIL_SIDE * THUMBNAIL_SIDE];
};

/* The texture must pass peek_texture_fits. With no `palette`, an index shows as a grey. */
void texture_picture(const struct card *card, const struct texture_storage *texture,
                     const uint32_t *palette, struct peek_grid grid, uint32_t *pixels);

/* A level's own grid, thinned until neither side is over `most`. */
struct peek_grid texture_grid(const struct card *card, const struct texture_storage *texture,
                              unsigned level, unsigned layer, uint32_t most);

void thumbnail_make(struct thumbnail *thumbnail, const struct card *card,
                    const struct texture_storage *texture, const uint32_t *palette);
