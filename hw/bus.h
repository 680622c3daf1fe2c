/* The host's side of the card: the only way to it.
 *
 * The host sends packets of register writes through the command FIFO, and reads registers back.
 * Writing a register of the `command` group starts work. Bulk data moves by DMA, through
 * channels that the host points at its own memory; the card touches no other host memory.
 * hw/registers/registers.xml describes every register.
 *
 * One thread at a time may use a card. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "hw/registers/registers.h"
#include "hw/registers/tables.h"

enum { CARD_IDENTITY = 0x4d554c54, CARD_TEXT_ROM_BYTES = 4096, CARD_ERROR_BYTES = 1024 };

/* What a board file comes to: the contents of the config ROM. */
struct card_rom {
    uint32_t value[KEY_COUNT];
    char text[CARD_TEXT_ROM_BYTES];
};

/* The ROM of the default board. */
void card_default_rom(struct card_rom *rom);

enum card_isa { ISA_BEST, ISA_BASELINE, ISA_AVX2, ISA_AVX512 };

/* An event in generator 0's texel cache: a look-up, or a line dropped by an upload. */
struct card_access_record {
    uint32_t address;
    uint16_t bytes;
    uint8_t odd_level;
    uint8_t invalidate;
};

/* How the host runs the card. None of these changes a pixel. */
struct card_options {
    unsigned threads; /* counting the submitting thread; 0 is one for each processor */
    enum card_isa isa;
    bool skip_model; /* leave out the cache and timing model */
    bool classify;   /* also sort misses into cold, capacity and conflict */
    /* If set, sees every such event in order. It is called from any thread, one at a time. */
    void (*trace)(void *user, const struct card_access_record *records, size_t count);
    void *trace_user;
};

struct card;

bool card_isa_available(enum card_isa isa);

/* Returns NULL, with the cause in `error`, if the ROM or options are impossible. */
struct card *card_open(const struct card_rom *rom, const struct card_options *options,
                       char error[CARD_ERROR_BYTES]);
void card_close(struct card *card);

/* In the child of a fork, which has none of the card's worker threads. The card must have been
 * idle, as it is after command.latch_counters. */
void card_forget_threads(struct card *card);

/* A packet is this header, then the values of `count` registers from address `first` on. */
static inline uint32_t card_packet(uint32_t first, uint32_t count)
{
    return count << 16 | first;
}

/* Runs whole packets. All their DMA is done on return, though pixels may still be in flight.
 * A call from a signal handler that interrupted another call does nothing. */
void card_submit(struct card *card, const uint32_t *words, size_t count);

/* Any register's value; 0 where there is none. */
uint32_t card_read(const struct card *card, uint32_t address);

/* The string at `offset` in the text ROM. */
const char *card_read_text(const struct card *card, uint32_t offset);

/* DMA channels. The first ones carry the vertex streams, numbered as enum card_attribute. */
enum card_channel {
    CHANNEL_INDICES = ATTRIBUTE_COUNT,
    CHANNEL_RANGES, /* an array of struct card_range */
    CHANNEL_IMAGE,  /* texels or pixels for the card */
    CHANNEL_RESULT, /* the only channel that the card writes */
    CHANNEL_COUNT
};

/* Points a channel at host memory, which must be valid whenever a command uses the channel. */
void card_map(struct card *card, unsigned channel, const void *memory, size_t bytes);

/* A run of a draw: `count` vertices, or indices, from the one at `first`. */
struct card_range {
    uint32_t topology; /* enum card_topology */
    uint32_t first;
    uint32_t count;
};

/* A feedback draw writes one of these for each primitive that survives clipping and culling. */
struct card_feedback_record {
    uint32_t kind; /* enum card_feedback */
    uint32_t count;
    struct window_vertex vertex[];
};

/* What command.read_texture_counters writes for each tag. */
struct card_texture_counters {
    uint64_t reads[CARD_TEXTURE_LEVELS];
    uint64_t lookups;
    uint64_t misses;
    /* Reads of a 1D, 2D or rectangle texture with no mipmaps, by stamps whose first pixel spans two
     * texels or more. It needs the model, and leaves out dependent reads. */
    uint64_t minified_reads;
};

/* A format's unit of storage: one texel, or a compressed block of `side` x `side` texels. */
struct card_texel_info {
    const char *name;
    uint8_t bytes;
    uint8_t side;
};

const struct card_texel_info *card_texel_info(enum card_texel texel);

/* Texels along `axis` (0 to 2) of a level, with its border; of a clipmap, axis 2 counts layers. */
uint32_t card_level_side(const struct texture_storage *texture, unsigned level, unsigned axis);

/* The texture RAM that a texture takes, which is the same in every layout. */
uint64_t card_texture_bytes(const struct texture_storage *texture);

/* The card computes with rounding to nearest and no traps, whatever the program has chosen.
 * card_enter_float_mode selects that mode, and returns what card_leave_float_mode restores. */
uint64_t card_enter_float_mode(void);
void card_leave_float_mode(uint64_t saved);
