/* What GLX keeps for each X connection, and how it reports errors there. */
#include <X11/Xlibint.h>
#include <pthread.h>
#include <stdlib.h>

#include "gl/winsys/glx/glx.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct glx_display *displays;

/* The link that points at a connection's record, or the NULL one at the end. Needs the lock. */
static struct glx_display **link_to(const Display *x)
{
    struct glx_display **link = &displays;
    while (*link && (*link)->x != x)
        link = &(*link)->next;
    return link;
}

/* The program may have unloaded libglvnd by now, so this must not call it. */
static int on_close(Display *x, XExtCodes *codes)
{
    (void)codes;
    pthread_mutex_lock(&lock);
    struct glx_display **link = link_to(x);
    struct glx_display *display = *link;
    if (display)
        *link = display->next;
    pthread_mutex_unlock(&lock);
    if (!display)
        return 0;

    if (ws_current()->owner == display)
        ws_release_current();
    ws_retire_all(display);
    ws_disconnect_drawables(display);
    free(display);
    return 0;
}

static struct glx_display *create(Display *x)
{
    struct glx_display *display =
        calloc(1, sizeof *display + ScreenCount(x) * sizeof *display->screens);
    if (!display || !native_on_close(x, on_close)) {
        free(display);
        return NULL;
    }
    display->x = x;
    int first_event;
    if (!XQueryExtension(x, "GLX", &display->opcode, &first_event, &display->first_error))
        display->opcode = 0;
    for (int screen = 0; screen < ScreenCount(x); screen++)
        ws_list_configs(x, screen, &display->screens[screen]);
    return display;
}

struct glx_display *glx_display(Display *x)
{
    pthread_mutex_lock(&lock);
    struct glx_display *display = *link_to(x);
    pthread_mutex_unlock(&lock);
    if (display || !x)
        return display;

    /* X calls stay outside the lock, so another thread may get there first. */
    struct glx_display *created = create(x);
    pthread_mutex_lock(&lock);
    struct glx_display **link = link_to(x);
    if (*link)
        free(created);
    else
        *link = created;
    display = *link;
    pthread_mutex_unlock(&lock);
    return display;
}

struct glx_display *glx_current_display(void)
{
    pthread_mutex_lock(&lock);
    struct glx_display *display = displays;
    while (display && display != ws_current()->owner)
        display = display->next;
    pthread_mutex_unlock(&lock);
    return display;
}

void glx_raise(Display *x, int error, int request, XID resource)
{
    const struct glx_display *display = glx_display(x);
    if (!display || !display->opcode)
        return;
    /* Earlier errors come first, and Xlib takes this one's number for that of the last answer. */
    XSync(x, False);
    LockDisplay(x);
    xError packet = {.type = X_Error,
                     .errorCode =
                         error & GLX_ERROR ? display->first_error + error - GLX_ERROR : error,
                     .sequenceNumber = LastKnownRequestProcessed(x),
                     .resourceID = resource,
                     .minorCode = request,
                     .majorCode = display->opcode};
    _XError(x, &packet);
    UnlockDisplay(x);
}
