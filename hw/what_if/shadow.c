#include "hw/what_if/shadow.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "hw/host/memory.h"
#include "hw/raster/run.h"

/* A stretch ends with the stamp that brings it to this many look-ups. */
enum { ENOUGH_LOOKUPS = STRETCH_LOOKUPS - CARD_SAMPLERS * MOST_LOOKUPS };
_Static_assert(ENOUGH_LOOKUPS > 0, "a stretch must hold any one stamp");

struct board {
    struct board_sieves sieves;
    uint64_t counters[COUNTER_COUNT];
    struct pipeline pipeline;
};

/* The costs of the generator's primitives in one batch, board after board. */
struct cost_table {
    struct primitive_cost *costs;
    size_t primitives, room;
};

struct shadow {
    unsigned generator, line_log;
    bool lengthens; /* some board has longer lines than the card */
    atomic_bool out_of_memory;
    uint32_t highest_line; /* ever looked up */
    const struct primitive_cost *card_costs;
    struct cost_table *open, tables[BUS_BATCHES];
    struct stamp_work stamps[STRETCH_STAMPS];
    struct sieves sieves;
    size_t board_count;
    struct board boards[];
};

struct shadow *shadow_create(const struct question *question, unsigned generator)
{
    const uint32_t line = question->carrier->value[KEY_CACHE_LINE];
    struct shadow *shadow =
        memory_allocate(sizeof *shadow + question->count * sizeof *shadow->boards);
    if (!shadow)
        return NULL;
    shadow->generator = generator;
    shadow->line_log = (unsigned)__builtin_ctz(line);
    shadow->board_count = question->count;
    for (size_t i = 0; i < question->count; i++) {
        struct board *board = &shadow->boards[i];
        shadow->lengthens |= question->boards[i].value[KEY_CACHE_LINE] > line;
        pipeline_init(&board->pipeline, &question->boards[i], board->counters);
        if (!sieves_add_board(&shadow->sieves, &board->sieves, question, i)) {
            shadow_destroy(shadow);
            return NULL;
        }
    }
    return shadow;
}

void shadow_destroy(struct shadow *shadow)
{
    if (!shadow)
        return;
    for (unsigned i = 0; i < BUS_BATCHES; i++)
        free(shadow->tables[i].costs);
    sieves_free(&shadow->sieves);
    memory_free(shadow);
}

static bool make_room(struct cost_table *table, size_t entries)
{
    if (entries < table->room)
        return true;
    free(table->costs);
    table->room = 2 * entries + 1;
    table->costs = calloc(table->room, sizeof *table->costs);
    return table->costs != NULL;
}

void shadow_begin_batch(struct shadow *shadow, const struct batch *batch, uint64_t number)
{
    struct cost_table *table = shadow->open = &shadow->tables[number % BUS_BATCHES];
    shadow->card_costs = batch->costs[shadow->generator];
    table->primitives = 0;
    for (uint32_t i = 0; i < batch->primitive_count; i++)
        table->primitives += batch->owners[i] >> shadow->generator & 1;
    const size_t entries = table->primitives * shadow->board_count;
    if (shadow->out_of_memory || !make_room(table, entries))
        shadow->out_of_memory = true;
    else
        memset(table->costs, 0, entries * sizeof *table->costs);
}

static void run_board(struct shadow *shadow, struct board *board, struct primitive_cost *costs)
{
    const struct sieve *cache = board->sieves.cache;
    const struct stream *misses = cache->passed;
    uint32_t fetches[STRETCH_STAMPS];
    const unsigned stamps = shadow->sieves.stretch.stamp_count;
    for (unsigned i = 0, before = 0; i < stamps; before = misses->ends[i++])
        fetches[i] = misses->ends[i] - before;
    sieves_classify(&shadow->sieves, &board->sieves);
    pipeline_rerun(&board->pipeline, shadow->stamps, stamps, misses->count ? fetches : NULL,
                   cache->memory.names_sources ? misses->sources : NULL, costs);
}

static void run_stretch(struct shadow *shadow)
{
    struct stretch *stretch = &shadow->sieves.stretch;
    if (stretch->stamp_count && !shadow->out_of_memory) {
        sieves_run(&shadow->sieves);
        for (size_t i = 0; i < shadow->board_count; i++)
            run_board(shadow, &shadow->boards[i],
                      shadow->open->costs + i * shadow->open->primitives);
    }
    stretch->stamp_count = stretch->stream.count = 0;
}

