/* Commands that send a rectangle straight down the triangle bus: clears and images. */
#include <math.h>

#include "hw/card.h"
#include "hw/command/commands.h"
#include "hw/pixel/clear.h"
#include "hw/raster/image.h"

/* A larger image is drawn from host memory, and so must be finished before its command is. */
enum { LARGEST_KEPT_IMAGE = 32768 };

enum card_fault command_clear(struct card *card, union command_word word)
{
    struct clear clear;
    struct box bounds;
    if (!targets_decode(&clear.targets, &bounds, &card->registers.target, card->surfaces))
        return FAULT_SURFACE;
    if (!clear_decode(&clear, word.clear, &card->registers) || box_is_empty(bounds))
        return FAULT_NONE;
    struct batch *batch = bus_begin_job(card);
    batch_add(batch, &card->tiling, PRIMITIVE_CLEAR, 0, bounds)->vertex[0] =
        batch_keep(batch, &clear, sizeof clear);
    bus_end_job(card, (struct job){.kind = JOB_PIPELINED});
    return FAULT_NONE;
}

/* The pixels whose centres lie between a corner and `extent` beyond it. */
static void image_span(float corner, float extent, int32_t *first, int32_t *end)
{
    float other = corner + extent;
    *first = (int32_t)ceilf(clamp_float(fminf(corner, other), 0, CARD_MAX_SIDE) - 0.5F);
    *end = (int32_t)ceilf(clamp_float(fmaxf(corner, other), 0, CARD_MAX_SIDE) - 0.5F);
}

static struct box image_box(const struct image_registers *placement)
{
    struct box box;
    const float *corner = placement->vertex.position;
    image_span(corner[0], (float)placement->size[0] * placement->zoom[0], &box.left, &box.right);
    image_span(corner[1], (float)placement->size[1] * placement->zoom[1], &box.bottom, &box.top);
    return box;
}

static batch_ref keep_attributes(struct batch *batch, const struct vertex_layout *layout,
                                 const struct window_vertex *from)
{
    batch_ref ref = batch_reserve(batch, (1 + layout->count) * sizeof(float4));
    struct screen_vertex *vertex = batch_at(batch, ref);
    float4 all[VARYING_COUNT] = {
        [VARYING_PRIMARY] = load_float4(from->color),
        [VARYING_SECONDARY] = {from->secondary[0], from->secondary[1], from->secondary[2]},
        [VARYING_FOG] = {from->fog}};
    memcpy(&all[VARYING_TEXTURE0], from->texcoord, sizeof from->texcoord);
    vertex->at = (struct window_position){.z = from->position[2], .inverse_w = 1};
    FOR_EACH_BIT (varying, layout->varyings)
        vertex->varying[layout->slot[varying]] = all[varying];
    return ref;
}

enum card_fault command_draw_image(struct card *card, union command_word word)
{
    const struct image_registers *placement = &card->registers.image;
    const struct dma_channel *channel = &card->channels[CHANNEL_IMAGE];
    uint32_t width = placement->size[0], height = placement->size[1];
    if (word.number >= IMAGE_COUNT || width > LARGEST_IMAGE_SIDE || height > LARGEST_IMAGE_SIDE)
        return FAULT_VALUE;
    struct image image = {.kind = word.number,
                          .pixels = channel->memory,
                          .pitch = word.number == IMAGE_BITMAP ? (width + 7) / 8 : 4 * width,
                          .size = {width, height},
                          .corner = {placement->vertex.position[0], placement->vertex.position[1]},
                          .zoom = {placement->zoom[0], placement->zoom[1]},
                          .pixel_texture = placement->pixel_texture};
    if (!dma_holds(channel, height, image.pitch, image.pitch))
        return FAULT_DMA;
    enum card_fault fault = fragment_state_decode(card);
    struct box box = box_overlap(image_box(placement), card->fragment.bounds);
    uint64_t bytes = (uint64_t)image.pitch * height;
    if (fault || !bytes || box_is_empty(box))
        return fault;

    struct batch *batch = bus_begin_job(card);
    if (bytes <= LARGEST_KEPT_IMAGE)
        image.pixels = batch_at(batch, batch_keep(batch, image.pixels, bytes));
    struct primitive *primitive =
        batch_add(batch, &card->tiling, PRIMITIVE_IMAGE, fragment_state_publish(card, batch), box);
    primitive->vertex[0] = keep_attributes(batch, &card->fragment.state.layout, &placement->vertex);
    primitive->vertex[1] = batch_keep(batch, &image, sizeof image);
    primitive->provoking = primitive->vertex[0];
    bus_end_job(card, (struct job){.kind = JOB_PIPELINED, .bus_bytes = bytes});
    if (bytes > LARGEST_KEPT_IMAGE)
        bus_drain(card);
    return FAULT_NONE;
}
