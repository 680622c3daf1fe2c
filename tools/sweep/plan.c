#include "tools/sweep/plan.h"

#include <stdlib.h>

#include "hw/what_if.h"
#include "tools/sweep/grid.h"
#include "tools/sweep/results.h"

enum {
    MOST_PASS_LINES = 1 << 24, /* bounds a pass's memory, unless one row alone has more */
    FEWEST_SHARED_ROWS = 16,   /* a pass for fewer would mostly be rasterising again */
};

static struct job *add_job(struct job **list, enum job_kind kind, struct source_capture *source,
                           size_t row)
{
    struct job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    *job = (struct job){.kind = kind, .source = source, .rows = {row}, .row_count = 1};
    source->jobs_left++;
    while (*list)
        list = &(*list)->next;
    return *list = job;
}

void job_free(struct job *job)
{
    if (--job->source->jobs_left == 0) {
        spool_close(&job->source->file);
        spool_close(&job->source->log);
        free(job->source);
    }
    free(job);
}

static void enqueue(struct job **queue, struct job *jobs, unsigned threads)
{
    unsigned count = 0;
    struct job **end = &jobs;
    for (; *end; end = &(*end)->next)
        count++;
    for (struct job *job = jobs; job; job = job->next)
        job->threads = (threads + count - 1) / count;
    *end = *queue;
    *queue = jobs;
}

bool plan_sources(struct job **queue, const struct sweep *sweep, unsigned threads)
{
    struct job *jobs = NULL;
    bool planned[MOST_ROWS] = {0}, whole = true;
    for (size_t row = 0; whole && row < sweep->row_count; row++) {
        const size_t first_row = sweep->rows[row].source;
        if (sweep->rows[row].state != ROW_WAITING || planned[first_row])
            continue;
        planned[first_row] = true;
        struct source_capture *source = calloc(1, sizeof *source);
        whole =
            source && add_job(&jobs, sweep->capture_path ? JOB_SURVEY : JOB_RECORD, source, row);
        if (whole)
            *source = (struct source_capture){first_row, sweep->capture_path, .jobs_left = 1};
        else
            free(source);
    }
    enqueue(queue, jobs, threads);
    return whole;
}

static uint64_t cache_lines_of(const struct card_rom *rom)
{
    const uint32_t *key = rom->value;
    return ((uint64_t)key[KEY_CACHE_SIZE] + key[KEY_CACHE_L2_SIZE]) / key[KEY_CACHE_LINE] *
           key[KEY_RASTER_GENERATORS];
}

/* A pass keeps at most a thread busy for each generator. If that would leave cores idle, the rows
 * are dealt out to several passes. */
static size_t most_rows(const struct sweep *sweep, const struct card_rom *rom, unsigned threads)
{
    if (!sweep->model || sweep->optimal)
        return 1;
    size_t passes = threads / rom->value[KEY_RASTER_GENERATORS];
    size_t rows = passes ? (sweep->row_count + passes - 1) / passes : MOST_PASS_ROWS;
    return rows < FEWEST_SHARED_ROWS ? FEWEST_SHARED_ROWS
           : rows < MOST_PASS_ROWS   ? rows
                                     : MOST_PASS_ROWS;
}

static bool plan_counts(struct job **jobs, const struct sweep *sweep, struct source_capture *source,
                        size_t row, unsigned threads)
{
    const struct card_rom *rom = &sweep->rows[row].rom;
    const size_t most = most_rows(sweep, rom, threads);
    struct job *job = *jobs;
    while (job && !(job->kind == JOB_COUNT && job->row_count < most &&
                    job->cache_lines + cache_lines_of(rom) <= MOST_PASS_LINES &&
                    card_what_ifs_agree(&sweep->rows[job->rows[0]].rom, rom)))
        job = job->next;
    if (job)
        job->rows[job->row_count++] = row;
    else if (!(job = add_job(jobs, JOB_COUNT, source, row)))
        return false;
    job->cache_lines += cache_lines_of(rom);
    return true;
}

unsigned plan_curve_variations(const struct sweep *sweep)
{
    unsigned bits = 0;
    for (size_t i = 0; i < sweep->variation_count; i++) {
        enum board_key key = sweep->variations[i].key;
        if (!card_what_if_may_vary(key) || key == KEY_CACHE_LINE || key == KEY_CACHE_SPLIT)
            bits |= 1U << i;
    }
    return bits;
}

static bool plan_curve(struct job **jobs, const struct sweep *sweep, struct source_capture *source,
                       size_t row)
{
    const unsigned matter = plan_curve_variations(sweep);
    for (const struct job *job = *jobs; job; job = job->next) {
        bool same = job->kind == JOB_CURVE;
        for (size_t i = 0; same && i < sweep->variation_count; i++)
            same = !(matter >> i & 1) ||
                   grid_choice(sweep, row, i) == grid_choice(sweep, job->rows[0], i);
        if (same)
            return true;
    }
    return add_job(jobs, JOB_CURVE, source, row) != NULL;
}

bool plan_passes(struct job **queue, const struct sweep *sweep, struct source_capture *source,
                 unsigned threads)
{
    const bool counts = results_want_rows(sweep), curves = results_want_curves(sweep);
    bool whole = true;
    struct job *jobs = NULL;
    for (size_t row = 0; whole && row < sweep->row_count; row++)
        if (sweep->rows[row].state == ROW_WAITING && sweep->rows[row].source == source->first_row)
            whole = (!counts || plan_counts(&jobs, sweep, source, row, threads)) &&
                    (!curves || plan_curve(&jobs, sweep, source, row));
    enqueue(queue, jobs, threads);
    return whole;
}
