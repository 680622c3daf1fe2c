/* The key gl.extensions: a choice among the extensions of the default board. */
#pragma once

#include "hw/board/board.h"

/* Takes names in any case, with spaces or commas between. If the first has + or - before it, they
 * change the ROM's present list. The ROM gets the default board's spelling and order. */
bool board_parse_extensions(struct card_rom *rom, const char *text, char *error);

bool board_check_extensions(const struct card_rom *rom, char *error);
