/* The commands that draw. */
#include <stdlib.h>

#include "driver/device.h"

enum { MOST_RANGES = (1 << 24) - 1, FIRST_FEEDBACK_BYTES = 1 << 16 };

static enum drv_result send(struct drv *drv, uint32_t address, const void *word)
{
    enum card_fault fault = packets_draw(&drv->packets, address, word);
    if (fault == FAULT_NONE)
        return DRV_DONE;
    if (fault != FAULT_DMA)
        drv_say(drv, "the card refused the command at register %#x, with fault %d", address, fault);
    return DRV_OUT_OF_RANGE;
}

static enum drv_result send_drawing(struct drv *drv, uint32_t address, const void *word)
{
    drv->frame.has_work = true;
    drv->frame.undisplayed = drv->packets.wanted.registers.target.color[0];
    return send(drv, address, word);
}

static void map_streams(struct drv *drv, const struct drv_draw *draw)
{
    struct streams_registers *streams = &packets_edit(&drv->packets, GROUP_STREAMS)->streams;
    streams->enabled = draw->enabled;
    for (uint32_t rest = draw->enabled; rest; rest &= rest - 1) {
        unsigned attribute = (unsigned)__builtin_ctz(rest);
        const struct drv_stream *stream = &draw->streams[attribute];
        streams->format[attribute] = stream->format;
        packets_map(&drv->packets, attribute, stream->data, stream->bytes);
    }
    packets_map(&drv->packets, CHANNEL_INDICES, draw->indices, draw->index_bytes);
    packets_map(&drv->packets, CHANNEL_RANGES, draw->ranges,
                draw->range_count * sizeof *draw->ranges);
}

enum drv_result drv_draw(struct drv *drv, const struct drv_draw *draw)
{
    if (draw->range_count > MOST_RANGES || !residency_place_bound(drv))
        return DRV_NO_MEMORY;
    map_streams(drv, draw);
    return send_drawing(
        drv, REG(command.draw),
        &(struct draw_command){.ranges = draw->range_count, .index = draw->index_type});
}

static bool reserve_feedback(struct drv *drv, size_t bytes)
{
    if (bytes <= drv->feedback_capacity)
        return true;
    free(drv->feedback);
    drv->feedback = bytes < UINT32_MAX ? malloc(2 * bytes) : NULL;
    drv->feedback_capacity = drv->feedback ? 2 * bytes : 0;
    return drv->feedback != NULL;
}

/* If the records do not fit, the card says how much room they need, and is asked again. */
enum drv_result drv_feedback(struct drv *drv, const struct drv_draw *draw, const void **records,
                             size_t *bytes)
{
    const struct draw_command command = {
        .ranges = draw->range_count, .index = draw->index_type, .feedback = 1};
    size_t needed = FIRST_FEEDBACK_BYTES;
    *records = NULL;
    *bytes = 0;
    map_streams(drv, draw);
    do {
        if (draw->range_count > MOST_RANGES || !reserve_feedback(drv, needed))
            return DRV_NO_MEMORY;
        packets_map(&drv->packets, CHANNEL_RESULT, drv->feedback, drv->feedback_capacity);
        enum drv_result result = send(drv, REG(command.draw), &command);
        if (result != DRV_DONE)
            return result;
        needed = card_read(drv->card, REG(status.result_bytes));
    } while (needed > drv->feedback_capacity);
    *records = drv->feedback;
    *bytes = needed;
    return DRV_DONE;
}

enum drv_result drv_draw_image(struct drv *drv, enum card_image kind,
                               const struct image_registers *placement, const void *pixels)
{
    if (!residency_place_bound(drv))
        return DRV_NO_MEMORY;
    size_t width = placement->size[0];
    packets_edit(&drv->packets, GROUP_IMAGE)->image = *placement;
    packets_map(&drv->packets, CHANNEL_IMAGE, pixels,
                placement->size[1] * (kind == IMAGE_BITMAP ? (width + 7) / 8 : 4 * width));
    return send_drawing(drv, REG(command.draw_image), &(uint32_t){kind});
}

void drv_clear(struct drv *drv, struct clear_command what, uint32_t color, uint32_t depth_stencil)
{
    struct fill_values_registers *values =
        &packets_edit(&drv->packets, GROUP_FILL_VALUES)->fill_values;
    values->color = color;
    values->depth_stencil = depth_stencil;
    send_drawing(drv, REG(command.clear), &what);
}

void drv_accumulate(struct drv *drv, enum card_accum operation, const float value[4],
                    uint32_t source_surface)
{
    struct fill_values_registers *values =
        &packets_edit(&drv->packets, GROUP_FILL_VALUES)->fill_values;
    memcpy(values->accum, value, sizeof values->accum);
    values->accum_source = source_surface;
    send_drawing(drv, REG(command.accumulate), &(uint32_t){operation});
}
