/* Groups rows into jobs. Rows that differ only in what a replay can change share a source, which
 * is a capture; of those, rows that differ only in cache and memory keys share a pass over it. */
#pragma once

#include "tools/stats/spool.h"
#include "tools/sweep/sweep.h"

enum { MOST_PASS_ROWS = 64 };

struct source_capture {
    size_t first_row; /* as in struct row */
    const char *path;
    /* If the sweep makes it: a nameless file, the way to that, and what the program printed. */
    struct spool file, log;
    char own_path[48];
    uint64_t frames; /* to play, as the survey found */
    size_t jobs_left;
};

/* A source is recorded, unless the user gave it; then surveyed; and then played. */
enum job_kind { JOB_RECORD, JOB_SURVEY, JOB_COUNT, JOB_CURVE };

struct job {
    struct job *next;
    enum job_kind kind;
    struct source_capture *source;
    size_t rows[MOST_PASS_ROWS]; /* one, unless it counts */
    size_t row_count;
    uint64_t cache_lines; /* of all its rows and generators */
    unsigned threads;
    pid_t pid;
    struct pass_report *report;
};

/* Each puts jobs at the front of the queue, and is false if memory runs out. They share `threads`.
 * The first makes the first job of each source. The second makes the passes over one. */
bool plan_sources(struct job **queue, const struct sweep *sweep, unsigned threads);
bool plan_passes(struct job **queue, const struct sweep *sweep, struct source_capture *source,
                 unsigned threads);

/* Also frees its source, after the last job that needs it. */
void job_free(struct job *job);

/* A bit for each variation that makes a difference to the miss-ratio curve. */
unsigned plan_curve_variations(const struct sweep *sweep);
