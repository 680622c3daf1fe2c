/* Writes a ROM as a board file. */
#include <string.h>

#include "hw/board/board.h"

enum { LINE_COLUMNS = 100 };

/* In quotation marks, where reading it back would otherwise change it. */
static void print_value(const char *value, FILE *file)
{
    size_t length = strlen(value);
    bool plain = length && !strpbrk(value, ";#/\\\t") && !strchr("\"' ", value[0]) &&
                 value[length - 1] != ' ';
    const char *quote = strchr(value, '"') ? "'" : "\"";
    fprintf(file, " %s%s%s\n", plain ? "" : quote, value, plain ? "" : quote);
}

static void print_list(const char *words, FILE *file)
{
    if (!*words)
        fputs(" none", file);
    for (int column = LINE_COLUMNS; *words; words += strspn(words, " ")) {
        int length = (int)strcspn(words, " ");
        if (column + 1 + length > LINE_COLUMNS)
            column = fprintf(file, "\n   ") - 1;
        column += fprintf(file, " %.*s", length, words);
        words += length;
    }
    fputc('\n', file);
}

void board_print(const struct card_rom *rom, FILE *file)
{
    const char *previous = "";
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        const char *name = board_key_info(key)->name;
        size_t dot = strcspn(name, ".");
        if (strncmp(name, previous, dot + 1) != 0)
            fprintf(file, "%s[%.*s]\n", key ? "\n" : "", (int)dot, name);
        previous = name;

        char buffer[BOARD_VALUE_BYTES];
        fprintf(file, "%s =", name + dot + 1);
        if (key == KEY_GL_EXTENSIONS)
            print_list(board_value(rom, key, buffer), file);
        else
            print_value(board_value(rom, key, buffer), file);
    }
}
