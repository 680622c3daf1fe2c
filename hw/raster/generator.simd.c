/* A fragment generator at work: from a batch's primitives to pixels. */
#include "hw/display/host_copy.h"
#include "hw/geometry/geometry.h"
#include "hw/host/kernels.h"
#include "hw/raster/run.h"
#include "hw/watch/watch.h"

static uint64_t count_live(const struct run *run)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < run->count; i++)
        count += count_bits(run->live[i]);
    return count;
}

static void drop_empty_stamps(struct run *run)
{
    const unsigned count = run->count;
    unsigned kept = 0;
    while (kept < count && run->live[kept])
        kept++;
    for (unsigned i = kept; i < count; i++) {
        uint16_t live = run->live[i];
        run->live[kept] = live;
        run->stamps[kept] = run->stamps[i];
        kept += live != 0;
    }
    run->count = kept;
}

static void sample_textures(struct run *run)
{
    memset(run->texels, 0, sizeof run->texels);
    if (run->state->shaders || is_pixel_textured(run)) {
        SIMD(run_shaders)(run);
        return;
    }
    FOR_EACH_BIT (unit, run->state->samplers)
        run_filter(run, &(struct lookup){(unsigned)unit, run->live, NULL,
                                         run->values[VARYING_TEXTURE0 + unit]});
    count_texel_reads(run);
}

/* Tells a watcher, if there is one, which fragments have escaped a fate. */
INLINE void note_survivors(const struct run *run, enum card_fate fate)
{
    if (run->generator->watch)
        run->generator->watch->survivors[fate] = run->live[0];
}

static void shade_fragments(struct run *run)
{
    const struct fragment_state *state = run->state;
    struct generator *generator = run->generator;
    if (state->early_z)
        SIMD(test_depth_stencil)(run);
    drop_empty_stamps(run);
    if (!run->count)
        return;
    note_survivors(run, FATE_EARLY_TEST);

    SIMD(interpolate)(run);
    sample_textures(run);
    note_survivors(run, FATE_CULLED);
    if (generator->modelled)
        SIMD(keep_time)(run);
    if (generator->watch)
        SIMD(watch_shading)(run);
    struct colors *colors = SIMD(combine)(run, state->program);
    SIMD(apply_coverage)(run, colors);

    if (state->pixel.alpha.test)
        SIMD(test_alpha)(run, colors);
    note_survivors(run, FATE_ALPHA_TEST);
    if (!state->early_z)
        SIMD(test_depth_stencil)(run);
    note_survivors(run, FATE_LATE_TEST);
    generator->counters[COUNTER_FRAGMENTS_PASSED] += count_live(run);
    SIMD(write_colors)(run, colors);
}

/* Draws the run's stamps, and empties it. */
void SIMD(shade)(struct run *run)
{
    if (run->count) {
        SIMD(cut_shape)(run);
        run->generator->counters[COUNTER_FRAGMENTS] += count_live(run);
        if (is_image_of(run, IMAGE_STENCIL))
            SIMD(write_stencil_image)(run);
        else if (run->generator->watch)
            SIMD(shade_watched)(run, shade_fragments);
        else
            shade_fragments(run);
    }
    run->count = run->setup_count = 0;
}

/* A clear or a copy, which is the image engines' work alone. */
static void sweep_tiles(struct generator *generator, struct batch *batch,
                        const struct primitive *primitive, struct primitive_cost *cost)
{
    const struct tiling *tiling = generator->tiling;
    const struct box box = primitive_box(primitive), tiles = tiles_under(tiling, box);
    const void *orders = batch_at(batch, primitive->vertex[0]);
    uint64_t stamps = 0;
    for (int32_t row = tiles.bottom; row < tiles.top; row++) {
        for (int32_t column = next_tile_of(tiling, generator->number, tiles.left, row);
             column < tiles.right; column += (int32_t)tiling->generators) {
            struct box part = box_overlap(box, tile_box(tiling, column, row));
            if (primitive->kind == PRIMITIVE_CLEAR)
                stamps += SIMD(clear)(orders, part);
            else
                host_copy_out(orders, part);
        }
    }
    uint64_t cycles = generator->modelled ? stamps * generator->pipeline.clear_cycles : 0;
    cost->pipeline = cycles < UINT32_MAX ? (uint32_t)cycles : UINT32_MAX;
    generator->counters[COUNTER_PIXEL_BUSY] += cycles;
}

static void draw_primitive(struct run *run, struct batch *batch, const struct primitive *primitive,
                           struct primitive_cost *cost)
{
    const struct fragment_state *state = batch_at(batch, primitive->state);
    *cost = (struct primitive_cost){.raster = run->generator->pipeline.setup_cycles};
    /* Each image has runs of its own, since what it holds decides the stages. */
    if (state != run->state || primitive->kind != run->kind || primitive->kind >= PRIMITIVE_IMAGE) {
        SIMD(shade)(run);
        run->state = state;
        run->kind = primitive->kind;
    }
    if (primitive->kind >= PRIMITIVE_CLEAR)
        sweep_tiles(run->generator, batch, primitive, cost);
    else
        SIMD(scan)(run, batch, primitive, cost);
}

/* For 32 primitives: bit 2i is set if primitive i is the generator's. */
INLINE uint64_t pick_own(const uint64_t *owners, unsigned generator)
{
    uint64_t signs = 0;
    FOR_UNROLLED (unsigned word = 0; word < 64; word += LANES)
        signs |= (uint64_t)sign_bits((vi)((vu)load_i(owners + word / 2) << (31 - generator % 32)))
                 << word;
    return signs >> generator / 32 & 0x5555555555555555;
}

static void draw(struct generator *generator, struct batch *batch, void *workspace)
{
    struct run *run = workspace;
    struct primitive_cost *cost = batch->costs[generator->number];
    const uint32_t count = batch->primitive_count;
    run->generator = generator;
    for (uint32_t first = 0; first < count; first += 32) {
        uint64_t own = pick_own(&batch->owners[first], generator->number);
        if (count - first < 32)
            own &= ((uint64_t)1 << 2 * (count - first)) - 1;
        FOR_EACH_BIT (bit, own)
            draw_primitive(run, batch, &batch->primitives[first + bit / 2], cost++);
    }
    SIMD(shade)(run);
}

void SIMD(transform)(const struct geometry *geometry, struct chunk *chunk);
void SIMD(transform_pixels)(const struct card_registers *registers, const void *from, void *to,
                            size_t count);

const struct kernels SIMD(kernels) = {SIMD(transform), draw, sizeof(struct run),
                                      SIMD(transform_pixels)};
