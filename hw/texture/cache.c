#include "hw/texture/cache.h"

#include <stdlib.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "hw/registers/choices.h"
#include "hw/texture/wide_sets.h"

enum { MOST_NARROW_WAYS = 16 };

static uint32_t oldest(struct cache *cache)
{
    return cache->ways - 1;
}

/* A linear congruential generator, whose high bits are the good ones. */
static uint32_t any(struct cache *cache)
{
    cache->random = cache->random * 1664525 + 1013904223;
    return (uint32_t)((uint64_t)cache->random * cache->ways >> 32);
}

static const struct cache_policy POLICIES[] = {CACHE_POLICIES(WITHOUT_WORD)};

bool cache_init(struct cache *cache, uint32_t lines, uint32_t ways, unsigned policy, uint32_t seed)
{
    ways = ways ? ways : lines;
    *cache = (struct cache){.tags = malloc(lines * sizeof *cache->tags),
                            .set_mask = lines / ways - 1,
                            .ways = ways,
                            .policy = &POLICIES[policy],
                            .random = seed};
    for (uint32_t i = 0; cache->tags && i < lines; i++)
        cache->tags[i] = NO_LINE;
    return cache->tags &&
           (ways <= MOST_NARROW_WAYS || wide_sets_init(cache, cache->policy->victim == oldest));
}

void cache_free(struct cache *cache)
{
    wide_sets_free(cache);
    free(cache->tags);
}

bool cache_look_up(struct cache *cache, uint32_t line)
{
    if (cache->wide)
        return wide_sets_look_up(cache, line);
    uint32_t *set = cache->tags + (size_t)(line & cache->set_mask) * cache->ways;
    uint32_t place = 0;
    while (place < cache->ways && set[place] != line && set[place] != NO_LINE)
        place++;
    bool hit = place < cache->ways && set[place] == line;
    if (hit && (place == 0 || !cache->policy->hit_renews))
        return true;
    if (place == cache->ways)
        place = cache->policy->victim(cache);
    memmove(set + 1, set, place * sizeof *set);
    set[0] = line;
    return hit;
}

#ifdef __SSE2__
/* cache_look_up for four ways under LRU, where a set is one vector, with no branch to mispredict.
 */
static void look_up_all_four_way(const struct cache *cache, const uint32_t *lines, size_t count,
                                 uint32_t *missed)
{
    /* By which way hit: the places that keep their tags. Others take the tag before theirs. */
    static const _Alignas(16)
        int32_t KEEP[9][4] = {[1] = {0, -1, -1, -1}, [2] = {0, 0, -1, -1}, [4] = {0, 0, 0, -1}};
    __m128i *sets = (__m128i *)cache->tags;
    uint32_t misses = 0, set_mask = cache->set_mask;
    for (size_t i = 0; i < count; i++) {
        uint32_t line = lines[i] & INT32_MAX;
        __m128i *set = &sets[line & set_mask], tags = *set, wanted = _mm_cvtsi32_si128((int)line);
        int hit = _mm_movemask_ps((__m128)_mm_cmpeq_epi32(tags, _mm_shuffle_epi32(wanted, 0)));
        __m128i aged = _mm_slli_si128(tags, 4) | wanted;
        *set = aged ^ ((aged ^ tags) & _mm_load_si128((const __m128i *)KEEP[hit]));
        misses += !hit;
        missed[i + 1] = misses;
    }
}
#endif

/* The places of a set, four at a time. */
typedef int32_t places __attribute__((vector_size(16), aligned(4), may_alias));

/* A bit for each of a set's places that holds the line. */
INLINE unsigned find_line(const uint32_t *set, uint32_t line, unsigned ways)
{
    unsigned found = 0;
#ifdef __SSE2__
    FOR_UNROLLED (unsigned i = 0; i < ways / 4; i++)
        found |= (unsigned)_mm_movemask_ps((__m128)(((const places *)set)[i] == (int32_t)line))
                 << 4 * i;
    if (ways >= 4)
        return found;
#endif
    FOR_UNROLLED (unsigned i = 0; i < ways; i++)
        found |= (unsigned)(set[i] == line) << i;
    return found;
}

