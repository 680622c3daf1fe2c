/* The installed fonts, for the tools that draw text with SDL2_ttf. */
#pragma once

#include <limits.h>
#include <stdbool.h>

/* Finds the file nearest to a fontconfig pattern, such as "monospace" or "sans-serif:bold".
 * False if no scalable font is installed. */
bool font_find(const char *pattern, char path[PATH_MAX]);
