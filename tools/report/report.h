/* A report: the figures of a run, from which the page is written.
 *
 * Figures are doubles, and one that the run did not measure is NAN. It fails every comparison, so a
 * finding that rests on it is left out. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "hw/bus.h"

/* What is known of a frame: the counters, and then these. */
enum measure {
    MEASURE_SECONDS = COUNTER_COUNT,
    MEASURE_TEXTURE_BYTES_USED,
    MEASURE_RESIDENT_BYTES,
    MEASURE_COUNT
};

/* Consecutive frames that share a point of the charts. */
struct period {
    double frames;
    double sum[MEASURE_COUNT], most[MEASURE_COUNT];
};

enum { MOST_PERIODS = 256, REPORT_WORD_BYTES = 16 };

struct report_texture {
    size_t index; /* in the statistics */
    char shape[REPORT_WORD_BYTES], format[REPORT_WORD_BYTES];
    double name, process, width, height, depth, levels, bytes, priority;
    double draws, upload_bytes, evictions, reloads;
    double texel_reads, minified_reads, cache_lookups, cache_misses;
    double level_reads[CARD_TEXTURE_LEVELS];
    bool never_used;
    uint64_t serial, costliest_frame; /* for finding it in a capture */
};

struct report {
    const char *name; /* of the program or file */
    json_t *board;
    bool model;
    double totals[MEASURE_COUNT];
    double thrashing_frames;

    uint64_t frame_count;
    struct period whole;
    double seconds_held_by[UNIT_COUNT]; /* of the frames whose bottleneck is each unit */
    uint64_t slowest_frame, costliest_frame;
    /* As a run grows, neighbours merge, so that its length costs no memory. */
    struct period periods[MOST_PERIODS];
    size_t period_count;
    uint64_t frames_a_period;

    struct report_texture *textures; /* the costliest first, after report_rank */
    size_t texture_count, texture_room;
    bool several_processes;

    struct closeup *closeup; /* what only a capture can show; or NULL */
};

/* NULL if there is no memory. `name` must outlast the report. */
struct report *report_create(const char *name);
void report_free(struct report *report);

/* `bottleneck` is UNIT_COUNT if there is none. */
void report_add_frame(struct report *report, const double frame[MEASURE_COUNT],
                      uint32_t bottleneck);
bool report_add_texture(struct report *report, const struct report_texture *texture);
void report_rank(struct report *report);

/* Cost is in cache misses; or in texel reads, if the model was off. */
double texture_cost(const struct report *report, const struct report_texture *texture);
enum card_counter cost_counter(const struct report *report);

unsigned most_read_level(const struct report_texture *texture);

/* 0 if the whole is. */
double ratio_of_totals(const struct report *report, enum card_counter part,
                       enum card_counter whole);

/* NAN, or "", if the board does not give the key in that form. */
double report_key(const struct report *report, enum board_key key);
const char *report_key_word(const struct report *report, enum board_key key);

/* The cycles for which one copy of a unit worked, or stalled, given a frame's or a run's counters.
 */
double unit_busy(const struct report *report, const double *counters, enum card_unit unit);
double unit_stalled(const struct report *report, const double *counters, enum card_unit unit);

/* Reads the bytes of a statistics file. NULL, with the cause in `error`, if they are no such thing.
 */
struct report *report_read(const char *name, const void *json, size_t bytes,
                           char error[CARD_ERROR_BYTES]);

/* Adds one texture, as a statistics file describes it. */
bool report_read_texture(struct report *report, json_t *fields);

/* Writes the HTML page. The caller looks at the stream's error flag. */
void report_write(const struct report *report, FILE *page);
