/* A GLX drawable or EGL surface: a framebuffer, and its link to X if it has one. */
#pragma once

#include "gl/winsys/core/config.h"
#include "gl/winsys/core/object.h"
#include "gl/winsys/x11/presenter.h"

enum ws_drawable_type { WS_WINDOW, WS_PIXMAP, WS_PBUFFER };

struct ws_drawable {
    struct ws_object object;
    enum ws_drawable_type type;
    struct ws_config config;
    struct gl_framebuffer *framebuffer;
    struct presenter *presenter; /* NULL for a pbuffer */
    XID native;                  /* the X window or pixmap */
    uint32_t width, height;      /* of a pbuffer */
    bool largest;                /* a pbuffer that was allowed to be smaller than asked */

    /* Kept for queries. X has no retrace to wait for, and a pbuffer is never lost. */
    _Atomic int swap_interval;
    _Atomic int event_mask;
    _Atomic bool may_discard; /* the back buffer at a swap, though it never is */

    _Atomic XID glx_id; /* None for a window that GLX knows only by its X name */
};

extern const struct ws_kind ws_drawable_kind;

enum ws_failure {
    WS_OK,
    WS_NO_SUCH_NATIVE, /* not a window, or not a pixmap */
    WS_MISMATCH,       /* the card cannot draw in its visual or depth */
    WS_NO_MEMORY
};

/* These two register the new drawable, and return it held. */
struct ws_drawable *ws_drawable_on_native(const void *owner, const struct ws_config *config,
                                          enum ws_drawable_type type, Display *display, XID native,
                                          enum ws_failure *failure);

/* NULL if there is no room, even for a smaller one where `largest` allows that. */
struct ws_drawable *ws_pbuffer_create(const void *owner, const struct ws_config *config,
                                      uint32_t width, uint32_t height, bool largest);

/* The live drawable on this X window or pixmap, held; or NULL. */
struct ws_drawable *ws_drawable_of_native(const void *owner, XID native);

/* Asks the server, for a window. False if that has been destroyed. */
bool ws_drawable_size(struct ws_drawable *drawable, uint32_t *width, uint32_t *height);

/* Shows a window's back buffer, and ends a frame. A pixmap is only flushed. */
void ws_drawable_swap(struct ws_drawable *drawable);

/* Copies the colour buffer that is drawn to into an X pixmap of the same size. */
enum ws_failure ws_drawable_copy(struct ws_drawable *drawable, Display *display, Pixmap pixmap);

/* For a display that is closing: its drawables that are still current carry on without X. */
void ws_disconnect_drawables(const void *owner);
