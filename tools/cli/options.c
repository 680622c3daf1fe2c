/* The option table. getopt_long is not used because it takes abbreviations, and scripts that came
 * to rely on one would break when an option is added. */
#include "tools/cli/options.h"

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"

enum { MOST_THREADS = 1024 };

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

bool options_read_count(const char *option, const char *text, uint64_t most, uint64_t *count)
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
    bool valid = options_read_count("--threads", value, MOST_THREADS, &count);
    options->card.threads = (unsigned)count;
    return valid;
}

static bool take_frames(struct options *options, const char *value)
{
    return options_read_count("--frames", value, UINT32_MAX, &options->frames);
}

bool options_add_output(struct options *options, const struct output_kind *kind, const char *path)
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
        return options_add_output(options, &OUTPUT_JSON, path);
    if (may_end_in(path, ".csv", false))
        return options_add_output(options, &OUTPUT_CSV, path);
    return say("--stats cannot write '%s'; the choices are a .json or a .csv file", path);
}

static bool take_screenshot(struct options *options, const char *path)
{
    if (may_end_in(path, ".png", true))
        return options_add_output(options, &OUTPUT_SCREENSHOT, path);
    return say("--screenshot cannot write '%s'; it takes a .png file", path);
}

static bool take_din(struct options *options, const char *path)
{
    return options_add_output(options, &OUTPUT_DIN, path);
}

static bool take_record(struct options *options, const char *path)
{
    return options_add_output(options, &OUTPUT_CAPTURE, path);
}

static bool read_frame_number(const char **text, uint64_t *number)
{
    char *end;
    bool is_digit = isdigit((unsigned char)**text);
    *number = strtoull(*text, &end, 10);
    *text = end;
    return is_digit && *number <= UINT32_MAX;
}

static bool take_record_frames(struct options *options, const char *value)
{
    const char *rest = value;
    uint64_t first;
    bool valid = read_frame_number(&rest, &first);
    uint64_t last = *rest == '-' ? UINT32_MAX : first;
    if (*rest == '-' && *++rest)
        valid &= read_frame_number(&rest, &last);
    options->recorded = (struct link_range){first, last + 1};
    return (valid && !*rest && first <= last) || say("--record-frames cannot be '%s'; it takes "
                                                     "frames counted from 0, as in 100-109, 100 or "
                                                     "100-",
                                                     value);
}

// clang-format off
static const struct option_row ROWS[] = {
    {"--board", "NAME|FILE", OPTIONS_BOARD, take_board,
     .meaning = "the card to be; the default is multum"},
    {"--set", "KEY=VALUE", OPTIONS_BOARD, take_setting,
     .meaning = "override one board key; repeatable"},
    {"--model", "on|off", OPTIONS_CARD, take_model,
     .meaning = "the cache and timing model; off draws the same pixels"},
    {"--classify", NULL, OPTIONS_CARD, .flag = offsetof(struct options, card.classify),
     .meaning = "also split misses into cold, capacity and conflict"},
    {"--stats", "FILE", OPTIONS_OUTPUT, take_stats,
     .meaning = "write statistics: .json, or .csv with a row a frame"},
    {"--frames", "N", OPTIONS_FRAMES, take_frames,
     .meaning = "stop after N frames, with status 0"},
    {"--screenshot", "FILE.png", OPTIONS_OUTPUT, take_screenshot,
     .meaning = "save the last frame"},
    {"--din", "FILE", OPTIONS_OUTPUT, take_din,
     .meaning = "write generator 0's cache look-ups as a Dinero trace"},
    {"--record", "FILE", OPTIONS_PROGRAM, take_record,
     .meaning = "write a capture"},
    {"--record-frames", "FIRST-LAST", OPTIONS_PROGRAM, take_record_frames,
     .meaning = "capture only these frames, counted from 0"},
    {"--threads", "N", OPTIONS_CARD, take_threads,
     .meaning = "host threads; never changes a result"},
    {"--isa", "baseline|avx2|avx512", OPTIONS_CARD, take_isa,
     .meaning = "host instruction set; never changes a result"},
    {"--debug", NULL, OPTIONS_PROGRAM, .flag = offsetof(struct options, debug),
     .meaning = "name each GL error, with its call and cause"},
    {"--pace", NULL, OPTIONS_PROGRAM, .flag = offsetof(struct options, pace),
     .meaning = "slow the program to the emulated card's speed"},
    {"--list", NULL, OPTIONS_DEMO, .flag = offsetof(struct options, list),
     .meaning = "print the names of the demos"},
    {"--help", NULL, OPTIONS_HELP, .flag = offsetof(struct options, help),
     .meaning = "print this help"},
};
// clang-format on

enum { ROW_COUNT = sizeof ROWS / sizeof *ROWS };

static const struct option_row *registered[MOST_OPTIONS];
static size_t registered_count;

/* Kept in order of name, so that the order of linking does not show. */
void options_register(const struct option_row *row)
{
    assert(registered_count < MOST_OPTIONS);
    size_t i = registered_count++;
    for (; i && strcmp(registered[i - 1]->name, row->name) > 0; i--)
        registered[i] = registered[i - 1];
    registered[i] = row;
}

