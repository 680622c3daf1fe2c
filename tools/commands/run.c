/* multum run: runs a program on the card. */
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/launch/launch.h"

static int run(const struct options *options)
{
    if (!options->operands[0]) {
        say("no program is given: multum run %s", RUN_COMMAND.synopsis);
        return EXIT_USAGE;
    }
    return launch(options, options->operands);
}

const struct command RUN_COMMAND = {
    .name = "run",
    .synopsis = "[OPTION...] [--] PROGRAM [ARG...]",
    .purpose = "run a program on the card; exit with its status",
    .option_groups = OPTIONS_BOARD | OPTIONS_RUN | OPTIONS_BEFORE_OPERANDS,
    .run = run,
};
