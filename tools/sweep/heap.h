/* A heap of numbers with the greatest on top, in an array that the caller makes large enough. */
#pragma once

#include <stdint.h>

struct heap {
    uint32_t *entries;
    uint32_t count;
};

static inline void heap_push(struct heap *heap, uint32_t value)
{
    uint32_t place = heap->count++;
    for (; place && heap->entries[(place - 1) / 2] < value; place = (place - 1) / 2)
        heap->entries[place] = heap->entries[(place - 1) / 2];
    heap->entries[place] = value;
}

static inline uint32_t heap_pop(struct heap *heap)
{
    const uint32_t top = heap->entries[0], value = heap->entries[--heap->count];
    uint32_t place = 0;
    for (uint32_t child; (child = 2 * place + 1) < heap->count; place = child) {
        child += child + 1 < heap->count && heap->entries[child + 1] > heap->entries[child];
        if (heap->entries[child] <= value)
            break;
        heap->entries[place] = heap->entries[child];
    }
    heap->entries[place] = value;
    return top;
}
