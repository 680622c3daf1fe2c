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

enum card_fault command_create_surface(struct card *card, union command_word word)
{
    const struct rectangle *size = &card->registers.transfer.area;
    uint32_t number = word.surface.surface;
    if (!number || card->surfaces[number].words)
        return FAULT_SURFACE;
    if (word.surface.format >= SURFACE_COUNT || size->width - 1 >= CARD_MAX_SIDE ||
        size->height - 1 >= CARD_MAX_SIDE)
        return FAULT_VALUE;
    if (!surface_init(&card->surfaces[number], word.surface.format, size->width, size->height))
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

static enum card_fault prepare_copy(struct host_copy *copy, const struct card *card,
                                    struct transfer_command command, enum card_channel channel)
{
    const struct transfer_registers *transfer = &card->registers.transfer;
    const struct rectangle *area = &transfer->area;
    const struct surface *surface = &card->surfaces[command.surface];
    if (!surface->words || surface->format == SURFACE_ACCUM)
        return FAULT_SURFACE;
    if (!rectangle_within(area, surface->width, surface->height) || !area->width || !area->height)
        return FAULT_VALUE;
    if (transfer->pitch < 4 * area->width ||
        !dma_holds(&card->channels[channel], area->height, transfer->pitch, 4ULL * area->width))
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

static uint64_t transfer_bytes(const struct card *card)
{
    return 4ULL * card->registers.transfer.area.width * card->registers.transfer.area.height;
}

/* Each generator copies out its own tiles, as soon as it has finished them. */
enum card_fault command_scan_out(struct card *card, union command_word word)
{
    struct host_copy copy;
    enum card_fault fault = prepare_copy(&copy, card, word.transfer, CHANNEL_RESULT);
    if (fault)
        return fault;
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
        bus_exclusive_job(card, transfer_bytes(card), 0);
    return fault;
}

enum card_fault command_write_surface(struct card *card, union command_word word)
{
    struct host_copy copy;
    enum card_fault fault = prepare_copy(&copy, card, word.transfer, CHANNEL_IMAGE);
    if (fault)
        return fault;
    bus_exclusive_job(card, transfer_bytes(card), 0);
    host_copy_in(&copy, copy.box);
    return FAULT_NONE;
}
