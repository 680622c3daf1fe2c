/* Choosing GLX configs and visuals. */
#include "tests/winsys/x_fixture.h"

AROUND_FILE(x_server_start, x_server_stop)
AROUND_EACH(x_setup, x_teardown)

static int attribute(GLXFBConfig config, int name)
{
    int value = -1;
    ck_assert_int_eq(glXGetFBConfigAttrib(x_display, config, name, &value), Success);
    return value;
}

TEST(each_config_draws_with_the_buffers_that_it_lists)
{
    static const int sizes[][2] = {{GLX_ALPHA_SIZE, GL_ALPHA_BITS},
                                   {GLX_DEPTH_SIZE, GL_DEPTH_BITS},
                                   {GLX_STENCIL_SIZE, GL_STENCIL_BITS},
                                   {GLX_ACCUM_RED_SIZE, GL_ACCUM_RED_BITS},
                                   {GLX_ACCUM_ALPHA_SIZE, GL_ACCUM_ALPHA_BITS},
                                   {GLX_DOUBLEBUFFER, GL_DOUBLEBUFFER}};
    int count;
    GLXFBConfig *configs = test_keep(glXGetFBConfigs(x_display, 0, &count));
    ck_assert_int_eq(count, 30);
    for (int i = 0; i < count; i++) {
        /* Through the visual, which must lead back to the same config. */
        XVisualInfo *visual = test_keep(glXGetVisualFromFBConfig(x_display, configs[i]));
        Window window = x_window(visual);
        ck_assert(
            glXMakeCurrent(x_display, window, glXCreateContext(x_display, visual, NULL, True)));
        for (size_t j = 0; j < ARRAY_LENGTH(sizes); j++) {
            GLint size;
            glGetIntegerv(sizes[j][1], &size);
            ck_assert_int_eq(size, attribute(configs[i], sizes[j][0]));
        }
        clear_to(0x336699);
        glXSwapBuffers(x_display, window);
        ck_assert_uint_eq(x_pixel(window, 1, 1), visual->depth == 32 ? 0xff336699 : 0x336699);
    }
}

TEST(the_best_config_has_no_buffer_that_was_not_asked_for)
{
    GLXFBConfig config = x_config(LIST(GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 16));
    ck_assert_int_eq(attribute(config, GLX_DEPTH_SIZE), 24);
    ck_assert_int_eq(attribute(config, GLX_BUFFER_SIZE), 24);
    ck_assert_int_eq(attribute(config, GLX_STENCIL_SIZE), 0);
    ck_assert_int_eq(attribute(config, GLX_ACCUM_RED_SIZE), 0);
    ck_assert_int_eq(attribute(x_config(NULL), GLX_DOUBLEBUFFER), False);
}

TEST(asking_for_alpha_does_not_make_a_window_translucent)
{
    ck_assert_int_eq(x_visual(LIST(GLX_RGBA, GLX_ALPHA_SIZE, 8))->depth, 24);
}

TEST(an_id_overrides_the_rest_of_a_request)
{
    GLXFBConfig config = x_config(LIST(GLX_STEREO, True, GLX_FBCONFIG_ID, 7));
    ck_assert_int_eq(attribute(config, GLX_FBCONFIG_ID), 7);
}

static const int impossible[][3] = {{GLX_STEREO, True},   {GLX_SAMPLES, 4},
                                    {GLX_LEVEL, 1},       {GLX_DEPTH_SIZE, 32},
                                    {GLX_AUX_BUFFERS, 1}, {GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT},
                                    {0x7777, 1}};

TEST_EACH(an_impossible_request_finds_nothing, ARRAY_LENGTH(impossible))
{
    int count = -1;
    ck_assert_ptr_null(glXChooseFBConfig(x_display, 0, impossible[_i], &count));
    ck_assert_int_eq(count, 0);
}

TEST(an_unknown_attribute_is_an_error)
{
    int value;
    ck_assert_int_eq(glXGetFBConfigAttrib(x_display, x_config(NULL), 0x7777, &value),
                     GLX_BAD_ATTRIBUTE);
}

TEST(a_config_outlives_its_connection)
{
    GLXFBConfig config = x_config(LIST(GLX_STENCIL_SIZE, 1));
    x_teardown();
    x_setup();
    ck_assert_int_eq(attribute(config, GLX_STENCIL_SIZE), 8);
}

TEST(the_sgix_functions_draw_to_a_pbuffer)
{
    int count;
    GLXFBConfig *configs = test_keep(GLX_PROC(glXChooseFBConfigSGIX)(
        x_display, 0, LIST(GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT), &count));
    XVisualInfo *visual = test_keep(GLX_PROC(glXGetVisualFromFBConfigSGIX)(x_display, configs[0]));
    ck_assert_ptr_eq(GLX_PROC(glXGetFBConfigFromVisualSGIX)(x_display, visual), configs[0]);

    GLXPbuffer pbuffer = GLX_PROC(glXCreateGLXPbufferSGIX)(x_display, configs[0], 20, 10, NULL);
    GLXContext context =
        GLX_PROC(glXCreateContextWithConfigSGIX)(x_display, configs[0], GLX_RGBA_TYPE, NULL, True);
    ck_assert(GLX_PROC(glXMakeCurrentReadSGI)(x_display, pbuffer, pbuffer, context));
    ck_assert_uint_eq(GLX_PROC(glXGetCurrentReadDrawableSGI)(), pbuffer);
    clear_to(GREEN);
    assert_rect(0, 0, 20, 10, 0xff00ff00);
    unsigned height = 0;
    glXQueryDrawable(x_display, pbuffer, GLX_HEIGHT, &height);
    ck_assert_uint_eq(height, 10);
    GLX_PROC(glXDestroyGLXPbufferSGIX)(x_display, pbuffer);
}
