/* The registers that govern fragments, decoded. Primitives refer to a copy in their batch, so the
 * registers are free to change while earlier primitives are still being drawn. */
#pragma once

#include "hw/combiner/program.h"
#include "hw/pixel/surface.h"
#include "hw/raster/batch.h"
#include "hw/texture/shader.h"

struct fragment_state {
    struct vertex_layout layout;
    struct raster_registers raster;
    const struct stipple_registers *stipple;

    unsigned units, samplers; /* a bit for each that is on */
    const struct sampler *sampler[CARD_SAMPLERS];
    const struct shader_program *shaders; /* NULL if the units only filter */
    struct combiner_textures textures;
    struct fog_registers fog;
    const struct combiner_program *program;

    struct pixel_registers pixel; /* with the tests off if there is no surface for them */
    bool early_z, replaces_depth;
    struct targets targets;

    uint32_t combiner_cycles, pixel_cycles; /* for a full stamp */
};

/* The decoded state, and where the open batch has copies of its parts. */
struct fragment_decoder {
    struct fragment_state state;
    struct sampler sampler[CARD_SAMPLERS];
    unsigned shaded_units; /* a bit for each that does more than filter */
    struct combiner_program program;
    struct shader_program shaders;
    struct box bounds; /* the scissor, within the targets */

    uint64_t unpublished; /* a bit for each register group that is newer than its copy */
    batch_ref published;
};

struct card;

/* Brings the decoded state up to date with the registers. */
enum card_fault fragment_state_decode(struct card *card);

/* Where the batch has a copy of the decoded state. */
batch_ref fragment_state_publish(struct card *card, struct batch *batch);
