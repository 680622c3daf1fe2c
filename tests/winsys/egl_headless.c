/* EGL with no X server: displays, configs, contexts, pbuffers and their errors. */
#include "tests/support/paths.h"
#include "tests/winsys/x_fixture.h"

AROUND_EACH(fixture_setup, fixture_teardown)

#define EGL_LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define assert_egl_fails(call, error)               \
    do {                                            \
        ck_assert_msg(!(call), #call " succeeded"); \
        ck_assert_int_eq(eglGetError(), error);     \
    } while (0)

TEST(the_default_display_needs_no_x_server)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    ck_assert_ptr_eq(display, eglGetDisplay(EGL_DEFAULT_DISPLAY));
    assert_egl_fails(eglQueryString(display, EGL_VENDOR), EGL_NOT_INITIALIZED);
    EGLint major, minor, count;
    ck_assert(eglInitialize(display, &major, &minor) && major == 1 && minor == 4);
    ck_assert(
        eglChooseConfig(display, EGL_LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT), NULL, 0, &count));
    ck_assert_int_eq(count, 6);
    ck_assert(eglChooseConfig(display, NULL, NULL, 0, &count));
    ck_assert_int_eq(count, 0);
    assert_egl_fails(eglCreateWindowSurface(display, NULL, 1, NULL), EGL_BAD_NATIVE_WINDOW);
}

TEST(the_x11_platform_does_need_one)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL);
    assert_egl_fails(eglInitialize(display, NULL, NULL), EGL_NOT_INITIALIZED);
    assert_egl_fails(eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, NULL, NULL),
                     EGL_BAD_PARAMETER);
}

TEST(the_renderer_is_the_card)
{
    ck_assert_int_eq(strncmp((const char *)glGetString(GL_RENDERER), "Multum", 6), 0);
}

TEST(a_function_that_the_card_lacks_returns_zero)
{
    Display *(*get_display)(void) = (void *)eglGetProcAddress("glXGetCurrentDisplay");
    ck_assert_ptr_null(get_display());
}

