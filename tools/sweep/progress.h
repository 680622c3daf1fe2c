/* A progress bar on standard error. If that is not a terminal, it is a line now and then. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct progress {
    bool on_terminal, drawn;
    int64_t start_ms, next_ms;
};

void progress_start(struct progress *progress);

/* `share` runs from 0 to 1. Call it as often as you like. */
void progress_show(struct progress *progress, double share, const char *doing);

/* Clears the bar, for a message or at the end. */
void progress_hide(struct progress *progress);
