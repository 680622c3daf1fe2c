#include "hw/timing/pipeline.h"

void pipeline_init(struct pipeline *pipeline, const struct card_rom *rom, uint64_t *counters)
{
    const uint32_t *key = rom->value;
    uint64_t accesses =
        key[KEY_CACHE_SIZE] ? divide_up(key[KEY_CACHE_LINE], key[KEY_MEMORY_WIDTH]) : 0;
    pipeline->setup_cycles = key[KEY_RASTER_SETUP_CYCLES];
    pipeline->stamp_cycles = key[KEY_RASTER_STAMP_CYCLES];
    pipeline->clear_cycles = key[KEY_PIXEL_CLEAR_CYCLES];
    pipeline->fifo_stamps = (uint32_t)divide_up(key[KEY_CACHE_PREFETCH], STAMP_PIXELS);
    pipeline->latency = key[KEY_MEMORY_LATENCY];
    pipeline->second_level_latency = key[KEY_CACHE_L2_LATENCY];
    pipeline->line_cycles = (uint32_t)accesses * key[KEY_MEMORY_CYCLES];
    pipeline->banks = key[KEY_MEMORY_BANKS];
    pipeline->texel_rate_inverse = ((uint64_t)1 << 32) / key[KEY_TEXTURE_RATE];
    pipeline->counters = counters;
}

/* Each of the three ways to fetch takes the time of the request, and returns when the stamp's
 * last texel arrives. */

static uint64_t fetch_from_banks(struct pipeline *pipeline, const struct stamp_load *load,
                                 uint64_t asked)
{
    uint64_t arrived = asked;
    for (uint32_t i = 0; i < load->fetches; i++) {
        uint64_t sent = pipeline->fifo_stamps ? asked : arrived;
        uint8_t source = load->sources ? load->sources[i] : 0;
        if (source == FROM_SECOND_LEVEL) {
            arrived = max_u64(arrived, sent + pipeline->second_level_latency);
            continue;
        }
        uint64_t *bank_free = &pipeline->bank_free[source];
        pipeline->conflicts += *bank_free > sent;
        *bank_free = max_u64(*bank_free, sent) + pipeline->line_cycles;
        pipeline->bank_time += pipeline->line_cycles;
        arrived = max_u64(arrived, *bank_free + pipeline->latency);
    }
    return arrived;
}

/* What fetch_from_banks comes to with one bank and a FIFO, and with no loop to mispredict. */
INLINE uint64_t fetch_from_one_bank(struct pipeline *pipeline, uint64_t fetches, uint64_t asked)
{
    uint64_t transfer = fetches * pipeline->line_cycles, any = fetches != 0;
    pipeline->bank_time += transfer;
    pipeline->conflicts += fetches - (any & (pipeline->bank_free[0] <= asked));
    pipeline->bank_free[0] = max_u64(pipeline->bank_free[0], asked) + transfer;
    return (pipeline->bank_free[0] + pipeline->latency) * any;
}

static uint64_t fetch_uncached(struct pipeline *pipeline, const struct stamp_load *load,
                               uint64_t asked)
{
    uint64_t waits = pipeline->fifo_stamps ? 1 : load->fetches;
    pipeline->bank_free[0] = max_u64(pipeline->bank_free[0], asked) + load->bank_cycles;
    pipeline->bank_time += (uint64_t)load->bank_cycles * pipeline->banks;
    return pipeline->bank_free[0] + waits * pipeline->latency;
}

INLINE uint64_t fetch(struct pipeline *pipeline, const struct stamp_load *load, uint64_t asked,
                      bool usual)
{
    if (usual)
        return fetch_from_one_bank(pipeline, load->fetches, asked);
    if (!load->fetches)
        return asked;
    return (pipeline->line_cycles ? fetch_from_banks : fetch_uncached)(pipeline, load, asked);
}

/* The times that stay in registers over a run of stamps. */
struct clocks {
    uint64_t checked, done, waiting;
};

/* Takes a stamp as far as the filters, and returns when it starts there. `usual` is a constant,
 * and stands for a cache with one bank behind it, and a FIFO. */
INLINE uint64_t start_stamp(struct pipeline *pipeline, struct clocks *clocks,
                            const struct stamp_load *load, bool usual)
{
    uint64_t ahead = (pipeline->stamps - pipeline->fifo_stamps) % PIPELINE_FIFO_STAMPS;
    uint64_t room = usual || pipeline->fifo_stamps ? pipeline->left_fifo[ahead] : clocks->done;
    clocks->checked = max_u64(clocks->checked + pipeline->stamp_cycles, room);
    uint64_t could_start = max_u64(clocks->checked, clocks->done);
    uint64_t start = max_u64(could_start, fetch(pipeline, load, clocks->checked, usual));
    pipeline->left_fifo[pipeline->stamps++ % PIPELINE_FIFO_STAMPS] = start;
    clocks->waiting += start - could_start;
    return start;
}

