/* One run of a program on the card, from the checks before it to the files and summary after. */
#pragma once

#include "tools/cli/options.h"

/* `command` ends in NULL. Returns the status for multum to exit with. */
int launch(const struct options *options, char *const *command);
