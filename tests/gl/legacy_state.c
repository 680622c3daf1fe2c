/* What old programs rely on: strings, queries, stacks and the floating-point mode. */
#include <GL/glu.h>
#include <fenv.h>
#include <math.h>

#include "tests/winsys/fixture.h"

AROUND_EACH(fixture_setup, fixture_teardown)

TEST(the_extension_string_is_short_and_ends_in_a_space)
{
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS);
    ck_assert_uint_lt(strlen(extensions), 3072);
    ck_assert_int_eq(extensions[strlen(extensions) - 1], ' ');
    assert_contains(extensions, "GL_ARB_multitexture ");
}

TEST(a_board_can_offer_fewer_extensions)
{
    if (!test_under_launcher("--set", "gl.extensions=GL_EXT_abgr", NULL))
        return;
    ck_assert_str_eq((const char *)glGetString(GL_EXTENSIONS), "GL_EXT_abgr ");
}

static void draw_degenerate_geometry(void)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINE_LOOP, GL_TRIANGLES, GL_QUADS, GL_POLYGON};
    static const float vertices[][4] = {{0, 0, 0, 1},
                                        {0, 0, 0, 1},
                                        {0, 0, 0, 1},
                                        {0, 0, 0, 0},
                                        {1e38f, -1e38f, 0, 1e-38f},
                                        {INFINITY, 0, 0, 1},
                                        {NAN, 1, 0, 1},
                                        {1, 1, 0, 1},
                                        {-1, -1, 0, 1}};
    for (size_t mode = 0; mode < ARRAY_LENGTH(modes); mode++) {
        glBegin(modes[mode]);
        for (size_t i = 0; i < ARRAY_LENGTH(vertices); i++) {
            glTexCoord4fv(vertices[ARRAY_LENGTH(vertices) - 1 - i]);
            glVertex4fv(vertices[i]);
        }
        glEnd();
    }
    for (size_t i = 0; i < ARRAY_LENGTH(vertices); i++)
        glRasterPos4fv(vertices[i]);
    glFinish();
}

TEST(degenerate_geometry_raises_no_floating_point_trap)
{
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3});
    /* Many processors other than x86 have no traps to turn on. */
    int enabled = feenableexcept(traps) < 0 ? 0 : traps;
    draw_degenerate_geometry();

    static const GLenum features[] = {GL_LIGHTING,   GL_LIGHT0,        GL_NORMALIZE,  GL_FOG,
                                      GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_CLIP_PLANE0};
    for (size_t i = 0; i < ARRAY_LENGTH(features); i++)
        glEnable(features[i]);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 0);
    glNormal3f(0, 0, 0);
    glRotatef(30, 0, 0, 0);
    draw_degenerate_geometry();

    glScalef(0, 0, 0);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, 0, 0, 0});
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0, 0, 0, 0});
    glViewport(0, 0, 0, 0);
    draw_degenerate_geometry();
    eglSwapBuffers(fixture.display, fixture.surface);
    ck_assert_int_eq(fegetexcept(), enabled);
    fedisableexcept(traps);
}

TEST(state_is_converted_for_every_type_of_query)
{
    glLineWidth(2.6f);
    glClearColor(1, 0, 0.5f, 0);
    GLint integers[4];
    GLboolean booleans[4];
    GLfloat single;
    GLdouble twice;

    glGetIntegerv(GL_LINE_WIDTH, integers);
    ck_assert_int_eq(integers[0], 3);
    glGetIntegerv(GL_COLOR_CLEAR_VALUE, integers);
    ck_assert(integers[0] == INT32_MAX && integers[1] == 0 &&
              integers[2] / 1000 == INT32_MAX / 2000);
    glGetBooleanv(GL_COLOR_CLEAR_VALUE, booleans);
    ck_assert_mem_eq(booleans, ((GLboolean[]){1, 0, 1, 0}), 4);
    glGetFloatv(GL_DEPTH_FUNC, &single);
    ck_assert_float_eq(single, GL_LESS);
    glGetDoublev(GL_DITHER, &twice);
    ck_assert_double_eq(twice, 1);
}

TEST(glu_sizes_its_mipmaps_by_proxy)
{
    GLint most, width;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 2 * most, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    ck_assert_int_eq(width, 0);

    const uint32_t *image = picture_create(2 * most, 4).pixels;
    ck_assert_int_eq(
        gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 2 * most, 4, GL_RGBA, GL_UNSIGNED_BYTE, image), 0);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    ck_assert_int_eq(width, most);
}

static void push_attributes(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
}

static void push_client_attributes(void)
{
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
}

static const struct {
    GLenum matrix_mode, depth, most;
    void (*push)(void), (*pop)(void);
} stacks[] = {
    {GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH, glPushMatrix,
     glPopMatrix},
    {GL_PROJECTION, GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH, glPushMatrix,
     glPopMatrix},
    {GL_TEXTURE, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH, glPushMatrix, glPopMatrix},
    {GL_MODELVIEW, GL_ATTRIB_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH, push_attributes, glPopAttrib},
    {GL_MODELVIEW, GL_CLIENT_ATTRIB_STACK_DEPTH, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH,
     push_client_attributes, glPopClientAttrib},
};

static GLint get(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

TEST_EACH(a_stack_that_is_empty_or_full_gives_an_error_and_no_more, ARRAY_LENGTH(stacks))
{
    glMatrixMode(stacks[_i].matrix_mode);
    GLint least = get(stacks[_i].depth), most = get(stacks[_i].most);
    stacks[_i].pop();
    assert_gl_error(GL_STACK_UNDERFLOW);
    ck_assert_int_eq(get(stacks[_i].depth), least);

    for (int depth = least; depth < most; depth++)
        stacks[_i].push();
    assert_gl_error(GL_NO_ERROR);
    stacks[_i].push();
    assert_gl_error(GL_STACK_OVERFLOW);
    ck_assert_int_eq(get(stacks[_i].depth), most);
    glRectf(-1, -1, 0, 0);
    assert_pixel(31, 31, 0xffffffff);
    assert_pixel(32, 32, 0);
}
