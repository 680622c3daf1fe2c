/* The allocator of texture RAM. */
#include "driver/heap.h"

#include "tests/hw/random.h"
#include "tests/support/test.h"

enum { NO_ROOM = -1 };

static int64_t take(struct heap *heap, uint32_t bytes)
{
    uint32_t address;
    if (!heap_prepare(heap))
        ck_abort_msg("no host memory");
    return heap_take(heap, bytes, &address) ? (int64_t)address : NO_ROOM;
}

TEST(free_room_in_pieces_is_no_use_until_they_join)
{
    struct heap heap;
    heap_init(&heap, 400);
    for (int64_t i = 0; i < 4; i++)
        ck_assert_int_eq(take(&heap, 100), 100 * i);
    ck_assert_int_eq(take(&heap, 1), NO_ROOM);
    heap_give_back(&heap, 0, 100);
    heap_give_back(&heap, 200, 100);
    ck_assert_int_eq(take(&heap, 101), NO_ROOM);
    heap_give_back(&heap, 100, 100);
    ck_assert_int_eq(take(&heap, 300), 0);
    ck_assert_uint_eq(heap.used, 400);
    heap_destroy(&heap);
}

enum { SIZE = 500, BLOCKS = 60 };

static int64_t first_fit(const bool used[SIZE], uint32_t bytes)
{
    for (uint32_t at = 0, run = 0; at < SIZE; at++) {
        run = used[at] ? 0 : run + 1;
        if (run == bytes)
            return at + 1 - bytes;
    }
    return NO_ROOM;
}

TEST(the_heap_agrees_with_a_search_of_every_byte)
{
    struct heap heap;
    struct heap_gap blocks[BLOCKS] = {0};
    bool used[SIZE] = {false};
    heap_init(&heap, SIZE);
    random_seed(1);
    for (unsigned round = 0; round < 5000; round++) {
        struct heap_gap *block = &blocks[random_below(BLOCKS)];
        if (block->bytes) {
            heap_give_back(&heap, block->address, block->bytes);
            memset(&used[block->address], false, block->bytes);
            block->bytes = 0;
            continue;
        }
        const uint32_t bytes = 1 + random_below(30);
        const int64_t address = take(&heap, bytes);
        ck_assert_int_eq(address, first_fit(used, bytes));
        if (address != NO_ROOM) {
            *block = (struct heap_gap){(uint32_t)address, bytes};
            memset(&used[address], true, bytes);
        }
    }
    heap_destroy(&heap);
}
