/* The rules that join board keys. */
#pragma once

#include "hw/board/board.h"

/* As board_check, for a ROM whose values are each in range. Of the keys in a broken rule, the one
 * with the greatest `recency` is blamed. */
bool board_check_rules(const struct card_rom *rom, const unsigned recency[KEY_COUNT],
                       enum board_key *blamed, char *error);
