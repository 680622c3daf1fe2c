/* The subcommands of multum. A new one is a file here, and an entry in main.c's table. */
#pragma once

#include "tools/cli/options.h"

struct command {
    const char *name;
    const char *synopsis;
    const char *purpose;
    unsigned option_groups;                    /* of enum option_group */
    int (*run)(const struct options *options); /* returns the exit status */
};

extern const struct command RUN_COMMAND, DEMO_COMMAND, BOARDS_COMMAND;
