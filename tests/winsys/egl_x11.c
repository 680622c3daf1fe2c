/* EGL on X11: windows and pixmaps. */
#include "tests/winsys/x_fixture.h"

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;
static Window window;

static void setup(void)
{
    x_setup();
    display = eglGetDisplay(x_display);
    EGLint count, id;
    ck_assert(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    ck_assert(eglChooseConfig(display, NULL, &config, 1, &count) && count == 1);
    ck_assert(eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &id));
    window = x_window(
        test_keep(XGetVisualInfo(x_display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count)));
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
}

AROUND_FILE(x_server_start, x_server_stop)
AROUND_EACH(setup, x_teardown)

static EGLSurface use(EGLSurface surface)
{
    ck_assert(surface && eglMakeCurrent(display, surface, surface, context));
    return surface;
}

TEST(a_window_shows_a_frame_at_the_swap)
{
    EGLSurface surface = use(eglCreateWindowSurface(display, config, window, NULL));
    clear_to(GREEN);
    glFinish();
    ck_assert_uint_eq(x_pixel(window, 0, 0), 0);
    ck_assert(eglSwapInterval(display, 0) && eglSwapBuffers(display, surface));
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);

    XResizeWindow(x_display, window, 90, 70);
    EGLint height;
    ck_assert(eglQuerySurface(display, surface, EGL_HEIGHT, &height));
    ck_assert_int_eq(height, 70);
}

TEST(a_single_buffered_window_shows_it_at_a_flush)
{
    const EGLint single[] = {EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER, EGL_NONE};
    use(eglCreateWindowSurface(display, config, window, single));
    clear_to(BLUE);
    glFlush();
    ck_assert_uint_eq(x_pixel(window, 0, 0), BLUE);
}

TEST(a_window_has_one_surface_at_a_time)
{
    EGLSurface first = eglCreateWindowSurface(display, config, window, NULL);
    ck_assert_ptr_null(eglCreateWindowSurface(display, config, window, NULL));
    ck_assert_int_eq(eglGetError(), EGL_BAD_ALLOC);
    ck_assert(eglDestroySurface(display, first));
    ck_assert_ptr_nonnull(eglCreatePlatformWindowSurface(display, config, &window, NULL));
    ck_assert_ptr_null(eglCreateWindowSurface(display, config, window + 99, NULL));
    ck_assert_int_eq(eglGetError(), EGL_BAD_NATIVE_WINDOW);
}

TEST(a_pixmap_is_drawn_to_and_copied_from)
{
    Pixmap pixmap = XCreatePixmap(x_display, window, 8, 8, 24);
    EGLSurface surface = use(eglCreatePixmapSurface(display, config, pixmap, NULL));
    clear_to(RED);
    glRectf(-1, -1, 1, 0);
    ck_assert(eglWaitClient());
    ck_assert_uint_eq(x_pixel(pixmap, 0, 0), RED);

    /* A deeper pixmap comes out opaque, as the config has no alpha. */
    Pixmap copy = XCreatePixmap(x_display, window, 8, 8, 32);
    ck_assert(eglCopyBuffers(display, surface, copy));
    ck_assert_uint_eq(x_pixel(copy, 0, 3), 0xffff0000);
    ck_assert_uint_eq(x_pixel(copy, 0, 4), 0xffffffff);
    ck_assert(!eglCopyBuffers(display, surface, XCreatePixmap(x_display, window, 9, 8, 24)));
    ck_assert_int_eq(eglGetError(), EGL_BAD_MATCH);
}

TEST(the_connection_may_close_first)
{
    EGLSurface surface = use(eglCreateWindowSurface(display, config, window, NULL));
    ck_assert(eglSwapBuffers(display, surface));
    XCloseDisplay(x_display);
    x_display = NULL;
    glViewport(0, 0, 8, 8);
    glDrawBuffer(GL_FRONT);
    clear_to(RED);
    glFinish();
    ck_assert(!eglSwapBuffers(display, surface));
    ck_assert(eglMakeCurrent(display, NULL, NULL, NULL) && eglTerminate(display));
}
