#include "tools/sweep/pool.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/launch/clock.h"
#include "tools/launch/family.h"
#include "tools/launch/program.h"
#include "tools/sweep/grid.h"
#include "tools/sweep/pass.h"
#include "tools/sweep/progress.h"
#include "tools/sweep/recorder.h"
#include "tools/sweep/results.h"

enum { TICK_MS = 100, SAVE_MS = 250 };

struct pool {
    struct sweep *sweep;
    struct job *waiting, *running;
    unsigned threads, busy_threads;
    struct program signals;
    struct progress progress;
    size_t source_count, work_done;
    int status;    /* of the first failure */
    bool hopeless; /* the other jobs would fail too */
    bool unsaved;
    int64_t save_time;
};

static void fail(struct pool *pool, int status, bool hopeless)
{
    pool->status = pool->status ? pool->status : status;
    pool->hopeless |= hopeless;
}

/* In the new process. It ends if the sweep is killed; a launcher gets to end its program first. */
static void work(const struct pool *pool, const struct job *job, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, job->kind == JOB_RECORD ? SIGTERM : SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    if (job->kind == JOB_RECORD)
        sigprocmask(SIG_SETMASK, &pool->signals.original_mask, NULL);
    _exit((job->kind == JOB_RECORD ? recorder_run : pass_run)(pool->sweep, job));
}

