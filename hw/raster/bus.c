#include "hw/raster/bus.h"

#include "hw/card.h"
#include "hw/host/memory.h"
#include "hw/what_if/shadow.h"
#include "hw/what_if/what_ifs.h"

static struct batch *open_batch(const struct triangle_bus *bus)
{
    return bus->ring[bus->sent % BUS_BATCHES];
}

static void draw_batch(void *user, unsigned generator, uint64_t number, unsigned thread)
{
    struct card *card = user;
    struct batch *batch = card->bus.ring[number % BUS_BATCHES];
    struct shadow *shadow = card->generators[generator].shadow;
    if (shadow)
        shadow_begin_batch(shadow, batch, number);
    card->kernels->draw(&card->generators[generator], batch,
                        card->workspaces + thread * card->workspace_bytes);
    if (shadow)
        shadow_end_batch(shadow, batch);
}

static void retire_batch(void *user, uint64_t number)
{
    struct card *card = user;
    const struct batch *batch = card->bus.ring[number % BUS_BATCHES];
    const struct primitive_cost *costs[MOST_GENERATORS];
    if (card->options.skip_model)
        return;
    for (unsigned i = 0; i < card->tiling.generators; i++)
        costs[i] = batch->costs[i];
    timeline_run(&card->timeline, batch, costs);
    if (card->what_ifs)
        what_ifs_retire(card, batch, number);
}

bool bus_init(struct card *card, unsigned threads)
{
    struct triangle_bus *bus = &card->bus;
    unsigned generators = card->tiling.generators;
    bus->batch_bytes = sizeof(struct batch) + generators * sizeof(*bus->ring)->costs[0];
    for (unsigned i = 0; i < BUS_BATCHES; i++) {
        bus->ring[i] = memory_reserve(bus->batch_bytes);
        if (!bus->ring[i])
            return false;
    }
    card->scheduler = scheduler_create(generators, threads,
                                       &(struct scheduler_hooks){draw_batch, retire_batch, card});
    return card->scheduler != NULL;
}

void bus_free(struct card *card)
{
    scheduler_destroy(card->scheduler);
    for (unsigned i = 0; i < BUS_BATCHES; i++)
        memory_release(card->bus.ring[i], card->bus.batch_bytes);
}

/* Sends the open batch, and returns when no more than `in_flight` are unfinished. */
static void send_batch(struct card *card, uint64_t in_flight)
{
    struct triangle_bus *bus = &card->bus;
    bus->sent++;
    scheduler_advance(card->scheduler, bus->sent,
                      bus->sent > in_flight ? bus->sent - in_flight : 0);
    struct batch *batch = open_batch(bus);
    batch->primitive_count = batch->store_used = batch->job_count = 0;
    batch->area = 0;
    card->fragment.unpublished = UINT64_MAX;
}

struct batch *bus_begin_job(struct card *card)
{
    struct batch *batch = open_batch(&card->bus);
    card->bus.job_start = batch->primitive_count;
    return batch;
}

void bus_end_job(struct card *card, struct job job)
{
    struct triangle_bus *bus = &card->bus;
    struct batch *batch = open_batch(bus);
    job.primitives = batch->primitive_count - bus->job_start;
    if (job.kind != JOB_UNTIMED) {
        job.bus_bytes += bus->uncharged_bytes;
        bus->uncharged_bytes = 0;
        card->counters[COUNTER_BUS_BYTES] += job.bus_bytes;
        card->counters[COUNTER_PRIMITIVES] += job.primitives;
    }
    batch->jobs[batch->job_count++] = job;
    if (batch->primitive_count >= FULL_PRIMITIVES || batch->store_used >= FULL_STORE ||
        batch->job_count == FULL_JOBS || batch->area >= FULL_AREA)
        send_batch(card, BUS_BATCHES - 1);
}

void bus_exclusive_job(struct card *card, uint64_t bus_bytes, uint64_t pixel_cycles)
{
    bool drawing = bus_begin_job(card)->primitive_count != 0;
    bus_end_job(
        card,
        (struct job){.kind = JOB_EXCLUSIVE, .bus_bytes = bus_bytes, .pixel_cycles = pixel_cycles});
    /* A batch with no primitives touches no texel or pixel, so it may as well stay open. */
    if (drawing)
        bus_drain(card);
    else
        scheduler_advance(card->scheduler, card->bus.sent, card->bus.sent);
}

void bus_drain(struct card *card)
{
    if (open_batch(&card->bus)->job_count)
        send_batch(card, 0);
    else
        scheduler_advance(card->scheduler, card->bus.sent, card->bus.sent);
}
