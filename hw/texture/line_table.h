/* A hash table that finds the slot which holds a line, for caches too wide to search. */
#pragma once

#include <stdlib.h>

#include "hw/texture/cache.h"

static const uint32_t NO_SLOT = UINT32_MAX;

struct line_table {
    uint32_t *lines;     /* each slot's; the table's owner keeps the array */
    uint32_t *same_hash; /* for each slot, the next in its bucket */
    uint32_t *buckets;   /* the first slot with each hash */
    unsigned hash_shift;
};

/* `slots` is 2 or more. Free the table even if this fails. */
INLINE bool line_table_init(struct line_table *table, uint32_t *lines, uint32_t slots)
{
    /* Four buckets or more to a slot, so that few slots share one. */
    const unsigned hash_shift = (unsigned)__builtin_clz(slots - 1) - 2;
    const size_t buckets = (size_t)1 << (32 - hash_shift);
    uint32_t *words = malloc((slots + buckets) * sizeof *words);
    if (!words)
        return false;
    *table = (struct line_table){.same_hash = words, .hash_shift = hash_shift};
    table->lines = lines;
    table->buckets = memset(words + slots, 0xff, buckets * sizeof *words);
    return true;
}

INLINE void line_table_free(struct line_table *table)
{
    free(table->same_hash);
}

INLINE uint32_t *bucket_of(const struct line_table *table, uint32_t line)
{
    return &table->buckets[line * 2654435769U >> table->hash_shift];
}

/* The link that leads to the line's slot; it holds NO_SLOT if the line is not there. */
INLINE uint32_t *link_to(const struct line_table *table, uint32_t line)
{
    uint32_t *link = bucket_of(table, line);
    while (*link != NO_SLOT && table->lines[*link] != line)
        link = &table->same_hash[*link];
    return link;
}

INLINE void fill_slot(struct line_table *table, uint32_t slot, uint32_t line)
{
    table->lines[slot] = line;
    table->same_hash[slot] = *bucket_of(table, line);
    *bucket_of(table, line) = slot;
}

INLINE void empty_slot(struct line_table *table, uint32_t slot)
{
    *link_to(table, table->lines[slot]) = table->same_hash[slot];
    table->lines[slot] = NO_LINE;
}

/* Finds the slots whose lines are numbered from `first` up to `end`, one a call, and then NO_SLOT.
 * It goes through the range or through the slots, whichever is shorter. `*step` starts at 0. */
INLINE uint32_t next_slot_within(const struct line_table *table, uint32_t first, uint32_t end,
                                 uint32_t *step)
{
    const uint32_t slots = (uint32_t)(table->buckets - table->same_hash);
    const bool by_line = end - first < slots;
    while (*step < (by_line ? end - first : slots)) {
        const uint32_t slot = by_line ? *link_to(table, first + *step) : *step;
        ++*step;
        if (slot != NO_SLOT && table->lines[slot] >= first && table->lines[slot] < end)
            return slot;
    }
    return NO_SLOT;
}
