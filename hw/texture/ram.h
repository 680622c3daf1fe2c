/* Texture RAM, and the upload engine that puts host rows into the board's layout.
 * Each generator has its own copy of this RAM as far as time goes; the emulator keeps one. */
#pragma once

#include "hw/command/dma.h"
#include "hw/texture/layout.h"

struct texture_ram {
    uint8_t *bytes;
    uint32_t size;
    unsigned layout;
    unsigned max_anisotropy;
    unsigned line_log; /* of the cache in front of it */
    bool cached;
};

bool texture_ram_init(struct texture_ram *ram, const struct card_rom *rom);
void texture_ram_free(struct texture_ram *ram);

/* Whether a texture is valid, aligned and wholly within the RAM. */
bool texture_ram_holds(const struct texture_ram *ram, const struct texture_storage *texture);

/* A checked upload, measured in elements. */
struct upload {
    struct level_layout level;
    uint32_t layer;
    uint32_t x, y, across, up;
    const uint8_t *rows;
    uint32_t pitch;
    uint64_t bytes;
};

struct address_range {
    uint32_t first, end;
};

enum card_fault upload_prepare(struct upload *upload, const struct texture_ram *ram,
                               const struct transfer_registers *transfer,
                               struct upload_command command, const struct dma_channel *channel);

/* Returns the addresses from the first byte written to the last. */
struct address_range upload_run(const struct upload *upload, struct texture_ram *ram);
