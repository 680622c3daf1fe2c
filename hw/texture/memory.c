#include "hw/texture/memory.h"

#include <stdlib.h>

#include "hw/timing/pipeline.h"

enum { TRACE_RECORDS = 256 };

static uint8_t *bit_for_each_line(const struct card_rom *rom, unsigned line_log)
{
    return calloc((rom->value[KEY_TEXTURE_RAM] >> line_log) / 8 + 1, 1);
}

static bool has_bit(const uint8_t *bits, uint32_t bit)
{
    return bits[bit / 8] >> bit % 8 & 1;
}

static void set_bit(uint8_t *bits, uint32_t bit)
{
    bits[bit / 8] |= (uint8_t)(1U << bit % 8);
}

static void clear_bits(uint8_t *bits, uint32_t first, uint32_t end)
{
    for (uint32_t bit = first; bits && bit < end; bit++)
        bits[bit / 8] &= (uint8_t) ~(1U << bit % 8);
}

static bool init_part(struct cache_part *part, const struct card_rom *rom, unsigned line_log,
                      uint32_t lines, bool classify)
{
    const uint32_t *key = rom->value;
    uint32_t policy = key[KEY_CACHE_POLICY], seed = key[KEY_CACHE_SEED];
    if (classify) {
        part->seen = bit_for_each_line(rom, line_log);
        if (!part->seen || (lines && !cache_init(&part->fully_associative, lines, 0, policy, seed)))
            return false;
    }
    return !lines || cache_init(&part->cache, lines, key[KEY_CACHE_WAYS], policy, seed);
}

bool texture_memory_trace(struct texture_memory *memory, const struct card_rom *rom,
                          struct card_tracer tracer)
{
    if (!memory->traced && !(memory->traced = bit_for_each_line(rom, memory->line_log)))
        return false;
    memory->trace = tracer.trace;
    memory->trace_user = tracer.user;
    return true;
}

void texture_memory_list(const struct texture_memory *memory, struct card_tracer tracer)
{
    for (uint8_t part = 0; part < 2; part++) {
        const struct cache *cache = &memory->part[part].cache;
        for (size_t place = 0; place < (size_t)(cache->set_mask + 1) * cache->ways; place++) {
            struct card_access_record record = {.address = cache->tags[place] << memory->line_log,
                                                .bytes = (uint16_t)(1U << memory->line_log),
                                                .odd_level = part};
            if (cache->tags[place] != NO_LINE)
                tracer.trace(tracer.user, &record, 1);
        }
    }
}

bool texture_memory_init(struct texture_memory *memory, const struct card_rom *rom,
                         const struct card_options *options, unsigned generator, uint64_t *counters)
{
    const uint32_t *key = rom->value;
    *memory = (struct texture_memory){
        .cached = key[KEY_CACHE_SIZE] != 0,
        .split = key[KEY_CACHE_SPLIT] != 0,
        .names_sources = key[KEY_MEMORY_BANKS] > 1 || key[KEY_CACHE_L2_SIZE],
        .line_log = key[KEY_CACHE_SIZE] ? (unsigned)__builtin_ctz(key[KEY_CACHE_LINE]) : 0,
        .banks = key[KEY_MEMORY_BANKS],
        .bank_width = key[KEY_MEMORY_WIDTH],
        .bank_cycles = key[KEY_MEMORY_CYCLES]};
    memory->counters = counters;
    if (generator == 0 && options->trace &&
        !texture_memory_trace(memory, rom,
                              (struct card_tracer){options->trace, options->trace_user}))
        return false;
    uint32_t parts = memory->split ? 2 : 1, lines = key[KEY_CACHE_SIZE] >> memory->line_log;
    for (unsigned i = 0; i < parts; i++)
        if (!init_part(&memory->part[i], rom, memory->line_log, lines / parts, options->classify))
            return false;
    return !key[KEY_CACHE_L2_SIZE] ||
           cache_init(&memory->second_level, key[KEY_CACHE_L2_SIZE] >> memory->line_log,
                      key[KEY_CACHE_L2_WAYS], key[KEY_CACHE_POLICY], key[KEY_CACHE_SEED]);
}

void texture_memory_free(struct texture_memory *memory)
{
    for (unsigned i = 0; i < 2; i++) {
        cache_free(&memory->part[i].cache);
        cache_free(&memory->part[i].fully_associative);
        free(memory->part[i].seen);
    }
    cache_free(&memory->second_level);
    free(memory->traced);
}

static void trace_lookups(struct texture_memory *memory, const uint32_t *lookups, size_t count,
                          unsigned bytes_log)
{
    struct card_access_record records[TRACE_RECORDS];
    size_t held = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t line = lookups[i] & ~ODD_LEVEL;
        set_bit(memory->traced, line);
        records[held++] = (struct card_access_record){.address = line << memory->line_log,
                                                      .bytes = (uint16_t)(1U << bytes_log),
                                                      .odd_level = (lookups[i] & ODD_LEVEL) != 0};
        if (held == TRACE_RECORDS || i + 1 == count) {
            memory->trace(memory->trace_user, records, held);
            held = 0;
        }
    }
}