TEST(wrong_handles_and_attributes_are_named)
{
    EGLDisplay display = fixture.display;
    EGLint value;
    assert_egl_fails(eglGetConfigAttrib(display, &value, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    assert_egl_fails(eglGetConfigAttrib(display, fixture.config, EGL_WIDTH, &value),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglChooseConfig(display, EGL_LIST(EGL_WIDTH, 1), NULL, 0, &value),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_fails(eglGetConfigs(display, NULL, 0, NULL), EGL_BAD_PARAMETER);
    assert_egl_fails(eglQuerySurface(display, fixture.context, EGL_WIDTH, &value), EGL_BAD_SURFACE);
    assert_egl_fails(eglDestroyContext(display, fixture.surface), EGL_BAD_CONTEXT);
    assert_egl_fails(eglCreateContext(display, fixture.config, &value, NULL), EGL_BAD_CONTEXT);
    assert_egl_fails(eglMakeCurrent(display, fixture.surface, NULL, fixture.context),
                     EGL_BAD_MATCH);
    assert_egl_fails(eglCreatePbufferSurface(display, fixture.config, EGL_LIST(EGL_WIDTH, -1)),
                     EGL_BAD_PARAMETER);
    assert_egl_fails(eglCreatePbufferSurface(display, fixture.config, EGL_LIST(EGL_WIDTH, 9000)),
                     EGL_BAD_ALLOC);
    assert_egl_fails(eglBindTexImage(display, fixture.surface, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    ck_assert_int_eq(eglGetError(), EGL_SUCCESS);
}

static const EGLint requests[][6] = {
    {EGL_SUCCESS, EGL_CONTEXT_MINOR_VERSION, 5, EGL_NONE},
    {EGL_SUCCESS, EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, EGL_NONE},
    {EGL_BAD_MATCH, EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE},
    {EGL_BAD_MATCH, EGL_CONTEXT_MINOR_VERSION, 6, EGL_NONE},
    {EGL_BAD_MATCH, EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, EGL_NONE},
    {EGL_BAD_ATTRIBUTE, EGL_CONTEXT_FLAGS_KHR, 0x100, EGL_NONE},
    {EGL_BAD_ATTRIBUTE, EGL_RED_SIZE, 8, EGL_NONE},
};

TEST_EACH(a_request_gets_a_context_or_the_specified_error, ARRAY_LENGTH(requests))
{
    EGLContext context = eglCreateContext(fixture.display, fixture.config, NULL, &requests[_i][1]);
    ck_assert_int_eq(eglGetError(), requests[_i][0]);
    ck_assert_int_eq(context != NULL, requests[_i][0] == EGL_SUCCESS);
}

TEST(opengl_es_is_refused)
{
    EGLint count;
    const EGLint *wanted = EGL_LIST(EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT);
    ck_assert(eglChooseConfig(fixture.display, wanted, NULL, 0, &count) && count == 0);
    assert_egl_fails(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
}

/* A new thread starts with OpenGL ES bound. */
static void *ask_for_a_context(void *unused)
{
    assert_egl_fails(eglCreateContext(fixture.display, fixture.config, NULL, NULL), EGL_BAD_MATCH);
    eglReleaseThread();
    return unused;
}

TEST(an_es_context_is_refused)
{
    run_in_thread(ask_for_a_context, NULL);
}

TEST(a_request_for_es_1_finds_configs_for_desktop_use)
{
    EGLint count;
    const EGLint *wanted = EGL_LIST(EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT);
    ck_assert(eglChooseConfig(fixture.display, wanted, NULL, 0, &count));
    ck_assert_int_eq(count, 6);
}

TEST(the_launcher_explains_a_refusal)
{
    struct outcome run =
        run_multum("run", "--", build_path("tests/winsys/programs/wants_shaders"), NULL);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "OpenGL 3.3");
    assert_contains(run.err, "shaders");
}

TEST(a_context_with_no_surface_makes_objects_for_later)
{
    EGLContext context = eglCreateContext(fixture.display, EGL_NO_CONFIG_KHR, NULL, NULL);
    ck_assert(eglMakeCurrent(fixture.display, NULL, NULL, context));
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glRectf(-1, -1, 1, 1);
    glEndList();
    glGetError();
    assert_egl_fails(eglSwapBuffers(fixture.display, fixture.surface), EGL_BAD_SURFACE);

    ck_assert(eglMakeCurrent(fixture.display, fixture.surface, fixture.surface, context));
    glViewport(0, 0, FIXTURE_SIZE, FIXTURE_SIZE);
    glCallList(1);
    assert_pixel(63, 63, 0xffffffff);
}

TEST(a_context_and_its_surfaces_must_have_the_same_buffers)
{
    EGLDisplay display = fixture.display;
    EGLConfig plain;
    EGLint count;
    ck_assert(eglGetConfigs(display, &plain, 1, &count));
    EGLSurface surface = eglCreatePbufferSurface(display, plain, NULL);
    assert_egl_fails(eglMakeCurrent(display, surface, surface, fixture.context), EGL_BAD_MATCH);
    EGLContext any = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, NULL);
    assert_egl_fails(eglMakeCurrent(display, surface, fixture.surface, any), EGL_BAD_MATCH);
    ck_assert(eglMakeCurrent(display, surface, surface, any));
}

TEST(what_is_current_outlives_termination)
{
    ck_assert(eglTerminate(fixture.display));
    clear_to(GREEN);
    assert_pixel(0, 0, 0xff00ff00);
    ck_assert(eglInitialize(fixture.display, NULL, NULL));
    assert_egl_fails(eglDestroyContext(fixture.display, fixture.context), EGL_BAD_CONTEXT);
}

static void *try_to_take_the_surface(void *context)
{
    eglBindAPI(EGL_OPENGL_API);
    assert_egl_fails(eglMakeCurrent(fixture.display, NULL, NULL, fixture.context), EGL_BAD_ACCESS);
    assert_egl_fails(eglMakeCurrent(fixture.display, fixture.surface, fixture.surface, context),
                     EGL_BAD_ACCESS);
    ck_assert(eglMakeCurrent(fixture.display, NULL, NULL, context) && eglReleaseThread());
    return NULL;
}

TEST(a_context_or_surface_belongs_to_one_thread)
{
    run_in_thread(try_to_take_the_surface,
                  eglCreateContext(fixture.display, fixture.config, NULL, NULL));
}
