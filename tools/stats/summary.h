/* The few lines on standard error that end a run. */
#pragma once

#include "tools/stats/recording.h"

void summary_print(const struct recording *recording, const char *program, int exit_status);
