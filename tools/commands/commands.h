/* The subcommands of multum. A new one is a file that registers itself before main runs:
 *
 *     __attribute__((constructor)) static void enrol(void) { command_register(&COMMAND); }
 */
#pragma once

#include "tools/cli/options.h"

struct command {
    const char *name;
    const char *synopsis;
    const char *purpose;
    unsigned place;                            /* help lists the lowest first */
    unsigned option_groups;                    /* of enum option_group */
    const struct option_row *options;          /* its own, ending in a row with no name; or NULL */
    int (*run)(const struct options *options); /* returns the exit status */
};

enum { MOST_COMMANDS = 32 };

void command_register(const struct command *command);

/* In order of place; NULL after the last. */
const struct command *command_at(size_t index);
