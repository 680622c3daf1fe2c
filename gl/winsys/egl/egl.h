/* What the files of the EGL vendor share. */
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "gl/winsys/core/context.h"
#include "gl/winsys/core/entry.h"

/* ---- vendor.c ---- */

/* Sets the thread's error, and returns whether that is EGL_SUCCESS. */
EGLBoolean egl_report(EGLint error);

/* Sets the thread's error, and returns EGL_NO_CONTEXT, EGL_NO_SURFACE and the like. */
void *egl_refuse(EGLint error);

/* The client API that the thread has bound, and whether its current context is EGL's. */
EGLenum egl_bound_api(void);
bool egl_has_current_context(void);

/* ---- display.c ---- */

struct egl_display {
    struct egl_display *next;
    EGLenum platform; /* EGL_NONE for the default: X11 if there is a server */
    Display *native;  /* the program's connection, if it gave one */
    int screen;       /* -1 for the default */

    _Atomic bool initialized;
    bool watching; /* for the close of `native` */
    Display *x;    /* NULL with no X server */
    struct ws_config_list configs;
};

extern const struct ws_entry egl_display_entries[];

EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *list);

/* The display, if it is initialized, with the thread's error cleared; else NULL, with it set. */
struct egl_display *egl_display(EGLDisplay handle);

/* ---- config.c ---- */

extern const struct ws_entry egl_config_entries[];

/* NULL, with the error set, if the display has no such config. */
const struct ws_config *egl_config(const struct egl_display *display, EGLConfig handle);

/* ---- surface.c ---- */

extern const struct ws_entry egl_surface_entries[];

/* Held; or NULL, with the error set. */
struct ws_drawable *egl_surface(EGLDisplay display, EGLSurface handle);

/* ---- context.c ---- */

extern const struct ws_entry egl_context_entries[];
