/* A batch: a stretch of triangle bus traffic, with the vertices and state that it refers to.
 * The submitting thread fills it, every generator then reads it, and the timeline retires it.
 * Where one batch ends and the next begins affects no pixel and no counter. */
#pragma once

#include "hw/raster/tiling.h"

enum {
    /* One job's worst case: a chunk's every triangle, clipped by every plane. */
    JOB_PRIMITIVES = 768 * 19,
    JOB_STORE = 768 * 22 * (1 + VARYING_COUNT) + 8192,
    /* A batch with this much in it is sent. */
    FULL_PRIMITIVES = 1024,
    FULL_STORE = 8192,
    FULL_JOBS = 512,
    FULL_AREA = 1 << 18,

    BATCH_PRIMITIVES = FULL_PRIMITIVES + JOB_PRIMITIVES, /* a multiple of 32 */
    BATCH_STORE = FULL_STORE + JOB_STORE,
};

enum job_kind {
    JOB_PIPELINED,
    JOB_EXCLUSIVE, /* waits for the card to drain, and holds up all that follows */
    JOB_UNTIMED,
};

/* What the front of the card did to make the batch's next few primitives. */
struct job {
    enum job_kind kind;
    uint32_t primitives;
    uint64_t bus_bytes;
    uint64_t geometry_cycles; /* if one engine did it all */
    uint64_t pixel_cycles;    /* of an exclusive job, if one generator did it all */
};

/* What a primitive cost one generator. */
struct primitive_cost {
    uint32_t raster;   /* cycles to scan it */
    uint32_t pipeline; /* cycles by which its stamps held up texturing, combining and writing */
};

struct batch {
    uint32_t primitive_count, store_used, job_count;
    uint64_t area; /* of the primitives' bounds: a guess at the work */
    struct job jobs[FULL_JOBS];
    uint64_t owners[BATCH_PRIMITIVES]; /* a bit for each generator that gets the primitive */
    struct primitive primitives[BATCH_PRIMITIVES];
    float4 store[BATCH_STORE];
    /* For each generator, an entry for each primitive that it gets. */
    _Alignas(64) struct primitive_cost costs[][BATCH_PRIMITIVES];
};

INLINE void *batch_at(struct batch *batch, batch_ref ref)
{
    return &batch->store[ref];
}

INLINE batch_ref batch_reserve(struct batch *batch, size_t bytes)
{
    batch_ref ref = batch->store_used;
    batch->store_used += (uint32_t)divide_up(bytes, sizeof(float4));
    return ref;
}

INLINE batch_ref batch_keep(struct batch *batch, const void *data, size_t bytes)
{
    batch_ref ref = batch_reserve(batch, bytes);
    memcpy(batch_at(batch, ref), data, bytes);
    return ref;
}

/* Adds a primitive, bounded by a box that is not empty, for the caller to fill in. */
INLINE struct primitive *batch_add(struct batch *batch, const struct tiling *tiling,
                                   enum primitive_kind kind, batch_ref state, struct box box)
{
    struct primitive *primitive = &batch->primitives[batch->primitive_count];
    batch->owners[batch->primitive_count++] = box_owners(tiling, box);
    batch->area += (uint64_t)(box.right - box.left) * (uint64_t)(box.top - box.bottom);
    *primitive = (struct primitive){.state = state,
                                    .kind = (uint8_t)kind,
                                    .left = (int16_t)box.left,
                                    .bottom = (int16_t)box.bottom,
                                    .right = (int16_t)box.right,
                                    .top = (int16_t)box.top};
    return primitive;
}
