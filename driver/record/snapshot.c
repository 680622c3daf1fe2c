#include "driver/record/snapshot.h"

#include <stdlib.h>

#include "driver/device.h"

/* Surfaces are copied in bands, to need little memory. */
enum { BAND_BYTES = 1 << 20 };

struct snapshot {
    struct packets packets; /* with no card */
    uint32_t band[BAND_BYTES / sizeof(uint32_t)];
};

static void record_surface(struct drv *drv, struct snapshot *snapshot, uint32_t number)
{
    struct packets *packets = &snapshot->packets;
    struct surface_size size = drv->surface_size[number];
    packets_edit(packets, GROUP_TRANSFER)->transfer.area =
        (struct rectangle){0, 0, size.width, size.height};
    packets_transfer(packets, REG(command.create_surface),
                     &(struct surface_command){.surface = number, .format = size.format});

    uint32_t pitch = size.width * (size.format == SURFACE_ACCUM ? 8U : 4U);
    for (uint32_t y = 0, rows = BAND_BYTES / pitch; y < size.height; y += rows) {
        rows = rows < size.height - y ? rows : size.height - y;
        struct drv_pixels band = {{0, (int32_t)y, size.width, rows}, snapshot->band, pitch, false};
        surface_transfer(&drv->packets, REG(command.scan_out), number, &band, pitch);
        surface_transfer(packets, REG(command.write_surface), number, &band, pitch);
    }
}

static void record_registers(const struct drv *drv, struct packets *packets)
{
    packets->wanted = drv->packets.sent;
    for (unsigned group = 0; group < GROUP_COUNT; group++)
        if (CARD_GROUPS[group].access == ACCESS_STATE)
            packets_edit(packets, group);
    packets_draw(packets, REG(command.end_frame), &(uint32_t){0});
    packets_transfer(packets, REG(command.latch_counters), &(uint32_t){0});
}

bool snapshot_record(struct drv *drv, struct recorder *recorder)
{
    struct snapshot *snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot)
        return false;
    snapshot->packets.recorder = recorder;
    for (uint32_t number = 1; number < CARD_SURFACES; number++)
        if (drv->surfaces_in_use[number / 64] >> number % 64 & 1)
            record_surface(drv, snapshot, number);
    const struct drv_texture *texture;
    TAILQ_FOREACH (texture, &drv->residency.textures, by_use)
        texture_send_all(&snapshot->packets, texture);
    record_registers(drv, &snapshot->packets);
    free(snapshot);
    return true;
}
