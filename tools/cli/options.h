/* The options of every subcommand. */
#pragma once

#include <sys/types.h>

#include "hw/bus.h"
#include "tools/output/outputs.h"

/* A subcommand takes the options of some of these groups. */
enum option_group {
    OPTIONS_BOARD = 1 << 0,   /* --board and --set */
    OPTIONS_CARD = 1 << 1,    /* --model, --classify, --threads and --isa */
    OPTIONS_FRAMES = 1 << 2,  /* --frames */
    OPTIONS_OUTPUT = 1 << 3,  /* files made from a run or a replay */
    OPTIONS_PROGRAM = 1 << 4, /* those that need a running program */
    OPTIONS_DEMO = 1 << 5,
    OPTIONS_HELP = 1 << 6, /* every subcommand has it */
    /* Options end at the first operand: what follows is another program's. */
    OPTIONS_BEFORE_OPERANDS = 1 << 7,

    OPTIONS_PLAY = OPTIONS_BOARD | OPTIONS_CARD | OPTIONS_FRAMES | OPTIONS_OUTPUT,
    OPTIONS_LAUNCH = OPTIONS_PLAY | OPTIONS_PROGRAM,
};

struct options {
    const char *board; /* NULL for the default */
    const char **settings;
    size_t setting_count;
    struct card_options card;
    struct output *outputs;
    size_t output_count;
    uint64_t frames;            /* 0 is no limit */
    struct link_range recorded; /* the frames that a capture holds */
    bool debug, pace, hud, list, help;
    /* If set, starts a process that reads the run's capture as it is made, with capture_open_stream
     * on a copy of `stream`, which is close-on-exec. Returns its number; or -1, after one line.
     * The program waits at each frame's end until the viewer asks for more or has gone, and the
     * launcher waits for the viewer before it exits. */
    pid_t (*start_viewer)(const struct options *options, int stream);
    char **operands;       /* ends in NULL */
    bool operands_escaped; /* "--" came before the first */
};

struct option_row {
    const char *name;
    const char *value_name; /* NULL for a flag */
    unsigned groups;        /* unused in a subcommand's own rows */
    /* False, after one line, if the value is wrong. A flag's value is NULL. */
    bool (*take)(struct options *options, const char *value);
    size_t flag; /* for a flag with no `take`: its offset in struct options */
    const char *meaning;
};

enum { MOST_OPTIONS = 64 };

/* Adds a row to the groups that it names. Call it from a constructor function. */
void options_register(const struct option_row *row);

/* Lists a subcommand's `own` rows, if any, then those of the groups, and then NULL. */
void options_list(const struct option_row *list[MOST_OPTIONS + 1], unsigned groups,
                  const struct option_row *own);

/* False, after one line, if the arguments are wrong. Call options_free either way. */
bool options_parse(struct options *options, char **arguments, unsigned groups,
                   const struct option_row *own);
void options_free(struct options *options);

/* For `take` functions. The first returns true; the second reads a whole number in a range. */
bool options_add_output(struct options *options, const struct output_kind *kind, const char *path);
bool options_read_number(const char *option, const char *text, uint64_t least, uint64_t most,
                         uint64_t *number);

/* The subcommand's only operand, which is a `what`. NULL, after one line, if there is not one. */
const char *options_one_operand(const struct options *options, const char *command,
                                const char *what);

/* As --isa gave it; NULL if it was not given. */
const char *options_isa_name(const struct options *options);

/* Whether an output needs this. */
bool options_need(const struct options *options, enum output_need need);

/* Loads the board that the options describe. False, after one line, if it is impossible,
 * or secret and the options would give it away. */
bool options_load_board(const struct options *options, struct card_rom *rom);

void options_print_help(unsigned groups, const struct option_row *own);
