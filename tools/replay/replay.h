/* One replay of a capture, from the checks before it to the files and summary after. */
#pragma once

#include "tools/cli/options.h"

/* Returns the status for multum to exit with. */
int replay(const struct options *options, const char *path);
