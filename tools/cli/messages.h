/* What the command says to the user: single lines on standard error. */
#pragma once

#include <stdbool.h>

enum { EXIT_USAGE = 2 };

/* Both return false, so that a failing function can end with them. */
bool say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Refuses a word, or the lack of one if it is NULL, and lists the choices, which end in NULL. */
bool say_unknown(const char *what, const char *word, const char *const *choices);