static bool start(struct pool *pool, struct job *job)
{
    const pid_t parent = getpid();
    if (job->kind == JOB_RECORD && !recorder_prepare(job->source))
        return false;
    if (!job->report) {
        void *shared = mmap(NULL, sizeof *job->report, PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        job->report = shared == MAP_FAILED ? NULL : shared;
    }
    job->pid = job->report ? fork() : -1;
    if (job->pid == 0)
        work(pool, job, parent);
    return job->pid > 0 || say("cannot start a process: %s", strerror(errno));
}

static void discard(struct job *job)
{
    if (job->report)
        munmap(job->report, sizeof *job->report);
    job_free(job);
}

static void plan_for_capture(struct pool *pool, const struct job *job)
{
    struct sweep *sweep = pool->sweep;
    char error[CARD_ERROR_BYTES];
    if (job->report->message[0])
        say("%s", job->report->message);
    job->source->frames = job->report->frames;
    struct capture *capture = capture_open(job->source->path, error);
    if (!capture) {
        say("%s", error);
        fail(pool, EXIT_USAGE, true);
        return;
    }
    for (size_t row = 0; row < sweep->row_count; row++)
        if (sweep->rows[row].source == job->source->first_row)
            grid_find_board(sweep, row, capture);
    capture_close(capture);
    if (!plan_passes(&pool->waiting, sweep, job->source, job->threads)) {
        say("out of memory");
        fail(pool, EXIT_FAILURE, true);
    }
}

static void start_jobs(struct pool *pool)
{
    while (pool->waiting && pool->busy_threads < pool->threads && !pool->hopeless) {
        struct job *job = pool->waiting;
        pool->waiting = job->next;
        progress_hide(&pool->progress);
        if (start(pool, job)) {
            job->next = pool->running;
            pool->running = job;
            pool->busy_threads += job->threads;
        } else {
            fail(pool, EXIT_FAILURE, true);
            discard(job);
        }
    }
}

static void lose_source(struct pool *pool, const struct job *job, const char *cause)
{
    struct sweep *sweep = pool->sweep;
    char label[LABEL_BYTES];
    unsigned shown = 0;
    for (size_t i = 0; i < sweep->variation_count; i++)
        shown |= (unsigned)capture_key_needs_driver(sweep->variations[i].key) << i;
    if (!sweep->capture_path)
        recorder_show_log(job->source);
    if (shown)
        say("no rows for %s: %s", grid_label(sweep, job->rows[0], shown, label), cause);
    else
        say("%s", cause);
    for (struct row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        if (row->source == job->source->first_row && row->state == ROW_WAITING)
            row->state = ROW_FAILED;
}

static void lose_pass(struct pool *pool, const struct job *job, const char *cause)
{
    char label[LABEL_BYTES];
    for (size_t i = 0; i < job->row_count; i++) {
        say("no %s%s%s: %s", job->kind == JOB_CURVE ? "curve" : "row",
            pool->sweep->variation_count ? " for " : "",
            grid_label(pool->sweep, job->rows[i], ~0U, label), cause);
        if (job->kind == JOB_COUNT)
            pool->sweep->rows[job->rows[i]].state = ROW_FAILED;
    }
}

static void lose_job(struct pool *pool, const struct job *job, int status)
{
    char *cause = job->report->message;
    if (job->kind == JOB_RECORD)
        snprintf(cause, CARD_ERROR_BYTES, "the run of %s ended with status %d", pool->sweep->name,
                 status);
    else if (status > 128)
        snprintf(cause, CARD_ERROR_BYTES, "the replay was ended by signal %d (%s)", status - 128,
                 strsignal(status - 128));
    (job->kind <= JOB_SURVEY ? lose_source : lose_pass)(pool, job, cause);
    fail(pool, status == EXIT_USAGE ? EXIT_USAGE : EXIT_FAILURE, false);
}

static void take_pass(struct pool *pool, const struct job *job)
{
    struct row *rows = pool->sweep->rows;
    pool->unsaved = true;
    pool->work_done += job->row_count;
    rows[job->rows[0]].frames = job->source->frames;
    for (size_t i = 0; job->kind == JOB_COUNT && i < job->row_count; i++) {
        rows[job->rows[i]].frames = job->source->frames;
        rows[job->rows[i]].counts = job->report->counts[i];
        rows[job->rows[i]].state = ROW_DONE;
    }
    if (job->kind != JOB_CURVE)
        return;
    struct row *row = &rows[job->rows[0]];
    if ((row->curve = malloc(sizeof *row->curve))) {
        *row->curve = job->report->curve;
    } else {
        say("out of memory");
        fail(pool, EXIT_FAILURE, false);
    }
}

/* After an interrupt, a run that seems to have ended well may have been cut short. */
static void take_job(struct pool *pool, struct job *job, int status)
{
    const bool goes_on = !program_take_news(&pool->signals) && !pool->signals.interrupt;
    if (status == EXIT_SUCCESS && job->kind > JOB_SURVEY) {
        take_pass(pool, job);
    } else if (goes_on && status != EXIT_SUCCESS) {
        lose_job(pool, job, status);
    } else if (goes_on && job->kind == JOB_SURVEY) {
        plan_for_capture(pool, job);
    } else if (goes_on) {
        job->kind = JOB_SURVEY;
        job->next = pool->waiting;
        pool->waiting = job;
        return;
    }
    discard(job);
}

static void collect_jobs(struct pool *pool)
{
    for (struct job **link = &pool->running, *job; (job = *link);) {
        struct program ended = {0};
        if (waitpid(job->pid, &ended.ending, WNOHANG) != job->pid) {
            link = &job->next;
            continue;
        }
        *link = job->next;
        pool->busy_threads -= job->threads;
        progress_hide(&pool->progress);
        take_job(pool, job, program_exit_status(&ended));
    }
}

/* Each row, and each curve, is a unit of work. */
static void show_progress(struct pool *pool)
{
    const struct sweep *sweep = pool->sweep;
    double done = (double)pool->work_done, work = done;
    const char *stage = "";
    for (size_t list = 0; list < 2; list++) {
        for (const struct job *job = list ? pool->waiting : pool->running; job; job = job->next) {
            size_t units = job->row_count;
            if (job->kind <= JOB_SURVEY)
                units = sweep->row_count / pool->source_count;
            if (job->kind == JOB_RECORD && !list)
                stage = ", recording";
            work += (double)units;
            done += list ? 0 : job->report->progress * (double)units;
        }
    }
    char doing[64] = "curves";
    if (results_want_rows(sweep))
        snprintf(doing, sizeof doing, "%zu of %zu rows%s", grid_count(sweep, ROW_DONE),
                 sweep->row_count - grid_count(sweep, ROW_IMPOSSIBLE), stage);
    progress_show(&pool->progress, done / work, doing);
}

/* The files are kept up to date, in case the sweep is killed. One that cannot be written ends it.
 */
static void save_early(struct pool *pool)
{
    if (!pool->unsaved || now_ms() < pool->save_time || !(pool->running || pool->waiting))
        return;
    progress_hide(&pool->progress);
    if (!results_save(pool->sweep, SAVE_EARLY))
        fail(pool, EXIT_FAILURE, true);
    pool->unsaved = false;
    pool->save_time = now_ms() + SAVE_MS;
}

static void end_jobs(struct pool *pool)
{
    struct family family = {0};
    for (const struct job *job = pool->running; job; job = job->next) {
        family_add(&family, job->pid);
        if (job->kind != JOB_RECORD)
            kill(job->pid, SIGKILL);
    }
    family_add_descendants(&family);
    family_signal(&family, SIGTERM);
    family_finish_off(&family);
    for (struct job *job; (job = pool->running); discard(job)) {
        waitpid(job->pid, NULL, 0);
        pool->running = job->next;
    }
    for (struct job *job; (job = pool->waiting); discard(job))
        pool->waiting = job->next;
}

static unsigned processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}

int pool_run(struct sweep *sweep)
{
    const unsigned threads = sweep->options->card.threads;
    struct pool pool = {.sweep = sweep, .threads = threads ? threads : processor_count()};
    if (!program_hold_signals(&pool.signals))
        return EXIT_FAILURE;
    if (!plan_sources(&pool.waiting, sweep, pool.threads)) {
        say("out of memory");
        fail(&pool, EXIT_FAILURE, true);
    }
    for (const struct job *job = pool.waiting; job; job = job->next)
        pool.source_count++;
    progress_start(&pool.progress);
    for (start_jobs(&pool); pool.running && !pool.hopeless; start_jobs(&pool)) {
        show_progress(&pool);
        poll(&(struct pollfd){.fd = pool.signals.signals, .events = POLLIN}, 1, TICK_MS);
        program_take_news(&pool.signals);
        collect_jobs(&pool);
        if (pool.signals.interrupt)
            fail(&pool, 128 + pool.signals.interrupt, true);
        else
            save_early(&pool);
    }
    progress_hide(&pool.progress);
    const bool saved = results_save(sweep, SAVE_LAST);
    end_jobs(&pool);
    if (pool.signals.interrupt)
        say("the sweep was interrupted");
    results_summarize(sweep);
    if (grid_count(sweep, ROW_IMPOSSIBLE) == sweep->row_count)
        return EXIT_USAGE;
    return pool.status || saved ? pool.status : EXIT_FAILURE;
}
