/* The cache traffic of a run's processes. Each has a cache of its own, so their traces are kept
 * apart, though they arrive mixed. */
#pragma once

#include "hw/bus.h"
#include "tools/capture/list.h"
#include "tools/stats/spool.h"

struct traces {
    struct spool parts;
    struct list processes; /* those with a finished frame come first, in order of that */
    size_t finished_count;
};

void traces_add(struct traces *traces, uint64_t process, const void *records, size_t bytes);

/* Forgets what the process has sent so far. */
void traces_restart(struct traces *traces, uint64_t process);

/* What the process has sent so far belongs to finished frames. */
void traces_end_frame(struct traces *traces, uint64_t process);

/* Passes on the records of finished frames, a process at a time, for as long as `take` is true.
 * Between two processes it is called with none. */
typedef bool trace_taker(void *user, const struct card_access_record *records, size_t count);
void traces_read(struct traces *traces, trace_taker *take, void *user);

void traces_free(struct traces *traces);
