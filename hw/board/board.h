/* Boards: from the text of a board file to a config ROM, and back. docs/boards.md has the format.
 * A function that fails leaves one line in `error`: the place, the cause, and what would do. */
#pragma once

#include <stdio.h>

#include "hw/bus.h"

enum board_kind { BOARD_TEXT, BOARD_NUMBER, BOARD_POWER, BOARD_BYTES, BOARD_CHOICE };

/* A row of hw/registers/board_keys.def. */
struct board_key_info {
    const char *name;
    enum board_kind kind;
    uint32_t least, most;
    const char *words;
    const char *meaning;
};

const struct board_key_info *board_key_info(enum board_key key);

/* The built-in boards' names, the default one first; NULL after the last. */
const char *board_builtin_name(size_t index);

/* Loads a built-in board or a file, applies each KEY=VALUE of `settings`, and checks the result. */
bool board_load(struct card_rom *rom, const char *name_or_file, const char *const *settings,
                size_t setting_count, char error[CARD_ERROR_BYTES]);

/* The same for a board's text, which cannot name a base. `name` is for errors. */
bool board_load_text(struct card_rom *rom, const char *name, const char *text,
                     const char *const *settings, size_t setting_count,
                     char error[CARD_ERROR_BYTES]);

/* Finds a key by name; and sets one from text, with no regard for the other keys. */
bool board_find_key(const char *name, enum board_key *key, char *error);
bool board_parse(struct card_rom *rom, enum board_key key, const char *text, char *error);

/* Whether each value is in its range, and the keys agree with each other. */
bool board_check(const struct card_rom *rom, char error[CARD_ERROR_BYTES]);

/* Whether board.secret keeps this from the user. The card's register for it then holds 0. */
bool board_withholds_key(const struct card_rom *rom, enum board_key key);
bool board_withholds_counter(const struct card_rom *rom, enum card_counter counter);

/* Whether a key's present value is written as a number, rather than as words. */
bool board_is_number(const struct card_rom *rom, enum board_key key);

/* A key's value as a board file gives it. The result lies in `buffer` or in the ROM. */
enum { BOARD_VALUE_BYTES = 32 };
const char *board_value(const struct card_rom *rom, enum board_key key,
                        char buffer[BOARD_VALUE_BYTES]);

/* Prints every key, as a board file that loads to the same ROM. */
void board_print(const struct card_rom *rom, FILE *file);

/* How many letters must change to turn one word into the other, whatever their case. */
unsigned board_word_distance(const char *a, const char *b);
