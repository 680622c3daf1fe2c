/* multum sweep: its options, and the checks before any work. tools/sweep/sweep.h has the rest. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/sweep/grid.h"
#include "tools/sweep/pool.h"
#include "tools/sweep/results.h"

static struct sweep sweep;
static const char *field; /* of the last --field */

static bool add_file(struct sweep_file file)
{
    if (sweep.file_count == MOST_FILES)
        return say("a sweep writes at most %d files", MOST_FILES);
    sweep.files[sweep.file_count++] = file;
    return true;
}

static bool take_variation(struct options *options, const char *value)
{
    (void)options;
    return grid_add_variation(&sweep, value);
}

static bool take_csv(struct options *options, const char *path)
{
    (void)options;
    return add_file((struct sweep_file){.path = path, .write = write_rows_csv});
}

static bool take_svg(struct options *options, const char *path)
{
    (void)options;
    return add_file((struct sweep_file){.path = path, .write = write_rows_svg, .field = field});
}

static bool take_field(struct options *options, const char *value)
{
    (void)options;
    field = value;
    return true;
}

static bool take_curve(struct options *options, const char *path)
{
    (void)options;
    const char *dot = strrchr(basename(path), '.');
    const bool plot = dot && strcasecmp(dot, ".svg") == 0;
    if (dot && !plot && strcasecmp(dot, ".csv") != 0)
        return say("--curve cannot write '%s'; the choices are a .csv or a .svg file", path);
    return add_file((struct sweep_file){
        .path = path, .is_curve = true, .write = plot ? write_curves_svg : write_curves_csv});
}

static bool take_optimal(struct options *options, const char *value)
{
    (void)options;
    sweep.optimal = true;
    return options_read_number("--optimal", value, 0, UINT32_MAX, &sweep.optimal_frame);
}

static bool take_demo(struct options *options, const char *value)
{
    (void)options;
    sweep.demo = value;
    return true;
}

static bool keeps_driver_keys(const struct capture *capture)
{
    const struct options *options = sweep.options;
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    for (size_t i = 0; i < sweep.variation_count; i++)
        if (capture_key_needs_driver(sweep.variations[i].key))
            return say("%s needs the driver, so a capture cannot vary it; sweep the program "
                       "instead: multum sweep --vary ... -- PROGRAM",
                       board_key_info(sweep.variations[i].key)->name);
    for (size_t i = 0; i < options->setting_count; i++)
        if (setting_needs_driver(options->settings[i]) &&
            !capture_board(capture, options->board, &options->settings[i], 1, &rom, error))
            return say("%s", error);
    return capture_board(capture, options->board, NULL, 0, &rom, error) || say("%s", error);
}

static bool choose_capture(char *const *operands)
{
    char error[CARD_ERROR_BYTES];
    if (operands[1])
        return say("sweep takes one capture, but has '%s' and '%s'; put -- before a program",
                   operands[0], operands[1]);
    struct stat file;
    if (stat(operands[0], &file) == 0 && S_ISFIFO(file.st_mode))
        return say("%s is a pipe, but a sweep reads its capture more than once", operands[0]);
    struct capture *capture = capture_open(operands[0], error);
    if (!capture)
        return say("%s%s", error, capture_is_one(operands[0]) ? "" : "; put -- before a program");
    sweep.capture_path = operands[0];
    bool allowed = keeps_driver_keys(capture);
    capture_close(capture);
    return allowed;
}

static bool choose_subject(const struct options *options)
{
    char *const *operands = options->operands;
    sweep.model = !options->card.skip_model;
    sweep.classify = options->card.classify;
    sweep.name = sweep.demo;
    if (sweep.demo)
        return true;
    if (!operands[0])
        return say("nothing is given to sweep; name a capture, a program after --, or a --demo");
    sweep.name = basename(operands[0]);
    return (options->operands_escaped && !capture_is_one(operands[0])) || choose_capture(operands);
}

static bool check_files(void)
{
    const bool curves = results_want_curves(&sweep);
    bool plots = false;
    for (struct sweep_file *file = sweep.files; file < sweep.files + sweep.file_count; file++) {
        if (file->write != write_rows_svg)
            continue;
        plots = true;
        file->field = file->field ? file->field : field;
        if (file->field && !chart_check_field(&sweep, file->field))
            return false;
    }
    if (!sweep.variation_count && (plots || !(curves || sweep.optimal)))
        return say("no key is varied; give --vary KEY=A,B,C..., such as cache.size=4K,8K,16K");
    if (!results_want_rows(&sweep) && !curves)
        return say("no file is given for the rows; give --csv FILE");
    if (field && !plots)
        return say("--field chooses what a plot shows; give --svg FILE too");
    if ((curves || sweep.optimal) && !sweep.model)
        return say("%s needs the cache and timing model; leave out --model off",
                   curves ? "--curve" : "--optimal");
    return results_prepare(&sweep);
}

static bool prepare(const struct options *options)
{
    sweep.options = options;
    if (!choose_subject(options) || !grid_check_settings(&sweep) || !grid_cross(&sweep) ||
        !check_files())
        return false;
    /* So that a program is not run for rows that cannot be. */
    for (size_t row = 0; !sweep.capture_path && !sweep.demo && row < sweep.row_count; row++)
        grid_find_board(&sweep, row, NULL);
    return true;
}

static int run(const struct options *options)
{
    int status = prepare(options) ? pool_run(&sweep) : EXIT_USAGE;
    grid_free(&sweep);
    return status;
}

// clang-format off
static const struct option_row OPTIONS[] = {
    {"--vary", "KEY=A,B,C...", .take = take_variation,
     .meaning = "a board key and its values; repeatable, and crossed"},
    {"--csv", "FILE", .take = take_csv,
     .meaning = "write a row for each combination"},
    {"--svg", "FILE", .take = take_svg,
     .meaning = "plot the rows against the first varied key"},
    {"--field", "NAME", .take = take_field,
     .meaning = "what to plot: a total, miss_rate, frame_rate..."},
    {"--curve", "FILE", .take = take_curve,
     .meaning = "write the miss-ratio curve over all sizes: .csv or .svg"},
    {"--optimal", "FRAME", .take = take_optimal,
     .meaning = "also count the fewest misses that a frame could have"},
    {"--demo", "NAME", .take = take_demo,
     .meaning = "sweep a built-in scene"},
    {0},
};
// clang-format on

static const struct command COMMAND = {
    .name = "sweep",
    .synopsis = "[OPTION...] --vary KEY=A,B,C... --csv FILE (CAPTURE | -- PROGRAM...)",
    .purpose = "try every combination of some board keys",
    .place = 40,
    .option_groups = OPTIONS_BOARD | OPTIONS_CARD | OPTIONS_FRAMES,
    .options = OPTIONS,
    .run = run,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