/* Scanning, clears and copies cost the same on every board. */
void shadow_end_batch(struct shadow *shadow, const struct batch *batch)
{
    run_stretch(shadow);
    if (shadow->out_of_memory)
        return;
    const size_t primitives = shadow->open->primitives;
    for (size_t i = 0, own = 0; own < primitives; i++) {
        if (!(batch->owners[i] >> shadow->generator & 1))
            continue;
        const struct primitive_cost on_card = shadow->card_costs[own];
        const uint32_t swept = batch->primitives[i].kind >= PRIMITIVE_CLEAR ? on_card.pipeline : 0;
        struct primitive_cost *cost = &shadow->open->costs[own++];
        for (size_t board = 0; board < shadow->board_count; board++, cost += primitives)
            *cost = (struct primitive_cost){on_card.raster, cost->pipeline + swept};
    }
}

/* The line at which the next level in memory begins. */
static uint32_t end_of_level(const struct sampler *sampler, uint32_t line)
{
    uint32_t end = NO_LINE;
    for (unsigned i = 0; i < sampler->levels; i++) {
        uint32_t first = sampler->level[i].layout.address >> sampler->line_log;
        end = first > line && first < end ? first : end;
    }
    return end;
}

/* The carrier's lines are short enough for each to lie within one level. */
static void find_visits(bool *starts, const struct sampler *sampler, const uint32_t *lookups,
                        uint32_t count)
{
    for (uint32_t i = 0, last = NO_LINE, end = 0; i < count; i++) {
        const uint32_t line = lookups[i] & ~ODD_LEVEL;
        starts[i] = line <= last || line >= end;
        if (starts[i])
            end = end_of_level(sampler, line);
        last = line;
    }
}

void shadow_note_lookups(struct shadow *shadow, const struct sampler *sampler,
                         const uint32_t *lookups, uint32_t count)
{
    struct stretch *stretch = &shadow->sieves.stretch;
    const uint32_t first = stretch->stream.count;
    uint32_t highest = shadow->highest_line;
    for (uint32_t i = 0; i < count; i++) {
        stretch->stream.lookups[first + i] = lookups[i];
        stretch->starts_visit[first + i] = true;
        highest = (uint32_t)max_u64(highest, lookups[i] & ~ODD_LEVEL);
    }
    if (shadow->lengthens)
        find_visits(&stretch->starts_visit[first], sampler, lookups, count);
    shadow->highest_line = highest;
    stretch->stream.count += count;
}

void shadow_note_stamp(struct shadow *shadow, uint64_t work, const uint32_t *cost)
{
    const size_t primitive = (size_t)((const char *)cost - (const char *)shadow->card_costs) /
                             sizeof *shadow->card_costs;
    struct stretch *stretch = &shadow->sieves.stretch;
    stretch->stream.ends[stretch->stamp_count] = (uint16_t)stretch->stream.count;
    shadow->stamps[stretch->stamp_count++] =
        (struct stamp_work){(uint32_t)work, (uint32_t)primitive};
    if (stretch->stamp_count == STRETCH_STAMPS || stretch->stream.count >= ENOUGH_LOOKUPS)
        run_stretch(shadow);
}

const struct primitive_cost *shadow_costs(const struct shadow *shadow, uint64_t number,
                                          size_t board)
{
    const struct cost_table *table = &shadow->tables[number % BUS_BATCHES];
    return shadow->out_of_memory ? NULL : table->costs + board * table->primitives;
}

/* Most uploads are of new textures, beyond all that a cache has seen. */
void shadow_invalidate(struct shadow *shadow, struct address_range range)
{
    enum { LONGEST_LINE_LOG = 12 };
    if (range.first >> LONGEST_LINE_LOG <= shadow->highest_line >>
        (LONGEST_LINE_LOG - shadow->line_log))
        sieves_invalidate(&shadow->sieves, range);
}

void shadow_amend_counters(const struct shadow *shadow, size_t board,
                           uint64_t counters[COUNTER_COUNT])
{
    static const enum card_counter OWN[] = {
        COUNTER_CACHE_LOOKUPS,   COUNTER_CACHE_HITS,  COUNTER_CACHE_MISSES,
        COUNTER_MISS_BYTES,      COUNTER_COLD_MISSES, COUNTER_CAPACITY_MISSES,
        COUNTER_CONFLICT_MISSES, COUNTER_L2_HITS,     COUNTER_L2_MISSES,
        COUNTER_BANK_CONFLICTS,  COUNTER_MEMORY_BUSY, COUNTER_MEMORY_STALL};
    for (size_t i = 0; i < sizeof OWN / sizeof *OWN; i++)
        counters[OWN[i]] = shadow->boards[board].counters[OWN[i]];
    sieves_add_counters(&shadow->boards[board].sieves, counters);
}
