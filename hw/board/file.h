/* The syntax of a board file: which keys it gives, and on which lines. */
#pragma once

#include "hw/board/board.h"

struct board_entry {
    const char *value; /* NULL if the file does not give it */
    unsigned line;
};

struct board_file {
    struct board_entry base;
    struct board_entry key[KEY_COUNT];
    unsigned error_line;
};

/* `text` comes from board_decode. It is cut up in place, and the entries point into it. */
bool board_read_file(struct board_file *file, char *text, char *error);

/* Strips the spaces from both ends of a string, in place. */
char *board_trim(char *text);
