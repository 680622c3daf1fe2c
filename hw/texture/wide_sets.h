/* The order of a cache's sets, when they are too wide to search and to shift at each look-up.
 * A line then stays in its slot of cache->tags. A hash table finds the slot, and a ring of links
 * holds a set's slots from newest to oldest, with the empty ones last. Part of cache.c. */
#pragma once

#include "hw/texture/cache.h"

bool wide_sets_init(struct cache *cache);
void wide_sets_free(struct cache *cache);

/* Each does what the function of cache.h with that name does. */
bool wide_sets_look_up(struct cache *cache, uint32_t line);
void wide_sets_invalidate(struct cache *cache, uint32_t first, uint32_t end);
void wide_sets_list_set(const struct cache *cache, uint32_t set, uint32_t *lines);
