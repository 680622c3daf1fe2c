/* The option table. getopt_long is not used because it takes abbreviations, and scripts that came
 * to rely on one would break when an option is added. */
#include "tools/cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"

enum { MOST_THREADS = 1024 };

struct option_row {
    const char *name;
    const char *value_name; /* NULL for a flag */
    unsigned groups;
    bool (*take)(struct options *options, const char *value);
    size_t flag; /* a flag's offset in struct options */
    const char *meaning;
};

static bool take_board(struct options *options, const char *value)
{
    options->board = value;
    return true;
}

static bool take_setting(struct options *options, const char *value)
{
    options->settings[options->setting_count++] = value;
    return true;
}

static bool read_word(const char *what, const char *word, const char *const *choices,
                      unsigned *position)
{
    for (*position = 0; choices[*position]; ++*position)
        if (strcasecmp(word, choices[*position]) == 0)
            return true;
    return say_unknown(what, word, choices);
}

static bool read_count(const char *option, const char *text, uint64_t most, uint64_t *count)
{
    char *end;
    errno = 0;
    *count = strtoull(text, &end, 10);
    if (isdigit((unsigned char)*text) && !*end && !errno && *count >= 1 && *count <= most)
        return true;
    return say("%s cannot be '%s'; it takes a whole number from 1 to %" PRIu64, option, text, most);
}

static bool take_model(struct options *options, const char *value)
{
    unsigned position;
    if (!read_word("--model", value, (const char *[]){"on", "off", NULL}, &position))
        return false;
    options->card.skip_model = position == 1;
    return true;
}

static bool take_isa(struct options *options, const char *value)
{
    static const char *const NAMES[] = {"baseline", "avx2", "avx512", NULL};
    unsigned position;
    if (!read_word("--isa", value, NAMES, &position))
        return false;
    options->card.isa = ISA_BASELINE + position;
    if (card_isa_available(options->card.isa))
        return true;
    return say("--isa %s needs another processor; the choices here are baseline%s", value,
               card_isa_available(ISA_AVX2) ? ", avx2" : "");
}

static bool take_threads(struct options *options, const char *value)
{
    uint64_t count;
    bool valid = read_count("--threads", value, MOST_THREADS, &count);
    options->card.threads = (unsigned)count;
    return valid;
}

static bool take_frames(struct options *options, const char *value)
{
    return read_count("--frames", value, UINT32_MAX, &options->frames);
}

static bool add_output(struct options *options, enum output_kind kind, const char *path)
{
    options->outputs[options->output_count++] = (struct output){kind, path};
    return true;
}

/* Takes a name with no ending, such as /dev/stdout, as one of the usual kind. */
static bool may_end_in(const char *path, const char *ending, bool usual)
{
    const char *dot = strrchr(basename(path), '.');
    return dot ? strcasecmp(dot, ending) == 0 : usual;
}

static bool take_stats(struct options *options, const char *path)
{
    if (may_end_in(path, ".json", true))
        return add_output(options, OUTPUT_JSON, path);
    if (may_end_in(path, ".csv", false))
        return add_output(options, OUTPUT_CSV, path);
    return say("--stats cannot write '%s'; the choices are a .json or a .csv file", path);
}

static bool take_screenshot(struct options *options, const char *path)
{
    if (may_end_in(path, ".png", true))
        return add_output(options, OUTPUT_SCREENSHOT, path);
    return say("--screenshot cannot write '%s'; it takes a .png file", path);
}

static bool take_din(struct options *options, const char *path)
{
    return add_output(options, OUTPUT_DIN, path);
}

// clang-format off
static const struct option_row ROWS[] = {
    {"--board", "NAME|FILE", OPTIONS_BOARD, take_board,
     .meaning = "the card to be; the default is multum"},
    {"--set", "KEY=VALUE", OPTIONS_BOARD, take_setting,
     .meaning = "override one board key; repeatable"},
    {"--model", "on|off", OPTIONS_RUN, take_model,
     .meaning = "the cache and timing model; off draws the same pixels"},
    {"--classify", NULL, OPTIONS_RUN, .flag = offsetof(struct options, card.classify),
     .meaning = "also split misses into cold, capacity and conflict"},
    {"--stats", "FILE", OPTIONS_RUN, take_stats,
     .meaning = "write statistics: .json, or .csv with a row a frame"},
    {"--frames", "N", OPTIONS_RUN, take_frames,
     .meaning = "stop after N frames, with status 0"},
    {"--screenshot", "FILE.png", OPTIONS_RUN, take_screenshot,
     .meaning = "save the last frame"},
    {"--din", "FILE", OPTIONS_RUN, take_din,
     .meaning = "write generator 0's cache look-ups as a Dinero trace"},
    {"--threads", "N", OPTIONS_RUN, take_threads,
     .meaning = "host threads; never changes a result"},
    {"--isa", "baseline|avx2|avx512", OPTIONS_RUN, take_isa,
     .meaning = "host instruction set; never changes a result"},
    {"--debug", NULL, OPTIONS_RUN, .flag = offsetof(struct options, debug),
     .meaning = "name each GL error, with its call and cause"},
    {"--pace", NULL, OPTIONS_RUN, .flag = offsetof(struct options, pace),
     .meaning = "slow the program to the emulated card's speed"},
    {"--list", NULL, OPTIONS_DEMO, .flag = offsetof(struct options, list),
     .meaning = "print the names of the demos"},
    {"--help", NULL, ~0U, .flag = offsetof(struct options, help),
     .meaning = "print this help"},
};
// clang-format on

