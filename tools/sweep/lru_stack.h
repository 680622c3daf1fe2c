/* Every fully associative LRU cache at once (Mattson, Gecsei, Slutz and Traiger, 1970).
 *
 * Lines stand in a stack, the latest on top, and a cache of N lines holds the top N. So a look-up
 * hits in just those caches that reach down to its line. An invalidated line leaves a hole, which
 * is an empty place in the caches that reach it, and takes up the next push from above. */
#pragma once

#include <stdbool.h>

#include "tools/sweep/heap.h"

/* Entries take slots in order of time, from 1. All zeros, but for `line_count`, is empty. */
struct lru_stack {
    uint32_t line_count; /* lines are numbered below this */
    uint32_t *slot_of;   /* each line's, or 0 */
    uint32_t *owner;     /* of each slot */
    uint32_t *tree;      /* a Fenwick tree, which counts the slots in use */
    struct heap holes;   /* their slots */
    uint32_t slots, last_slot, depth;
};

enum { NOT_IN_STACK = 0 };

/* Gives the line's distance from the top, which is 1 or more; or NOT_IN_STACK. False if there is
 * no memory. */
bool lru_stack_look_up(struct lru_stack *stack, uint32_t line, uint32_t *distance);
void lru_stack_invalidate(struct lru_stack *stack, uint32_t line);
void lru_stack_free(struct lru_stack *stack);
