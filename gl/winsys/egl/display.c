/* EGL displays, on X11 or with no window system. A display's handle is good for ever. */
#include <pthread.h>
#include <stdlib.h>

#include "gl/winsys/egl/egl.h"

/* The list only grows, at its head, so it is read without the lock. */
static struct egl_display *_Atomic displays;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static struct egl_display *find_or_add(EGLenum platform, Display *native, int screen)
{
    pthread_mutex_lock(&lock);
    struct egl_display *display = displays;
    while (display && (display->platform != platform || display->native != native ||
                       display->screen != screen))
        display = display->next;
    if (!display && (display = malloc(sizeof *display))) {
        *display = (struct egl_display){
            .next = displays, .platform = platform, .native = native, .screen = screen};
        displays = display;
    }
    pthread_mutex_unlock(&lock);
    return display;
}

EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *list)
{
    bool on_x11 = platform == EGL_PLATFORM_X11_KHR;
    if (!on_x11 && (native || (platform != EGL_NONE && platform != EGL_PLATFORM_SURFACELESS_MESA)))
        return egl_refuse(EGL_BAD_PARAMETER);

    /* libglvnd reads this variable, but does not know this value. */
    const char *chosen = getenv("EGL_PLATFORM");
    if (platform == EGL_NONE && chosen && strcmp(chosen, "surfaceless") == 0)
        platform = EGL_PLATFORM_SURFACELESS_MESA;

    int screen = -1;
    for (; list && list[0] != EGL_NONE; list += 2) {
        if (!on_x11 || list[0] != EGL_PLATFORM_X11_SCREEN_KHR || list[1] < 0 ||
            list[1] >= (native ? ScreenCount(native) : INT32_MAX))
            return egl_refuse(EGL_BAD_ATTRIBUTE);
        screen = (int)list[1];
    }
    struct egl_display *display = find_or_add(platform, native, screen);
    egl_report(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

static struct egl_display *find(EGLDisplay handle)
{
    struct egl_display *display = displays;
    while (display && display != handle)
        display = display->next;
    egl_report(display ? EGL_SUCCESS : EGL_BAD_DISPLAY);
    return display;
}

struct egl_display *egl_display(EGLDisplay handle)
{
    struct egl_display *display = find(handle);
    return !display || display->initialized ? display : egl_refuse(EGL_NOT_INITIALIZED);
}

/* Whatever is current stays usable until it is released. Needs the lock. */
static void shut_down(struct egl_display *display)
{
    display->initialized = false;
    ws_retire_all(display);
    if (display->x && !display->native) {
        ws_disconnect_drawables(display);
        XCloseDisplay(display->x);
    }
    display->x = NULL;
}

/* Many programs close their connection first, and terminate later or never. */
static int on_close(Display *x, XExtCodes *codes)
{
    (void)codes;
    pthread_mutex_lock(&lock);
    for (struct egl_display *display = displays; display; display = display->next)
        if (display->native == x) {
            shut_down(display);
            ws_disconnect_drawables(display);
            display->watching = false;
        }
    pthread_mutex_unlock(&lock);
    return 0;
}

static bool connect_to_x(struct egl_display *display)
{
    if (display->native) {
        display->x = display->native;
        display->watching = display->watching || native_on_close(display->native, on_close);
        return display->watching;
    }
    if (display->platform != EGL_PLATFORM_SURFACELESS_MESA)
        display->x = XOpenDisplay(NULL);
    return display->x || display->platform != EGL_PLATFORM_X11_KHR;
}

/* Needs the lock. */
static bool start_up(struct egl_display *display)
{
    if (!connect_to_x(display) || (display->x && display->screen >= ScreenCount(display->x))) {
        shut_down(display);
        return false;
    }
    int screen = display->x && display->screen < 0 ? DefaultScreen(display->x) : display->screen;
    struct ws_config_list all;
    ws_list_configs(display->x, screen, &all);

    /* In EGL, the kind of surface decides on the back buffer. There is no way to ask for an
     * accumulation buffer, which costs nothing until it is used, so every config has one. */
    display->configs.count = 0;
    for (int i = 0; i < all.count; i++) {
        struct ws_config config = all.config[i];
        bool has_twin = i + 1 < all.count && all.config[i + 1].buffers.accum;
        if (!config.buffers.double_buffered || has_twin)
            continue;
        config.buffers.accum = true;
        config.id = display->configs.count + 1;
        display->configs.config[display->configs.count++] = config;
    }
    display->initialized = true;
    return true;
}

static EGLBoolean initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct egl_display *display = find(handle);
    if (!display)
        return EGL_FALSE;
    pthread_mutex_lock(&lock);
    bool ready = display->initialized || start_up(display);
    pthread_mutex_unlock(&lock);
    if (ready && major)
        *major = 1;
    if (ready && minor)
        *minor = 4;
    return egl_report(ready ? EGL_SUCCESS : EGL_NOT_INITIALIZED);
}

static EGLBoolean terminate(EGLDisplay handle)
{
    struct egl_display *display = find(handle);
    if (!display)
        return EGL_FALSE;
    pthread_mutex_lock(&lock);
    shut_down(display);
    pthread_mutex_unlock(&lock);
    return EGL_TRUE;
}

const struct ws_entry egl_display_entries[] = {
    {"eglInitialize", initialize},
    {"eglTerminate", terminate},
    {NULL, NULL},
};
