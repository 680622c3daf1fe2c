/* The miss-ratio curve: the misses of fully associative LRU caches of all sizes, in one pass. */
#pragma once

#include "hw/bus.h"

/* The sizes are each number of lines up to 64, and then 32 even steps to each doubling. */
enum { CURVE_STEPS = 32, CURVE_POINTS = 25 * CURVE_STEPS };

/* Summed over the generators. */
struct curve {
    uint64_t lookups;
    uint64_t first_hits[CURVE_POINTS]; /* look-ups that hit at this size, and at none before */
};

/* The cache.size at a point, on a board with this line, split or not. */
uint64_t curve_size(const struct card_rom *rom, size_t point);

/* The points up to the size from which only cold misses are left. */
size_t curve_length(const struct curve *curve);

struct curve_tracer;

/* Adds a card to a list of tracers, which starts as NULL. False if there is no memory. */
bool curve_trace(struct curve_tracer **list, struct card *card, const struct card_rom *rom);

/* Once the cards are closed: adds up and frees the list. False if memory ran out on the way. */
bool curve_finish(struct curve_tracer *list, struct curve *curve);
