/* Deals the card's parallel work out to host threads.
 *
 * Work comes in numbered batches. Every generator goes through every batch, in order, and then the
 * batch is retired, also in order. A thread takes a whole generator at a time, so no result can
 * depend on the number of threads. The submitting thread, number 0, works whenever it would wait.
 */
#pragma once

#include <stdint.h>

struct scheduler_hooks {
    void (*draw)(void *user, unsigned generator, uint64_t batch, unsigned thread);
    void (*retire)(void *user, uint64_t batch);
    void *user;
};

struct scheduler;

/* The threads worth having, if the user asks for `wanted`, where 0 leaves the choice open. */
unsigned scheduler_threads(unsigned wanted, unsigned generators);

/* NULL if there is no memory. */
struct scheduler *scheduler_create(unsigned generators, unsigned threads,
                                   const struct scheduler_hooks *hooks);
void scheduler_destroy(struct scheduler *scheduler);

/* After a fork: new workers start with the next batch. */
void scheduler_forget_threads(struct scheduler *scheduler);

/* Releases batches to the generators, up to `submitted` in all. Returns when `retired` of them have
 * been retired. */
void scheduler_advance(struct scheduler *scheduler, uint64_t submitted, uint64_t retired);
