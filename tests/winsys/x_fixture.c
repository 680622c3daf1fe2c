/* An X connection, windows and GLX contexts for tests. */
#include "tests/winsys/x_fixture.h"

#include <pthread.h>

Display *x_display;
static int last_error;

static int keep_error(Display *display, XErrorEvent *event)
{
    (void)display;
    last_error = event->error_code;
    return 0;
}

void x_setup(void)
{
    XInitThreads();
    x_display = XOpenDisplay(NULL);
    ck_assert_ptr_nonnull(x_display);
    XSetErrorHandler(keep_error);
}

void x_teardown(void)
{
    if (!x_display)
        return;
    ck_assert_int_eq(x_take_error(), Success);
    XCloseDisplay(x_display);
}

int x_take_error(void)
{
    XSync(x_display, False);
    int error = last_error;
    last_error = Success;
    return error;
}

int x_glx_error(int error)
{
    int first_error;
    ck_assert(glXQueryExtension(x_display, &first_error, NULL));
    return first_error + error;
}

Window x_window(const XVisualInfo *visual)
{
    static int made;
    int place = made++ % 16;
    Window root = DefaultRootWindow(x_display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x_display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(x_display, root, place % 4 * 200, place / 4 * 200, WINDOW_SIZE,
                                  WINDOW_SIZE, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel | CWBackPixel, &attributes);
    XMapWindow(x_display, window);
    return window;
}

unsigned long x_pixel(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(x_display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    ck_assert_ptr_nonnull(image);
    unsigned long pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    return pixel;
}

XVisualInfo *x_visual(int *attributes)
{
    return test_keep(glXChooseVisual(x_display, 0, attributes));
}

GLXFBConfig x_config(const int *attributes)
{
    int count;
    GLXFBConfig *configs = test_keep(glXChooseFBConfig(x_display, 0, attributes, &count));
    return configs[0];
}

Window x_start_gl(bool double_buffered)
{
    XVisualInfo *visual =
        x_visual(LIST(GLX_RGBA, GLX_DEPTH_SIZE, 1, double_buffered ? GLX_DOUBLEBUFFER : None));
    Window window = x_window(visual);
    ck_assert(glXMakeCurrent(x_display, window, glXCreateContext(x_display, visual, NULL, True)));
    return window;
}

void clear_to(uint32_t color)
{
    glClearColor((color >> 16) / 255.0f, (color >> 8 & 0xff) / 255.0f, (color & 0xff) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void run_in_thread(void *(*function)(void *), void *argument)
{
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, function, argument), 0);
    pthread_join(thread, NULL);
}
