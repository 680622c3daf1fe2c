/* Fully associative LRU caches of several sizes, for the price of one: each holds all that the
 * smaller ones do (Mattson and others, 1970). So they are one list, newest first, cut into rungs,
 * and a cache is the rungs up to its own. An invalidated line leaves a gap in its rung. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct ladder;

/* `sizes` are in lines, in any order, and may repeat. NULL if the host has too little memory. */
struct ladder *ladder_create(const uint32_t *sizes, size_t count);
void ladder_destroy(struct ladder *ladder);

/* Returns the least of the sizes that hits, or UINT32_MAX. */
uint32_t ladder_look_up(struct ladder *ladder, uint32_t line);

/* Drops the lines numbered from `first` up to `end`. */
void ladder_invalidate(struct ladder *ladder, uint32_t first, uint32_t end);
