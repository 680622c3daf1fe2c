/* The list of subcommands. */
#include "tools/commands/commands.h"

#include <assert.h>

static const struct command *commands[MOST_COMMANDS];
static size_t command_count;

void command_register(const struct command *command)
{
    assert(command_count < MOST_COMMANDS);
    size_t i = command_count++;
    for (; i && commands[i - 1]->place > command->place; i--)
        commands[i] = commands[i - 1];
    commands[i] = command;
}

const struct command *command_at(size_t index)
{
    return index < command_count ? commands[index] : NULL;
}
