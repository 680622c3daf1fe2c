/* multum demo: runs a built-in scene. The scenes are an ordinary GL program, multum-demo. */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/launch/environment.h"
#include "tools/launch/launch.h"

enum { MOST_SCENES = 128 };

struct scenes {
    char text[4096];
    const char *name[MOST_SCENES + 1]; /* ends in NULL */
};

/* Runs `program --list`, and returns how many bytes it printed. */
static size_t read_list(char *program, char *text, size_t room)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return 0;
    pid_t child;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    int error =
        posix_spawn(&child, program, &actions, NULL, (char *[]){program, "--list", NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    size_t used = 0;
    for (ssize_t bytes; (bytes = read(ends[0], text + used, room - used)) > 0;)
        used += (size_t)bytes;
    close(ends[0]);
    if (!error)
        waitpid(child, NULL, 0);
    return used;
}

static bool list_scenes(char *program, struct scenes *scenes)
{
    *scenes = (struct scenes){0};
    if (!read_list(program, scenes->text, sizeof scenes->text - 1))
        return say("cannot run %s", program);
    char *rest = scenes->text;
    for (size_t i = 0; i < MOST_SCENES && rest && *rest; i++)
        scenes->name[i] = strsep(&rest, "\n");
    return true;
}

static bool check_operands(char *const *operands, const struct scenes *scenes)
{
    if (!operands[0])
        return true;
    if (operands[1])
        return say("demo takes one name, but has '%s' and '%s'", operands[0], operands[1]);
    for (const char *const *name = scenes->name; *name; name++)
        if (strcmp(*name, operands[0]) == 0)
            return true;
    return say_unknown("demo", operands[0], scenes->name);
}

static int demo(const struct options *options)
{
    char program[PATH_MAX];
    struct scenes scenes;
    if (!find_support_file("multum-demo", program) || !list_scenes(program, &scenes))
        return EXIT_FAILURE;
    if (!check_operands(options->operands, &scenes))
        return EXIT_USAGE;
    if (options->list) {
        for (const char *const *name = scenes.name; *name; name++)
            puts(*name);
        return EXIT_SUCCESS;
    }
    /* With no window to close, a demo stops by itself, unless --frames is there to stop it. */
    if (options->frames)
        setenv("MULTUM_DEMO_ENDLESS", "1", 1);
    return launch(options, (char *[]){program, options->operands[0], NULL});
}

static const struct command COMMAND = {
    .name = "demo",
    .synopsis = "[OPTION...] [NAME]",
    .purpose = "run a built-in scene; --list prints the names",
    .place = 20,
    .option_groups = OPTIONS_LAUNCH | OPTIONS_DEMO,
    .run = demo,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
