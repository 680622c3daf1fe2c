/* multum boards: lists the built-in boards, or prints one board whole. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"

/* A secret board is left out, since a script that tries each board could do little with it. */
static bool list_boards(void)
{
    for (size_t i = 0; board_builtin_name(i); i++) {
        struct card_rom rom;
        char buffer[BOARD_VALUE_BYTES];
        if (!options_load_board(&(struct options){.board = board_builtin_name(i)}, &rom))
            return false;
        if (!rom.value[KEY_BOARD_SECRET])
            printf("%-18s%s\n", board_builtin_name(i),
                   board_value(&rom, KEY_BOARD_DESCRIPTION, buffer));
    }
    return true;
}

static bool is_builtin(const char *name)
{
    for (size_t i = 0; board_builtin_name(i); i++)
        if (strcasecmp(name, board_builtin_name(i)) == 0)
            return true;
    return false;
}

/* The file has the board as its base, and so loads to the same ROM with no secret in it. */
static void print_secret_board(const struct card_rom *rom, const char *name)
{
    char path[PATH_MAX], buffer[BOARD_VALUE_BYTES];
    printf("[board]\nbase = \"%s\"\n\n", !is_builtin(name) && realpath(name, path) ? path : name);
    for (enum board_key key = 0; key < KEY_COUNT; key++)
        if (board_key_info(key)->kind != BOARD_TEXT)
            printf("; %s = %s\n", board_key_info(key)->name,
                   board_withholds_key(rom, key) ? "withheld" : board_value(rom, key, buffer));
}

static bool print_board(struct options options)
{
    char *const *operands = options.operands;
    if (operands[0] && (operands[1] || options.board))
        return say("boards takes one board, but has '%s' and '%s'", operands[0],
                   operands[1] ? operands[1] : options.board);
    if (operands[0])
        options.board = operands[0];
    struct card_rom rom;
    if (!options_load_board(&options, &rom))
        return false;
    /* A secret board takes no --set, so with one, the secret is of the user's own making. */
    if (rom.value[KEY_BOARD_SECRET] && !options.setting_count)
        print_secret_board(&rom, options.board);
    else
        board_print(&rom, stdout);
    return true;
}

static int boards(const struct options *options)
{
    bool names_a_board = options->operands[0] || options->board || options->setting_count;
    return (names_a_board ? print_board(*options) : list_boards()) ? EXIT_SUCCESS : EXIT_USAGE;
}

static const struct command COMMAND = {
    .name = "boards",
    .synopsis = "[OPTION...] [NAME|FILE]",
    .purpose = "list the boards, or print one as a board file",
    .place = 80,
    .option_groups = OPTIONS_BOARD,
    .run = boards,
};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
}