/* The first `moved` places each take the line before theirs, and the first takes `line`. */
INLINE void push_front(uint32_t *set, uint32_t line, unsigned moved, unsigned ways)
{
    static const int32_t ONES_THEN_ZEROS[2 * MOST_NARROW_WAYS] = {[0 ... MOST_NARROW_WAYS - 1] =
                                                                      -1};
    const int32_t *moves = ONES_THEN_ZEROS + MOST_NARROW_WAYS - moved;
    FOR_UNROLLED (unsigned i = 0; ways < 4 && i < ways; i++) {
        const uint32_t old = set[i];
        set[i] = old ^ ((old ^ line) & (uint32_t)moves[i]);
        line = old;
    }
    places carried = {(int32_t)line};
    FOR_UNROLLED (unsigned i = 0; i < ways / 4; i++) {
        const places old = ((places *)set)[i], zero = {0};
        const places aged = __builtin_shufflevector(zero, old, 3, 4, 5, 6) | carried;
        ((places *)set)[i] = old ^ ((old ^ aged) & ((const places *)moves)[i]);
        carried = __builtin_shufflevector(old, zero, 3, 4, 5, 6);
    }
}

/* cache_look_up with no branch, for a constant number of ways and a constant `victim`. That is
 * asked at every look-up, on a copy of the cache, and its answer is kept if it is needed. */
INLINE void look_up_all_narrow(struct cache *cache, const uint32_t *lines, size_t count,
                               uint32_t *missed, unsigned ways, uint32_t (*victim)(struct cache *))
{
    const unsigned renewing = cache->policy->hit_renews ? ~0U : 0;
    struct cache now = {cache->tags, cache->set_mask, ways, .random = cache->random};
    uint32_t misses = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t line = lines[i] & INT32_MAX;
        uint32_t *set = now.tags + (size_t)(line & now.set_mask) * ways;
        const unsigned found = find_line(set, line, ways), miss = !found;
        unsigned place = (unsigned)__builtin_ctz(found | 1U << (ways - 1));
        if (victim != oldest) {
            struct cache asked = now;
            const unsigned replaces = -(miss & (set[ways - 1] != NO_LINE));
            place ^= (place ^ victim(&asked)) & replaces;
            now.random ^= (now.random ^ asked.random) & replaces;
        }
        if (ways == 1)
            *set = line;
        else
            push_front(set, line, (place + 1) & (renewing | -miss), ways);
        missed[i + 1] = misses += miss;
    }
    cache->random = now.random;
}

/* False if the cache is not of a kind that this has a loop for. */
INLINE bool try_narrow(struct cache *cache, const uint32_t *lines, size_t count, uint32_t *missed,
                       unsigned ways)
{
    if (cache->ways == ways && (ways == 1 || cache->policy->victim == oldest))
        look_up_all_narrow(cache, lines, count, missed, ways, oldest);
    else if (cache->ways == ways && cache->policy->victim == any)
        look_up_all_narrow(cache, lines, count, missed, ways, any);
    else
        return false;
    return true;
}

static __attribute__((noinline)) void look_up_all_other(struct cache *cache, const uint32_t *lines,
                                                        size_t count, uint32_t *missed)
{
    if (try_narrow(cache, lines, count, missed, 1) || try_narrow(cache, lines, count, missed, 2) ||
        try_narrow(cache, lines, count, missed, 4) || try_narrow(cache, lines, count, missed, 8) ||
        try_narrow(cache, lines, count, missed, 16))
        return;
    for (size_t i = 0; i < count; i++)
        missed[i + 1] = missed[i] + !cache_look_up(cache, lines[i] & INT32_MAX);
}

void cache_look_up_all(struct cache *cache, const uint32_t *lines, size_t count, uint32_t *missed)
{
    missed[0] = 0;
#ifdef __SSE2__
    if (cache->ways == 4 && cache->policy == &POLICIES[POLICY_LRU]) {
        look_up_all_four_way(cache, lines, count, missed);
        return;
    }
#endif
    look_up_all_other(cache, lines, count, missed);
}

void cache_list_set(const struct cache *cache, uint32_t set, uint32_t *lines)
{
    if (cache->wide)
        wide_sets_list_set(cache, set, lines);
    else
        memcpy(lines, cache->tags + (size_t)set * cache->ways, cache->ways * sizeof *lines);
}

void cache_invalidate(struct cache *cache, uint32_t first, uint32_t end)
{
    if (cache->wide) {
        wide_sets_invalidate(cache, first, end);
        return;
    }
    uint32_t sets = cache->tags ? cache->set_mask + 1 : 0;
    for (uint32_t i = 0; i < sets && first + i < end; i++) {
        uint32_t *set = cache->tags + (size_t)((first + i) & cache->set_mask) * cache->ways;
        uint32_t kept = 0;
        for (uint32_t place = 0; place < cache->ways && set[place] != NO_LINE; place++) {
            uint32_t line = set[place];
            set[place] = NO_LINE;
            if (line < first || line >= end)
                set[kept++] = line;
        }
    }
}
