/* The card's clock.
 *
 *   host bus --FIFO--> geometry --FIFO--> triangle bus --FIFO--> each generator
 *
 * Once the generators have drawn a batch, and so know what each primitive cost them, the timeline
 * walks its primitives through these stages. A stage starts on a primitive when it is free and
 * the primitive has come; it stalls if the FIFO after it is full. Time is computed, not ticked.
 *
 * The host is taken to be infinitely fast, and a swap does not wait for a display's refresh. */
#pragma once

#include "hw/raster/batch.h"

/* Times are in ticks, since a primitive may take a fraction of a cycle. */
enum { TICKS_PER_CYCLE = 256, STAGE_FIFO_ENTRIES = 1024 };

/* A unit, with the FIFO that feeds it. */
struct stage {
    uint64_t free_at;
    uint64_t busy, stall;
    uint32_t fifo_depth, taken;
    uint64_t took_at[STAGE_FIFO_ENTRIES];
};

struct timeline {
    uint32_t clock, bandwidth; /* millions of cycles, and of bytes, a second */
    uint32_t engines, generator_count;
    uint32_t broadcast_cycles;
    uint64_t exclusive_pixel_cycles;
    /* Each unit's load at the end of the last frame, for each generator. */
    uint64_t load_before[MOST_GENERATORS][UNIT_COUNT + 1];
    struct stage host, geometry, bus, generators[MOST_GENERATORS];
};

struct generator;

void timeline_init(struct timeline *timeline, const struct card_rom *rom);

/* `costs` points at each generator's costs for the batch, and is used up. */
void timeline_run(struct timeline *timeline, const struct batch *batch,
                  const struct primitive_cost **costs);
void timeline_add_counters(const struct timeline *timeline, uint64_t counters[COUNTER_COUNT]);

/* The unit that was busy longest since the last call. Of a unit that each generator has, the
 * busiest counts; for memory, so does the time that fragments waited for it. */
enum card_unit timeline_bottleneck(struct timeline *timeline, const struct generator *generators);
