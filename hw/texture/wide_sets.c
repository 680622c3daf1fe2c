/* A set's slots are in a ring of links, which moves any slot at once but must walk to the nth. So a
 * policy that evicts from the middle, and moves nothing on a hit, has them in a queue instead. */
#include "hw/texture/wide_sets.h"

#include "hw/texture/line_table.h"

struct links {
    uint32_t newer, older; /* the newest slot's `newer` is the oldest; empty ones count as oldest */
};

struct wide_sets {
    struct line_table table;
    struct links *links; /* rings: of each slot, */
    uint32_t *newest;    /* and of each set */
    uint32_t *queues;    /* or queues: each set's slots, oldest first and empty ones last, */
    uint32_t *held;      /* and how many are not empty */
};

bool wide_sets_init(struct cache *cache, bool evicts_oldest)
{
    const uint32_t sets = cache->set_mask + 1, ways = cache->ways, slots = sets * ways;
    const bool queued = !evicts_oldest && !cache->policy->hit_renews;
    struct wide_sets *wide = cache->wide =
        calloc(1, sizeof *wide + sets * sizeof(uint32_t) +
                      slots * (queued ? sizeof *wide->queues : sizeof *wide->links));
    if (!wide)
        return false;
    wide->newest = wide->held = (uint32_t *)(wide + 1);
    if (queued)
        wide->queues = wide->held + sets;
    else
        wide->links = (struct links *)(wide->newest + sets);
    for (uint32_t slot = 0; queued && slot < slots; slot++)
        wide->queues[slot] = slot;
    for (uint32_t slot = 0; !queued && slot < slots; slot++) {
        uint32_t first = wide->newest[slot / ways] = slot - slot % ways;
        wide->links[slot] = (struct links){.newer = first + (slot + ways - 1) % ways,
                                           .older = first + (slot + 1) % ways};
    }
    return line_table_init(&wide->table, cache->tags, slots);
}

void wide_sets_free(struct cache *cache)
{
    if (cache->wide)
        line_table_free(&cache->wide->table);
    free(cache->wide);
}

/* ---- Rings ---- */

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

/* Makes the line's slot the newest; or with NO_SLOT, the one that it is to have, and returns it. */
INLINE uint32_t renew_in_ring(struct cache *cache, uint32_t set, uint32_t slot)
{
    struct wide_sets *wide = cache->wide;
    uint32_t *newest = &wide->newest[set];
    if (slot == NO_SLOT) {
        slot = wide->links[*newest].newer;
        if (cache->tags[slot] != NO_LINE)
            slot = slot_at(cache, *newest, cache->policy->victim(cache));
    }
    if (slot != wide->links[*newest].newer)
        make_oldest(wide->links, newest, slot);
    return *newest = slot;
}

/* ---- Queues ---- */

/* The slot for a missed line, which becomes the newest. */
INLINE uint32_t take_from_queue(struct cache *cache, uint32_t set)
{
    uint32_t *queue = cache->wide->queues + (size_t)set * cache->ways;
    if (cache->wide->held[set] < cache->ways)
        return queue[cache->wide->held[set]++];
    const uint32_t place = cache->policy->victim(cache);
    uint32_t *victim = &queue[cache->ways - 1 - place], slot = *victim;
    memmove(victim, victim + 1, place * sizeof *queue);
    return queue[cache->ways - 1] = slot;
}

static void close_gaps(struct cache *cache, uint32_t set)
{
    uint32_t *queue = cache->wide->queues + (size_t)set * cache->ways, kept = 0;
    for (uint32_t i = 0; i < cache->wide->held[set]; i++) {
        const uint32_t slot = queue[i];
        if (cache->tags[slot] != NO_LINE) {
            queue[i] = queue[kept];
            queue[kept++] = slot;
        }
    }
    cache->wide->held[set] = kept;
}

/* ---- Either ---- */

bool wide_sets_look_up(struct cache *cache, uint32_t line)
{
    struct wide_sets *wide = cache->wide;
    const uint32_t set = line & cache->set_mask, found = *link_to(&wide->table, line);
    if (found != NO_SLOT && !cache->policy->hit_renews)
        return true;
    const uint32_t slot =
        wide->queues ? take_from_queue(cache, set) : renew_in_ring(cache, set, found);
    if (found != NO_SLOT)
        return true;
    if (cache->tags[slot] != NO_LINE)
        empty_slot(&wide->table, slot);
    fill_slot(&wide->table, slot, line);
    return false;
}

void wide_sets_invalidate(struct cache *cache, uint32_t first, uint32_t end)
{
    struct wide_sets *wide = cache->wide;
    bool gaps = false;
    for (uint32_t step = 0, slot;
         (slot = next_slot_within(&wide->table, first, end, &step)) != NO_SLOT;) {
        empty_slot(&wide->table, slot);
        if (wide->queues)
            gaps = true;
        else
            make_oldest(wide->links, &wide->newest[slot / cache->ways], slot);
    }
    for (uint32_t i = 0; gaps && i <= cache->set_mask && first + i < end; i++)
        close_gaps(cache, (first + i) & cache->set_mask);
}

void wide_sets_list_set(const struct cache *cache, uint32_t set, uint32_t *lines)
{
    const struct wide_sets *wide = cache->wide;
    if (wide->queues) {
        const uint32_t *queue = wide->queues + (size_t)set * cache->ways, held = wide->held[set];
        for (uint32_t place = 0; place < cache->ways; place++)
            lines[place] = place < held ? cache->tags[queue[held - 1 - place]] : NO_LINE;
        return;
    }
    uint32_t slot = wide->newest[set];
    for (uint32_t place = 0; place < cache->ways; place++, slot = wide->links[slot].older)
        lines[place] = cache->tags[slot];
}
