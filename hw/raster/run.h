/* A run: a few dozen stamps with the same state and kind of primitive, which go through the vector
 * stages together. Each stage is a short loop over the run, in order, so stamps that overlap come
 * out as if drawn one by one. Where a run ends affects no pixel and no counter.
 *
 * A stamp's pixels are numbered in rows, from its lower left. */
#pragma once

#include "hw/combiner/color.h"
#include "hw/raster/generator.h"
#include "hw/raster/setup.h"

enum {
    RUN_STAMPS = 32,
    RUN_VECTORS = RUN_STAMPS * PARTS,
    /* One stamp's, in one sampler: two levels of four texels for each probe of each fragment. */
    MOST_LOOKUPS = STAMP_PIXELS * 2 * 4 * MOST_PROBES,
    RUN_LOOKUPS = RUN_STAMPS * MOST_LOOKUPS + 2 * STAMP_PIXELS,
};

struct stamp {
    const struct setup *setup;
    uint32_t *cost;       /* its primitive's pipeline cost */
    float from_x, from_y; /* its first pixel's centre, in the planes' coordinates */
    uint32_t index;       /* its first pixel's place in the targets */
    uint16_t x, y;
};

/* What one sampler asked of memory for the run. */
struct unit_traffic {
    uint32_t end[RUN_STAMPS]; /* of each stamp's look-ups */
    /* With no cache: each stamp's fragments that fetch, and their rounds of the banks. */
    uint32_t fetchers[RUN_STAMPS], rounds[RUN_STAMPS];
    uint32_t lookups[RUN_LOOKUPS];
};

struct run {
    struct generator *generator;
    const struct fragment_state *state;
    enum primitive_kind kind;
    unsigned count;
    uint16_t live[RUN_STAMPS];   /* a bit for each fragment that is still to be drawn */
    uint32_t texels[RUN_STAMPS]; /* read by all the samplers; or work that takes as long */
    struct stamp stamps[RUN_STAMPS];
    struct setup setups[RUN_STAMPS + 1];
    unsigned setup_count;

    /* The combiners' inputs and results. */
    struct colors values[FIRST_RESULT + MOST_OPERATIONS][RUN_VECTORS];

    vi depth[RUN_VECTORS]; /* if a shader replaces it */

    struct unit_traffic traffic[CARD_SAMPLERS];
    uint32_t lookups[CARD_SAMPLERS * RUN_LOOKUPS]; /* all the samplers', in order */
    uint32_t missed[CARD_SAMPLERS * RUN_LOOKUPS];
    uint8_t sources[CARD_SAMPLERS * RUN_LOOKUPS];
};

/* A job for a filter. */
struct lookup {
    unsigned sampler;
    const uint16_t *live;            /* the fragments that sample, in each stamp */
    const struct homogeneous *given; /* their coordinates; NULL for those of the unit's planes */
    struct colors *colors;
};

/* Pixel centres in the planes' coordinates. */
struct positions {
    vf x, y;
};

INLINE struct positions positions_of(const struct stamp *stamp, unsigned part)
{
    vi lane = lane_numbers(part);
    return (struct positions){stamp->from_x + to_float(lane % STAMP_SIDE),
                              stamp->from_y + to_float(lane / STAMP_SIDE)};
}

INLINE vf evaluate(const struct plane *plane, unsigned component, struct positions at)
{
    return plane->at[component] + (plane->dx[component] * at.x + plane->dy[component] * at.y);
}

INLINE unsigned count_bits(unsigned bits)
{
    return (unsigned)__builtin_popcount(bits);
}

INLINE bool is_image_of(const struct run *run, enum card_image kind)
{
    return run->kind == PRIMITIVE_IMAGE && run->stamps[0].setup->image->kind == kind;
}

INLINE bool is_pixel_textured(const struct run *run)
{
    return is_image_of(run, IMAGE_COLOR) && run->stamps[0].setup->image->pixel_texture.enable;
}

INLINE void count_texel_reads(const struct run *run)
{
    uint32_t texels = 0;
    for (unsigned i = 0; i < RUN_STAMPS; i++)
        texels += run->texels[i];
    run->generator->counters[COUNTER_TEXEL_READS] += texels;
}

/* The stages, in the order that generator.simd.c calls them. */
void SIMD(scan)(struct run *run, struct batch *batch, const struct primitive *primitive,
                struct primitive_cost *cost);   /* raster/scan.simd.c */
void SIMD(shade)(struct run *run);              /* raster/generator.simd.c */
void SIMD(cut_shape)(struct run *run);          /* raster/coverage.simd.c */
void SIMD(test_depth_stencil)(struct run *run); /* pixel/tests.simd.c */
void SIMD(interpolate)(struct run *run);        /* raster/interpolate.simd.c */
void SIMD(run_shaders)(struct run *run);        /* texture/shader.simd.c */
void SIMD(keep_time)(struct run *run);          /* timing/stamps.simd.c */
/* combiner/combine.simd.c */
struct colors *SIMD(combine)(struct run *run, const struct combiner_program *program);
void SIMD(apply_coverage)(struct run *run, struct colors *colors);     /* raster/coverage.simd.c */
void SIMD(test_alpha)(struct run *run, const struct colors *colors);   /* pixel/tests.simd.c */
void SIMD(write_colors)(struct run *run, const struct colors *colors); /* pixel/write.simd.c */
void SIMD(write_stencil_image)(struct run *run);                       /* pixel/write.simd.c */

/* texture/plain_filter.simd.c, general_filter.simd.c, refine.simd.c and aliasing.simd.c */
void SIMD(filter_plain)(struct run *run, const struct lookup *lookup);
void SIMD(filter_general)(struct run *run, const struct lookup *lookup);
void SIMD(refine)(struct run *run, const struct lookup *first, const struct unit_program *unit);
void SIMD(count_minified)(const struct run *run, unsigned unit, const uint32_t *texels_before);

INLINE void run_filter(struct run *run, const struct lookup *lookup)
{
    const struct sampler *sampler = run->state->sampler[lookup->sampler];
    /* Only the general filter takes given coordinates, or tells a watcher. */
    const bool plain =
        sampler->class != SAMPLER_GENERAL && !lookup->given && !run->generator->watch;
    const bool may_alias = sampler->lacks_mipmaps && !lookup->given && run->generator->modelled;
    uint32_t texels_before[RUN_STAMPS];
    memcpy(texels_before, run->texels, sizeof texels_before);
    (plain ? SIMD(filter_plain) : SIMD(filter_general))(run, lookup);
    if (may_alias)
        SIMD(count_minified)(run, lookup->sampler, texels_before);
}

/* watch/stamp.simd.c */
void SIMD(shade_watched)(struct run *run, void (*shade)(struct run *run));
void SIMD(watch_shading)(struct run *run);

struct clear;
/* Returns the stamps touched. */
uint32_t SIMD(clear)(const struct clear *clear, struct box box); /* pixel/write.simd.c */
