/* The options that subcommands share: a row for each, and the function that takes its value. */
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/cli/options.h"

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

bool options_read_number(const char *option, const char *text, uint64_t least, uint64_t most,
                         uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    if (isdigit((unsigned char)*text) && !*end && !errno && *number >= least && *number <= most)
        return true;
    return say("%s cannot be '%s'; it takes a whole number from %" PRIu64 " to %" PRIu64, option,
               text, least, most);
}

static bool take_model(struct options *options, const char *value)
{
    unsigned position;
    if (!read_word("--model", value, (const char *[]){"on", "off", NULL}, &position))
        return false;
    options->card.skip_model = position == 1;
    return true;
}

static const char *const ISA_NAMES[] = {"baseline", "avx2", "avx512", NULL};

const char *options_isa_name(const struct options *options)
{
    return options->card.isa < ISA_BASELINE ? NULL : ISA_NAMES[options->card.isa - ISA_BASELINE];
}

static bool take_isa(struct options *options, const char *value)
{
    unsigned position;
    if (!read_word("--isa", value, ISA_NAMES, &position))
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
    bool valid = options_read_number("--threads", value, 1, MOST_THREADS, &count);
    options->card.threads = (unsigned)count;
    return valid;
}

static bool take_frames(struct options *options, const char *value)
{
    return options_read_number("--frames", value, 1, UINT32_MAX, &options->frames);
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
