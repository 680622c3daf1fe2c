/* multum replay: plays a capture through the card alone. */
#include "tools/replay/replay.h"

#include "tools/cli/messages.h"
#include "tools/commands/commands.h"

static int run(const struct options *options)
{
    const char *path = options_one_operand(options, "replay", "capture");
    return path ? replay(options, path) : EXIT_USAGE;
}

static const struct command COMMAND = {
    .name = "replay",
    .synopsis = "[OPTION...] CAPTURE",
    .purpose = "play a capture through the card alone",
    .place = 30,
    .option_groups = OPTIONS_PLAY,
    .run = run,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
