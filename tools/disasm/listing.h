/* A frame of a capture as text: a line for each register write, DMA transfer and driver's note. */
#pragma once

#include <stdio.h>

#include "tools/capture/capture.h"

/* `number` is the frame's, in the run. A frame in parts has its heading on the first. */
void listing_print(FILE *stream, const struct capture_frame *frame, uint64_t number, bool heading);
