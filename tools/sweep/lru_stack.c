#include "tools/sweep/lru_stack.h"

#include <stdlib.h>

enum { SPARE_SLOTS = 256 };

static const uint32_t UNUSED = UINT32_MAX, HOLE = UINT32_MAX - 1;

static void count_slot(struct lru_stack *stack, uint32_t slot, int change)
{
    stack->depth += (uint32_t)change;
    for (; slot <= stack->slots; slot += slot & -slot)
        stack->tree[slot] += (uint32_t)change;
}

static uint32_t entries_below(const struct lru_stack *stack, uint32_t slot)
{
    uint32_t count = 0;
    for (slot--; slot; slot &= slot - 1)
        count += stack->tree[slot];
    return count;
}

static void make_hole(struct lru_stack *stack, uint32_t slot)
{
    stack->owner[slot] = HOLE;
    heap_push(&stack->holes, slot);
}

static void push(struct lru_stack *stack, uint32_t owner)
{
    const uint32_t slot = ++stack->last_slot;
    count_slot(stack, slot, 1);
    stack->owner[slot] = owner;
    if (owner == HOLE)
        make_hole(stack, slot);
    else
        stack->slot_of[owner] = slot;
}

static void take_out(struct lru_stack *stack, uint32_t slot)
{
    stack->owner[slot] = UNUSED;
    count_slot(stack, slot, -1);
}

/* When the slots run out, the entries move to the start of new ones. So memory depends on the
 * number of distinct lines, and not on the number of look-ups. */
static bool renumber(struct lru_stack *stack)
{
    const struct lru_stack old = *stack;
    const size_t slots = 3 * (size_t)old.depth + SPARE_SLOTS;
    if (!stack->slot_of && !(stack->slot_of = calloc(stack->line_count, sizeof *stack->slot_of)))
        return false;
    uint32_t *arrays = calloc(3 * (slots + 1), sizeof *arrays);
    if (!arrays)
        return false;
    stack->owner = arrays;
    stack->tree = arrays + slots + 1;
    stack->holes = (struct heap){stack->tree + slots + 1, 0};
    stack->slots = (uint32_t)slots;
    stack->last_slot = stack->depth = 0;
    for (uint32_t slot = 1; slot <= old.last_slot; slot++)
        if (old.owner[slot] != UNUSED)
            push(stack, old.owner[slot]);
    free(old.owner);
    return true;
}

bool lru_stack_look_up(struct lru_stack *stack, uint32_t line, uint32_t *distance)
{
    if (stack->last_slot == stack->slots && !renumber(stack))
        return false;
    const uint32_t slot = stack->slot_of[line];
    *distance = slot ? stack->depth - entries_below(stack, slot) : NOT_IN_STACK;
    if (stack->holes.count && stack->holes.entries[0] > slot) {
        /* The caches that miss fill the top hole. Those that hit keep as many holes as they had. */
        take_out(stack, heap_pop(&stack->holes));
        if (slot)
            make_hole(stack, slot);
    } else if (slot) {
        take_out(stack, slot);
    }
    push(stack, line);
    return true;
}

void lru_stack_invalidate(struct lru_stack *stack, uint32_t line)
{
    if (!stack->slot_of || !stack->slot_of[line])
        return;
    make_hole(stack, stack->slot_of[line]);
    stack->slot_of[line] = 0;
}

void lru_stack_free(struct lru_stack *stack)
{
    free(stack->slot_of);
    free(stack->owner);
}
