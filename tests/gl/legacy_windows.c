/* What old programs rely on: loading, visuals, threads and windows. */
#include "tests/support/paths.h"
#include "tests/winsys/x_fixture.h"

AROUND_FILE(x_server_start, x_server_stop)
AROUND_EACH(x_setup, x_teardown)

TEST(calls_with_no_context_and_unknown_names_are_harmless)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(0, 0);
    glXWaitGL();
    ck_assert_ptr_null(glGetString(GL_VERSION));

    void (*unknown)(void) = glXGetProcAddress((const GLubyte *)"glNeverHeardOfItEXT");
    x_start_gl(true);
    if (unknown)
        unknown();
    clear_to(GREEN);
    assert_pixel(0, 0, 0xff00ff00);
    assert_gl_error(GL_NO_ERROR);
}

TEST(gl_can_be_unloaded_before_the_display_closes)
{
    struct outcome run =
        run_command((const char *[]){build_path("tests/gl/programs/legacy_unload"), NULL});
    ck_assert_int_eq(run.status, 0);
    ck_assert_str_eq(run.out, "Multum\nMultum\n");
}

TEST(the_library_exports_only_its_entry_points_and_never_calls_xinitthreads)
{
    const char *library = build_path("lib/multum/libGLX_multum.so.0");
    struct outcome defined =
        run_command((const char *[]){"nm", "-Dj", "--defined-only", library, NULL});
    ck_assert_str_eq(defined.out, "__egl_Main\n__glx_Main\n");
    struct outcome used = run_command((const char *[]){"nm", "-Du", library, NULL});
    assert_contains(used.out, "XGetVisualInfo");
    assert_lacks(used.out, "XInitThreads");
    assert_lacks(used.out, "XSetErrorHandler");
}

TEST(every_visual_answers_and_none_has_colour_indices)
{
    int count;
    XVisualInfo *visuals = test_keep(XGetVisualInfo(x_display, 0, NULL, &count));
    for (int i = 0; i < count; i++) {
        int use_gl = False, rgba = False, red = 0;
        ck_assert_int_eq(glXGetConfig(x_display, &visuals[i], GLX_USE_GL, &use_gl), Success);
        glXGetConfig(x_display, &visuals[i], GLX_RGBA, &rgba);
        glXGetConfig(x_display, &visuals[i], GLX_RED_SIZE, &red);
        ck_assert(use_gl && rgba && red == 8);
    }
    ck_assert_ptr_null(glXChooseVisual(x_display, 0, LIST(GLX_BUFFER_SIZE, 8, GLX_DOUBLEBUFFER)));
    ck_assert_ptr_null(glXChooseVisual(x_display, 0, LIST(None)));
}

struct shared_work {
    Window window;
    GLXContext context;
};

static void *make_a_texture_and_a_list(void *argument)
{
    const struct shared_work *work = argument;
    ck_assert(glXMakeCurrent(x_display, work->window, work->context));
    glBindTexture(GL_TEXTURE_2D, 5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 255, 0});
    glNewList(9, GL_COMPILE);
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 5);
    glRectf(-1, -1, 1, 1);
    glEndList();
    glLineWidth(4);
    glXMakeCurrent(x_display, None, NULL);
    return NULL;
}

TEST(contexts_move_between_threads_and_share_lists_and_textures)
{
    Window window = x_start_gl(true);
    GLXContext own = glXGetCurrentContext();
    XVisualInfo *visual = x_visual(LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    struct shared_work work = {x_window(visual), glXCreateContext(x_display, visual, own, True)};
    run_in_thread(make_a_texture_and_a_list, &work);

    ck_assert(glXMakeCurrent(x_display, window, work.context));
    GLint width;
    glGetIntegerv(GL_LINE_WIDTH, &width);
    ck_assert_int_eq(width, 4);

    ck_assert(glXMakeCurrent(x_display, window, own));
    glXDestroyContext(x_display, work.context);
    glCallList(9);
    assert_pixel(9, 9, 0xff00ff00);
}

TEST(the_front_buffer_is_shown_at_a_flush_and_read_after_a_swap)
{
    Window window = x_start_gl(true);
    clear_to(RED);
    glXSwapBuffers(x_display, window);
    clear_to(BLUE);
    glReadBuffer(GL_FRONT);
    assert_rect(0, 0, 64, 64, 0xffff0000);

    glDrawBuffer(GL_FRONT);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 0, 1);
    glFlush();
    ck_assert_uint_eq(x_pixel(window, 31, 0), GREEN);
    ck_assert_uint_eq(x_pixel(window, 32, 0), RED);
}

TEST(the_back_buffer_keeps_its_contents_across_swaps)
{
    Window window = x_start_gl(true);
    clear_to(BLUE);
    for (int frame = 0; frame < 3; frame++) {
        glRectf(-1 + frame * 0.5f, -1, -0.5f + frame * 0.5f, 1);
        glXSwapBuffers(x_display, window);
    }
    for (int x = 0; x < 64; x += 16)
        ck_assert_uint_eq(x_pixel(window, x, 0), x < 48 ? 0xffffff : BLUE);
}

TEST(a_resize_changes_the_buffers_but_not_the_viewport)
{
    Window window = x_start_gl(true);
    XResizeWindow(x_display, window, 128, 96);
    glXSwapBuffers(x_display, window);
    clear_to(BLUE);
    glRectf(-1, -1, 1, 1);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 63, 32), 0xffffff);
    ck_assert_uint_eq(x_pixel(window, 63, 31), BLUE);
    ck_assert_uint_eq(x_pixel(window, 127, 95), BLUE);
}

TEST(an_x_font_draws_the_same_pixels_as_x_does)
{
    const char text[] = "Wq|_ 7,";
    const int length = sizeof text - 1;
    Window window = x_start_gl(true);
    Font font = XLoadFont(x_display, "fixed");
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    glXUseXFont(font, 32, 96, 1032);
    GLint skipped;
    glGetIntegerv(GL_UNPACK_SKIP_ROWS, &skipped);
    ck_assert_int_eq(skipped, 3);
    clear_to(0);
    glWindowPos2i(4, 20);
    glListBase(1000);
    glCallLists(length, GL_UNSIGNED_BYTE, text);
    glXSwapBuffers(x_display, window);

    Pixmap expected = XCreatePixmap(x_display, window, 64, 64, 24);
    GC gc = XCreateGC(x_display, expected, GCFont | GCForeground, &(XGCValues){.font = font});
    XFillRectangle(x_display, expected, gc, 0, 0, 64, 64);
    XSetForeground(x_display, gc, 0xffffff);
    XDrawString(x_display, expected, gc, 4, 64 - 20, text, length);
    int lit = 0;
    for (int y = 30; y < 50; y++)
        for (int x = 0; x < 50; x++) {
            unsigned long pixel = x_pixel(expected, x, y);
            ck_assert_uint_eq(x_pixel(window, x, y), pixel);
            lit += pixel != 0;
        }
    ck_assert_int_gt(lit, 40);
    XFreeGC(x_display, gc);

    glXUseXFont(window, 0, 1, 1);
    ck_assert_int_eq(x_take_error(), BadFont);
}
