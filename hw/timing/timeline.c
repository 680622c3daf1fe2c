#include "hw/timing/timeline.h"

#include "hw/raster/generator.h"

void timeline_init(struct timeline *timeline, const struct card_rom *rom)
{
    const uint32_t *key = rom->value;
    timeline->clock = key[KEY_BOARD_CLOCK];
    timeline->bandwidth = key[KEY_BUS_BANDWIDTH];
    timeline->engines = key[KEY_GEOMETRY_ENGINES];
    timeline->generator_count = key[KEY_RASTER_GENERATORS];
    timeline->broadcast_cycles = key[KEY_RASTER_BUS_CYCLES];
    timeline->geometry.fifo_depth = key[KEY_BUS_FIFO];
    timeline->bus.fifo_depth = key[KEY_GEOMETRY_FIFO];
    for (unsigned i = 0; i < timeline->generator_count; i++)
        timeline->generators[i].fifo_depth = key[KEY_RASTER_FIFO];
}

/* When a stage's FIFO has room for one more. */
INLINE uint64_t room_in(const struct stage *stage)
{
    return stage->took_at[(stage->taken - stage->fifo_depth) % STAGE_FIFO_ENTRIES];
}

/* A stage works on something that arrives, then hands it on once there is room. Returns when. */
INLINE uint64_t pass_through(struct stage *stage, uint64_t arrives, uint64_t work, uint64_t room)
{
    uint64_t start = max_u64(stage->free_at, arrives), finish = start + work;
    stage->took_at[stage->taken++ % STAGE_FIFO_ENTRIES] = start;
    stage->free_at = max_u64(finish, room);
    stage->busy += work;
    stage->stall += stage->free_at - finish;
    return stage->free_at;
}

static uint64_t all_done_at(const struct timeline *timeline)
{
    uint64_t time = max_u64(timeline->host.free_at, timeline->geometry.free_at);
    for (unsigned i = 0; i < timeline->generator_count; i++)
        time = max_u64(time, timeline->generators[i].free_at);
    return time;
}

static uint64_t bus_ticks(const struct timeline *timeline, const struct job *job)
{
    return job->bus_bytes * TICKS_PER_CYCLE * timeline->clock / timeline->bandwidth;
}

static void run_exclusive(struct timeline *timeline, const struct job *job)
{
    struct stage *host = &timeline->host;
    uint64_t transfer = bus_ticks(timeline, job);
    uint64_t wait = all_done_at(timeline) - host->free_at +
                    job->pixel_cycles * TICKS_PER_CYCLE / timeline->generator_count;
    host->stall += wait;
    host->busy += transfer;
    host->free_at += wait + transfer;
    timeline->exclusive_pixel_cycles += job->pixel_cycles;
}

INLINE void broadcast(struct timeline *timeline, uint64_t arrives, uint64_t owners,
                      const struct primitive_cost **costs)
{
    uint64_t room = 0;
    FOR_EACH_BIT (owner, owners)
        room = max_u64(room, room_in(&timeline->generators[owner]));
    uint64_t sent = pass_through(&timeline->bus, arrives,
                                 (uint64_t)timeline->broadcast_cycles * TICKS_PER_CYCLE, room);
    FOR_EACH_BIT (owner, owners) {
        struct stage *generator = &timeline->generators[owner];
        struct primitive_cost cost = *costs[owner]++;
        uint64_t start = max_u64(generator->free_at, sent);
        pass_through(generator, start, (uint64_t)cost.raster * TICKS_PER_CYCLE,
                     start + (uint64_t)cost.pipeline * TICKS_PER_CYCLE);
    }
}

/* The job's transfer and geometry are spread evenly over the primitives that came of it. */
static void run_pipelined(struct timeline *timeline, const struct job *job, const uint64_t *owners,
                          const struct primitive_cost **costs)
{
    uint64_t steps = job->primitives ? job->primitives : 1;
    uint64_t transfer = divide_up(bus_ticks(timeline, job), steps);
    uint64_t geometry =
        divide_up(job->geometry_cycles * TICKS_PER_CYCLE, steps * timeline->engines);
    for (uint64_t i = 0; i < steps; i++) {
        uint64_t time = pass_through(&timeline->host, 0, transfer, room_in(&timeline->geometry));
        time = pass_through(&timeline->geometry, time, geometry, room_in(&timeline->bus));
        if (job->primitives)
            broadcast(timeline, time, owners[i], costs);
    }
}

