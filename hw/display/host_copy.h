/* The display path: moves pixels between a surface's stamps and rows in host memory.
 * There is no video timing, gamma table or cursor; the window system shows the rows. */
#pragma once

#include "hw/pixel/surface.h"

struct host_copy {
    struct surface surface;
    struct box box;
    uint8_t *bottom_row; /* the pixel at the box's lower left */
    ptrdiff_t pitch;
};

/* Each copies the part of the box that lies in `part`. */
void host_copy_out(const struct host_copy *copy, struct box part);
void host_copy_in(const struct host_copy *copy, struct box part);
