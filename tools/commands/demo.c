/* multum demo: runs a built-in scene. The scenes are an ordinary GL program, multum-demo. */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/launch/environment.h"
#include "tools/launch/launch.h"

enum { MOST_WORDS = 64, ANSWER_BYTES = 4096 };

/* Runs a command, keeps what it prints, and returns its status. */
static int ask(char *const *command, char answer[ANSWER_BYTES])
{
    int ends[2], ending = -1;
    size_t used = 0;
    if (pipe2(ends, O_CLOEXEC) == 0) {
        pid_t child;
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        int error = posix_spawn(&child, command[0], &actions, NULL, command, environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        for (ssize_t bytes; (bytes = read(ends[0], answer + used, ANSWER_BYTES - 1 - used)) > 0;)
            used += (size_t)bytes;
        close(ends[0]);
        if (!error)
            waitpid(child, &ending, 0);
    }
    answer[used] = '\0';
    if (WIFEXITED(ending))
        return WEXITSTATUS(ending);
    say("cannot run %s", command[0]);
    return EXIT_FAILURE;
}

/* A scene's settings are for the default board. They go first, so that the user's override them. */
static int launch_with_settings(struct options options, char *lines, char *const *command)
{
    const char **settings = calloc(strlen(lines) + options.setting_count + 1, sizeof *settings);
    if (!settings) {
        say("out of memory");
        return EXIT_FAILURE;
    }
    size_t count = 0;
    if (!options.board || strcmp(options.board, board_builtin_name(0)) == 0)
        while (lines && *lines)
            settings[count++] = strsep(&lines, "\n");
    memcpy(settings + count, options.settings, options.setting_count * sizeof *settings);
    options.settings = settings;
    options.setting_count += count;
    int status = launch(&options, command);
    free(settings);
    return status;
}

static int demo(const struct options *options)
{
    char program[PATH_MAX], answer[ANSWER_BYTES];
    if (!find_support_file("multum-demo", program))
        return EXIT_FAILURE;
    char *words[MOST_WORDS + 3] = {program, "--settings"};
    for (size_t i = 0; options->operands[i]; i++) {
        if (i == MOST_WORDS) {
            say("demo takes at most %d names and choices", MOST_WORDS);
            return EXIT_USAGE;
        }
        words[2 + i] = options->operands[i];
    }
    int status = ask(words, answer);
    if (status != EXIT_SUCCESS)
        return status;
    if (options->list) {
        status = ask((char *[]){program, "--list", NULL}, answer);
        fputs(answer, stdout);
        return status;
    }
    /* With no window to close, a demo stops by itself, unless --frames is there to stop it. */
    if (options->frames)
        setenv("MULTUM_DEMO_ENDLESS", "1", 1);
    words[1] = program;
    return launch_with_settings(*options, answer, words + 1);
}

static const struct command COMMAND = {
    .name = "demo",
    .synopsis = "[OPTION...] [NAME] [CHOICE=VALUE...]",
    .purpose = "run a built-in scene; --list prints the names",
    .place = 20,
    .option_groups = OPTIONS_LAUNCH | OPTIONS_DEMO,
    .run = demo,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