void options_list(const struct option_row *list[MOST_OPTIONS + 1], unsigned groups,
                  const struct option_row *own)
{
    size_t count = 0;
    for (; own && own->name; own++)
        list[count++] = own;
    assert(count + ROW_COUNT + registered_count <= MOST_OPTIONS);
    for (const struct option_row *row = ROWS; row < ROWS + ROW_COUNT; row++) {
        for (size_t i = 0; row->groups == OPTIONS_HELP && i < registered_count; i++)
            if (registered[i]->groups & groups)
                list[count++] = registered[i];
        if (row->groups & groups)
            list[count++] = row;
    }
    list[count] = NULL;
}

static const struct option_row *find_row(const char *argument, const struct option_row **rows)
{
    char name[128];
    if (strcmp(argument, "-h") == 0)
        argument = "--help";
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    const char *choices[MOST_OPTIONS + 1] = {0};
    for (size_t i = 0; rows[i]; i++) {
        if (strcmp(name, rows[i]->name) == 0)
            return rows[i];
        choices[i] = rows[i]->name;
    }
    say_unknown("option", name, choices);
    return NULL;
}

/* Takes the option at `*next`, and moves past it and its value. */
static bool take_option(struct options *options, char ***next, const struct option_row **rows)
{
    const char *argument = *(*next)++;
    const struct option_row *row = find_row(argument, rows);
    if (!row)
        return false;
    const char *value = strchr(argument, '=');
    if (!row->value_name && value)
        return say("%s takes no value, but has '%s'", row->name, value + 1);
    if (!row->value_name)
        return row->take ? row->take(options, NULL) : (*((bool *)options + row->flag) = true);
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
    const char *needs_model = options->card.classify               ? "--classify"
                              : options->pace                      ? "--pace"
                              : options_need(options, NEEDS_TRACE) ? "--din"
                                                                   : NULL;
    return !needs_model || !options->card.skip_model ||
           say("%s needs the cache and timing model; leave out --model off", needs_model);
}

static bool check_recorded_frames(struct options *options)
{
    if (!options->recorded.end) {
        options->recorded.end = (uint64_t)UINT32_MAX + 1;
        return true;
    }
    if (!options_need(options, NEEDS_CAPTURE) && !options->start_viewer)
        return say("--record-frames needs --record FILE");
    return !options->frames || options->recorded.first < options->frames ||
           say("--frames %" PRIu64 " stops before frame %" PRIu64 ", where --record-frames starts; "
               "frames count from 0",
               options->frames, options->recorded.first);
}

bool options_parse(struct options *options, char **arguments, unsigned groups,
                   const struct option_row *own)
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

    const struct option_row *rows[MOST_OPTIONS + 1];
    options_list(rows, groups | OPTIONS_HELP, own);
    char **operand = options->operands;
    for (bool ended = false; *arguments;) {
        if (ended || (*arguments)[0] != '-') {
            *operand++ = *arguments++;
            ended |= (groups & OPTIONS_BEFORE_OPERANDS) != 0;
        } else if (strcmp(*arguments, "--") == 0) {
            arguments++;
            ended = true;
            options->operands_escaped = operand == options->operands;
        } else if (!take_option(options, &arguments, rows)) {
            return false;
        }
    }
    return check_model_is_on(options) && check_recorded_frames(options);
}

void options_free(struct options *options)
{
    free(options->settings);
    free(options->outputs);
    free(options->operands);
}

const char *options_one_operand(const struct options *options, const char *command,
                                const char *what)
{
    char *const *operands = options->operands;
    if (!operands[0])
        say("no %s is given; see multum %s --help", what, command);
    else if (operands[1])
        say("%s takes one %s, but has '%s' and '%s'", command, what, operands[0], operands[1]);
    return operands[0] && !operands[1] ? operands[0] : NULL;
}

bool options_need(const struct options *options, enum output_need need)
{
    for (size_t i = 0; i < options->output_count; i++)
        if (options->outputs[i].kind->needs & need)
            return true;
    return false;
}

/* A capture holds the whole board, and the viewer and the report are made from one. */
static bool check_secret_is_kept(const struct options *options)
{
    const char *asked = options->card.classify                 ? "--classify"
                        : options_need(options, NEEDS_TRACE)   ? "--din"
                        : options->start_viewer                ? "--inspect"
                        : options_need(options, NEEDS_CAPTURE) ? "--record or --report"
                                                               : NULL;
    return !asked || say("%s would give a secret board away", asked);
}

bool options_load_board(const struct options *options, struct card_rom *rom)
{
    char error[CARD_ERROR_BYTES];
    const char *board = options->board ? options->board : board_builtin_name(0);
    if (!board_load(rom, board, options->settings, options->setting_count, error))
        return say("%s", error);
    return !rom->value[KEY_BOARD_SECRET] || check_secret_is_kept(options);
}

void options_print_help(unsigned groups, const struct option_row *own)
{
    enum { COLUMN = 28 };
    const struct option_row *rows[MOST_OPTIONS + 1];
    options_list(rows, groups, own);
    for (const struct option_row **row = rows; *row; row++)
        printf("  %s %-*s%s\n", (*row)->name, COLUMN - (int)strlen((*row)->name),
               (*row)->value_name ? (*row)->value_name : "", (*row)->meaning);
}
