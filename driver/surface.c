/* Surfaces: their numbers, and copies to and from them. */
#include "driver/device.h"

static struct transfer_registers *edit_transfer(struct drv *drv)
{
    return &packets_edit(&drv->packets, GROUP_TRANSFER)->transfer;
}

uint32_t drv_surface_create(struct drv *drv, enum card_surface format, uint32_t width,
                            uint32_t height)
{
    uint32_t word = 0;
    while (word < CARD_SURFACES / 64 && drv->surfaces_in_use[word] == UINT64_MAX)
        word++;
    if (word == CARD_SURFACES / 64)
        return 0;
    uint32_t surface = 64 * word + (uint32_t)__builtin_ctzll(~drv->surfaces_in_use[word]);
    edit_transfer(drv)->area = (struct rectangle){0, 0, width, height};
    if (packets_transfer(&drv->packets, REG(command.create_surface),
                         &(struct surface_command){.surface = surface, .format = format}))
        return 0;
    drv->surfaces_in_use[word] |= UINT64_C(1) << surface % 64;
    drv->surface_size[surface] = (struct surface_size){(uint16_t)width, (uint16_t)height};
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

static void transfer(struct drv *drv, uint32_t command, enum card_channel channel, uint32_t surface,
                     const struct drv_pixels *pixels)
{
    const struct rectangle *area = &pixels->area;
    if (!area->width || !area->height)
        return;
    edit_transfer(drv)->area = *area;
    edit_transfer(drv)->pitch = pixels->pitch;
    card_map(drv->card, channel, pixels->words,
             (size_t)(area->height - 1) * pixels->pitch + sizeof(uint32_t) * area->width);
    packets_transfer(
        &drv->packets, command,
        &(struct transfer_command){.surface = surface, .top_first = pixels->top_first});
}

void drv_surface_read(struct drv *drv, uint32_t surface, const struct drv_pixels *to)
{
    transfer(drv, REG(command.read_surface), CHANNEL_RESULT, surface, to);
}

void drv_surface_write(struct drv *drv, uint32_t surface, const struct drv_pixels *from)
{
    transfer(drv, REG(command.write_surface), CHANNEL_IMAGE, surface, from);
}

void drv_scan_out(struct drv *drv, uint32_t surface, const struct drv_pixels *to)
{
    transfer(drv, REG(command.scan_out), CHANNEL_RESULT, surface, to);
}
