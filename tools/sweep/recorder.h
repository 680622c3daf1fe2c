/* Runs a sweep's program or demo under `multum run` or `multum demo`, to make a capture of it. */
#pragma once

#include "tools/sweep/plan.h"

/* Opens the source's files. False, after one line, if it cannot. */
bool recorder_prepare(struct source_capture *source);

/* In a new process: becomes that command. Returns a status only if it cannot. */
int recorder_run(const struct sweep *sweep, const struct job *job);

/* Shows the end of what the command printed. */
void recorder_show_log(const struct source_capture *source);
