/* The parts of the card that are built for each instruction set. The scalar reference in
 * tests/reference/ is one more set of these. */
#pragma once

#include "hw/bus.h"

struct batch;
struct chunk;
struct generator;
struct geometry;

struct kernels {
    /* Fetches, transforms, lights and projects a chunk's vertices. */
    void (*transform)(const struct geometry *geometry, struct chunk *chunk);
    /* Draws one generator's share of a batch, in a workspace that belongs to the thread. */
    void (*draw)(struct generator *generator, struct batch *batch, void *workspace);
    size_t workspace_bytes;
    /* Takes pixels, of four floats each, through the imaging unit. */
    void (*transform_pixels)(const struct card_registers *registers, const void *from, void *to,
                             size_t count);
};

extern const struct kernels kernels_baseline, kernels_avx2, kernels_avx512;

/* NULL if this processor cannot run them. */
const struct kernels *kernels_for(enum card_isa isa);
