/* Checks and unpacks a capture file, into the bytes of its records. Nothing is unpacked before its
 * block has passed its checks. */
#pragma once

#include <stdio.h>

#include "hw/bus.h"

struct unpacker;

/* Takes over the file, even on failure. A `bare` one holds records that need no unpacking. */
struct unpacker *unpacker_open(FILE *file, bool bare, char error[CARD_ERROR_BYTES]);
void unpacker_close(struct unpacker *unpacker);

enum unpacked {
    UNPACKED,
    UNPACKED_END,   /* there was nothing more, and no part of a block */
    UNPACKED_SHORT, /* there was not enough */
    UNPACKED_ERROR,
};

enum unpacked unpacker_read(struct unpacker *unpacker, void *to, size_t bytes,
                            char error[CARD_ERROR_BYTES]);

/* Leaves one line in `error`, and returns false. */
bool capture_fail(char *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