INLINE void finish_stamp(struct clocks *clocks, uint64_t done, uint32_t *primitive_cost)
{
    uint64_t cost = *primitive_cost + (done - clocks->done);
    *primitive_cost = cost < UINT32_MAX ? (uint32_t)cost : UINT32_MAX;
    clocks->done = done;
}

INLINE struct clocks begin_run(struct pipeline *pipeline)
{
    pipeline->conflicts = 0;
    return (struct clocks){pipeline->checked, pipeline->done, 0};
}

INLINE void end_run(struct pipeline *pipeline, struct clocks clocks)
{
    pipeline->checked = clocks.checked;
    pipeline->done = clocks.done;
    pipeline->counters[COUNTER_MEMORY_BUSY] = pipeline->bank_time >> __builtin_ctz(pipeline->banks);
    pipeline->counters[COUNTER_MEMORY_STALL] += clocks.waiting;
    pipeline->counters[COUNTER_BANK_CONFLICTS] += pipeline->conflicts;
}

INLINE void run_stamps(struct pipeline *restrict pipeline, const struct stamp_load *restrict loads,
                       size_t count, uint32_t combiner_cycles, uint32_t pixel_cycles, bool usual)
{
    struct clocks clocks = begin_run(pipeline);
    uint64_t working = 0, filtering = 0, combining = 0, writing = 0;
    for (const struct stamp_load *load = loads; load < loads + count; load++) {
        uint64_t start = start_stamp(pipeline, &clocks, load, usual);
        struct unit_cycles cycles = pipeline_cycles(pipeline, load, combiner_cycles, pixel_cycles);
        finish_stamp(&clocks, start + cycles.longest, load->cost);
        working += cycles.longest;
        filtering += cycles.filter;
        combining += cycles.combine;
        writing += cycles.write;
    }
    end_run(pipeline, clocks);

    uint64_t *counters = pipeline->counters;
    counters[COUNTER_TEXTURE_BUSY] += filtering;
    counters[COUNTER_TEXTURE_STALL] += working - filtering;
    counters[COUNTER_COMBINER_BUSY] += combining;
    counters[COUNTER_COMBINER_STALL] += working - combining;
    counters[COUNTER_PIXEL_BUSY] += writing;
    counters[COUNTER_PIXEL_STALL] += working - writing;
}

void pipeline_run(struct pipeline *pipeline, const struct stamp_load *loads, size_t count,
                  uint32_t combiner_cycles, uint32_t pixel_cycles)
{
    if (pipeline->line_cycles && pipeline->fifo_stamps && !loads->sources)
        run_stamps(pipeline, loads, count, combiner_cycles, pixel_cycles, true);
    else
        run_stamps(pipeline, loads, count, combiner_cycles, pixel_cycles, false);
}

/* `any` says that some stamp fetches. */
INLINE void rerun_stamps(struct pipeline *restrict pipeline, const struct stamp_work *stamps,
                         size_t count, const uint32_t *fetches, const uint8_t *sources,
                         struct primitive_cost *restrict costs, bool any, bool usual)
{
    struct clocks clocks = begin_run(pipeline);
    for (size_t i = 0; i < count; i++) {
        const struct stamp_load load = {.fetches = any ? fetches[i] : 0, .sources = sources};
        uint64_t start = start_stamp(pipeline, &clocks, &load, usual);
        finish_stamp(&clocks, start + stamps[i].cycles, &costs[stamps[i].primitive].pipeline);
        if (!usual && sources)
            sources += load.fetches;
    }
    end_run(pipeline, clocks);
}

void pipeline_rerun(struct pipeline *pipeline, const struct stamp_work *stamps, size_t count,
                    const uint32_t *fetches, const uint8_t *sources, struct primitive_cost *costs)
{
    if (pipeline->fifo_stamps && !fetches)
        rerun_stamps(pipeline, stamps, count, NULL, NULL, costs, false, true);
    else if (pipeline->fifo_stamps && !sources)
        rerun_stamps(pipeline, stamps, count, fetches, NULL, costs, true, true);
    else
        rerun_stamps(pipeline, stamps, count, fetches, sources, costs, fetches != NULL, false);
}
