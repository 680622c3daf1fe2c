/* Runs a sweep's jobs, each as a process, on all cores, and saves the rows as they come. */
#pragma once

#include "tools/sweep/sweep.h"

/* Returns the status for multum to exit with. */
int pool_run(struct sweep *sweep);
