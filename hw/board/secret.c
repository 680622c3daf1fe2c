/* What a board with board.secret keeps to itself. */
#include <string.h>

#include "hw/board/board.h"

bool board_withholds_key(const struct card_rom *rom, enum board_key key)
{
    static const char *const PREFIXES[] = {"cache.", "memory.", "texture.layout"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++)
        if (strncmp(board_key_info(key)->name, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            return rom->value[KEY_BOARD_SECRET];
    return false;
}

/* Any unit's stalls would tell of the memory's, so of the model's counters only time is left. */
bool board_withholds_counter(const struct card_rom *rom, enum card_counter counter)
{
    static const enum {
        ALWAYS,
        MODEL,
        CLASSIFY
    } WHEN[] = {
#define COUNTER(id, field, when, meaning) when,
#include "hw/registers/counters.def"
#undef COUNTER
    };
    return rom->value[KEY_BOARD_SECRET] && WHEN[counter] != ALWAYS && counter != COUNTER_CYCLES;
}
