/* Takes a run's texture traffic to the cache, and its stamps through the generator's clock. */
#include "hw/raster/run.h"

INLINE uint32_t begin_of(const struct unit_traffic *traffic, unsigned stamp)
{
    return stamp ? traffic->end[stamp - 1] : 0;
}

/* The units ran one after another, but the cache must see them stamp by stamp. */
static size_t interleave_units(struct run *run)
{
    uint32_t *to = run->lookups;
    for (unsigned i = 0; i < run->count; i++) {
        FOR_EACH_BIT (unit, run->state->units) {
            const struct unit_traffic *traffic = &run->traffic[unit];
            uint32_t begin = begin_of(traffic, i), count = traffic->end[i] - begin, copied = 0;
            do {
                memcpy(to + copied, traffic->lookups + begin + copied, STAMP_PIXELS * sizeof *to);
                copied += STAMP_PIXELS;
            } while (copied < count);
            to += count;
        }
    }
    return (size_t)(to - run->lookups);
}

static struct card_texture_counters *counters_for(const struct run *run, uint64_t unit)
{
    return counters_of_tag(run->generator, run->state->sampler[unit]->tag);
}

static void fetch_through_cache(struct run *run, struct stamp_load *loads)
{
    struct texture_memory *memory = &run->generator->memory;
    const unsigned units = run->state->units, count = run->count;
    if (units & (units - 1)) {
        texture_memory_look_up(memory, run->lookups, interleave_units(run), run->missed,
                               run->sources);
    } else {
        const struct unit_traffic *only = &run->traffic[__builtin_ctz(units)];
        texture_memory_look_up(memory, only->lookups, only->end[count - 1], run->missed,
                               run->sources);
    }

    uint32_t misses[CARD_TEXTURE_UNITS] = {0};
    const uint32_t *missed = run->missed;
    for (unsigned i = 0; i < count; i++) {
        uint32_t before = *missed;
        FOR_EACH_BIT (unit, units) {
            const uint32_t *next =
                missed + run->traffic[unit].end[i] - begin_of(&run->traffic[unit], i);
            misses[unit] += *next - *missed;
            missed = next;
        }
        loads[i].fetches = *missed - before;
        loads[i].sources = memory->names_sources ? run->sources + before : NULL;
    }
    FOR_EACH_BIT (unit, units) {
        counters_for(run, unit)->lookups += run->traffic[unit].end[count - 1];
        counters_for(run, unit)->misses += misses[unit];
    }
}

static void fetch_without_cache(struct run *run, struct stamp_load *loads)
{
    for (unsigned i = 0; i < run->count; i++) {
        FOR_EACH_BIT (unit, run->state->units) {
            const struct unit_traffic *traffic = &run->traffic[unit];
            uint32_t begin = begin_of(traffic, i), count = traffic->end[i] - begin;
            loads[i].fetches += traffic->fetchers[i];
            loads[i].bank_cycles += texture_memory_read_uncached(
                &run->generator->memory, traffic->lookups + begin, count,
                run->state->sampler[unit]->level[0].layout.element_log, traffic->fetchers[i],
                traffic->rounds[i]);
            counters_for(run, unit)->lookups += count;
            counters_for(run, unit)->misses += count;
        }
    }
}

void SIMD(keep_time)(struct run *run)
{
    const struct fragment_state *state = run->state;
    struct stamp_load loads[RUN_STAMPS];
    for (unsigned i = 0; i < run->count; i++)
        loads[i] = (struct stamp_load){.fragments = count_bits(run->live[i]),
                                       .texels = run->texels[i],
                                       .cost = run->stamps[i].cost};
    if (state->units)
        (run->generator->memory.cached ? fetch_through_cache : fetch_without_cache)(run, loads);
    pipeline_run(&run->generator->pipeline, loads, run->count, state->combiner_cycles,
                 state->pixel_cycles);
}
