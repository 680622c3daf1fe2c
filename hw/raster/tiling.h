/* How the screen is dealt out to the fragment generators, in square tiles.
 *
 * Tile (x, y) belongs to generator (x + skew * y) modulo their number. The skew is near the square
 * root of that number, so that a compact primitive spreads over as many generators as it can. */
#pragma once

#include "hw/raster/primitive.h"

enum { MOST_GENERATORS = 64, STAMP_SIDE = 4, STAMP_PIXELS = 16, LARGEST_TILE = 64 };

enum raster_order { ORDER_SCANLINE, ORDER_TILED, ORDER_HILBERT };

struct tiling {
    unsigned generators;
    unsigned shift; /* log2 of a tile's side */
    enum raster_order order;
    /* x and skew * y, each modulo the number of generators, to spare a division. */
    uint8_t column_turn[CARD_MAX_SIDE / STAMP_SIDE], row_turn[CARD_MAX_SIDE / STAMP_SIDE];
};

void tiling_init(struct tiling *tiling, const struct card_rom *rom);

INLINE unsigned tile_owner(const struct tiling *tiling, int32_t x, int32_t y)
{
    unsigned turn = tiling->column_turn[x] + tiling->row_turn[y];
    return turn < tiling->generators ? turn : turn - tiling->generators;
}

/* The tiles that a box of pixels touches. */
INLINE struct box tiles_under(const struct tiling *tiling, struct box box)
{
    unsigned shift = tiling->shift;
    return (struct box){box.left >> shift, box.bottom >> shift, ((box.right - 1) >> shift) + 1,
                        ((box.top - 1) >> shift) + 1};
}

INLINE struct box tile_box(const struct tiling *tiling, int32_t x, int32_t y)
{
    unsigned shift = tiling->shift;
    return (struct box){x << shift, y << shift, (x + 1) << shift, (y + 1) << shift};
}

/* The first tile of row `y`, from column `x` on, that belongs to a generator. */
INLINE int32_t next_tile_of(const struct tiling *tiling, unsigned generator, int32_t x, int32_t y)
{
    unsigned owner = tile_owner(tiling, x, y);
    return x + (int32_t)(generator - owner + (generator < owner ? tiling->generators : 0));
}

INLINE bool is_in_one_tile(const struct tiling *tiling, struct box box)
{
    return ((box.left ^ (box.right - 1)) | (box.bottom ^ (box.top - 1))) >> tiling->shift == 0;
}

/* A bit for each generator that owns a part of the box. */
INLINE uint64_t box_owners(const struct tiling *tiling, struct box box)
{
    struct box tiles = tiles_under(tiling, box);
    if (is_in_one_tile(tiling, box))
        return (uint64_t)1 << tile_owner(tiling, tiles.left, tiles.bottom);
    unsigned count = tiling->generators, across = (unsigned)(tiles.right - tiles.left);
    uint64_t everyone = UINT64_MAX >> (MOST_GENERATORS - count), owners = 0;
    if (across >= count)
        return everyone;
    uint64_t row = ((uint64_t)1 << across) - 1;
    for (int32_t y = tiles.bottom; y < tiles.top && owners != everyone; y++) {
        unsigned first = tile_owner(tiling, tiles.left, y);
        owners |= (row << first | row >> 1 >> (count - 1 - first)) & everyone;
    }
    return owners;
}
