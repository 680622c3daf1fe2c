/* Where a texture's texels lie in texture RAM.
 *
 * Levels follow one another, largest first, each on a 64-byte boundary. A level is its layers (a
 * cube's faces, a volume's slices, a clipmap's windows) in turn. A layer is padded to a multiple of
 * 4 texels a side, and is rows of tiles. The board's layout says how x and y interleave within a
 * tile; a tile shrinks until it divides the layer, so a texture takes the same room in every
 * layout.
 *
 * The unit of storage is an element: a texel, or a compressed 4x4 block. */
#pragma once

#include "hw/bus.h"
#include "hw/host/vector.h"

enum { CUBE_FACES = 6, LEVEL_ALIGNMENT = 64 };

struct level_layout {
    uint32_t address;
    uint32_t layer_bytes;
    uint32_t row_bytes; /* a layer's width; a row of tiles is a multiple of this */
    /* The bits of an element's number within its tile that x, and y, fill. */
    uint32_t x_bits, y_bits;
    uint8_t tile_width_log, tile_height_log, element_log;
    bool row_major; /* a tile is plain rows: x's bits are all below y's */
};

/* The coordinates that address a texel; a cube's face is not one. */
INLINE unsigned axes_of(const struct texture_storage *texture)
{
    return texture->format.shape == SHAPE_1D ? 1 : texture->format.shape == SHAPE_3D ? 3 : 2;
}

INLINE bool is_compressed(enum card_texel texel)
{
    return texel >= TEXEL_DXT1 && texel <= TEXEL_DXT5;
}

/* Whether the card can hold such a texture at all. */
bool texture_is_valid(const struct texture_storage *texture);

uint32_t level_layers(const struct texture_storage *texture, unsigned level);

/* Lays out the first `count` levels. `layout` is the value of the board key. */
void lay_out_levels(struct level_layout *levels, unsigned count,
                    const struct texture_storage *texture, unsigned layout);

/* An element's address is the level's, plus its layer's offset, plus these two. */
uint32_t column_offset(const struct level_layout *level, uint32_t x);
uint32_t row_offset(const struct level_layout *level, uint32_t y);
