/* Somewhere for a demo to draw, through EGL. */
#include "tools/demo/frame/window.h"

#include <EGL/eglext.h>
#include <X11/Xutil.h>
#include <stdio.h>

static bool fail(const char *step)
{
    fprintf(stderr, "multum: the demo cannot %s (EGL error 0x%x)\n", step, eglGetError());
    return false;
}

static EGLSurface create_x_window(struct window *window, EGLConfig config, const char *title)
{
    EGLint id = 0;
    eglGetConfigAttrib(window->display, config, EGL_NATIVE_VISUAL_ID, &id);
    int count;
    XVisualInfo *visual =
        XGetVisualInfo(window->x, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    if (!visual)
        return EGL_NO_SURFACE;
    Window root = RootWindow(window->x, visual->screen);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(window->x, root, visual->visual, AllocNone),
        .event_mask = KeyPressMask | StructureNotifyMask};
    Window native = XCreateWindow(window->x, root, 0, 0, window->width, window->height, 0,
                                  visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWEventMask, &attributes);
    XFree(visual);

    XStoreName(window->x, native, title);
    window->close_request = XInternAtom(window->x, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(window->x, native, &window->close_request, 1);
    XMapWindow(window->x, native);
    return eglCreateWindowSurface(window->display, config, native, NULL);
}

bool window_open(struct window *window, const char *title, int width, int height)
{
    *window = (struct window){.x = XOpenDisplay(NULL), .width = width, .height = height};
    window->display = eglGetPlatformDisplay(
        window->x ? EGL_PLATFORM_X11_KHR : EGL_PLATFORM_SURFACELESS_MESA, window->x, NULL);
    if (!eglInitialize(window->display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
        return fail("start EGL");

    const EGLint kind = window->x ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT;
    const EGLint wanted[] = {EGL_SURFACE_TYPE, kind, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_BUFFER_SIZE,  24,   EGL_DEPTH_SIZE,      24,
                             EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    if (!eglChooseConfig(window->display, wanted, &config, 1, &count) || count == 0)
        return fail("find a TrueColor config with a depth buffer");

    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    window->surface = window->x ? create_x_window(window, config, title)
                                : eglCreatePbufferSurface(window->display, config, size);
    if (!window->surface)
        return fail("make a surface");
    for (int i = 0; i < CONTEXTS; i++) {
        window->contexts[i] = eglCreateContext(window->display, config, EGL_NO_CONTEXT, NULL);
        if (!window->contexts[i])
            return fail("make an OpenGL context");
    }
    return window_use(window, CONTEXT_SCENE) || fail("use its OpenGL context");
}

bool window_use(const struct window *window, enum window_context context)
{
    return eglMakeCurrent(window->display, window->surface, window->surface,
                          window->contexts[context]);
}

void window_close(struct window *window)
{
    eglReleaseThread();
    eglTerminate(window->display);
    if (window->x)
        XCloseDisplay(window->x);
}

void window_swap(const struct window *window)
{
    eglSwapBuffers(window->display, window->surface);
}

int window_next_key(struct window *window)
{
    while (window->x && XPending(window->x)) {
        XEvent event;
        XNextEvent(window->x, &event);
        char typed = 0;
        if (event.type == KeyPress && XLookupString(&event.xkey, &typed, 1, NULL, NULL) && typed)
            return (unsigned char)typed;
        if (event.type == DestroyNotify ||
            (event.type == ClientMessage && (Atom)event.xclient.data.l[0] == window->close_request))
            return KEY_ESCAPE;
        if (event.type == ConfigureNotify) {
            window->width = event.xconfigure.width;
            window->height = event.xconfigure.height;
        }
    }
    return 0;
}
