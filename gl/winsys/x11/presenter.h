/* Shows a framebuffer's pictures in an X window or pixmap, and follows the window's size. */
#pragma once

#include "gl/gl.h"
#include "gl/winsys/x11/pixel_layout.h"

struct presenter;

/* Their `user` is a presenter. */
extern const struct gl_display_hooks presenter_window_hooks, presenter_pixmap_hooks;

/* NULL for lack of memory. */
struct presenter *presenter_create(Display *display, const struct native_info *native,
                                   const struct pixel_layout *layout);
void presenter_destroy(struct presenter *presenter);

/* Asks the server for the size. If the window is gone, gives its last size and returns false. */
bool presenter_measure(struct presenter *presenter, uint32_t *width, uint32_t *height);

/* Lets go of a connection that is closing. Later pictures go nowhere. */
void presenter_disconnect(struct presenter *presenter);
