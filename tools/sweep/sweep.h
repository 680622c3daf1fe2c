/* A sweep: what the user asked for, and a row for each combination of the varied keys.
 *
 *   grid.c     crosses the keys into rows, and finds each row's board
 *   plan.c     groups rows into jobs: runs of a program, which make captures, and passes over those
 *   pool.c     runs the jobs, each as a process, on all cores
 *   pass.c     plays a capture for many rows at once; also for curve.c and optimal.c
 *   results.c  saves what table.c and chart.c write */
#pragma once

#include "tools/capture/capture.h"
#include "tools/cli/options.h"
#include "tools/sweep/curve.h"

enum { MOST_VARIATIONS = 8, MOST_ROWS = 4096, MOST_FILES = 16 };

struct variation {
    enum board_key key;
    size_t count;
    char **settings; /* each as KEY=VALUE */
};

enum row_state { ROW_WAITING, ROW_DONE, ROW_IMPOSSIBLE, ROW_FAILED };

struct row_counts {
    uint64_t totals[COUNTER_COUNT];
    uint64_t frame_misses, optimal_misses; /* in the frame of --optimal */
};

struct row {
    enum row_state state;
    size_t source; /* the first row that the driver and the program cannot tell from this one */
    struct card_rom rom;
    uint64_t frames; /* 0 until it has counts or a curve */
    struct row_counts counts;
    struct curve *curve; /* if this is the first of the rows that share it */
};

struct sweep;

struct sweep_file {
    const char *path;
    bool is_curve; /* else it is made from the rows' counts */
    /* False if memory ran out. */
    bool (*write)(const struct sweep_file *file, const struct sweep *sweep, FILE *stream);
    const char *field; /* that a plot shows; NULL for the usual one */
    bool failed;
};

struct sweep {
    const struct options *options;
    const char *name;         /* of the capture, program or demo */
    const char *capture_path; /* NULL if a program or demo must be run */
    const char *demo;
    bool model, classify;
    bool optimal;
    uint64_t optimal_frame;
    struct variation variations[MOST_VARIATIONS];
    size_t variation_count;
    struct sweep_file files[MOST_FILES];
    size_t file_count;
    struct row *rows; /* the last --vary changes fastest */
    size_t row_count;
};
