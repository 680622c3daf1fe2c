/* Scan conversion by brute force: list a generator's stamps under a primitive's box, sort them
 * into raster order, and try every pixel against every edge. */
#include <stdlib.h>

#include "hw/display/host_copy.h"
#include "hw/pixel/clear.h"
#include "tests/reference/model/model.h"

enum { SCREEN_STAMPS = CARD_MAX_SIDE / STAMP_SIDE };

struct place {
    uint64_t rank; /* in raster order */
    int32_t x, y;
};

static uint64_t hilbert_rank(uint32_t x, uint32_t y)
{
    uint64_t rank = 0;
    for (uint32_t half = SCREEN_STAMPS / 2; half; half /= 2) {
        bool right = x & half, up = y & half;
        rank = 4 * rank + (right ? 3 - up : up);
        /* In the lower quarters, the curve is mirrored in one diagonal or the other. */
        if (!up) {
            uint32_t old_x = x;
            x = right ? ~y : y;
            y = right ? ~old_x : old_x;
        }
    }
    return rank;
}

static uint64_t rank_of(const struct card_rom *rom, uint32_t x, uint32_t y)
{
    const uint64_t side = CARD_MAX_SIDE, tile = rom->value[KEY_RASTER_TILE];
    switch (rom->value[KEY_RASTER_ORDER]) {
    case ORDER_SCANLINE:
        return y * side + x;
    case ORDER_TILED:
        return ((y / tile * side + x / tile) * side + y) * side + x;
    default:
        return hilbert_rank(x / STAMP_SIDE, y / STAMP_SIDE);
    }
}

static int by_rank(const void *left, const void *right)
{
    const struct place *a = left, *b = right;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

/* The caller frees the list. */
static struct place *list_stamps(const struct drawing *drawing, struct box box, size_t *count)
{
    const struct card_rom *rom = &drawing->card->rom;
    const int32_t tile = (int32_t)rom->value[KEY_RASTER_TILE];
    size_t across = (size_t)(box.right - box.left) / STAMP_SIDE + 2;
    size_t up = (size_t)(box.top - box.bottom) / STAMP_SIDE + 2;
    struct place *places = calloc(across * up, sizeof *places);
    if (!places)
        abort();
    *count = 0;
    for (int32_t y = box.bottom - box.bottom % STAMP_SIDE; y < box.top; y += STAMP_SIDE)
        for (int32_t x = box.left - box.left % STAMP_SIDE; x < box.right; x += STAMP_SIDE)
            if (tile_owner(&drawing->card->tiling, x / tile, y / tile) ==
                drawing->generator->number)
                places[(*count)++] = (struct place){rank_of(rom, (uint32_t)x, (uint32_t)y), x, y};
    qsort(places, *count, sizeof *places, by_rank);
    return places;
}

/* The part of a box that lies in one stamp. */
static struct box within_stamp(struct box box, struct place at)
{
    return box_overlap(box, (struct box){at.x, at.y, at.x + STAMP_SIDE, at.y + STAMP_SIDE});
}

static unsigned covered_pixels(const struct edge edges[3], struct box part)
{
    unsigned covered = 0;
    for (int64_t y = part.bottom; y < part.top; y++) {
        for (int64_t x = part.left; x < part.right; x++) {
            bool inside = true;
            for (const struct edge *edge = edges; edge < edges + 3; edge++)
                inside = inside && edge->a * x + edge->b * y + edge->c >= 0;
            covered |= (unsigned)inside << (y % STAMP_SIDE * STAMP_SIDE + x % STAMP_SIDE);
        }
    }
    return covered;
}

static void scan(struct drawing *drawing, struct batch *batch, const struct primitive *primitive,
                 const struct place *places, size_t count)
{
    const struct fragment_state *state = batch_at(batch, primitive->state);
    struct edge edges[3];
    drawing->varyings = state->layout.varyings;
    setup_edges(edges, batch, primitive, state);
    setup_planes(&drawing->setup, batch, primitive, state);
    for (const struct place *at = places; at < places + count; at++) {
        unsigned covered = covered_pixels(edges, within_stamp(primitive_box(primitive), *at));
        if (covered) {
            drawing->cost->raster += drawing->card->rom.value[KEY_RASTER_STAMP_CYCLES];
            model_draw_stamp(drawing, at->x, at->y, covered);
        }
    }
}

static void clear_stamp(const struct drawing *drawing, const struct clear *clear, struct box part)
{
    struct card *card = drawing->card;
    const struct target_registers *target = &drawing->registers->target;
    for (int32_t y = part.bottom; y < part.top; y++) {
        for (int32_t x = part.left; x < part.right; x++) {
            for (unsigned i = 0; i < 2; i++)
                model_write_bits(model_pixel(card, target->color[i], x, y), clear->color,
                                 clear->color_mask);
            model_write_bits(model_pixel(card, target->depth_stencil, x, y), clear->depth_stencil,
                             clear->depth_stencil_mask);
        }
    }
    if (!card->options.skip_model) {
        drawing->cost->pipeline += card->rom.value[KEY_PIXEL_CLEAR_CYCLES];
        drawing->generator->counters[COUNTER_PIXEL_BUSY] += card->rom.value[KEY_PIXEL_CLEAR_CYCLES];
    }
}

static void draw_primitive(struct drawing *drawing, struct batch *batch,
                           const struct primitive *primitive)
{
    const struct box box = primitive_box(primitive);
    const void *orders = batch_at(batch, primitive->vertex[0]);
    size_t count;
    struct place *places = list_stamps(drawing, box, &count);
    *drawing->cost =
        (struct primitive_cost){.raster = drawing->card->rom.value[KEY_RASTER_SETUP_CYCLES]};
    if (primitive->kind == PRIMITIVE_CLEAR) {
        for (size_t i = 0; i < count; i++)
            clear_stamp(drawing, orders, within_stamp(box, places[i]));
    } else if (primitive->kind == PRIMITIVE_COPY_OUT) {
        for (size_t i = 0; i < count; i++)
            host_copy_out(orders, within_stamp(box, places[i]));
    } else {
        scan(drawing, batch, primitive, places, count);
    }
    free(places);
}

static void draw(struct generator *generator, struct batch *batch, void *workspace)
{
    (void)workspace;
    struct card *card = (void *)((char *)generator->tiling - offsetof(struct card, tiling));
    struct primitive_cost *cost = batch->costs[generator->number];
    for (uint32_t i = 0; i < batch->primitive_count; i++) {
        const struct primitive *primitive = &batch->primitives[i];
        if (batch->owners[i] >> generator->number & 1)
            draw_primitive(&(struct drawing){card, &card->registers, generator, primitive->kind,
                                             .cost = cost++},
                           batch, primitive);
    }
}

void model_install(struct card *card)
{
    static const struct kernels KERNELS = {
        .transform = model_transform, .draw = draw, .transform_pixels = model_transform_pixels};
    card->kernels = &KERNELS;
}
