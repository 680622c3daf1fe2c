/* One pass over a capture: to count its frames, for the counts of a job's rows, or for a curve. */
#pragma once

#include <stdatomic.h>

#include "tools/sweep/plan.h"

/* In memory that the pass's process shares with the sweep's. All zeros at the start. */
struct pass_report {
    _Atomic float progress;         /* from 0 to 1 */
    char message[CARD_ERROR_BYTES]; /* why it failed; or a survey's warning */
    uint64_t frames;
    struct row_counts counts[MOST_PASS_ROWS];
    struct curve curve;
};

/* Fills in the job's report, and returns a status for its process. */
int pass_run(const struct sweep *sweep, const struct job *job);
