/* The board keys by name, and their values to and from text. */
#pragma once

#include "hw/board/board.h"

/* Both return false, for the caller to pass on. The second adds to what is there. */
bool board_fail(char *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool board_fail_more(char *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts a place, such as "small.ini:3", before the error. Returns false. */
bool board_fail_at(char *error, const char *place);

bool board_check_section(const char *name, char *error);

/* Whether a key can take a value, whatever the other keys are. Not for text. */
bool board_in_range(enum board_key key, uint64_t value);

/* As board_value, for a key that is not text. */
const char *board_format(enum board_key key, uint32_t value, char buffer[BOARD_VALUE_BYTES]);

/* Ends an error with the valid values next to a wrong one; either is negative if there is none. */
bool board_fail_nearest(char *error, enum board_key key, int64_t below, int64_t above);

/* Says why a value is not in range. Returns false. */
bool board_fail_range(char *error, enum board_key key, uint64_t value);
