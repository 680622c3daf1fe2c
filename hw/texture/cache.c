#include "hw/texture/cache.h"

#include <stdlib.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "hw/registers/choices.h"

struct cache_policy {
    bool hit_renews;                         /* a hit moves the line to the front of its set */
    uint32_t (*victim)(struct cache *cache); /* a place in a full set, where 0 is the front */
};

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
    return cache->tags != NULL;
}

void cache_free(struct cache *cache)
{
    free(cache->tags);
}

bool cache_look_up(struct cache *cache, uint32_t line)
{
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

void cache_look_up_all(struct cache *cache, const uint32_t *lines, size_t count, uint32_t *missed)
{
    missed[0] = 0;
#ifdef __SSE2__
    if (cache->ways == 4 && cache->policy == &POLICIES[0]) {
        look_up_all_four_way(cache, lines, count, missed);
        return;
    }
#endif
    for (size_t i = 0; i < count; i++)
        missed[i + 1] = missed[i] + !cache_look_up(cache, lines[i] & INT32_MAX);
}

void cache_invalidate(struct cache *cache, uint32_t first, uint32_t end)
{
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
