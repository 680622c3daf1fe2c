#include "hw/texture/wide_sets.h"

#include <stdlib.h>

static const uint32_t NO_SLOT = UINT32_MAX;

struct links {
    uint32_t newer, older; /* the newest slot's `newer` is the oldest */
    uint32_t same_hash;
};

struct wide_sets {
    uint32_t *newest;  /* of each set */
    uint32_t *buckets; /* the first slot with each hash */
    unsigned hash_shift;
    struct links links[];
};

static uint32_t slot_count(const struct cache *cache)
{
    return (cache->set_mask + 1) * cache->ways;
}

bool wide_sets_init(struct cache *cache)
{
    const uint32_t slots = slot_count(cache), ways = cache->ways;
    struct wide_sets *wide = cache->wide = malloc(sizeof *wide + slots * sizeof *wide->links);
    if (!wide)
        return false;
    /* Four buckets or more to a slot, so that few slots share one. */
    wide->hash_shift = (unsigned)__builtin_clz(slots - 1) - 2;
    const size_t bucket_bytes = sizeof *wide->buckets << (32 - wide->hash_shift);
    wide->buckets = malloc(bucket_bytes);
    wide->newest = calloc(cache->set_mask + 1, sizeof *wide->newest);
    if (!wide->buckets || !wide->newest)
        return false;
    memset(wide->buckets, 0xff, bucket_bytes);
    for (uint32_t slot = 0; slot < slots; slot++) {
        uint32_t first = wide->newest[slot / ways] = slot - slot % ways;
        wide->links[slot] = (struct links){.newer = first + (slot + ways - 1) % ways,
                                           .older = first + (slot + 1) % ways};
    }
    return true;
}

void wide_sets_free(struct cache *cache)
{
    if (!cache->wide)
        return;
    free(cache->wide->newest);
    free(cache->wide->buckets);
    free(cache->wide);
}

INLINE uint32_t *bucket_of(const struct wide_sets *wide, uint32_t line)
{
    return &wide->buckets[line * 2654435769U >> wide->hash_shift];
}

/* The link that leads to the line's slot; it holds NO_SLOT if the line is not there. */
INLINE uint32_t *link_to(const struct cache *cache, uint32_t line)
{
    uint32_t *link = bucket_of(cache->wide, line);
    while (*link != NO_SLOT && cache->tags[*link] != line)
        link = &cache->wide->links[*link].same_hash;
    return link;
}

INLINE void empty_slot(struct cache *cache, uint32_t slot)
{
    *link_to(cache, cache->tags[slot]) = cache->wide->links[slot].same_hash;
    cache->tags[slot] = NO_LINE;
}

/* The ring has no ends, so the oldest slot is one step from being the newest. */
INLINE void make_oldest(struct links *links, uint32_t *newest, uint32_t slot)
{
    if (slot == *newest) {
        *newest = links[slot].older;
        return;
    }
    links[links[slot].newer].older = links[slot].older;
    links[links[slot].older].newer = links[slot].newer;
    links[slot].older = *newest;
    links[slot].newer = links[*newest].newer;
    links[links[slot].newer].older = links[*newest].newer = slot;
}

static uint32_t slot_at(const struct cache *cache, uint32_t slot, uint32_t place)
{
    if (place < cache->ways / 2)
        for (; place > 0; place--)
            slot = cache->wide->links[slot].older;
    else
        for (; place < cache->ways; place++)
            slot = cache->wide->links[slot].newer;
    return slot;
}

bool wide_sets_look_up(struct cache *cache, uint32_t line)
{
    struct wide_sets *wide = cache->wide;
    uint32_t *newest = &wide->newest[line & cache->set_mask], slot = *link_to(cache, line);
    const bool hit = slot != NO_SLOT;
    if (hit && !cache->policy->hit_renews)
        return true;
    if (!hit) {
        slot = wide->links[*newest].newer;
        if (cache->tags[slot] != NO_LINE) {
            slot = slot_at(cache, *newest, cache->policy->victim(cache));
            empty_slot(cache, slot);
        }
        cache->tags[slot] = line;
        wide->links[slot].same_hash = *bucket_of(wide, line);
        *bucket_of(wide, line) = slot;
    }
    make_oldest(wide->links, newest, slot);
    *newest = slot;
    return hit;
}

/* Goes through the range or through the cache, whichever is shorter. */
void wide_sets_invalidate(struct cache *cache, uint32_t first, uint32_t end)
{
    const bool by_line = end - first < slot_count(cache);
    for (uint32_t i = 0; i < (by_line ? end - first : slot_count(cache)); i++) {
        uint32_t slot = by_line ? *link_to(cache, first + i) : i;
        if (slot == NO_SLOT || cache->tags[slot] < first || cache->tags[slot] >= end)
            continue;
        empty_slot(cache, slot);
        make_oldest(cache->wide->links, &cache->wide->newest[slot / cache->ways], slot);
    }
}

void wide_sets_list_set(const struct cache *cache, uint32_t set, uint32_t *lines)
{
    uint32_t slot = cache->wide->newest[set];
    for (uint32_t place = 0; place < cache->ways; place++, slot = cache->wide->links[slot].older)
        lines[place] = cache->tags[slot];
}
