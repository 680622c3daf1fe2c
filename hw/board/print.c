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

static void print_key(const struct card_rom *rom, enum board_key key, FILE *file)
{
    char buffer[BOARD_VALUE_BYTES];
    fprintf(file, "%s =", strchr(board_key_info(key)->name, '.') + 1);
    (key == KEY_GL_EXTENSIONS ? print_list : print_value)(board_value(rom, key, buffer), file);
}

/* New keys join the end of the table, so a section's keys need not be neighbours there. */
void board_print(const struct card_rom *rom, FILE *file)
{
    bool printed[KEY_COUNT] = {false};
    for (enum board_key first = 0; first < KEY_COUNT; first++) {
        if (printed[first])
            continue;
        const char *section = board_key_info(first)->name;
        size_t dot = strcspn(section, ".");
        fprintf(file, "%s[%.*s]\n", first ? "\n" : "", (int)dot, section);
        for (enum board_key key = first; key < KEY_COUNT; key++) {
            if (strncmp(board_key_info(key)->name, section, dot + 1) == 0) {
                print_key(rom, key, file);
                printed[key] = true;
            }
        }
    }
}
