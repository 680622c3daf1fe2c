/* The order of a cache's sets, when they are too wide to search and to shift at each look-up.
 * A line then stays in its slot of cache->tags, and a hash table finds the slot. Part of cache.c.
 */
#pragma once

#include "hw/texture/cache.h"

/* `evicts_oldest` says that the policy's victim is always the last of its set. */
bool wide_sets_init(struct cache *cache, bool evicts_oldest);
void wide_sets_free(struct cache *cache);

/* Each does what the function of cache.h with that name does. */
bool wide_sets_look_up(struct cache *cache, uint32_t line);
void wide_sets_invalidate(struct cache *cache, uint32_t first, uint32_t end);
void wide_sets_list_set(const struct cache *cache, uint32_t set, uint32_t *lines);