enum { ROW_COUNT = sizeof ROWS / sizeof *ROWS };

static const struct option_row *find_row(const char *argument, unsigned groups)
{
    char name[128];
    if (strcmp(argument, "-h") == 0)
        argument = "--help";
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    const char *choices[ROW_COUNT + 1] = {0};
    size_t count = 0;
    for (const struct option_row *row = ROWS; row < ROWS + ROW_COUNT; row++) {
        if (!(row->groups & groups))
            continue;
        if (strcmp(name, row->name) == 0)
            return row;
        choices[count++] = row->name;
    }
    say_unknown("option", name, choices);
    return NULL;
}

/* Takes the option at `*next`, and moves past it and its value. */
static bool take_option(struct options *options, char ***next, unsigned groups)
{
    const char *argument = *(*next)++;
    const struct option_row *row = find_row(argument, groups);
    if (!row)
        return false;
    const char *value = strchr(argument, '=');
    if (!row->value_name) {
        *((bool *)options + row->flag) = true;
        return !value || say("%s takes no value, but has '%s'", row->name, value + 1);
    }
    if (value)
        value++;
    else if (**next && strncmp(**next, "--", 2) != 0)
        value = *(*next)++;
    if (!value || !*value)
        return say("%s needs a value: %s", row->name, row->value_name);
    return row->take(options, value);
}

static bool check_model_is_on(const struct options *options)
{
    const char *needs_model = options->card.classify              ? "--classify"
                              : options->pace                     ? "--pace"
                              : options_want(options, OUTPUT_DIN) ? "--din"
                                                                  : NULL;
    return !needs_model || !options->card.skip_model ||
           say("%s needs the cache and timing model; leave out --model off", needs_model);
}

bool options_parse(struct options *options, char **arguments, unsigned groups)
{
    size_t room = 1;
    while (arguments[room - 1])
        room++;
    *options = (struct options){
        .settings = calloc(room, sizeof *options->settings),
        .outputs = calloc(room, sizeof *options->outputs),
        .operands = calloc(room, sizeof *options->operands),
    };
    if (!options->settings || !options->outputs || !options->operands)
        return say("out of memory");

    char **operand = options->operands;
    for (bool ended = false; *arguments;) {
        if (ended || (*arguments)[0] != '-') {
            *operand++ = *arguments++;
            ended |= (groups & OPTIONS_BEFORE_OPERANDS) != 0;
        } else if (strcmp(*arguments, "--") == 0) {
            arguments++;
            ended = true;
        } else if (!take_option(options, &arguments, groups)) {
            return false;
        }
    }
    return check_model_is_on(options);
}

void options_free(struct options *options)
{
    free(options->settings);
    free(options->outputs);
    free(options->operands);
}

bool options_want(const struct options *options, enum output_kind kind)
{
    for (size_t i = 0; i < options->output_count; i++)
        if (options->outputs[i].kind == kind)
            return true;
    return false;
}

bool options_load_board(const struct options *options, struct card_rom *rom)
{
    char error[CARD_ERROR_BYTES];
    const char *board = options->board ? options->board : board_builtin_name(0);
    return board_load(rom, board, options->settings, options->setting_count, error) ||
           say("%s", error);
}

void options_print_help(unsigned groups)
{
    enum { COLUMN = 28 };
    puts("Options:");
    for (const struct option_row *row = ROWS; row < ROWS + ROW_COUNT; row++)
        if (row->groups & groups)
            printf("  %s %-*s%s\n", row->name, COLUMN - (int)strlen(row->name),
                   row->value_name ? row->value_name : "", row->meaning);
}
