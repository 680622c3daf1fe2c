/* Each way that a cache is modelled, for few ways and for many, against plain lists. */
#include <stdlib.h>

#include "hw/texture/cache.h"
#include "tests/hw/random.h"
#include "tests/support/test.h"

enum { SETS = 4, MOST_WAYS = 64, POLICIES = 3, AT_ONCE = 20 };

static const uint32_t WAYS[] = {1, 2, 3, 4, 8, 16, 17, MOST_WAYS};

struct list {
    uint32_t lines[MOST_WAYS], count;
};

static void remove_at(struct list *list, uint32_t place)
{
    memmove(&list->lines[place], &list->lines[place + 1],
            (--list->count - place) * sizeof(uint32_t));
}

/* `twin` lends its policy and its random numbers. */
static bool look_up(struct list *list, uint32_t line, struct cache *twin)
{
    uint32_t place = 0;
    while (place < list->count && list->lines[place] != line)
        place++;
    const bool hit = place < list->count;
    if (hit && !twin->policy->hit_renews)
        return true;
    if (hit || list->count == twin->ways)
        remove_at(list, hit ? place : twin->policy->victim(twin));
    memmove(list->lines + 1, list->lines, list->count++ * sizeof(uint32_t));
    list->lines[0] = line;
    return hit;
}

TEST_EACH(sets_of_any_width_behave_as_lists, ARRAY_LENGTH(WAYS) * POLICIES)
{
    const uint32_t ways = WAYS[_i / POLICIES], span = 2 * SETS * ways;
    struct list lists[SETS] = {0};
    struct cache cache;
    ck_assert(cache_init(&cache, SETS * ways, ways, (unsigned)_i % POLICIES, 7));
    struct cache twin = cache;
    random_seed((unsigned)_i);
    for (int round = 0; round < 300; round++) {
        uint32_t lines[AT_ONCE], missed[AT_ONCE + 1], held[MOST_WAYS];
        for (int i = 0; i < AT_ONCE; i++)
            lines[i] = random_below(span);
        cache_look_up_all(&cache, lines, AT_ONCE, missed);
        for (int i = 0; i < AT_ONCE; i++)
            if (look_up(&lists[lines[i] % SETS], lines[i], &twin) != (missed[i + 1] == missed[i]))
                ck_abort_msg("look-up %d of round %d differs", i, round);

        const uint32_t first = random_below(span),
                       end = first + random_below(one_in(30) ? span : 4);
        cache_invalidate(&cache, first, end);
        for (struct list *list = lists; list < lists + SETS; list++) {
            for (uint32_t place = list->count; place-- > 0;)
                if (list->lines[place] >= first && list->lines[place] < end)
                    remove_at(list, place);
            cache_list_set(&cache, (uint32_t)(list - lists), held);
            for (uint32_t place = 0; place < ways; place++)
                if (held[place] != (place < list->count ? list->lines[place] : NO_LINE))
                    ck_abort_msg("place %u differs after round %d", place, round);
        }
    }
    cache_free(&cache);
}
