/* Takes a run's texture traffic to the cache, and its stamps through the generator's clock. */
#include "hw/raster/run.h"
#include "hw/what_if/shadow.h"

INLINE uint32_t begin_of(const struct unit_traffic *traffic, unsigned stamp)
{
    return stamp ? traffic->end[stamp - 1] : 0;
}

/* The samplers ran one after another, but the cache must see them stamp by stamp. */
static size_t interleave_samplers(struct run *run)
{
    uint32_t *to = run->lookups;
    for (unsigned i = 0; i < run->count; i++) {
        FOR_EACH_BIT (sampler, run->state->samplers) {
            const struct unit_traffic *traffic = &run->traffic[sampler];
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

static struct card_texture_counters *counters_for(const struct run *run, uint64_t sampler)
{
    return counters_of_tag(run->generator, run->state->sampler[sampler]->tag);
}

static void fetch_through_cache(struct run *run, struct stamp_load *loads)
{
    struct texture_memory *memory = &run->generator->memory;
    const unsigned samplers = run->state->samplers, count = run->count;
    if (samplers & (samplers - 1)) {
        texture_memory_look_up(memory, run->lookups, interleave_samplers(run), run->missed,
                               run->sources);
    } else {
        const struct unit_traffic *only = &run->traffic[__builtin_ctz(samplers)];
        texture_memory_look_up(memory, only->lookups, only->end[count - 1], run->missed,
                               run->sources);
    }

    uint32_t misses[CARD_SAMPLERS] = {0};
    const uint32_t *missed = run->missed;
    for (unsigned i = 0; i < count; i++) {
        uint32_t before = *missed;
        FOR_EACH_BIT (sampler, samplers) {
            const uint32_t *next =
                missed + run->traffic[sampler].end[i] - begin_of(&run->traffic[sampler], i);
            misses[sampler] += *next - *missed;
            missed = next;
        }
        loads[i].fetches = *missed - before;
        loads[i].sources = memory->names_sources ? run->sources + before : NULL;
    }
    FOR_EACH_BIT (sampler, samplers) {
        counters_for(run, sampler)->lookups += run->traffic[sampler].end[count - 1];
        counters_for(run, sampler)->misses += misses[sampler];
    }
}

static void fetch_without_cache(struct run *run, struct stamp_load *loads)
{
    for (unsigned i = 0; i < run->count; i++) {
        FOR_EACH_BIT (sampler, run->state->samplers) {
            const struct unit_traffic *traffic = &run->traffic[sampler];
            uint32_t begin = begin_of(traffic, i), count = traffic->end[i] - begin;
            loads[i].fetches += traffic->fetchers[i];
            loads[i].bank_cycles += texture_memory_read_uncached(
                &run->generator->memory, traffic->lookups + begin, count,
                run->state->sampler[sampler]->level[0].layout.element_log, traffic->fetchers[i],
                traffic->rounds[i]);
            counters_for(run, sampler)->lookups += count;
            counters_for(run, sampler)->misses += count;
        }
    }
}

static __attribute__((noinline)) void tell_shadow(const struct run *run,
                                                  const struct stamp_load *loads, unsigned count)
{
    const struct fragment_state *state = run->state;
    struct generator *generator = run->generator;
    for (unsigned i = 0; i < count; i++) {
        FOR_EACH_BIT (sampler, state->samplers) {
            const struct unit_traffic *traffic = &run->traffic[sampler];
            const uint32_t begin = begin_of(traffic, i);
            shadow_note_lookups(generator->shadow, state->sampler[sampler],
                                traffic->lookups + begin, traffic->end[i] - begin);
        }
        struct unit_cycles cycles = pipeline_cycles(&generator->pipeline, &loads[i],
                                                    state->combiner_cycles, state->pixel_cycles);
        shadow_note_stamp(generator->shadow, cycles.longest, loads[i].cost);
    }
}

void SIMD(keep_time)(struct run *run)
{
    const struct fragment_state *state = run->state;
    const unsigned count = run->count;
    struct stamp_load loads[RUN_STAMPS];
    for (unsigned i = 0; i < count; i++)
        loads[i] = (struct stamp_load){.fragments = count_bits(run->live[i]),
                                       .texels = run->texels[i],
                                       .cost = run->stamps[i].cost};
    if (state->samplers)
        (run->generator->memory.cached ? fetch_through_cache : fetch_without_cache)(run, loads);
    pipeline_run(&run->generator->pipeline, loads, count, state->combiner_cycles,
                 state->pixel_cycles);
    if (run->generator->shadow)
        tell_shadow(run, loads, count);
}
