/* Reads a command line by the option table, and checks that its options go together. getopt_long is
 * not used because it takes abbreviations, and scripts that came to rely on one would break when an
 * option is added. */
#include "tools/cli/options.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"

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