void timeline_run(struct timeline *timeline, const struct batch *batch,
                  const struct primitive_cost **costs)
{
    const uint64_t *owners = batch->owners;
    for (const struct job *job = batch->jobs; job < batch->jobs + batch->job_count; job++) {
        if (job->kind == JOB_PIPELINED)
            run_pipelined(timeline, job, owners, costs);
        else if (job->kind == JOB_EXCLUSIVE)
            run_exclusive(timeline, job);
        for (uint32_t i = 0; job->kind == JOB_UNTIMED && i < job->primitives; i++)
            FOR_EACH_BIT (owner, owners[i])
                costs[owner]++;
        owners += job->primitives;
    }
}

static void add_stage(const struct stage *stage, uint64_t *busy, uint64_t *stall)
{
    *busy += stage->busy / TICKS_PER_CYCLE;
    *stall += stage->stall / TICKS_PER_CYCLE;
}

void timeline_add_counters(const struct timeline *timeline, uint64_t counters[COUNTER_COUNT])
{
    counters[COUNTER_CYCLES] += divide_up(all_done_at(timeline), TICKS_PER_CYCLE);
    counters[COUNTER_PIXEL_BUSY] += timeline->exclusive_pixel_cycles;
    add_stage(&timeline->host, &counters[COUNTER_HOST_BUS_BUSY], &counters[COUNTER_HOST_BUS_STALL]);
    add_stage(&timeline->geometry, &counters[COUNTER_GEOMETRY_BUSY],
              &counters[COUNTER_GEOMETRY_STALL]);
    add_stage(&timeline->bus, &counters[COUNTER_TRIANGLE_BUS_BUSY],
              &counters[COUNTER_TRIANGLE_BUS_STALL]);
    for (unsigned i = 0; i < timeline->generator_count; i++)
        add_stage(&timeline->generators[i], &counters[COUNTER_RASTER_BUSY],
                  &counters[COUNTER_RASTER_STALL]);
}

enum card_unit timeline_bottleneck(struct timeline *timeline, const struct generator *generators)
{
    enum { MEMORY_WAIT = UNIT_COUNT };
    unsigned bottleneck = UNIT_HOST_BUS;
    uint64_t heaviest = 0;
    for (unsigned i = 0; i < timeline->generator_count; i++) {
        const uint64_t *counters = generators[i].counters;
        const uint64_t load[UNIT_COUNT + 1] = {
            [UNIT_HOST_BUS] = timeline->host.busy / TICKS_PER_CYCLE,
            [UNIT_GEOMETRY] = timeline->geometry.busy / TICKS_PER_CYCLE,
            [UNIT_TRIANGLE_BUS] = timeline->bus.busy / TICKS_PER_CYCLE,
            [UNIT_RASTER] = timeline->generators[i].busy / TICKS_PER_CYCLE,
            [UNIT_MEMORY] = counters[COUNTER_MEMORY_BUSY],
            [UNIT_TEXTURE] = counters[COUNTER_TEXTURE_BUSY],
            [UNIT_COMBINER] = counters[COUNTER_COMBINER_BUSY],
            [UNIT_PIXEL] = counters[COUNTER_PIXEL_BUSY] +
                           timeline->exclusive_pixel_cycles / timeline->generator_count,
            [MEMORY_WAIT] = counters[COUNTER_MEMORY_STALL]};
        for (unsigned unit = 0; unit <= UNIT_COUNT; unit++) {
            uint64_t this_frame = load[unit] - timeline->load_before[i][unit];
            timeline->load_before[i][unit] = load[unit];
            if (this_frame > heaviest) {
                heaviest = this_frame;
                bottleneck = unit;
            }
        }
    }
    return bottleneck == MEMORY_WAIT ? UNIT_MEMORY : bottleneck;
}
