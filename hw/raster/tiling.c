#include "hw/raster/tiling.h"

static unsigned common_factor(unsigned a, unsigned b)
{
    while (b) {
        unsigned rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

void tiling_init(struct tiling *tiling, const struct card_rom *rom)
{
    unsigned count = rom->value[KEY_RASTER_GENERATORS], skew = 1;
    /* With no common factor, a column of tiles visits every generator too. */
    while (skew * skew < count || common_factor(skew, count) != 1)
        skew++;
    tiling->generators = count;
    tiling->shift = (unsigned)__builtin_ctz(rom->value[KEY_RASTER_TILE]);
    tiling->order = rom->value[KEY_RASTER_ORDER];
    for (unsigned i = 0; i < sizeof tiling->column_turn; i++) {
        tiling->column_turn[i] = (uint8_t)(i % count);
        tiling->row_turn[i] = (uint8_t)(i * skew % count);
    }
}
