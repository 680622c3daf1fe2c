/* The allocator of texture RAM: first fit, and no compaction, so fragmentation is real. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct heap_gap {
    uint32_t address, bytes;
};

struct heap {
    uint32_t size, used;
    size_t blocks;
    struct heap_gap *gaps; /* in address order, none touching the next */
    size_t gap_count, gap_capacity;
};

void heap_init(struct heap *heap, uint32_t size);
void heap_destroy(struct heap *heap);

/* Makes sure of the host memory for one more block, so that taking and giving back cannot fail
 * for lack of it. */
bool heap_prepare(struct heap *heap);

/* False if no gap is large enough. */
bool heap_take(struct heap *heap, uint32_t bytes, uint32_t *address);
void heap_give_back(struct heap *heap, uint32_t address, uint32_t bytes);
