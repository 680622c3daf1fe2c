#include "hw/host/scheduler.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

#include "hw/bus.h"

/* Waking a thread takes tens of microseconds, so an idle one looks for work this long first. */
enum { PATIENCE_NANOSECONDS = 200000, MOST_TASKS = 65 };

/* A generator, or the retiring of batches. */
struct task {
    uint64_t done; /* batches */
    bool taken;
    unsigned last_thread;
};

struct worker {
    struct scheduler *scheduler;
    unsigned number;
    pthread_t thread;
};

struct scheduler {
    struct scheduler_hooks hooks;
    unsigned generators, threads, threads_started;
    bool running; /* workers start with the first batch */
    struct worker workers[MOST_TASKS];
    uint64_t known_retired; /* what the submitting thread last saw */

    pthread_mutex_t mutex;
    pthread_cond_t changed;
    atomic_uint changes;
    unsigned sleepers;
    bool stopping;
    uint64_t submitted;
    struct task retiring, drawing[MOST_TASKS - 1];
};

unsigned scheduler_threads(unsigned wanted, unsigned generators)
{
    cpu_set_t allowed;
    if (!wanted)
        wanted = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return wanted <= generators ? wanted : generators + 1;
}

static uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* From here to work_or_wait, the mutex is held on entry and on return. */

static void announce_change(struct scheduler *scheduler)
{
    scheduler->changes++;
    if (scheduler->sleepers)
        pthread_cond_broadcast(&scheduler->changed);
}

static void await_change(struct scheduler *scheduler)
{
    unsigned seen = scheduler->changes;
    pthread_mutex_unlock(&scheduler->mutex);
    uint64_t deadline = nanoseconds() + PATIENCE_NANOSECONDS;
    while (scheduler->changes == seen && nanoseconds() < deadline)
        sched_yield();
    pthread_mutex_lock(&scheduler->mutex);
    scheduler->sleepers++;
    while (scheduler->changes == seen)
        pthread_cond_wait(&scheduler->changed, &scheduler->mutex);
    scheduler->sleepers--;
}

static uint64_t batches_drawn(const struct scheduler *scheduler)
{
    uint64_t drawn = scheduler->submitted;
    for (unsigned i = 0; i < scheduler->generators; i++)
        if (scheduler->drawing[i].done < drawn)
            drawn = scheduler->drawing[i].done;
    return drawn;
}

/* The free generator that is furthest behind. Among equals, one that this thread ran last,
 * since its pixels are likely to be in this processor's cache. */
static struct task *choose_generator(struct scheduler *scheduler, unsigned thread)
{
    struct task *best = NULL;
    for (unsigned i = 0; i < scheduler->generators; i++) {
        struct task *task = &scheduler->drawing[i];
        if (task->taken || task->done == scheduler->submitted)
            continue;
        if (!best || task->done < best->done ||
            (task->done == best->done && task->last_thread == thread))
            best = task;
    }
    return best;
}

static void run_task(struct scheduler *scheduler, struct task *task, uint64_t until,
                     unsigned thread)
{
    const struct scheduler_hooks *hooks = &scheduler->hooks;
    task->taken = true;
    task->last_thread = thread;
    pthread_mutex_unlock(&scheduler->mutex);
    for (uint64_t batch = task->done; batch < until; batch++) {
        if (task == &scheduler->retiring)
            hooks->retire(hooks->user, batch);
        else
            hooks->draw(hooks->user, (unsigned)(task - scheduler->drawing), batch, thread);
    }
    pthread_mutex_lock(&scheduler->mutex);
    task->done = until;
    task->taken = false;
    announce_change(scheduler);
}

static void work_or_wait(struct scheduler *scheduler, unsigned thread)
{
    uint64_t drawn = batches_drawn(scheduler);
    struct task *generator = choose_generator(scheduler, thread);
    if (!scheduler->retiring.taken && scheduler->retiring.done < drawn)
        run_task(scheduler, &scheduler->retiring, drawn, thread);
    else if (generator)
        run_task(scheduler, generator, scheduler->submitted, thread);
    else
        await_change(scheduler);
}

static void *worker_main(void *argument)
{
    const struct worker *worker = argument;
    struct scheduler *scheduler = worker->scheduler;
    card_enter_float_mode();
    pthread_mutex_lock(&scheduler->mutex);
    while (!scheduler->stopping)
        work_or_wait(scheduler, worker->number);
    pthread_mutex_unlock(&scheduler->mutex);
    return NULL;
}

/* Returns the old mask. Workers inherit this one, since signals are the program's. The submitting
 * thread has it while it holds the mutex or a generator, since games close their GL context from a
 * signal handler, which would then wait for its own thread. */
static sigset_t block_signals(void)
{
    static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked, saved;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++)
        sigdelset(&blocked, FAULTS[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &saved);
    return saved;
}

/* If one cannot start, the rest do its work. */
static void start_workers(struct scheduler *scheduler)
{
    scheduler->running = true;
    for (unsigned i = 1; i < scheduler->threads; i++) {
        struct worker *worker = &scheduler->workers[i];
        *worker = (struct worker){.scheduler = scheduler, .number = i};
        if (pthread_create(&worker->thread, NULL, worker_main, worker) != 0)
            break;
        pthread_setname_np(worker->thread, "multum");
        scheduler->threads_started = i;
    }
}

struct scheduler *scheduler_create(unsigned generators, unsigned threads,
                                   const struct scheduler_hooks *hooks)
{
    struct scheduler *scheduler = calloc(1, sizeof *scheduler);
    if (!scheduler)
        return NULL;
    scheduler->hooks = *hooks;
    scheduler->generators = generators;
    scheduler->threads = threads;
    scheduler_forget_threads(scheduler);
    return scheduler;
}

void scheduler_forget_threads(struct scheduler *scheduler)
{
    scheduler->mutex = (pthread_mutex_t)PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP;
    scheduler->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    scheduler->sleepers = scheduler->threads_started = 0;
    scheduler->running = false;
}

void scheduler_destroy(struct scheduler *scheduler)
{
    if (!scheduler)
        return;
    pthread_mutex_lock(&scheduler->mutex);
    scheduler->stopping = true;
    announce_change(scheduler);
    pthread_mutex_unlock(&scheduler->mutex);
    for (unsigned i = 1; i <= scheduler->threads_started; i++)
        pthread_join(scheduler->workers[i].thread, NULL);
    free(scheduler);
}

void scheduler_advance(struct scheduler *scheduler, uint64_t submitted, uint64_t retired)
{
    if (submitted == scheduler->submitted && retired <= scheduler->known_retired)
        return;
    sigset_t signals = block_signals();
    if (!scheduler->running)
        start_workers(scheduler);
    pthread_mutex_lock(&scheduler->mutex);
    if (submitted != scheduler->submitted) {
        scheduler->submitted = submitted;
        announce_change(scheduler);
    }
    while (scheduler->retiring.done < retired)
        work_or_wait(scheduler, 0);
    scheduler->known_retired = scheduler->retiring.done;
    pthread_mutex_unlock(&scheduler->mutex);
    pthread_sigmask(SIG_SETMASK, &signals, NULL);
}
