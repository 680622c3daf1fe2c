/* Read-only views of the inside of a card, for tools that show it. None changes a counter or a
 * pixel. The card must be idle, as it is after command.latch_counters; only its ROM and registers
 * may be read at any time. */
#pragma once

#include "hw/bus.h"

const struct card_rom *peek_rom(const struct card *card);
const struct card_registers *peek_registers(const struct card *card);

/* One generator's share of the counters of the units that each generator has. */
void peek_generator(const struct card *card, unsigned generator, uint64_t counters[COUNTER_COUNT]);

/* ---- Copies ---- */

/* Whether a copy may differ from its original in this key: those of the caches and the memory. */
bool peek_copy_may_change(enum board_key key);

/* A card that will go on just as this one would, but for its DMA channels and its watcher. Under
 * another ROM, its caches keep what they can of their lines. NULL, with the cause in `error`, if
 * the ROM will not do or the host has too little memory. */
struct card *peek_copy(const struct card *card, const struct card_rom *rom,
                       char error[CARD_ERROR_BYTES]);

/* ---- Surfaces ---- */

/* False unless there is a colour surface of this number. */
bool peek_surface_size(const struct card *card, uint32_t surface, uint32_t *width,
                       uint32_t *height);

/* Its pixels, as 0xAARRGGBB, top row first. */
void peek_picture(const struct card *card, uint32_t surface, uint32_t *pixels);

/* One of them, with rows counted from the bottom; 0 if there is none. */
uint32_t peek_pixel(const struct card *card, uint32_t surface, uint32_t x, uint32_t y);

/* ---- Textures ---- */

/* Whether the texture is valid and lies within texture RAM. The functions below need that. */
bool peek_texture_fits(const struct card *card, const struct texture_storage *texture);

struct peek_level {
    uint32_t width, height; /* with any border */
    uint32_t layers;        /* a cube's faces, a volume's slices or a clipmap's windows */
    uint32_t address, bytes;
};

struct peek_level peek_level(const struct card *card, const struct texture_storage *texture,
                             unsigned level);

/* Texels spread evenly over one layer of a level, top row first. A grid of the level's own size
 * has every texel. */
struct peek_grid {
    unsigned level, layer;
    uint32_t width, height;
};

/* Where each lies in texture RAM; for a compressed texel, where its block does. */
void peek_texel_addresses(const struct card *card, const struct texture_storage *texture,
                          struct peek_grid grid, uint32_t *addresses);

/* The same for one texel of the grid's layer, with rows counted from the bottom. */
uint32_t peek_texel_address(const struct card *card, const struct texture_storage *texture,
                            struct peek_grid grid, uint32_t x, uint32_t y);

/* Each as 0xAARRGGBB. A signed channel's zero is mid grey; hi and ds show as red, lo and dt as
 * green. `palette` serves index8 texels. */
void peek_texel_colors(const struct card *card, const struct texture_storage *texture,
                       const uint32_t palette[CARD_TABLE_ENTRIES], struct peek_grid grid,
                       uint32_t *colors);

/* ---- Caches ---- */

/* Of each generator. A cache that is not split is all in the first. */
enum peek_cache { PEEK_FIRST_LEVEL, PEEK_ODD_HALF, PEEK_SECOND_LEVEL, PEEK_CACHE_COUNT };

static const uint32_t PEEK_EMPTY_WAY = UINT32_MAX;

/* False if the card has no such cache. */
bool peek_cache_shape(const struct card *card, enum peek_cache cache, uint32_t *sets,
                      uint32_t *ways);

/* The address of the line in each way of a set, newest first. */
void peek_cache_set(const struct card *card, unsigned generator, enum peek_cache cache,
                    uint32_t set, uint32_t *addresses);
