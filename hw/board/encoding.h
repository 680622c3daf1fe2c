/* Text as editors save it, brought to one form. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* From UTF-8, UTF-16 or UTF-32, with any line ending, to UTF-8 with plain newlines and spaces.
 * Returns a string from malloc, or NULL with the cause in `error`. */
char *board_decode(const char *bytes, size_t size, char *error);

/* The part of that which follows the conversion to UTF-8, in place. */
void board_normalise(char *text);

/* Text too long for the ROM is not examined. */
bool board_is_utf8(const char *text);
