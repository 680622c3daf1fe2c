/* X servers of other kinds: with other depths, or without an extension. */
#include "tests/winsys/x_fixture.h"

static void start(void)
{
    x_display = NULL;
}

static void stop(void)
{
    x_teardown();
    x_server_stop();
}

AROUND_EACH(start, stop)

static const struct {
    const char *arguments[4];
    unsigned long orange; /* 0xff8000 */
} servers[] = {
    {{"-extension", "MIT-SHM"}, 0xff8000},
    {{"-screen", "0", "640x480x16"}, 31 << 11 | 32 << 5},
    {{"-screen", "0", "640x480x30"}, 1023 << 20 | 514 << 10},
};

TEST_EACH(the_picture_arrives_whole, ARRAY_LENGTH(servers))
{
    const char *const *arguments = servers[_i].arguments;
    x_server_start_with(arguments[0], arguments[1], arguments[2], NULL);
    x_setup();
    Window window = x_start_gl(true);
    XResizeWindow(x_display, window, 333, 400);
    glViewport(0, 0, 333, 400);
    clear_to(0xff8000);
    glColor3f(0, 0, 0);
    glRectf(-1, -1, 0, 0);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 0, 199), servers[_i].orange);
    ck_assert_uint_eq(x_pixel(window, 0, 200), 0);
    ck_assert_uint_eq(x_pixel(window, 332, 399), servers[_i].orange);

    /* The front buffer keeps all 8 bits, whatever the screen shows. */
    glReadBuffer(GL_FRONT);
    assert_pixel(332, 0, 0xffff8000);
}

TEST(one_visual_serves_every_config_where_the_server_has_no_glx)
{
    x_server_start_with("-extension", "GLX", NULL);
    x_setup();
    Window window = x_start_gl(true);
    clear_to(GREEN);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);
    XVisualInfo *visual = test_keep(glXGetVisualFromFBConfig(x_display, x_config(NULL)));
    ck_assert_ptr_eq(visual->visual, DefaultVisual(x_display, 0));
}

TEST(a_colour_mapped_visual_answers_that_it_has_no_gl)
{
    x_server_start_with("-screen", "0", "640x480x8", NULL);
    x_setup();
    int count, value = -1;
    XVisualInfo *visual = test_keep(
        XGetVisualInfo(x_display, VisualClassMask, &(XVisualInfo){.class = PseudoColor}, &count));
    ck_assert_int_eq(glXGetConfig(x_display, visual, GLX_USE_GL, &value), Success);
    ck_assert_int_eq(value, False);
    ck_assert_int_eq(glXGetConfig(x_display, visual, GLX_RGBA, &value), GLX_BAD_VISUAL);
    ck_assert_ptr_null(glXCreateContext(x_display, visual, NULL, True));
}