/* The class of a miss that a fully associative cache would have too. */
static enum card_counter cold_or_capacity(struct cache_part *part, uint32_t line)
{
    bool seen = has_bit(part->seen, line);
    set_bit(part->seen, line);
    return seen ? COUNTER_CAPACITY_MISSES : COUNTER_COLD_MISSES;
}

static void count_class(struct texture_memory *memory, enum card_counter class)
{
    memory->counters[class]++;
    if (memory->classes)
        *memory->classes++ = (uint8_t) class;
}

static void classify(struct texture_memory *memory, struct cache_part *part, uint32_t line,
                     bool hit)
{
    bool would_hit = cache_look_up(&part->fully_associative, line);
    if (!hit)
        count_class(memory, would_hit ? COUNTER_CONFLICT_MISSES : cold_or_capacity(part, line));
}

static uint8_t find_source(struct texture_memory *memory, uint32_t line)
{
    if (memory->second_level.tags) {
        bool hit = cache_look_up(&memory->second_level, line);
        memory->counters[hit ? COUNTER_L2_HITS : COUNTER_L2_MISSES]++;
        if (hit)
            return FROM_SECOND_LEVEL;
    }
    return (uint8_t)(line & (memory->banks - 1));
}

static void look_up_in_detail(struct texture_memory *memory, const uint32_t *lookups, size_t count,
                              uint32_t *missed)
{
    missed[0] = 0;
    for (size_t i = 0; i < count; i++) {
        struct cache_part *part = &memory->part[memory->split && lookups[i] & ODD_LEVEL];
        uint32_t line = lookups[i] & ~ODD_LEVEL;
        bool hit = cache_look_up(&part->cache, line);
        if (part->seen)
            classify(memory, part, line, hit);
        missed[i + 1] = missed[i] + !hit;
    }
}

static void count_lookups(const struct texture_memory *memory, uint64_t lookups, uint64_t misses,
                          unsigned bytes_log)
{
    memory->counters[COUNTER_CACHE_LOOKUPS] += lookups;
    memory->counters[COUNTER_CACHE_HITS] += lookups - misses;
    memory->counters[COUNTER_CACHE_MISSES] += misses;
    memory->counters[COUNTER_MISS_BYTES] += misses << bytes_log;
}

void texture_memory_look_up(struct texture_memory *memory, const uint32_t *lookups, size_t count,
                            uint32_t *missed, uint8_t *sources)
{
    if (memory->trace)
        trace_lookups(memory, lookups, count, memory->line_log);
    if (memory->split || memory->part[0].seen)
        look_up_in_detail(memory, lookups, count, missed);
    else
        cache_look_up_all(&memory->part[0].cache, lookups, count, missed);
    for (size_t i = 0; memory->names_sources && i < count; i++)
        if (missed[i + 1] != missed[i])
            sources[missed[i]] = find_source(memory, lookups[i] & ~ODD_LEVEL);
    count_lookups(memory, count, missed[count], memory->line_log);
}

static int by_address(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left & ~ODD_LEVEL, b = *(const uint32_t *)right & ~ODD_LEVEL;
    return (a > b) - (a < b);
}

/* The filter lists texels in an order that depends on the width of the host's vectors. */
static void trace_texels(struct texture_memory *memory, const uint32_t *lookups, size_t count,
                         unsigned element_log)
{
    uint32_t sorted[count];
    memcpy(sorted, lookups, sizeof sorted);
    qsort(sorted, count, sizeof *sorted, by_address);
    trace_lookups(memory, sorted, count, element_log);
}

uint32_t texture_memory_read_uncached(struct texture_memory *memory, const uint32_t *lookups,
                                      size_t count, unsigned element_log, uint32_t fragments,
                                      uint32_t rounds)
{
    if (memory->trace && count)
        trace_texels(memory, lookups, count, element_log);
    for (size_t i = 0; memory->part[0].seen && i < count; i++)
        count_class(memory, cold_or_capacity(&memory->part[0], lookups[i] & ~ODD_LEVEL));
    count_lookups(memory, count, count, element_log);
    memory->counters[COUNTER_BANK_CONFLICTS] += rounds - fragments;
    return rounds * (uint32_t)divide_up(1U << element_log, memory->bank_width) *
           memory->bank_cycles;
}

/* Lines that were never looked up are left out, so that loading a new texture leaves no mark. */
static void trace_invalidation(const struct texture_memory *memory, uint32_t first, uint32_t end)
{
    for (uint32_t line = first; line < end; line++) {
        struct card_access_record record = {.address = line << memory->line_log,
                                            .bytes = (uint16_t)(1U << memory->line_log),
                                            .invalidate = true};
        if (has_bit(memory->traced, line))
            memory->trace(memory->trace_user, &record, 1);
    }
}

void texture_memory_invalidate(struct texture_memory *memory, struct address_range range)
{
    uint32_t first = range.first >> memory->line_log;
    uint32_t end = ((range.end - 1) >> memory->line_log) + 1;
    if (memory->trace)
        trace_invalidation(memory, first, end);
    clear_bits(memory->traced, first, end);
    for (unsigned i = 0; i < 2; i++) {
        cache_invalidate(&memory->part[i].cache, first, end);
        cache_invalidate(&memory->part[i].fully_associative, first, end);
        clear_bits(memory->part[i].seen, first, end);
    }
    cache_invalidate(&memory->second_level, first, end);
}
