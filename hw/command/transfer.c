/* Commands that make surfaces, and move texels and pixels between the host and the card. */
#include "hw/card.h"
#include "hw/command/commands.h"
#include "hw/display/host_copy.h"
#include "hw/what_if/what_ifs.h"

enum card_fault command_upload(struct card *card, union command_word word)
{
    struct upload upload;
    enum card_fault fault = upload_prepare(&upload, &card->texture_ram, &card->registers.transfer,
                                           word.upload, &card->channels[CHANNEL_IMAGE]);
    if (fault || !upload.bytes)
        return fault;
    bus_exclusive_job(card, upload.bytes, 0);
    card->counters[COUNTER_UPLOAD_BYTES] += upload.bytes;
    struct address_range written = upload_run(&upload, &card->texture_ram);
    for (unsigned i = 0; i < card->tiling.generators && !card->options.skip_model; i++)
        texture_memory_invalidate(&card->generators[i].memory, written);
    what_ifs_invalidate(card, written);
    return FAULT_NONE;
}

/* The host promises more memory than it has, and ends a process that then touches too much. */
static bool has_room_for_surface(const struct card *card, const struct rectangle *size)
{
    enum { MOST_PIXELS = 1 << 30 };
    uint64_t pixels = (uint64_t)size->width * size->height;
    for (const struct surface *other = card->surfaces; other < card->surfaces + card->surfaces_end;
         other++)
        pixels += other->words ? (uint64_t)other->width * other->height : 0;
    return pixels <= MOST_PIXELS;
}

enum card_fault command_create_surface(struct card *card, union command_word word)
{
    const struct rectangle *size = &card->registers.transfer.area;
    uint32_t number = word.surface.surface;
    if (!number || card->surfaces[number].words)
        return FAULT_SURFACE;
    if (word.surface.format >= SURFACE_COUNT || size->width - 1 >= CARD_MAX_SIDE ||
        size->height - 1 >= CARD_MAX_SIDE)
        return FAULT_VALUE;
    if (!has_room_for_surface(card, size) ||
        !surface_init(&card->surfaces[number], word.surface.format, size->width, size->height))
        return FAULT_MEMORY;
    card->surfaces_end = (uint32_t)max_u64(card->surfaces_end, number + 1);
    return FAULT_NONE;
}

enum card_fault command_destroy_surface(struct card *card, union command_word word)
{
    if (word.number >= CARD_SURFACES || !card->surfaces[word.number].words)
        return FAULT_SURFACE;
    bus_drain(card);
    surface_free(&card->surfaces[word.number]);
    card->changed_for_fragments |= GROUP_BIT(GROUP_TARGET);
    return FAULT_NONE;
}

static uint32_t pixel_bytes(const struct surface *surface)
{
    return surface->format == SURFACE_ACCUM ? 8 : 4;
}

static enum card_fault prepare_copy(struct host_copy *copy, const struct card *card,
                                    struct transfer_command command, enum card_channel channel)
{
    const struct transfer_registers *transfer = &card->registers.transfer;
    const struct rectangle *area = &transfer->area;
    const struct surface *surface = &card->surfaces[command.surface];
    if (!surface->words)
        return FAULT_SURFACE;
    if (!rectangle_within(area, surface->width, surface->height) || !area->width || !area->height)
        return FAULT_VALUE;
    uint32_t row_bytes = pixel_bytes(surface) * area->width;
    if (transfer->pitch < row_bytes ||
        !dma_holds(&card->channels[channel], area->height, transfer->pitch, row_bytes))
        return FAULT_DMA;
    *copy = (struct host_copy){.surface = *surface,
                               .box = rectangle_box(area),
                               .bottom_row = card->channels[channel].memory,
                               .pitch = transfer->pitch};
    if (command.top_first) {
        copy->bottom_row += copy->pitch * (area->height - 1);
        copy->pitch = -copy->pitch;
    }
    return FAULT_NONE;
}

static uint64_t transfer_bytes(const struct card *card, struct transfer_command command)
{
    const struct rectangle *area = &card->registers.transfer.area;
    return (uint64_t)pixel_bytes(&card->surfaces[command.surface]) * area->width * area->height;
}

/* Only a capture's snapshot moves an accumulation buffer, so this is plain rather than fast. */
static void copy_accumulation(const struct host_copy *copy, bool outward)
{
    const struct box *box = &copy->box;
    for (int32_t y = box->bottom; y < box->top; y++) {
        uint8_t *host = copy->bottom_row + copy->pitch * (y - box->bottom);
        for (int32_t x = box->left; x < box->right; x++, host += sizeof(uint64_t)) {
            size_t index = pixel_index(copy->surface.pages_across, (uint32_t)x, (uint32_t)y);
            void *held = copy->surface.words + 2 * index;
            memcpy(outward ? host : held, outward ? held : host, sizeof(uint64_t));
        }
    }
}

/* Each generator copies out its own tiles, as soon as it has finished them. */
enum card_fault command_scan_out(struct card *card, union command_word word)
{
    struct host_copy copy;
    enum card_fault fault = prepare_copy(&copy, card, word.transfer, CHANNEL_RESULT);
    if (fault)
        return fault;
    if (copy.surface.format == SURFACE_ACCUM) {
        bus_drain(card);
        copy_accumulation(&copy, true);
        return FAULT_NONE;
    }
    struct batch *batch = bus_begin_job(card);
    batch_add(batch, &card->tiling, PRIMITIVE_COPY_OUT, 0, copy.box)->vertex[0] =
        batch_keep(batch, &copy, sizeof copy);
    bus_end_job(card, (struct job){.kind = JOB_UNTIMED});
    bus_drain(card);
    return FAULT_NONE;
}

enum card_fault command_read_surface(struct card *card, union command_word word)
{
    enum card_fault fault = command_scan_out(card, word);
    if (!fault)
        bus_exclusive_job(card, transfer_bytes(card, word.transfer), 0);
    return fault;
}

enum card_fault command_write_surface(struct card *card, union command_word word)
{
    struct host_copy copy;
    enum card_fault fault = prepare_copy(&copy, card, word.transfer, CHANNEL_IMAGE);
    if (fault)
        return fault;
    bus_exclusive_job(card, transfer_bytes(card, word.transfer), 0);
    if (copy.surface.format == SURFACE_ACCUM)
        copy_accumulation(&copy, false);
    else
        host_copy_in(&copy, copy.box);
    return FAULT_NONE;
}
