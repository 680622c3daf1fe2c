/* Surfaces: their numbers, and copies to and from them. */
#include "driver/device.h"

uint32_t drv_surface_create(struct drv *drv, enum card_surface format, uint32_t width,
                            uint32_t height)
{
    uint32_t word = 0;
    while (word < CARD_SURFACES / 64 && drv->surfaces_in_use[word] == UINT64_MAX)
        word++;
    if (word == CARD_SURFACES / 64)
        return 0;
    uint32_t surface = 64 * word + (uint32_t)__builtin_ctzll(~drv->surfaces_in_use[word]);
    packets_edit(&drv->packets, GROUP_TRANSFER)->transfer.area =
        (struct rectangle){0, 0, width, height};
    if (packets_transfer(&drv->packets, REG(command.create_surface),
                         &(struct surface_command){.surface = surface, .format = format}))
        return 0;
    drv->surfaces_in_use[word] |= UINT64_C(1) << surface % 64;
    drv->surface_size[surface] =
        (struct surface_size){(uint16_t)width, (uint16_t)height, (uint16_t)format};
    return surface;
}

void drv_surface_destroy(struct drv *drv, uint32_t surface)
{
    if (!surface)
        return;
    frame_forget_surface(drv, surface);
    packets_transfer(&drv->packets, REG(command.destroy_surface), &surface);
    drv->surfaces_in_use[surface / 64] &= ~(UINT64_C(1) << surface % 64);
}

void surface_transfer(struct packets *packets, uint32_t command, uint32_t surface,
                      const struct drv_pixels *pixels, size_t row_bytes)
{
    const struct rectangle *area = &pixels->area;
    if (!area->width || !area->height)
        return;
    struct transfer_registers *registers = &packets_edit(packets, GROUP_TRANSFER)->transfer;
    registers->area = *area;
    registers->pitch = pixels->pitch;
    packets_map(packets, command == REG(command.write_surface) ? CHANNEL_IMAGE : CHANNEL_RESULT,
                pixels->words, (size_t)(area->height - 1) * pixels->pitch + row_bytes);
    packets_transfer(
        packets, command,
        &(struct transfer_command){.surface = surface, .top_first = pixels->top_first});
}

static void transfer(struct drv *drv, uint32_t command, uint32_t surface,
                     const struct drv_pixels *pixels)
{
    surface_transfer(&drv->packets, command, surface, pixels,
                     sizeof(uint32_t) * pixels->area.width);
}

void drv_surface_read(struct drv *drv, uint32_t surface, const struct drv_pixels *to)
{
    transfer(drv, REG(command.read_surface), surface, to);
}

void drv_surface_write(struct drv *drv, uint32_t surface, const struct drv_pixels *from)
{
    transfer(drv, REG(command.write_surface), surface, from);
}

void drv_scan_out(struct drv *drv, uint32_t surface, const struct drv_pixels *to)
{
    transfer(drv, REG(command.scan_out), surface, to);
}
