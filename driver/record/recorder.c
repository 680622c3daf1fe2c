#include "driver/record/recorder.h"

#include <errno.h>
#include <stdlib.h>

#include "driver/device.h"
#include "driver/record/dma.h"
#include "driver/record/snapshot.h"

_Static_assert(4 * PACKETS_MOST_WORDS <= CAPTURE_MOST_RECORD_BYTES, "a submission is one record");

struct recorder {
    struct gathering gathering;
    struct record_stream stream;
};

void recorder_free(struct recorder *recorder)
{
    if (recorder)
        free(recorder->gathering.items);
    free(recorder);
}

static void add(struct recorder *recorder, enum capture_kind kind, const void *payload,
                size_t bytes)
{
    if (recorder)
        memcpy(stream_add(&recorder->stream, kind, bytes), payload, bytes);
}

static void start(struct drv *drv)
{
    struct recorder *recorder = calloc(1, sizeof *recorder);
    if (!recorder)
        return;
    recorder->stream.link = drv->link;
    bool card_is_new = !drv->packets.submitted;
    if (!card_is_new && !snapshot_record(drv, recorder))
        recorder->stream.error = ENOMEM;
    if (!card_is_new && drv->frame.ended >= drv->frame.recorded.first)
        add(recorder, CAPTURE_START, "", 0);
    drv->packets.recorder = recorder;
}

/* A range is led in by the frame before it, which warms the caches. */
void recorder_follow_range(struct drv *drv)
{
    const struct frame *frame = &drv->frame;
    if (frame->ended >= frame->recorded.end) {
        recorder_free(drv->packets.recorder);
        drv->packets.recorder = NULL;
    } else if (frame->ended + 1 >= frame->recorded.first && !drv->packets.recorder) {
        start(drv);
    }
}

struct link_recorded recorder_end_frame(struct drv *drv)
{
    struct recorder *recorder = drv->packets.recorder;
    struct link_range *range = &drv->frame.recorded;
    uint64_t number = drv->frame.ended - 1;
    if (number + 1 < range->first || number >= range->end || drv->packets.sending)
        return (struct link_recorded){0};
    int error = recorder ? recorder->stream.error : ENOMEM;
    if (error) {
        range->end = 0;
        return (struct link_recorded){.error = error};
    }
    if (number < range->first)
        add(recorder, CAPTURE_START, "", 0);
    stream_end_frame(&recorder->stream);
    return (struct link_recorded){.done = number >= range->first};
}

void recorder_note_packets(struct recorder *recorder, const struct packets *packets,
                           const uint32_t *words, size_t count)
{
    if (!recorder)
        return;
    dma_record(&recorder->stream, &recorder->gathering, packets, words[count - 2] & 0xffff,
               words[count - 1]);
    add(recorder, CAPTURE_PACKETS, words, count * sizeof *words);
}

static struct capture_texture describe(const struct drv_texture *texture,
                                       const struct texture_storage *storage)
{
    struct capture_texture described = {
        .serial = capture_count_of(texture->report.serial),
        .name = texture->report.name,
        .priority = texture->priority,
        .address = storage->address,
        .size = {storage->size[0], storage->size[1], storage->size[2]}};
    memcpy(&described.format, &storage->format, sizeof described.format);
    return described;
}

void recorder_note_resident(struct recorder *recorder, const struct drv_texture *texture)
{
    struct capture_texture described = describe(texture, &texture->storage);
    add(recorder, CAPTURE_RESIDENT, &described, sizeof described);
}

void recorder_note_leaving(struct recorder *recorder, const struct drv_texture *texture,
                           bool evicted)
{
    if (texture->resident)
        add(recorder, evicted ? CAPTURE_EVICTED : CAPTURE_RELEASED, &texture->storage.address,
            sizeof(uint32_t));
}

void recorder_note_news(struct recorder *recorder, const struct drv_texture *texture)
{
    const struct link_texture *report = &texture->report;
    struct capture_news news = {.texture = describe(texture, &report->storage),
                                .tag = texture->tagged ? texture->tag : CAPTURE_NO_TAG,
                                .draws = capture_count_of(report->draws),
                                .uploads = capture_count_of(report->uploads),
                                .upload_bytes = capture_count_of(report->upload_bytes),
                                .evictions = capture_count_of(report->evictions),
                                .reloads = capture_count_of(report->reloads)};
    add(recorder, CAPTURE_NEWS, &news, sizeof news);
}

void recorder_note_picture(struct recorder *recorder, uint32_t surface)
{
    add(recorder, CAPTURE_PICTURE, &surface, sizeof surface);
}
