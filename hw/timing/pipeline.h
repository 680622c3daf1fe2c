/* Time within one fragment generator, from the texel cache's tags to the image engines.
 *
 *   tags --> fragment FIFO --> filters, combiners and image engines, in step
 *     '----> memory banks -------^
 *
 * A stamp checks its tags, which sends its misses to memory, and waits in the FIFO. It leaves when
 * its lines have come and the stamp before it is done. This is the prefetching cache of Igehy,
 * Eldridge and Proudfoot (1998), with no limit on requests in flight but the FIFO's. With no FIFO,
 * a stamp checks its tags only when the last is done, and waits for each miss in turn.
 *
 * The clock here runs as if stamps never stopped coming; the timeline adds the gaps. */
#pragma once

#include "hw/raster/batch.h"

enum {
    PIPELINE_FIFO_STAMPS = 1024,
    MOST_BANKS = 8,
    FROM_SECOND_LEVEL = MOST_BANKS, /* where a line comes from, if not from a bank */
};

/* What one stamp asks of the pipeline. */
struct stamp_load {
    uint32_t fragments;
    uint32_t texels;  /* filtered; other work of the texture units counts as so many more */
    uint32_t fetches; /* cache misses; or with no cache, fragments of each unit that read memory */
    /* With a cache: where each line comes from. NULL if there is one bank and no second level. */
    const uint8_t *sources;
    uint32_t bank_cycles; /* with no cache: the time for which the stamp holds all the banks */
    uint32_t *cost;       /* the pipeline cost of its primitive, to add to */
};

struct pipeline {
    uint32_t setup_cycles, stamp_cycles, clear_cycles;
    uint32_t fifo_stamps;
    uint32_t latency, second_level_latency;
    uint32_t line_cycles; /* 0 with no cache */
    uint32_t banks;
    uint64_t texel_rate_inverse; /* in 32 fraction bits, to spare a division */
    uint64_t *counters;

    uint64_t checked; /* when the last stamp checked its tags */
    uint64_t done;    /* when it left the image engines */
    uint64_t bank_free[MOST_BANKS];
    uint64_t bank_time; /* summed over the banks */
    uint64_t conflicts; /* in the present run */
    uint64_t stamps;
    uint64_t left_fifo[PIPELINE_FIFO_STAMPS];
};

void pipeline_init(struct pipeline *pipeline, const struct card_rom *rom, uint64_t *counters);

/* The time that a stamp takes in each of the units that work in step. */
struct unit_cycles {
    uint64_t filter, combine, write, longest;
};

INLINE struct unit_cycles pipeline_cycles(const struct pipeline *pipeline,
                                          const struct stamp_load *load, uint32_t combiner_cycles,
                                          uint32_t pixel_cycles)
{
    uint64_t filter = divide_up(load->texels * pipeline->texel_rate_inverse, 1ULL << 32);
    uint64_t combine = divide_up((uint64_t)load->fragments * combiner_cycles, STAMP_PIXELS);
    uint64_t write = divide_up((uint64_t)load->fragments * pixel_cycles, STAMP_PIXELS);
    return (struct unit_cycles){filter, combine, write, max_u64(filter, max_u64(combine, write))};
}

/* Takes stamps through, in order. The cycles are those that a full stamp needs. */
void pipeline_run(struct pipeline *pipeline, const struct stamp_load *loads, size_t count,
                  uint32_t combiner_cycles, uint32_t pixel_cycles);

/* A stamp that another pipeline has seen, which differed only in its cache and memory. */
struct stamp_work {
    uint32_t cycles;    /* the longest of its unit_cycles */
    uint32_t primitive; /* its entry of `costs` */
};

/* pipeline_run for such stamps, with a cache; it counts only what memory makes differ. Each stamp
 * has an entry of `fetches`, and takes so many of `sources` in turn. Either may be NULL: if no
 * stamp fetches, and as in struct stamp_load. */
void pipeline_rerun(struct pipeline *pipeline, const struct stamp_work *stamps, size_t count,
                    const uint32_t *fetches, const uint8_t *sources, struct primitive_cost *costs);
