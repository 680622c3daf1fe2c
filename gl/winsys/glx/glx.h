/* What the files of the GLX vendor share. Rendering is always direct: the X server's own GLX
 * lends only its error codes. */
#pragma once

#include <X11/Xmd.h>

#include <GL/glx.h>
#include <GL/glxproto.h>
#include <glvnd/libglxabi.h>

#include "gl/winsys/core/context.h"
#include "gl/winsys/core/entry.h"

/* ---- vendor.c ---- */

/* Tell libglvnd of handles that it has not seen made. The first two fail for lack of memory. */
bool glx_announce_drawable(Display *display, GLXDrawable drawable);
bool glx_announce_context(Display *display, GLXContext context);
void glx_announce_config(Display *display, GLXFBConfig config);
void glx_withdraw_drawable(Display *display, GLXDrawable drawable);

/* ---- display.c ---- */

struct glx_display {
    struct glx_display *next;
    Display *x;
    int opcode; /* 0 if the server has no GLX */
    int first_error;
    struct ws_config_list screens[];
};

/* Made on first use, and lasts until XCloseDisplay. NULL for lack of memory. */
struct glx_display *glx_display(Display *x);

/* The display of the thread's GLX context, or NULL. */
struct glx_display *glx_current_display(void);

/* Added to the codes of GLX's own errors, to tell them from core ones such as BadMatch. */
enum { GLX_ERROR = 0x100 };

/* Calls the program's error handler, as if the server had refused GLX request `request`. */
void glx_raise(Display *x, int error, int request, XID resource);

/* ---- config.c ---- */

extern const struct ws_entry glx_config_entries[];

/* These return false after raising the error. */
bool glx_config_of_handle(Display *x, GLXFBConfig handle, int request, struct ws_config *config);
bool glx_config_of_visual(Display *x, const XVisualInfo *visual, int request,
                          struct ws_config *config);

/* ---- drawable.c ---- */

extern const struct ws_entry glx_drawable_entries[];

/* The drawable of this name, held. A plain X window gets buffers now, as `config` says.
 * NULL after raising the error. */
struct ws_drawable *glx_drawable_to_bind(Display *x, GLXDrawable name,
                                         const struct ws_config *config, int request);

/* Frees the buffers of windows that the program has destroyed with X alone. */
void glx_sweep_windows(Display *x);

/* ---- context.c, font.c ---- */

extern const struct ws_entry glx_context_entries[], glx_font_entries[];
