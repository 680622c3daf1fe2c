#include "tools/capture/frame.h"

#include <stdlib.h>
#include <string.h>

void datum_release(struct datum *datum)
{
    if (datum && atomic_fetch_sub(&datum->users, 1) == 1)
        free(datum);
}

void capture_frame_free(struct capture_frame *frame)
{
    if (!frame)
        return;
    struct datum **data = frame->data.items;
    for (size_t i = 0; i < frame->data.count; i++)
        datum_release(data[i]);
    list_free(&frame->data);
    list_free(&frame->records);
    free(frame);
}

struct capture_process capture_frame_process(const struct capture_frame *frame)
{
    return frame->process;
}

bool capture_frame_has_snapshot(const struct capture_frame *frame)
{
    return frame->start != 0;
}

bool capture_frame_is_whole(const struct capture_frame *frame)
{
    return frame->whole;
}

struct mapping frame_mapping(const struct capture_frame *frame, struct record record)
{
    struct mapping mapping = {.views = record.payload + sizeof mapping.map / 4,
                              .view_count = (record.bytes - sizeof mapping.map) / 4};
    memcpy(&mapping.map, record.payload, sizeof mapping.map);
    mapping.datum = ((struct datum *const *)frame->data.items)[mapping.map.slot];
    return mapping;
}

struct texture_storage storage_of(const struct capture_texture *texture)
{
    struct texture_storage storage = {
        .address = texture->address,
        .size = {texture->size[0], texture->size[1], texture->size[2]}};
    memcpy(&storage.format, &texture->format, sizeof storage.format);
    return storage;
}
