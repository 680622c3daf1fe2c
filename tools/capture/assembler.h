/* Checks each record of a capture, and puts them together into frames. What passes here cannot make
 * a player touch memory that it should not. */
#pragma once

#include "tools/capture/frame.h"

struct assembler {
    struct source_process *seats[CAPTURE_SEATS], *speaker;
    uint64_t frames_begun;
    uint64_t held_bytes; /* in every process's slots */
    bool splits_frames;
};

/* False if the record is wrong, or there is no memory. If it completes a frame, sets `frame`. */
bool assembler_take(struct assembler *assembler, struct record record, struct capture_frame **frame,
                    char error[CARD_ERROR_BYTES]);

void assembler_free(struct assembler *assembler);
