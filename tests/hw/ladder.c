/* A ladder against a fully associative LRU cache of each of its sizes. */
#include "hw/what_if/ladder.h"

#include "hw/texture/cache.h"
#include "tests/hw/random.h"
#include "tests/support/test.h"

static const uint32_t SIZES[] = {24, 1, 8, 64, 2, 8, 25};

enum { COUNT = ARRAY_LENGTH(SIZES), SPAN = 100 };

TEST_EACH(a_ladder_names_the_least_cache_that_hits, COUNT)
{
    const size_t count = (size_t)_i + 1;
    struct ladder *ladder = ladder_create(SIZES, count);
    struct cache caches[COUNT];
    for (size_t i = 0; i < count; i++)
        ck_assert(cache_init(&caches[i], SIZES[i], 0, POLICY_LRU, 0));
    random_seed((unsigned)_i);
    for (int step = 0; step < 20000; step++) {
        const uint32_t line = random_below(1 + random_below(SPAN));
        const uint32_t least = ladder_look_up(ladder, line);
        for (size_t i = 0; i < count; i++)
            if (cache_look_up(&caches[i], line) != (least <= SIZES[i]))
                ck_abort_msg("step %d differs for %u lines", step, SIZES[i]);
        if (!one_in(20))
            continue;
        const uint32_t first = random_below(SPAN), end = first + random_below(one_in(9) ? SPAN : 4);
        ladder_invalidate(ladder, first, end);
        for (size_t i = 0; i < count; i++)
            cache_invalidate(&caches[i], first, end);
    }
    for (size_t i = 0; i < count; i++)
        cache_free(&caches[i]);
    ladder_destroy(ladder);
}
