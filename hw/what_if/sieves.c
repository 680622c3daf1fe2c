/* Takes a stretch of look-ups through the sieves. */
#include "hw/what_if/sieves.h"

/* A visit's lines are in address order, so those within one longer line are together. */
static void lengthen_lines(struct sieve *sieve, const struct stretch *stretch, uint32_t *before)
{
    const unsigned shift = sieve->lengthening;
    uint32_t count = before[0] = 0, last = 0;
    for (uint32_t i = 0, end = stretch->stream.count; i < end; i++) {
        uint32_t lookup = stretch->stream.lookups[i];
        lookup = (lookup & ~ODD_LEVEL) >> shift | (lookup & ODD_LEVEL);
        sieve->passed->lookups[count] = lookup;
        before[i + 1] = count += stretch->starts_visit[i] | (lookup != last);
        last = lookup;
    }
}

static void pass_misses(struct sieve *sieve, uint32_t *before)
{
    const uint32_t *lookups = sieve->source->lookups, count = sieve->source->count;
    struct stream *passed = sieve->passed;
    texture_memory_look_up(&sieve->memory, lookups, count, before, passed->sources);
    for (uint32_t i = 0, end = sieve->is_source ? count : 0; i < end; i++)
        passed->lookups[before[i]] = lookups[i];
}

static void run_sieve(struct sieves *sieves, struct sieve *sieve)
{
    const struct stream *source = sieve->source;
    struct stream *passed = sieve->passed;
    uint32_t *before = sieves->passed_before;
    if (sieve->memory.cached)
        pass_misses(sieve, before);
    else
        lengthen_lines(sieve, &sieves->stretch, before);
    for (unsigned stamp = 0; stamp < sieves->stretch.stamp_count; stamp++)
        passed->ends[stamp] = (uint16_t)before[source->ends[stamp]];
    for (uint32_t i = 0, end = sieves->classifies ? source->count : 0; i < end; i++)
        passed->origins[before[i]] = source->origins[i];
    sieve->passed_in_all += passed->count = before[source->count];
}

static void run_yardstick(struct yardstick *yardstick)
{
    const struct stream *source = yardstick->source->passed;
    for (uint32_t i = 0; i < source->count; i++) {
        const uint32_t lookup = source->lookups[i];
        yardstick->lines_needed[source->origins[i]] = ladder_look_up(
            yardstick->part[yardstick->part[1] && lookup & ODD_LEVEL], lookup & ~ODD_LEVEL);
    }
}

void sieves_run(struct sieves *sieves)
{
    for (struct sieve *sieve = sieves->first; sieve; sieve = sieve->next)
        run_sieve(sieves, sieve);
    for (struct yardstick *yardstick = sieves->yardsticks; yardstick; yardstick = yardstick->next)
        run_yardstick(yardstick);
}

static void mark(struct sieves *sieves, const struct stream *stream, bool value)
{
    for (uint32_t i = 0, count = stream->count; i < count; i++)
        sieves->marked[stream->origins[i]] = value;
}

void sieves_classify(struct sieves *sieves, struct board_sieves *board)
{
    const struct stream *misses = board->cache->passed;
    uint32_t conflicts = 0;
    if (board->yardstick) {
        for (uint32_t i = 0; i < misses->count; i++)
            conflicts += board->yardstick->lines_needed[misses->origins[i]] <= board->capacity;
    } else if (board->fully_associative) {
        mark(sieves, misses, true);
        mark(sieves, board->fully_associative->passed, false);
        for (uint32_t i = 0; i < misses->count; i++)
            conflicts += sieves->marked[misses->origins[i]];
    }
    board->conflicts += conflicts;
}

void sieves_invalidate(struct sieves *sieves, struct address_range range)
{
    for (struct sieve *sieve = sieves->first; sieve; sieve = sieve->next)
        if (sieve->memory.cached)
            texture_memory_invalidate(&sieve->memory, range);
    for (struct yardstick *yardstick = sieves->yardsticks; yardstick; yardstick = yardstick->next) {
        const unsigned line_log = yardstick->source->memory.line_log;
        for (unsigned part = 0; part < 2 && yardstick->part[part]; part++)
            ladder_invalidate(yardstick->part[part], range.first >> line_log,
                              ((range.end - 1) >> line_log) + 1);
    }
}

void sieves_add_counters(const struct board_sieves *board, uint64_t counters[COUNTER_COUNT])
{
    const uint64_t lookups = board->lines->passed_in_all, misses = board->cache->passed_in_all;
    counters[COUNTER_CACHE_LOOKUPS] += lookups;
    counters[COUNTER_CACHE_HITS] += lookups - misses;
    counters[COUNTER_CACHE_MISSES] += misses;
    counters[COUNTER_MISS_BYTES] += board->cache->counters[COUNTER_MISS_BYTES];
    counters[COUNTER_L2_HITS] += board->cache->counters[COUNTER_L2_HITS];
    counters[COUNTER_L2_MISSES] += board->cache->counters[COUNTER_L2_MISSES];
    if (!board->cold)
        return;
    const uint64_t cold = board->cold->counters[COUNTER_COLD_MISSES];
    counters[COUNTER_COLD_MISSES] += cold;
    counters[COUNTER_CAPACITY_MISSES] += misses - cold - board->conflicts;
    counters[COUNTER_CONFLICT_MISSES] += board->conflicts;
}
