#include "driver/heap.h"

#include <stdlib.h>
#include <string.h>

void heap_init(struct heap *heap, uint32_t size)
{
    *heap = (struct heap){.size = size};
}

void heap_destroy(struct heap *heap)
{
    free(heap->gaps);
}

bool heap_prepare(struct heap *heap)
{
    if (heap->blocks + 2 <= heap->gap_capacity)
        return true;
    size_t capacity = 2 * (heap->blocks + 2);
    struct heap_gap *gaps = realloc(heap->gaps, capacity * sizeof *gaps);
    if (!gaps)
        return false;
    if (!heap->gaps)
        gaps[heap->gap_count++] = (struct heap_gap){0, heap->size};
    heap->gaps = gaps;
    heap->gap_capacity = capacity;
    return true;
}

static void remove_gap(struct heap *heap, size_t index)
{
    memmove(&heap->gaps[index], &heap->gaps[index + 1],
            (--heap->gap_count - index) * sizeof *heap->gaps);
}

bool heap_take(struct heap *heap, uint32_t bytes, uint32_t *address)
{
    for (size_t i = 0; i < heap->gap_count; i++) {
        struct heap_gap *gap = &heap->gaps[i];
        if (gap->bytes < bytes)
            continue;
        *address = gap->address;
        *gap = (struct heap_gap){gap->address + bytes, gap->bytes - bytes};
        if (!gap->bytes)
            remove_gap(heap, i);
        heap->used += bytes;
        heap->blocks++;
        return true;
    }
    return false;
}

static void join_with_next(struct heap *heap, size_t index)
{
    struct heap_gap *gap = &heap->gaps[index];
    if (index + 1 < heap->gap_count && gap->address + gap->bytes == gap[1].address) {
        gap->bytes += gap[1].bytes;
        remove_gap(heap, index + 1);
    }
}

void heap_give_back(struct heap *heap, uint32_t address, uint32_t bytes)
{
    size_t index = 0;
    while (index < heap->gap_count && heap->gaps[index].address < address)
        index++;
    memmove(&heap->gaps[index + 1], &heap->gaps[index],
            (heap->gap_count++ - index) * sizeof *heap->gaps);
    heap->gaps[index] = (struct heap_gap){address, bytes};
    join_with_next(heap, index);
    if (index)
        join_with_next(heap, index - 1);
    heap->used -= bytes;
    heap->blocks--;
}
