/* Somewhere for a demo to draw, through EGL: an X window, or a pbuffer if there is no display. */
#pragma once

#include <EGL/egl.h>
#include <X11/Xlib.h>
#include <stdbool.h>

enum { KEY_ESCAPE = 27 };

/* The caption has its own, so that it is drawn rightly whatever state a scene leaves. */
enum window_context { CONTEXT_SCENE, CONTEXT_CAPTION, CONTEXTS };

struct window {
    Display *x; /* NULL for a pbuffer */
    Atom close_request;
    EGLDisplay display;
    EGLSurface surface;
    EGLContext contexts[CONTEXTS];
    int width, height;
};

/* Makes the scene's context current. On failure it says why, and the window must still be closed.
 */
bool window_open(struct window *window, const char *title, int width, int height);
void window_close(struct window *window);

bool window_use(const struct window *window, enum window_context context);
void window_swap(const struct window *window);

/* Handles events, and returns the next character typed, or 0. The close button types Escape. */
int window_next_key(struct window *window);
