/* A set-associative cache of tags. It holds no data: texels are read straight from texture RAM.
 *
 * A line's number is its address over the line size, and its set is that number modulo the number
 * of sets. A set is a list, newest first. A miss takes an empty place if there is one, and else
 * that of the policy's victim. */
#pragma once

#include "hw/host/vector.h"

enum { NO_LINE = INT32_MAX, POLICY_LRU = 0 /* its row of CACHE_POLICIES */ };

struct cache;

/* A row of CACHE_POLICIES, in hw/registers/choices.h. */
struct cache_policy {
    bool hit_renews;                         /* a hit moves the line to the front of its set */
    uint32_t (*victim)(struct cache *cache); /* a place in a full set, where 0 is the front */
};

struct cache {
    uint32_t *tags; /* NULL if there is no such cache */
    uint32_t set_mask, ways;
    const struct cache_policy *policy;
    uint32_t random;
    struct wide_sets *wide; /* if set, it has the sets' order, and `tags` has not */
};

/* `ways` is 0 for a fully associative cache; `policy` is the value of the board key. */
bool cache_init(struct cache *cache, uint32_t lines, uint32_t ways, unsigned policy, uint32_t seed);
void cache_free(struct cache *cache);

/* True for a hit. Afterwards the cache holds the line. */
bool cache_look_up(struct cache *cache, uint32_t line);

/* Looks up many lines, ignoring their top bit. Sets missed[i] to the misses before line i, and
 * missed[count] to all of them. */
void cache_look_up_all(struct cache *cache, const uint32_t *lines, size_t count, uint32_t *missed);

/* Copies out a set's `ways` places, newest first, with NO_LINE for an empty one. */
void cache_list_set(const struct cache *cache, uint32_t set, uint32_t *lines);

/* Drops the lines numbered from `first` up to `end`. */
void cache_invalidate(struct cache *cache, uint32_t first, uint32_t end);
