/* An X connection, windows and GLX contexts for tests, and probes of what the server shows.
 *
 *     AROUND_FILE(x_server_start, x_server_stop)
 *     AROUND_EACH(x_setup, x_teardown) */
#pragma once

#include "tests/support/process.h"
#include "tests/winsys/fixture.h"

#include <X11/Xmd.h>

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <GL/glxproto.h>

/* An extension's function, with its type. */
#define GLX_PROC(name) ((__typeof__(&(name)))glXGetProcAddress((const GLubyte *)#name))

#define LIST(...) ((int[]){__VA_ARGS__, None})

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, WINDOW_SIZE = 64 };

extern Display *x_display;

/* Opens x_display, with a handler that keeps errors for x_take_error. */
void x_setup(void);

/* Fails the test if it left an X error unread. */
void x_teardown(void);

/* The code of the last X error since the last call, or Success. */
int x_take_error(void);

/* The code that the server gives one of GLX's errors, such as GLXBadContext. */
int x_glx_error(int error);

/* A mapped window, WINDOW_SIZE a side, which overlaps no other. */
Window x_window(const XVisualInfo *visual);

/* A pixel as the server has it, with y from the top. */
unsigned long x_pixel(Drawable drawable, int x, int y);

/* glXChooseVisual and glXChooseFBConfig, which must succeed. */
XVisualInfo *x_visual(int *attributes);
GLXFBConfig x_config(const int *attributes);

/* Makes a new context current in a new window, with a depth buffer. */
Window x_start_gl(bool double_buffered);

/* Clears the colour buffer to 0xRRGGBB, with an alpha of 1. */
void clear_to(uint32_t color);

/* Runs a function in a new thread, to its end. */
void run_in_thread(void *(*function)(void *), void *argument);
