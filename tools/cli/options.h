/* The options of every subcommand. */
#pragma once

#include "hw/bus.h"
#include "tools/output/outputs.h"

/* A subcommand takes the options of some of these groups. */
enum option_group {
    OPTIONS_BOARD = 1 << 0,
    OPTIONS_RUN = 1 << 1,
    OPTIONS_DEMO = 1 << 2,
    /* Options end at the first operand: what follows is another program's. */
    OPTIONS_BEFORE_OPERANDS = 1 << 3,
};

struct options {
    const char *board; /* NULL for the default */
    const char **settings;
    size_t setting_count;
    struct card_options card;
    struct output *outputs;
    size_t output_count;
    uint64_t frames; /* 0 is no limit */
    bool debug, pace, list, help;
    char **operands; /* ends in NULL */
};

/* False, after one line, if the arguments are wrong. Call options_free either way. */
bool options_parse(struct options *options, char **arguments, unsigned groups);
void options_free(struct options *options);

bool options_want(const struct options *options, enum output_kind kind);

/* Loads the board that the options describe. False, after one line, if it is impossible. */
bool options_load_board(const struct options *options, struct card_rom *rom);

void options_print_help(unsigned groups);
