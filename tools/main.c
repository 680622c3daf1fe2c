/* The multum command: finds the subcommand, reads its options, and runs it. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/commands/commands.h"

static const char VERSION[] = "0.1.0";

static int print_help(void)
{
    puts("Multum runs OpenGL 1.x programs on an emulated graphics card, and counts every texel.\n");
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        printf("  multum %s %s\n      %s\n", command->name, command->synopsis, command->purpose);
    puts("  multum --version\n\nOptions:");
    options_print_help(~0U, NULL);
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (command->options) {
            printf("\nOptions of %s:\n", command->name);
            options_print_help(0, command->options);
        }
    }
    return EXIT_SUCCESS;
}

static int run_command(const struct command *command, char **arguments)
{
    struct options options;
    int status = EXIT_SUCCESS;
    if (!options_parse(&options, arguments, command->option_groups, command->options)) {
        status = EXIT_USAGE;
    } else if (options.help) {
        printf("multum %s %s\n  %s\n\nOptions:\n", command->name, command->synopsis,
               command->purpose);
        options_print_help(command->option_groups | OPTIONS_HELP, command->options);
    } else {
        status = command->run(&options);
    }
    options_free(&options);
    return status;
}

static int dispatch(char **arguments)
{
    const char *name = *arguments;
    char *asking_for_help[] = {NULL, "--help", NULL};
    if (name && !strcmp(name, "help") && arguments[1]) {
        name = asking_for_help[0] = arguments[1];
        arguments = asking_for_help;
    }
    if (name && (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")))
        return print_help();
    if (name && !strcmp(name, "--version")) {
        printf("multum %s\n", VERSION);
        return EXIT_SUCCESS;
    }
    const char *choices[MOST_COMMANDS + 3] = {0};
    size_t count = 0;
    for (const struct command *command; (command = command_at(count)); count++) {
        if (name && !strcmp(name, command->name))
            return run_command(command, arguments + 1);
        choices[count] = command->name;
    }
    choices[count++] = "--help";
    choices[count] = "--version";
    say_unknown("command", name, choices);
    return EXIT_USAGE;
}

/* A file or a socket that took a closed stream's number would get the messages meant for it, here
 * or in the program. Each stand-in is open the wrong way round, so that to use it still fails. */
static void fill_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv)
{
    fill_closed_streams();
    /* If it came ignored, no child's status could be had. */
    signal(SIGCHLD, SIG_DFL);
    int status = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        say("cannot write to standard output: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}
