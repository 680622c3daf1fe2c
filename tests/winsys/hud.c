/* The read-out of --hud, in GLX and EGL windows. */
#include "tests/winsys/x_fixture.h"

enum { SIDE = 300, BACKGROUND = 0x14171c, INK = 0xe6e9ef };
enum { GLX_DOUBLE, GLX_SINGLE, EGL_WINDOW, WINDOW_KINDS };

static Window start_egl(void)
{
    EGLDisplay display = eglGetDisplay(x_display);
    EGLConfig config;
    EGLint count;
    ck_assert(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    ck_assert(eglChooseConfig(display, NULL, &config, 1, &count));
    Window window = x_window(x_visual(LIST(GLX_RGBA)));
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    ck_assert(eglMakeCurrent(display, surface, surface,
                             eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)));
    return window;
}

static void show(int kind, Window window, uint32_t color)
{
    clear_to(color);
    if (kind == EGL_WINDOW)
        eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
    else
        glXSwapBuffers(x_display, window);
}

static unsigned count_pixels(Window window, unsigned long color)
{
    XImage *image = XGetImage(x_display, window, 0, 0, SIDE, SIDE, AllPlanes, ZPixmap);
    unsigned count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += XGetPixel(image, i % SIDE, i / SIDE) == color;
    XDestroyImage(image);
    return count;
}

TEST_EACH(the_hud_is_in_the_window_and_in_no_buffer, WINDOW_KINDS)
{
    if (!test_under_launcher("--hud", NULL))
        return;
    x_server_start();
    x_setup();
    Window window = _i == EGL_WINDOW ? start_egl() : x_start_gl(_i == GLX_DOUBLE);
    XResizeWindow(x_display, window, SIDE, SIDE);
    glViewport(0, 0, SIDE, SIDE);
    show(_i, window, GREEN);
    show(_i, window, RED);

    ck_assert_uint_eq(x_pixel(window, 1, 1), BACKGROUND);
    ck_assert_uint_gt(count_pixels(window, INK), 300);
    ck_assert_uint_eq(count_pixels(window, GREEN), 0);
    ck_assert_uint_gt(count_pixels(window, RED), SIDE * SIDE * 2 / 3);
    ck_assert_int_eq(XPending(x_display), 0);
    glReadBuffer(GL_FRONT);
    assert_rect(0, 0, SIDE, SIDE, 0xff000000 | RED);
    x_teardown();
    x_server_stop();
}
