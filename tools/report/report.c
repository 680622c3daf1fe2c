/* Gathers the figures of a report, and answers simple questions about them. */
#include "tools/report/report.h"

#include <math.h>
#include <stdlib.h>

#include "hw/board/board.h"
#include "tools/report/closeup.h"

struct report *report_create(const char *name)
{
    struct report *report = calloc(1, sizeof *report);
    if (report) {
        report->name = name;
        report->frames_a_period = 1;
        report->thrashing_frames = NAN;
    }
    return report;
}

void report_free(struct report *report)
{
    if (!report)
        return;
    closeup_free(report->closeup);
    json_decref(report->board);
    free(report->textures);
    free(report);
}

static void merge(struct period *period, double frames, const double *sum, const double *most)
{
    period->frames += frames;
    for (unsigned i = 0; i < MEASURE_COUNT; i++) {
        period->sum[i] += sum[i];
        if (isnan(most[i]) || most[i] > period->most[i])
            period->most[i] = most[i];
    }
}

static void merge_neighbours(struct report *report)
{
    for (size_t i = 0; i < MOST_PERIODS / 2; i++) {
        const struct period *second = &report->periods[2 * i + 1];
        report->periods[i] = report->periods[2 * i];
        merge(&report->periods[i], second->frames, second->sum, second->most);
    }
    report->period_count /= 2;
    report->frames_a_period *= 2;
}

void report_add_frame(struct report *report, const double frame[MEASURE_COUNT], uint32_t bottleneck)
{
    if (report->frame_count % report->frames_a_period == 0) {
        if (report->period_count == MOST_PERIODS)
            merge_neighbours(report);
        report->periods[report->period_count++] = (struct period){0};
    }
    if (frame[MEASURE_SECONDS] > report->whole.most[MEASURE_SECONDS])
        report->slowest_frame = report->frame_count;
    const enum card_counter cost =
        report->whole.most[COUNTER_TEXEL_READS] + frame[COUNTER_TEXEL_READS] > 0
            ? cost_counter(report)
            : COUNTER_FRAGMENTS;
    if (frame[cost] > report->whole.most[cost])
        report->costliest_frame = report->frame_count;
    if (bottleneck < UNIT_COUNT)
        report->seconds_held_by[bottleneck] += frame[MEASURE_SECONDS];
    merge(&report->periods[report->period_count - 1], 1, frame, frame);
    merge(&report->whole, 1, frame, frame);
    report->frame_count++;
}

bool report_add_texture(struct report *report, const struct report_texture *texture)
{
    if (report->texture_count == report->texture_room) {
        const size_t room = 2 * report->texture_room + 16;
        struct report_texture *more = reallocarray(report->textures, room, sizeof *more);
        if (!more)
            return false;
        report->textures = more;
        report->texture_room = room;
    }
    report->textures[report->texture_count] = *texture;
    report->textures[report->texture_count].index = report->texture_count;
    report->texture_count++;
    report->several_processes |= texture->process > 0;
    return true;
}

enum card_counter cost_counter(const struct report *report)
{
    return report->model ? COUNTER_CACHE_MISSES : COUNTER_TEXEL_READS;
}

double texture_cost(const struct report *report, const struct report_texture *texture)
{
    return fmax(report->model ? texture->cache_misses : texture->texel_reads, 0);
}

static int by_cost(const void *left, const void *right, void *report)
{
    const struct report_texture *a = left, *b = right;
    const double lead = texture_cost(report, b) - texture_cost(report, a);
    if (lead != 0)
        return lead > 0 ? 1 : -1;
    return a->index > b->index ? 1 : -1;
}

void report_rank(struct report *report)
{
    if (report->texture_count)
        qsort_r(report->textures, report->texture_count, sizeof *report->textures, by_cost, report);
}

double ratio_of_totals(const struct report *report, enum card_counter part, enum card_counter whole)
{
    return report->totals[whole] > 0 ? report->totals[part] / report->totals[whole] : 0;
}

unsigned most_read_level(const struct report_texture *texture)
{
    unsigned most = 0;
    for (unsigned level = 1; level < CARD_TEXTURE_LEVELS; level++)
        if (texture->level_reads[level] > texture->level_reads[most])
            most = level;
    return most;
}

double report_key(const struct report *report, enum board_key key)
{
    const json_t *value = json_object_get(report->board, board_key_info(key)->name);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

const char *report_key_word(const struct report *report, enum board_key key)
{
    const json_t *value = json_object_get(report->board, board_key_info(key)->name);
    return json_is_string(value) ? json_string_value(value) : "";
}

/* Each unit has a busy and a stall counter, in the order of the units. */
_Static_assert(COUNTER_PIXEL_STALL == COUNTER_HOST_BUS_BUSY + 2 * UNIT_PIXEL + 1, "unit counters");

double unit_busy(const struct report *report, const double *counters, enum card_unit unit)
{
    const double copies = unit >= UNIT_RASTER ? report_key(report, KEY_RASTER_GENERATORS) : 1;
    return counters[COUNTER_HOST_BUS_BUSY + 2 * unit] / copies;
}

double unit_stalled(const struct report *report, const double *counters, enum card_unit unit)
{
    return unit_busy(report, counters + 1, unit);
}
