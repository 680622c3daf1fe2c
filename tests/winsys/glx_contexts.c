/* GLX contexts: versions, errors, threads, copying and deferred destruction. */
#include "tests/winsys/x_fixture.h"

AROUND_FILE(x_server_start, x_server_stop)
AROUND_EACH(x_setup, x_teardown)

static GLXContext create_with(const int *attributes)
{
    return GLX_PROC(glXCreateContextAttribsARB)(x_display, x_config(NULL), NULL, True, attributes);
}

enum { MAJOR = GLX_CONTEXT_MAJOR_VERSION_ARB, MINOR = GLX_CONTEXT_MINOR_VERSION_ARB };

static const struct {
    int attributes[7];
    int core_error, glx_error;
} requests[] = {
    {{None}, Success, 0},
    {{MAJOR, 1, MINOR, 5, GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_DEBUG_BIT_ARB}, Success, 0},
    {{GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB}, Success, 0},
    {{MAJOR, 2}, 0, GLXBadFBConfig},
    {{MAJOR, 3, MINOR, 3}, 0, GLXBadFBConfig},
    {{MAJOR, 1, MINOR, 6}, BadMatch, 0},
    {{GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB}, BadMatch, 0},
    {{GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE}, BadMatch, 0},
    {{GLX_CONTEXT_FLAGS_ARB, 0x100}, BadValue, 0},
    {{0x7777, 1}, BadValue, 0},
    {{MAJOR, 2, GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_ES2_PROFILE_BIT_EXT},
     0,
     GLXBadProfileARB},
};

TEST_EACH(a_request_gets_a_context_or_the_specified_error, ARRAY_LENGTH(requests))
{
    GLXContext context = create_with(requests[_i].attributes);
    int expected =
        requests[_i].glx_error ? x_glx_error(requests[_i].glx_error) : requests[_i].core_error;
    ck_assert_int_eq(x_take_error(), expected);
    ck_assert_int_eq(context != NULL, expected == Success);
}

TEST(a_version_beyond_the_board_is_refused)
{
    if (!test_under_launcher("--set", "gl.version=1.2", NULL))
        return;
    ck_assert_ptr_nonnull(create_with(LIST(MINOR, 2)));
    ck_assert_ptr_null(create_with(LIST(MINOR, 3)));
    ck_assert_int_eq(x_take_error(), x_glx_error(GLXBadFBConfig));
}

TEST(a_failed_bind_leaves_the_old_one)
{
    Window window = x_start_gl(true);
    GLXContext context = glXGetCurrentContext();
    ck_assert(!glXMakeCurrent(x_display, 0x12345, context));
    ck_assert_int_eq(x_take_error(), x_glx_error(GLXBadDrawable));
    ck_assert(!glXMakeCurrent(x_display, None, context));
    ck_assert_int_eq(x_take_error(), BadMatch);
    clear_to(GREEN);
    glXSwapBuffers(x_display, window);
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);
}

TEST(a_destroyed_context_works_until_it_is_released)
{
    Window first = x_start_gl(true);
    Window second = x_window(x_visual(LIST(GLX_RGBA, GLX_DOUBLEBUFFER)));
    GLXContext context = glXGetCurrentContext();
    glXDestroyContext(x_display, context);
    ck_assert(glXMakeCurrent(x_display, second, context));
    clear_to(BLUE);
    assert_pixel(0, 0, 0xff0000ff);
    ck_assert(glXMakeCurrent(x_display, None, NULL));
    ck_assert(!glXMakeCurrent(x_display, first, context));
    ck_assert_int_eq(x_take_error(), x_glx_error(GLXBadContext));
}

struct attempt {
    Window window;
    GLXContext context;
    bool bound;
};

static void *try_to_bind(void *argument)
{
    struct attempt *attempt = argument;
    attempt->bound = glXMakeCurrent(x_display, attempt->window, attempt->context);
    return NULL;
}

TEST(one_thread_has_a_context_until_it_lets_go_or_ends)
{
    struct attempt attempt = {.window = x_start_gl(true)};
    attempt.context = glXGetCurrentContext();
    run_in_thread(try_to_bind, &attempt);
    ck_assert(!attempt.bound);
    ck_assert_int_eq(x_take_error(), BadAccess);

    glXMakeCurrent(x_display, None, NULL);
    run_in_thread(try_to_bind, &attempt);
    ck_assert(attempt.bound);
    ck_assert(glXMakeCurrent(x_display, attempt.window, attempt.context));
}

TEST(copying_takes_only_the_groups_in_the_mask)
{
    Window window = x_start_gl(true);
    GLXContext from = glXGetCurrentContext(), to = create_with(NULL);
    glLineWidth(3);
    glPointSize(5);
    glXCopyContext(x_display, from, to, GL_LINE_BIT);
    glXCopyContext(x_display, to, from, GL_POINT_BIT);
    ck_assert_int_eq(x_take_error(), BadAccess);

    ck_assert(glXMakeCurrent(x_display, window, to));
    GLint width, size;
    glGetIntegerv(GL_LINE_WIDTH, &width);
    glGetIntegerv(GL_POINT_SIZE, &size);
    ck_assert_int_eq(width, 3);
    ck_assert_int_eq(size, 1);
}

TEST(a_context_knows_its_config)
{
    int wanted, id;
    glXGetFBConfigAttrib(x_display, x_config(NULL), GLX_FBCONFIG_ID, &wanted);
    GLXContext context = create_with(NULL);
    ck_assert_int_eq(glXQueryContext(x_display, context, GLX_FBCONFIG_ID, &id), Success);
    ck_assert_int_eq(id, wanted);
    ck_assert_int_eq(glXQueryContext(x_display, context, GLX_WIDTH, &id), GLX_BAD_ATTRIBUTE);
    ck_assert(glXIsDirect(x_display, context));
}

TEST(glx_functions_work_when_found_through_egl)
{
    Window window = x_start_gl(true);
    Display *(*get_display)(void) = (void *)eglGetProcAddress("glXGetCurrentDisplay");
    GLXDrawable (*get_drawable)(void) = (void *)eglGetProcAddress("glXGetCurrentDrawable");
    ck_assert_ptr_eq(get_display(), x_display);
    ck_assert_uint_eq(get_drawable(), window);
}

TEST(closing_the_display_releases_its_context)
{
    x_start_gl(false);
    clear_to(RED);
    x_teardown();
    ck_assert_ptr_null(glXGetCurrentContext());
    x_setup();
    Window window = x_start_gl(false);
    clear_to(GREEN);
    glFlush();
    ck_assert_uint_eq(x_pixel(window, 0, 0), GREEN);
}

TEST(glx_and_egl_take_turns_in_one_thread)
{
    Window window = x_start_gl(true);
    GLXContext context = glXGetCurrentContext();
    eglBindAPI(EGL_OPENGL_API);
    ck_assert(eglReleaseThread());
    clear_to(BLUE);
    glXMakeCurrent(x_display, None, NULL);

    fixture_setup();
    clear_to(RED);
    assert_pixel(0, 0, 0xffff0000);
    fixture_teardown();

    ck_assert(glXMakeCurrent(x_display, window, context));
    assert_pixel(0, 0, 0xff0000ff);
}
