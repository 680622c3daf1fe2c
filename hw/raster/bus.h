/* The triangle bus: it broadcasts primitives to the fragment generators, a batch at a time. */
#pragma once

#include "hw/raster/batch.h"

enum { BUS_BATCHES = 16 };

struct triangle_bus {
    struct batch *ring[BUS_BATCHES];
    size_t batch_bytes;
    uint64_t sent;            /* batches; the next is the open one */
    uint32_t job_start;       /* the open job's first primitive */
    uint64_t uncharged_bytes; /* register writes, which the next timed job pays for */
};

struct card;

bool bus_init(struct card *card, unsigned threads);
void bus_free(struct card *card);

/* A job adds at most JOB_PRIMITIVES and JOB_STORE to the batch that this returns. */
struct batch *bus_begin_job(struct card *card);

/* `job` gives the costs; its primitives are counted here. */
void bus_end_job(struct card *card, struct job job);

/* A job with no primitives that needs the card to itself. Returns when earlier work is done. */
void bus_exclusive_job(struct card *card, uint64_t bus_bytes, uint64_t pixel_cycles);

/* Returns when the host has done all work so far. This takes no emulated time. */
void bus_drain(struct card *card);
