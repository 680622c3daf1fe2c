/* What the command says to the user: single lines on standard error. */
#include "tools/cli/messages.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "hw/board/board.h"

bool say(const char *format, ...)
{
    char line[2 * PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    /* A name quoted from the user must not break the line, or command the terminal. */
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    fprintf(stderr, "multum: %s\n", line);
    return false;
}

bool say_unknown(const char *what, const char *word, const char *const *choices)
{
    enum { LIKELY_SLIP = 2 };
    char list[2048] = "";
    const char *nearest = NULL;
    unsigned least = LIKELY_SLIP + 1;
    for (const char *const *choice = choices; *choice; choice++) {
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "", *choice);
        unsigned distance = word ? board_word_distance(word, *choice) : UINT_MAX;
        if (distance < least) {
            least = distance;
            nearest = *choice;
        }
    }
    if (!word)
        return say("no %s is given; the choices are %s", what, list);
    if (!nearest)
        return say("unknown %s '%s'; the choices are %s", what, word, list);
    return say("unknown %s '%s'; the nearest is %s; the choices are %s", what, word, nearest, list);
}
