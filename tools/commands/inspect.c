/* multum inspect, and the options --inspect and --hud. The inspector itself is multum-inspect:
 * see tools/inspector/main.c for its arguments. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/capture/capture.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/launch/environment.h"

static const char PROGRAM[] = "multum-inspect";

static uint64_t first_shown;
static const char *draw_shown = "";

static bool take_frame(struct options *options, const char *value)
{
    (void)options;
    return options_read_number("--frame", value, 0, UINT32_MAX, &first_shown);
}

static bool take_draw(struct options *options, const char *value)
{
    (void)options;
    draw_shown = value;
    return options_read_number("--draw", value, 0, UINT32_MAX, &(uint64_t){0});
}

/* So that a capture which cannot even begin is refused before a window opens. */
static bool check_capture(const struct options *options, const char *path, uint64_t *first_frame)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return say("%s is a pipe, but the inspector reads its capture more than once", path);
    struct capture *capture = capture_open(path, error);
    bool good = capture && capture_board(capture, options->board, options->settings,
                                         options->setting_count, &rom, error);
    if (good)
        *first_frame = capture_info(capture)->first_frame;
    capture_close(capture);
    return good || say("%s", error);
}

static int inspect(const struct options *options)
{
    enum { FIXED_WORDS = 6 };
    const char *path = options_one_operand(options, "inspect", "capture");
    char program[PATH_MAX], index[24];
    uint64_t first_frame = 0;
    if (!path || !check_capture(options, path, &first_frame))
        return EXIT_USAGE;
    if (!find_support_file(PROGRAM, program))
        return EXIT_FAILURE;

    snprintf(index, sizeof index, "%" PRIu64,
             first_shown > first_frame ? first_shown - first_frame : 0);
    const char *fixed[FIXED_WORDS] = {program, "file",     path,
                                      index,   draw_shown, options->board ? options->board : ""};
    const char **words = calloc(FIXED_WORDS + options->setting_count + 1, sizeof *words);
    for (size_t i = 0; words && i < FIXED_WORDS + options->setting_count; i++)
        words[i] = i < FIXED_WORDS ? fixed[i] : options->settings[i - FIXED_WORDS];
    if (words)
        execv(program, (char *const *)words);
    say("cannot run %s: %s", program, strerror(errno));
    free(words);
    return EXIT_FAILURE;
}

/* Gives the inspector the two descriptors, under their own numbers. Returns an errno. */
static int spawn_viewer(pid_t *child, char *program, const int descriptors[2])
{
    char numbers[2][16];
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    int error = posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < 2 && !error; i++) {
        snprintf(numbers[i], sizeof *numbers, "%d", descriptors[i]);
        error = posix_spawn_file_actions_adddup2(&actions, descriptors[i], descriptors[i]);
    }
    if (!error)
        error = posix_spawn(child, program, &actions, &attributes,
                            (char *[]){program, "live", numbers[0], numbers[1], NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* Waits for the window, so that the program is not started if there can be none. */
static pid_t start_viewer(const struct options *options, int stream)
{
    (void)options;
    char program[PATH_MAX], byte;
    int ready[2];
    pid_t child = -1;
    if (!find_support_file(PROGRAM, program))
        return -1;
    if (pipe2(ready, O_CLOEXEC) != 0) {
        say("cannot start the inspector: %s", strerror(errno));
        return -1;
    }
    int error = spawn_viewer(&child, program, (int[]){stream, ready[1]}), ending = 0;
    close(ready[1]);
    bool has_window = !error && TEMP_FAILURE_RETRY(read(ready[0], &byte, 1)) == 1;
    close(ready[0]);
    if (error)
        say("cannot run %s: %s", program, strerror(error));
    else if (!has_window && waitpid(child, &ending, 0) == child && WIFSIGNALED(ending))
        say("the inspector was ended by signal %d", WTERMSIG(ending));
    return has_window ? child : -1;
}

static bool take_inspect(struct options *options, const char *value)
{
    (void)value;
    options->start_viewer = start_viewer;
    return true;
}

static const struct option_row INSPECT_OPTION = {"--inspect", NULL, OPTIONS_PROGRAM, take_inspect,
                                                 .meaning =
                                                     "open the inspector on the running program"};

static const struct option_row HUD_OPTION = {
    "--hud", NULL, OPTIONS_PROGRAM, .flag = offsetof(struct options, hud),
    .meaning = "draw a small live read-out over the program's window"};

static const struct option_row OWN_OPTIONS[] = {
    {"--frame", "N", .take = take_frame, .meaning = "open at this frame, counted from 0"},
    {"--draw", "N", .take = take_draw, .meaning = "open at this draw of it, counted from 0"},
    {0},
};

static const struct command COMMAND = {
    .name = "inspect",
    .synopsis = "[OPTION...] CAPTURE",
    .purpose = "look inside the card, frame by frame, in a window",
    .place = 60,
    .option_groups = OPTIONS_BOARD,
    .options = OWN_OPTIONS,
    .run = inspect,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
    options_register(&INSPECT_OPTION);
    options_register(&HUD_OPTION);
}
