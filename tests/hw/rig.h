/* A card on a test bench, driven through its registers with no driver. */
#pragma once

#include "hw/bus.h"
#include "tests/support/test.h"

/* The surfaces that a rig makes. It starts by drawing to the first two. */
enum { RIG_COLOR = 1, RIG_DEPTH_STENCIL, RIG_SECOND_COLOR };

struct rig {
    struct card *card;
    uint32_t width, height;
    /* Change these freely: each command first sends the groups that differ from the card's. */
    struct card_registers set;
};

/* The default board with settings such as "cache.size=4K raster.tile=8". */
struct card_rom rig_board(const char *settings);

/* State in which vertices are in clip coordinates, and fragments take their colour, white. */
void rig_plain_state(struct card_registers *registers, uint32_t width, uint32_t height);

/* `options` may be NULL. */
struct rig *rig_open_rom(const struct card_rom *rom, const struct card_options *options,
                         uint32_t width, uint32_t height);
struct rig *rig_open(const char *settings, uint32_t width, uint32_t height);
void rig_close(struct rig *rig);

/* `word` points at the command's 32 bits. Returns the fault, which it clears. */
enum card_fault rig_try(struct rig *rig, uint32_t address, const void *word);

/* The same for a command that must succeed. */
void rig_command(struct rig *rig, uint32_t address, const void *word);

struct rig_vertex {
    float position[4], texcoord[4];
};

/* Streams the positions, and the coordinates of unit 0. */
void rig_map_vertices(struct rig *rig, const struct rig_vertex *vertices, size_t count);
void rig_draw(struct rig *rig, enum card_topology topology, const struct rig_vertex *vertices,
              uint32_t count);

/* Fills the viewport with one triangle. Texture coordinates run across it from 0 to (s, t). */
void rig_fill(struct rig *rig, float s, float t);

/* Uploads a box of one image. `rows` is tightly packed; `layer` is a face or a slice. */
void rig_upload(struct rig *rig, const struct texture_storage *texture, unsigned level,
                unsigned layer, struct rectangle area, const void *rows);

/* Copies a whole surface, bottom row first, in no emulated time. */
void rig_scan_out(struct rig *rig, uint32_t surface, uint32_t *words);

/* The same, into memory that lasts until the test ends. */
uint32_t *rig_picture(struct rig *rig, uint32_t surface);

uint64_t rig_counter(struct rig *rig, enum card_counter counter);

/* Reads and zeroes the counters of the first `count` tags. */
void rig_texture_counters(struct rig *rig, struct card_texture_counters *counters, uint32_t count);

/* Ends the frame. */
enum card_unit rig_bottleneck(struct rig *rig);

/* Puts a square argb8 texture on unit 0, with nearest filters, and shows it in place of the
 * colour. Level n is all of colour RIG_LEVEL_COLOR * (n + 1). */
enum { RIG_LEVEL_COLOR = 0x0b0d1113 };
void rig_load_texture(struct rig *rig, uint32_t address, uint32_t side, unsigned levels);

/* Fails unless every word of a surface has this value. */
void rig_expect_all(struct rig *rig, uint32_t surface, uint32_t word);
