/* multum boards: lists the built-in boards, or prints one board whole. */
#include <stdlib.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"

static bool list_boards(void)
{
    for (size_t i = 0; board_builtin_name(i); i++) {
        struct card_rom rom;
        char buffer[BOARD_VALUE_BYTES];
        if (!options_load_board(&(struct options){.board = board_builtin_name(i)}, &rom))
            return false;
        printf("%-18s%s\n", board_builtin_name(i),
               board_value(&rom, KEY_BOARD_DESCRIPTION, buffer));
    }
    return true;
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
