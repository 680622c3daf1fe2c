/* GLX windows, pixmaps and pbuffers, and how pictures reach the server. */
#include "tests/winsys/x_fixture.h"

#include <pthread.h>
#include <stdio.h>

AROUND_FILE(x_server_start, x_server_stop)
AROUND_EACH(x_setup, x_teardown)

static unsigned query(GLXDrawable drawable, int name)
{
    unsigned value = 12345;
    glXQueryDrawable(x_display, drawable, name, &value);
    return value;
}

static GLXContext new_context(GLXFBConfig config)
{
    return glXCreateNewContext(x_display, config, GLX_RGBA_TYPE, NULL, True);
}

TEST(x_sees_each_frame_as_soon_as_the_swap_returns)
{
    Window window = x_start_gl(true);
    for (uint32_t color = 1; color <= 50; color++) {
        clear_to(color);
        glXSwapBuffers(x_display, window);
        if (color % 5 == 0)
            ck_assert_uint_eq(x_pixel(window, 63, 63), color);
    }
}

TEST(a_frame_is_not_overwritten_before_the_server_has_copied_it)
{
    enum { FRAMES = 60 };
    Window window = x_start_gl(true);
    Pixmap strip = XCreatePixmap(x_display, window, FRAMES, 1, 24);
    for (int frame = 0; frame < FRAMES; frame++) {
        clear_to(frame);
        glXSwapBuffers(x_display, window);
        XCopyArea(x_display, window, strip, DefaultGC(x_display, 0), 63, 63, 1, 1, frame, 0);
    }
    for (int frame = 0; frame < FRAMES; frame++)
        ck_assert_uint_eq(x_pixel(strip, frame, 0), frame);
}

/* Another client grabs the server, which then answers nobody else: a round trip would hang. */
TEST(a_steady_frame_does_not_wait_for_the_server)
{
    Window window = x_start_gl(true);
    glXSwapBuffers(x_display, window);
    query(window, GLX_WIDTH);
    Display *other = XOpenDisplay(NULL);
    XGrabServer(other);
    XSync(other, False);

    glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);
    clear_to(GREEN);
    glXSwapBuffers(x_display, window);
    glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);

    XCloseDisplay(other);
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);
}

TEST(the_buffers_follow_a_resize_that_the_program_has_heard_of)
{
    Window window = x_start_gl(true);
    XSelectInput(x_display, window, StructureNotifyMask);
    glXSwapBuffers(x_display, window);
    query(window, GLX_WIDTH);
    Display *other = XOpenDisplay(NULL);
    XResizeWindow(other, window, 150, 100);
    XCloseDisplay(other);

    XEvent event;
    XNextEvent(x_display, &event);
    ck_assert_int_eq(event.type, ConfigureNotify);
    glViewport(0, 0, 150, 100);
    clear_to(BLUE);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 149, 99), BLUE);
    ck_assert_int_eq(XPending(x_display), 0);
}

TEST(drawing_to_a_destroyed_window_is_harmless)
{
    Window window = x_start_gl(true);
    XDestroyWindow(x_display, window);
    for (int frame = 0; frame < 3; frame++) {
        clear_to(RED);
        glXSwapBuffers(x_display, window);
    }
    assert_pixel(0, 0, 0xffff0000);
    ck_assert(glXMakeCurrent(x_display, None, NULL));
}

static int shared_images(void)
{
    int count = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(maps);
    for (char line[512]; fgets(line, sizeof line, maps);)
        count += strstr(line, "multum-image") != NULL;
    fclose(maps);
    return count;
}

TEST(the_images_of_destroyed_windows_are_freed)
{
    for (int i = 0; i < 10; i++) {
        Window window = x_start_gl(true);
        GLXContext context = glXGetCurrentContext();
        glXSwapBuffers(x_display, window);
        ck_assert_int_eq(shared_images(), 1);
        glXMakeCurrent(x_display, None, NULL);
        XDestroyWindow(x_display, window);
        glXDestroyContext(x_display, context);
        ck_assert_int_eq(shared_images(), 0);
    }
}

TEST(a_glx_window_shares_buffers_with_its_x_window)
{
    GLXFBConfig config = x_config(LIST(GLX_DOUBLEBUFFER, True));
    Window window = x_window(test_keep(glXGetVisualFromFBConfig(x_display, config)));
    GLXWindow glx_window = glXCreateWindow(x_display, config, window, NULL);
    ck_assert(glXMakeContextCurrent(x_display, glx_window, glx_window, new_context(config)));
    clear_to(GREEN);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);

    ck_assert_uint_eq(glXCreateWindow(x_display, config, window, NULL), None);
    ck_assert_int_eq(x_take_error(), BadAlloc);
    glXDestroyPbuffer(x_display, glx_window);
    ck_assert_int_eq(x_take_error(), x_glx_error(GLXBadPbuffer));
}

TEST(a_glx_window_ends_with_its_x_window)
{
    Window window = x_window(x_visual(LIST(GLX_RGBA)));
    GLXWindow glx_window = glXCreateWindow(x_display, x_config(NULL), window, NULL);
    XDestroyWindow(x_display, window);
    glXDestroyWindow(x_display, glx_window);
    ck_assert_int_eq(x_take_error(), x_glx_error(GLXBadWindow));
}

