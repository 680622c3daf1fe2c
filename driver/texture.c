/* Texture objects, and uploads of their images. */
#include "driver/texture.h"

#include <stdlib.h>

#include "driver/device.h"
#include "driver/record/recorder.h"

struct drv_texture *drv_texture_create(struct drv *drv, uint32_t name)
{
    (void)drv;
    struct drv_texture *texture = calloc(1, sizeof *texture);
    if (texture) {
        texture->report.name = name;
        texture->priority = 1;
    }
    return texture;
}

void drv_texture_destroy(struct drv *drv, struct drv_texture *texture)
{
    if (!texture)
        return;
    recorder_note_leaving(drv->packets.recorder, texture, false);
    residency_release(&drv->residency, texture);
    for (unsigned i = 0; i < DRV_BINDINGS; i++)
        if (drv->bound[i] == texture)
            drv->bound[i] = NULL;
    frame_forget_texture(drv, texture);
}

static struct texture_storage storage_for(const struct drv_mip_chain *chain)
{
    return (struct texture_storage){.format = chain->format,
                                    .size = {chain->size[0], chain->size[1], chain->size[2]}};
}

void drv_texture_define(struct drv *drv, struct drv_texture *texture,
                        const struct drv_mip_chain *chain)
{
    recorder_note_leaving(drv->packets.recorder, texture, false);
    residency_release(&drv->residency, texture);
    texture->was_evicted = false;
    texture->chain = *chain;
    texture->storage = storage_for(chain);
    texture->bytes = card_texture_bytes(&texture->storage);
    if (chain->format.levels) {
        struct link_texture *report = frame_report_on(drv, texture);
        report->storage = texture->storage;
        report->bytes = texture->bytes;
    }
}

/* Copies a box of one image into texture RAM, and returns its size in bytes. */
static uint64_t send_box(struct packets *packets, const struct drv_texture *texture, unsigned face,
                         unsigned level, const struct drv_box *box)
{
    const struct card_texel_info *texel = card_texel_info(texture->storage.format.texel);
    size_t elements[2];
    for (unsigned axis = 0; axis < 2; axis++)
        elements[axis] =
            (card_level_side(&texture->storage, level, axis) + texel->side - 1) / texel->side;
    const size_t pitch = elements[0] * texel->bytes, layer_bytes = pitch * elements[1];
    const size_t corner =
        box->origin[1] / texel->side * pitch + (size_t)box->origin[0] / texel->side * texel->bytes;
    const uint8_t *image = texture->chain.image[face][level];

    for (uint32_t slice = box->origin[2]; slice < box->origin[2] + box->size[2]; slice++) {
        packets_edit(packets, GROUP_TRANSFER)->transfer = (struct transfer_registers){
            {(int32_t)box->origin[0], (int32_t)box->origin[1], box->size[0], box->size[1]},
            (uint32_t)pitch,
            slice,
            texture->storage};
        packets_map(packets, CHANNEL_IMAGE, image + slice * layer_bytes + corner,
                    layer_bytes - corner);
        packets_transfer(packets, REG(command.upload),
                         &(struct upload_command){.level = level, .face = face});
    }
    uint64_t across = (box->size[0] + texel->side - 1) / texel->side;
    uint64_t up = (box->size[1] + texel->side - 1) / texel->side;
    return across * up * box->size[2] * texel->bytes;
}

uint64_t texture_send_all(struct packets *packets, const struct drv_texture *texture)
{
    const struct texture_storage *storage = &texture->storage;
    const unsigned faces = storage->format.shape == SHAPE_CUBE ? DRV_CUBE_FACES : 1;
    uint64_t bytes = 0;
    recorder_note_resident(packets->recorder, texture);
    for (unsigned level = 0; level < storage->format.levels; level++) {
        struct drv_box box = {0};
        for (unsigned axis = 0; axis < 3; axis++)
            box.size[axis] = card_level_side(storage, level, axis);
        for (unsigned face = 0; face < faces; face++)
            bytes += send_box(packets, texture, face, level, &box);
    }
    return bytes;
}

void texture_upload_all(struct drv *drv, struct drv_texture *texture)
{
    struct link_texture *report = frame_report_on(drv, texture);
    report->upload_bytes += texture_send_all(&drv->packets, texture);
    report->uploads++;
    drv->frame.has_work = true;
}

void drv_texture_update(struct drv *drv, struct drv_texture *texture, unsigned face, unsigned level,
                        const struct drv_box *box)
{
    if (!texture->resident || level >= texture->storage.format.levels)
        return;
    struct link_texture *report = frame_report_on(drv, texture);
    report->upload_bytes += send_box(&drv->packets, texture, face, level, box);
    report->uploads++;
    drv->frame.has_work = true;
}

void drv_texture_prioritize(struct drv *drv, struct drv_texture *texture, float priority)
{
    bool changed = texture->priority != priority;
    texture->priority = priority;
    if (changed && texture->resident)
        recorder_note_resident(drv->packets.recorder, texture);
    if (texture->report.serial)
        frame_report_on(drv, texture);
}

bool drv_texture_resident(const struct drv *drv, const struct drv_texture *texture)
{
    (void)drv;
    return texture->resident;
}

bool drv_texture_fits(const struct drv *drv, const struct drv_mip_chain *chain)
{
    struct texture_storage storage = storage_for(chain);
    return card_texture_bytes(&storage) <= drv->info.texture_ram;
}
