/* What the X server knows of a window or pixmap, and when a connection closes. */
#include "gl/winsys/x11/native.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <stdlib.h>

static int screen_of_root(Display *display, Window root)
{
    for (int screen = 1; screen < ScreenCount(display); screen++)
        if (RootWindow(display, screen) == root)
            return screen;
    return 0;
}

bool native_describe(Display *display, XID id, struct native_info *info)
{
    xcb_connection_t *connection = XGetXCBConnection(display);
    XLockDisplay(display);
    xcb_get_geometry_cookie_t geometry_cookie = xcb_get_geometry(connection, id);
    xcb_get_window_attributes_cookie_t window_cookie = xcb_get_window_attributes(connection, id);
    xcb_get_geometry_reply_t *geometry = xcb_get_geometry_reply(connection, geometry_cookie, NULL);
    xcb_get_window_attributes_reply_t *window =
        xcb_get_window_attributes_reply(connection, window_cookie, NULL);
    XUnlockDisplay(display);

    bool exists = geometry != NULL;
    if (exists)
        *info = (struct native_info){.id = id,
                                     .is_window = window != NULL,
                                     .screen = screen_of_root(display, geometry->root),
                                     .depth = geometry->depth,
                                     .visual = window ? window->visual : None,
                                     .width = geometry->width,
                                     .height = geometry->height};
    free(geometry);
    free(window);
    return exists;
}

bool native_on_close(Display *display, int (*closing)(Display *display, XExtCodes *codes))
{
    XExtCodes *codes = XAddExtension(display);
    if (codes)
        XESetCloseDisplay(display, codes->extension, closing);
    return codes != NULL;
}
