/* The multum command: finds the subcommand, reads its options, and runs it. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/commands/commands.h"

static const char VERSION[] = "0.1.0";

static const struct command *const COMMANDS[] = {&RUN_COMMAND, &DEMO_COMMAND, &BOARDS_COMMAND};

enum { COMMAND_COUNT = sizeof COMMANDS / sizeof(struct command *) };

static int print_help(void)
{
    puts("Multum runs OpenGL 1.x programs on an emulated graphics card, and counts every texel.\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  multum %-6s %-34s %s\n", COMMANDS[i]->name, COMMANDS[i]->synopsis,
               COMMANDS[i]->purpose);
    puts("  multum --version\n");
    options_print_help(~0U);
    return EXIT_SUCCESS;
}

static int run_command(const struct command *command, char **arguments)
{
    struct options options;
    int status = EXIT_SUCCESS;
    if (!options_parse(&options, arguments, command->option_groups)) {
        status = EXIT_USAGE;
    } else if (options.help) {
        printf("multum %s %s\n  %s\n\n", command->name, command->synopsis, command->purpose);
        options_print_help(command->option_groups);
    } else {
        status = command->run(&options);
    }
    options_free(&options);
    return status;
}

static int dispatch(char **arguments)
{
    const char *name = *arguments;
    if (name && (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")))
        return print_help();
    if (name && !strcmp(name, "--version")) {
        printf("multum %s\n", VERSION);
        return EXIT_SUCCESS;
    }
    const char *choices[COMMAND_COUNT + 3] = {[COMMAND_COUNT] = "--help", "--version"};
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        choices[i] = COMMANDS[i]->name;
        if (name && !strcmp(name, choices[i]))
            return run_command(COMMANDS[i], arguments + 1);
    }
    say_unknown("command", name, choices);
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    int status = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        say("cannot write to standard output: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}
