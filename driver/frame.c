#include "driver/frame.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

#include "driver/device.h"
#include "driver/record/recorder.h"

enum { MOST_LINGERING = 4096, NANOSECONDS = 1000000000 };

struct link_texture *frame_report_on(struct drv *drv, struct drv_texture *texture)
{
    if (!texture->report.serial)
        texture->report.serial = ++drv->frame.serials;
    if (!texture->unreported)
        SLIST_INSERT_HEAD(&drv->frame.unreported, texture, next_unreported);
    texture->unreported = true;
    return &texture->report;
}

void frame_use_textures(struct drv *drv, struct drv_texture **textures, unsigned count)
{
    struct frame *frame = &drv->frame;
    if (frame->tags + count > CARD_TEXTURE_TAGS)
        frame_collect_textures(drv);
    for (unsigned i = 0; i < count; i++) {
        struct drv_texture *texture = textures[i];
        frame_report_on(drv, texture)->draws++;
        if (!texture->tagged)
            texture->tag = frame->tags++;
        texture->tagged = true;
        if (texture->last_frame <= frame->ended) {
            texture->last_frame = frame->ended + 1;
            frame->textures_used++;
            frame->texture_bytes_used += texture->bytes;
        }
    }
}

void frame_forget_texture(struct drv *drv, struct drv_texture *texture)
{
    if (!texture->unreported) {
        free(texture);
        return;
    }
    texture->destroyed = true;
    if (++drv->frame.lingering >= MOST_LINGERING)
        frame_collect_textures(drv);
}

void frame_collect_textures(struct drv *drv)
{
    struct frame *frame = &drv->frame;
    packets_map(&drv->packets, CHANNEL_RESULT, frame->by_tag, sizeof frame->by_tag);
    packets_transfer(&drv->packets, REG(command.read_texture_counters), &frame->tags);
    frame->tags = frame->lingering = 0;
    while (!SLIST_EMPTY(&frame->unreported)) {
        struct drv_texture *texture = SLIST_FIRST(&frame->unreported);
        struct link_texture *report = &texture->report;
        SLIST_REMOVE_HEAD(&frame->unreported, next_unreported);
        report->priority = texture->priority;
        if (texture->tagged)
            report->counters = frame->by_tag[texture->tag];
        link_send_texture(drv->link, report);
        recorder_note_news(drv->packets.recorder, texture);
        *report = (struct link_texture){.serial = report->serial,
                                        .name = report->name,
                                        .storage = report->storage,
                                        .bytes = report->bytes};
        texture->unreported = texture->tagged = false;
        if (texture->destroyed)
            free(texture);
    }
}

void drv_finish(struct drv *drv)
{
    packets_transfer(&drv->packets, REG(command.latch_counters), &(uint32_t){0});
}

void drv_read_counters(struct drv *drv, uint64_t counters[COUNTER_COUNT])
{
    drv_finish(drv);
    for (uint32_t i = 0; i < COUNTER_COUNT; i++)
        counters[i] = card_read(drv->card, REG(counters) + 2 * i) |
                      (uint64_t)card_read(drv->card, REG(counters) + 2 * i + 1) << 32;
}

void drv_last_frame(const struct drv *drv, struct drv_frame_summary *summary)
{
    const struct link_frame *last = &drv->frame.last;
    *summary = (struct drv_frame_summary){.frames = drv->frame.ended,
                                          .resident_bytes = last->resident_bytes,
                                          .bottleneck = last->bottleneck};
    memcpy(summary->counters, last->counters, sizeof summary->counters);
}

const char *drv_counter_name(enum card_counter counter)
{
    static const char *const NAMES[] = {
#define COUNTER(name, field, ...) field,
#include "hw/registers/counters.def"
#undef COUNTER
    };
    return (unsigned)counter < COUNTER_COUNT ? NAMES[counter] : NULL;
}

static void send_picture(struct drv *drv, uint32_t surface)
{
    struct surface_size size = drv->surface_size[surface];
    uint32_t *words = surface && drv->frame.wants_pictures
                          ? link_picture(drv->link, size.width, size.height)
                          : NULL;
    if (words)
        drv_scan_out(
            drv, surface,
            &(struct drv_pixels){{0, 0, size.width, size.height}, words, 4U * size.width, true});
    if (surface)
        recorder_note_picture(drv->packets.recorder, surface);
    drv->frame.undisplayed = 0;
}

void frame_forget_surface(struct drv *drv, uint32_t surface)
{
    if (surface == drv->frame.undisplayed)
        send_picture(drv, surface);
}

/* A frame ends no sooner than its emulated time after the last one. A late frame earns no credit.
 */
static void pace(struct drv *drv, uint64_t cycles)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    uint64_t now = (uint64_t)time.tv_sec * NANOSECONDS + (uint64_t)time.tv_nsec;
    uint64_t start = drv->frame.due ? drv->frame.due : now;
    uint64_t due = start + cycles * 1000 / (drv->info.clock_hz / 1000000);
    drv->frame.due = due > now ? due : now;
    time = (struct timespec){(time_t)(due / NANOSECONDS), (long)(due % NANOSECONDS)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
        continue;
}

static struct link_frame close_frame(struct drv *drv)
{
    struct frame *frame = &drv->frame;
    uint64_t totals[COUNTER_COUNT];
    packets_transfer(&drv->packets, REG(command.end_frame), &(uint32_t){0});
    drv_read_counters(drv, totals);
    struct link_frame report = {.textures_used = frame->textures_used,
                                .texture_bytes_used = frame->texture_bytes_used,
                                .resident_bytes = drv->residency.heap.used,
                                .bottleneck = card_read(drv->card, REG(status.bottleneck))};
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        report.counters[i] = totals[i] - frame->before[i];
    memcpy(frame->before, totals, sizeof totals);
    frame->last = report;
    frame->ended++;
    frame->has_work = false;
    frame->textures_used = frame->texture_bytes_used = 0;
    frame_collect_textures(drv);
    return report;
}

void frame_start_afresh(struct drv *drv)
{
    close_frame(drv);
    drv->frame.undisplayed = 0;
}

void drv_end_frame(struct drv *drv, uint32_t surface)
{
    struct link_frame report = close_frame(drv);
    send_picture(drv, surface);
    if (drv->frame.paced)
        pace(drv, report.counters[COUNTER_CYCLES]);
    link_send_frame(drv->link, &report, recorder_end_frame(drv));
    recorder_follow_range(drv);
}

void frame_end_last(struct drv *drv)
{
    if (drv->link && drv->frame.has_work)
        drv_end_frame(drv, drv->frame.undisplayed);
}
