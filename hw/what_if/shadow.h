/* A generator's shadow: its caches and clocks under each what-if. It notes the generator's stamps
 * and their look-ups, and takes a stretch of them at a time through every what-if. */
#pragma once

#include "hw/raster/bus.h"
#include "hw/timing/pipeline.h"
#include "hw/what_if/sieves.h"

struct sampler;
struct shadow;

/* NULL if the host has too little memory. */
struct shadow *shadow_create(const struct question *question, unsigned generator);
void shadow_destroy(struct shadow *shadow);

/* Before and after the generator draws batch `number`. */
void shadow_begin_batch(struct shadow *shadow, const struct batch *batch, uint64_t number);
void shadow_end_batch(struct shadow *shadow, const struct batch *batch);

/* For each stamp: its look-ups in each sampler, and then the stamp. `work` is its time once its
 * texels have come, and `cost` is where the card adds up its primitive's. */
void shadow_note_lookups(struct shadow *shadow, const struct sampler *sampler,
                         const uint32_t *lookups, uint32_t count);
void shadow_note_stamp(struct shadow *shadow, uint64_t work, const uint32_t *cost);

/* What the generator's primitives in batch `number` cost on a board. NULL if the host has ever
 * run out of memory for these. */
const struct primitive_cost *shadow_costs(const struct shadow *shadow, uint64_t number,
                                          size_t board);

void shadow_invalidate(struct shadow *shadow, struct address_range range);

/* Sets those of a generator's counters that differ on a board. */
void shadow_amend_counters(const struct shadow *shadow, size_t board,
                           uint64_t counters[COUNTER_COUNT]);
