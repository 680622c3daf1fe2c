/* What the X server knows of a window or pixmap, and when a connection closes.
 *
 * This folder uses the program's own connection, so that its requests and ours keep their order,
 * but through XCB: errors then come back to the caller, never to the program's handler. */
#pragma once

#include <X11/Xlib.h>
#include <stdbool.h>
#include <stdint.h>

struct native_info {
    XID id;
    bool is_window;
    int screen;
    int depth;
    VisualID visual; /* of a window */
    uint32_t width, height;
};

/* False if `id` is neither a window nor a pixmap. */
bool native_describe(Display *display, XID id, struct native_info *info);

/* Has XCloseDisplay call `closing` while the connection still works. False for lack of memory. */
bool native_on_close(Display *display, int (*closing)(Display *display, XExtCodes *codes));
