/* Stack distances and the optimal miss count, against brute force on random traces. */
#include <stdlib.h>

#include "hw/host/vector.h"
#include "tests/support/test.h"
#include "tools/sweep/lru_stack.h"
#include "tools/sweep/optimal.h"

static uint32_t below(unsigned *seed, uint32_t limit)
{
    return (uint32_t)rand_r(seed) % limit;
}

enum { LINES = 40, STEPS = 2000 };

/* An LRU cache is the time of each line's last use, or 0 if it does not hold the line. */
static bool look_up(int used[LINES], uint32_t size, uint32_t line, int now)
{
    const bool hit = used[line] != 0;
    uint32_t held = 0, oldest = line;
    used[line] = now;
    for (uint32_t other = 0; other < LINES; other++) {
        held += used[other] != 0;
        oldest = used[other] && used[other] < used[oldest] ? other : oldest;
    }
    if (held > size)
        used[oldest] = 0;
    return hit;
}

TEST_EACH(a_distance_tells_which_of_all_the_caches_hit, 6)
{
    unsigned seed = (unsigned)_i;
    struct lru_stack stack = {.line_count = LINES};
    int caches[LINES][LINES] = {0};
    for (int step = 1; step < STEPS; step++) {
        const bool invalidate = below(&seed, 6) < (uint32_t)_i % 3;
        uint32_t line = below(&seed, 1 + below(&seed, LINES)), distance = NOT_IN_STACK;
        if (invalidate)
            lru_stack_invalidate(&stack, line);
        else if (!lru_stack_look_up(&stack, line, &distance))
            ck_abort_msg("out of memory");
        for (uint32_t size = 1; size <= LINES; size++) {
            if (invalidate)
                caches[size - 1][line] = 0;
            else if (look_up(caches[size - 1], size, line, step) !=
                     (distance != NOT_IN_STACK && distance <= size))
                ck_abort_msg("step %d: distance %u is wrong for %u lines", step, distance, size);
        }
    }
    ck_assert_uint_le(stack.slots, 10 * LINES);
    lru_stack_free(&stack);
}

enum { LINE_BYTES = 16, TRACE_LINES = 8, TRACE_LENGTH = 16 };

struct shape {
    uint32_t parts, sets, ways;
};

/* Tries every victim at every miss. `held` has a bit for each line in each part. */
static uint64_t fewest_misses(const struct access_log *log, struct shape shape, size_t time,
                              uint32_t held)
{
    if (time == log->count)
        return 0;
    const struct card_access_record *record = &log->records[time];
    const uint32_t line = record->address / LINE_BYTES;
    const uint32_t first = record->odd_level % shape.parts * TRACE_LINES,
                   bit = 1U << (first + line);
    if (record->invalidate)
        return fewest_misses(log, shape, time + 1, held & ~((1U | 1U << TRACE_LINES) << line));
    if (held & bit)
        return fewest_misses(log, shape, time + 1, held);
    uint32_t set = 0;
    for (uint32_t other = line % shape.sets; other < TRACE_LINES; other += shape.sets)
        set |= held & 1U << (first + other);
    uint64_t best = UINT32_MAX;
    if ((uint32_t)__builtin_popcount(set) < shape.ways)
        return (time >= log->held) + fewest_misses(log, shape, time + 1, held | bit);
    FOR_EACH_BIT (victim, set) {
        uint64_t misses = fewest_misses(log, shape, time + 1, (held & ~(1U << victim)) | bit);
        best = misses < best ? misses : best;
    }
    return 1 + best;
}

TEST_EACH(no_choice_of_victims_beats_the_optimum, 5)
{
    static const struct shape SHAPES[] = {{1, 1, 2}, {1, 1, 3}, {1, 2, 2}, {2, 1, 2}, {1, 4, 1}};
    const struct shape shape = SHAPES[_i];
    unsigned seed = (unsigned)_i;
    const struct card_rom rom = {
        {[KEY_TEXTURE_RAM] = 4096,
         [KEY_CACHE_LINE] = LINE_BYTES,
         [KEY_CACHE_SIZE] = shape.parts * shape.sets * shape.ways * LINE_BYTES,
         [KEY_CACHE_WAYS] = shape.sets > 1 ? shape.ways : 0,
         [KEY_CACHE_SPLIT] = shape.parts > 1},
        ""};
    for (int trial = 0; trial < 200; trial++) {
        struct access_log log = {.open = true, .held = below(&seed, 3)};
        for (uint32_t time = 0; time < TRACE_LENGTH; time++) {
            const bool held = time < log.held;
            const struct card_access_record record = {
                .address = (held ? time : below(&seed, TRACE_LINES)) * LINE_BYTES,
                .odd_level = (uint8_t)below(&seed, 2),
                .invalidate = !held && !below(&seed, 6)};
            access_log_append(&log, &record, 1);
        }
        uint64_t misses = 0;
        ck_assert(optimal_add_misses(&log, &rom, &misses));
        ck_assert_uint_eq(misses, fewest_misses(&log, shape, 0, 0));
        free(log.records);
    }
}