TEST(a_window_and_a_pixmap_are_not_taken_for_each_other)
{
    Window root = DefaultRootWindow(x_display);
    ck_assert_uint_eq(glXCreatePixmap(x_display, x_config(NULL), root, NULL), None);
    ck_assert_int_eq(x_take_error(), BadPixmap);
    Pixmap bitmap = XCreatePixmap(x_display, root, 8, 8, 1);
    ck_assert_uint_eq(glXCreateWindow(x_display, x_config(NULL), bitmap, NULL), None);
    ck_assert_int_eq(x_take_error(), BadWindow);
    ck_assert_uint_eq(glXCreatePixmap(x_display, x_config(NULL), bitmap, NULL), None);
    ck_assert_int_eq(x_take_error(), BadMatch);
}

static void fill(Drawable drawable, unsigned long color, int x, int y, int width, int height)
{
    XSetForeground(x_display, DefaultGC(x_display, 0), color);
    XFillRectangle(x_display, drawable, DefaultGC(x_display, 0), x, y, width, height);
}

TEST(x_and_gl_both_draw_to_a_pixmap)
{
    Pixmap pixmap = XCreatePixmap(x_display, DefaultRootWindow(x_display), 8, 8, 24);
    fill(pixmap, RED, 0, 0, 8, 8);
    GLXPixmap glx_pixmap = glXCreatePixmap(x_display, x_config(NULL), pixmap, NULL);
    ck_assert(glXMakeCurrent(x_display, glx_pixmap, new_context(x_config(NULL))));
    assert_rect(0, 0, 8, 8, 0xffff0000);

    fill(pixmap, BLUE, 0, 0, 8, 2);
    glXWaitX();
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 0);
    glXWaitGL();
    ck_assert_uint_eq(x_pixel(pixmap, 0, 1), BLUE);
    ck_assert_uint_eq(x_pixel(pixmap, 0, 3), RED);
    ck_assert_uint_eq(x_pixel(pixmap, 0, 4), GREEN);
}

TEST(pixels_copy_from_the_read_drawable_to_the_draw_drawable)
{
    Window window = x_start_gl(true);
    GLXContext context = glXGetCurrentContext();
    GLXPbuffer pbuffer = glXCreatePbuffer(x_display, x_config(LIST(GLX_DOUBLEBUFFER, True)),
                                          LIST(GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8));
    ck_assert(glXMakeCurrent(x_display, pbuffer, context));
    clear_to(BLUE);
    ck_assert(glXMakeContextCurrent(x_display, window, pbuffer, context));
    glXDestroyPbuffer(x_display, pbuffer);
    clear_to(RED);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, 8, 8, GL_COLOR);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 7, 63), BLUE);
    ck_assert_uint_eq(x_pixel(window, 8, 63), RED);
}

TEST(a_pbuffer_too_large_fails_unless_the_largest_will_do)
{
    ck_assert_uint_eq(glXCreatePbuffer(x_display, x_config(NULL), LIST(GLX_PBUFFER_WIDTH, 100000)),
                      None);
    ck_assert_int_eq(x_take_error(), BadAlloc);
    GLXPbuffer pbuffer = glXCreatePbuffer(
        x_display, x_config(NULL),
        LIST(GLX_PBUFFER_WIDTH, 100000, GLX_PBUFFER_HEIGHT, 2, GLX_LARGEST_PBUFFER, True));
    ck_assert_uint_eq(query(pbuffer, GLX_WIDTH), 8192);
    ck_assert_uint_eq(query(pbuffer, GLX_HEIGHT), 2);
}

TEST(the_three_swap_controls_set_one_interval)
{
    ck_assert_int_eq(GLX_PROC(glXSwapIntervalMESA)(1), GLX_BAD_CONTEXT);
    Window window = x_start_gl(true);
    GLX_PROC(glXSwapIntervalEXT)(x_display, window, 2);
    ck_assert_int_eq(GLX_PROC(glXGetSwapIntervalMESA)(), 2);
    ck_assert_int_eq(GLX_PROC(glXSwapIntervalSGI)(3), Success);
    ck_assert_int_eq(GLX_PROC(glXSwapIntervalSGI)(0), GLX_BAD_VALUE);
    GLX_PROC(glXSwapIntervalEXT)(x_display, window, -1);
    ck_assert_int_eq(x_take_error(), BadValue);
    ck_assert_uint_eq(query(window, GLX_SWAP_INTERVAL_EXT), 3);
}

struct painter {
    Window window;
    GLXContext context;
    uint32_t color;
};

/* As old threaded programs do, it locks the display around GLX calls, but not around GL ones. */
static void *paint_frames(void *argument)
{
    const struct painter *painter = argument;
    glXMakeCurrent(x_display, painter->window, painter->context);
    glNewList(1, GL_COMPILE);
    glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);
    glEndList();
    /* Some threads hold the display around their GL calls, and some leave that to the library. */
    const bool locks = painter->color != RED;
    for (int frame = 0; frame < 200; frame++) {
        glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);
        if (locks)
            XLockDisplay(x_display);
        glCallList(1);
        clear_to(painter->color);
        glXSwapBuffers(x_display, painter->window);
        XNoOp(x_display);
        if (locks)
            XUnlockDisplay(x_display);
    }
    return NULL;
}

TEST(threads_draw_to_their_own_windows_at_once)
{
    XVisualInfo *visual = x_visual(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    struct painter painters[] = {{.color = RED}, {.color = GREEN}, {.color = BLUE}};
    pthread_t threads[ARRAY_LENGTH(painters)];
    for (size_t i = 0; i < ARRAY_LENGTH(painters); i++) {
        painters[i].window = x_window(visual);
        painters[i].context = glXCreateContext(x_display, visual, NULL, True);
        ck_assert_int_eq(pthread_create(&threads[i], NULL, paint_frames, &painters[i]), 0);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(painters); i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(x_pixel(painters[i].window, 5, 5), painters[i].color);
    }
}
