/* multum run: runs a program on the card. */
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/launch/launch.h"

static const char SYNOPSIS[] = "[OPTION...] [--] PROGRAM [ARG...]";

static int run(const struct options *options)
{
    if (!options->operands[0]) {
        say("no program is given: multum run %s", SYNOPSIS);
        return EXIT_USAGE;
    }
    return launch(options, options->operands);
}

static const struct command COMMAND = {
    .name = "run",
    .synopsis = SYNOPSIS,
    .purpose = "run a program on the card; exit with its status",
    .place = 10,
    .option_groups = OPTIONS_LAUNCH | OPTIONS_BEFORE_OPERANDS,
    .run = run,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
