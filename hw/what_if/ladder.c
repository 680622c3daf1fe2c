#include "hw/what_if/ladder.h"

#include "hw/texture/line_table.h"

/* This slot holds no line. It closes the list into a ring: its `older` is the newest. */
enum { HEAD };

struct slot {
    uint32_t newer, older; /* an empty slot's `older` is the next empty one */
    uint32_t rung;
};

struct rung {
    uint32_t size; /* of the cache that ends with it */
    uint32_t room, held;
    uint32_t oldest; /* if it holds any */
};

struct ladder {
    struct line_table table;
    struct slot *slots;
    uint32_t first_empty, rung_count;
    struct rung rungs[];
};

static uint32_t least_above(const uint32_t *sizes, size_t count, uint32_t floor)
{
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < count; i++)
        least = sizes[i] > floor && sizes[i] < least ? sizes[i] : least;
    return least;
}

struct ladder *ladder_create(const uint32_t *sizes, size_t count)
{
    struct ladder *ladder = calloc(1, sizeof *ladder + count * sizeof *ladder->rungs);
    if (!ladder)
        return NULL;
    uint32_t top = 0;
    for (uint32_t size; (size = least_above(sizes, count, top)) != UINT32_MAX; top = size)
        ladder->rungs[ladder->rung_count++] = (struct rung){size, .room = size - top};

    /* A line comes in before another falls off, so that takes a slot more. */
    const uint32_t slots = 1 + top + 1;
    ladder->slots = calloc(slots, sizeof *ladder->slots + sizeof *ladder->table.lines);
    if (!ladder->slots ||
        !line_table_init(&ladder->table, (uint32_t *)(ladder->slots + slots), slots)) {
        ladder_destroy(ladder);
        return NULL;
    }
    for (uint32_t slot = 0; slot < slots; slot++) {
        ladder->table.lines[slot] = NO_LINE;
        ladder->slots[slot].older = slot == HEAD ? HEAD : slot + 1;
    }
    ladder->first_empty = HEAD + 1;
    return ladder;
}

void ladder_destroy(struct ladder *ladder)
{
    if (!ladder)
        return;
    line_table_free(&ladder->table);
    free(ladder->slots);
    free(ladder);
}

INLINE void join_rung(struct ladder *ladder, uint32_t slot, uint32_t number)
{
    struct rung *rung = &ladder->rungs[number];
    ladder->slots[slot].rung = number;
    if (rung->held++ == 0)
        rung->oldest = slot;
}

INLINE void take_out(struct ladder *ladder, uint32_t slot)
{
    const struct slot taken = ladder->slots[slot];
    struct rung *rung = &ladder->rungs[taken.rung];
    rung->held--;
    rung->oldest = rung->oldest == slot ? taken.newer : rung->oldest;
    ladder->slots[taken.newer].older = taken.older;
    ladder->slots[taken.older].newer = taken.newer;
}

INLINE void drop(struct ladder *ladder, uint32_t slot)
{
    take_out(ladder, slot);
    empty_slot(&ladder->table, slot);
    ladder->slots[slot].older = ladder->first_empty;
    ladder->first_empty = slot;
}

/* Each rung that holds too much hands its oldest line to the next. */
INLINE void overflow(struct ladder *ladder)
{
    struct rung *rung = ladder->rungs;
    for (uint32_t next = 1; rung->held > rung->room; rung++, next++) {
        const uint32_t slot = rung->oldest;
        if (next == ladder->rung_count) {
            drop(ladder, slot);
            return;
        }
        rung->held--;
        rung->oldest = ladder->slots[slot].newer;
        join_rung(ladder, slot, next);
    }
}

uint32_t ladder_look_up(struct ladder *ladder, uint32_t line)
{
    struct slot *slots = ladder->slots;
    uint32_t slot = *link_to(&ladder->table, line), least = UINT32_MAX;
    if (slot == NO_SLOT) {
        slot = ladder->first_empty;
        ladder->first_empty = slots[slot].older;
        fill_slot(&ladder->table, slot, line);
    } else {
        least = ladder->rungs[slots[slot].rung].size;
        take_out(ladder, slot);
    }
    slots[slot] = (struct slot){.newer = HEAD, .older = slots[HEAD].older};
    slots[slots[slot].older].newer = slot;
    slots[HEAD].older = slot;
    join_rung(ladder, slot, 0);
    overflow(ladder);
    return least;
}

void ladder_invalidate(struct ladder *ladder, uint32_t first, uint32_t end)
{
    for (uint32_t step = 0, slot;
         (slot = next_slot_within(&ladder->table, first, end, &step)) != NO_SLOT;)
        drop(ladder, slot);
}
