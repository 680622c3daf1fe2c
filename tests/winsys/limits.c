/* The limits of docs/limits.md that an OpenGL program can meet. Each refusal needs little memory
 * and time, and the context goes on working. */
#include "tests/support/process.h"
#include "tests/winsys/fixture.h"

static void start(void)
{
    cap_memory_and_time();
    fixture_setup();
}

static void finish(void)
{
    glRectf(-1, -1, 1, 1);
    assert_pixel(1, 1, 0xffffffff);
    fixture_teardown();
}

AROUND_EACH(start, finish)

static GLint get(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

TEST(a_texture_beyond_the_limit_is_refused)
{
    const GLint most = get(GL_MAX_TEXTURE_SIZE), most_3d = get(GL_MAX_3D_TEXTURE_SIZE);
    ck_assert_int_eq(most, 4096);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, most, most, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_gl_error(GL_NO_ERROR);
    for (int shift = 1; shift < 19; shift += 17) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, most << shift, most << shift, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, most << shift, most << shift, 0);
        assert_gl_error(GL_INVALID_VALUE);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, most_3d, most_3d, most_3d << shift, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, NULL);
        assert_gl_error(GL_INVALID_VALUE);
    }
}

TEST(a_pbuffer_beyond_the_limit_is_refused)
{
    EGLint size[] = {EGL_WIDTH, 8192, EGL_HEIGHT, 8192, EGL_NONE};
    EGLSurface largest = eglCreatePbufferSurface(fixture.display, fixture.config, size);
    ck_assert(largest && eglDestroySurface(fixture.display, largest));
    size[1]++;
    ck_assert(!eglCreatePbufferSurface(fixture.display, fixture.config, size));
    ck_assert_int_eq(eglGetError(), EGL_BAD_ALLOC);
}

/* Each level moves the matrix by 1. */
TEST(lists_nest_64_deep)
{
    GLfloat matrix[16];
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    ck_assert_float_eq(matrix[12], 64);
    ck_assert_int_eq(get(GL_MAX_LIST_NESTING), 64);
    glLoadIdentity();
}

TEST(a_list_that_calls_itself_twice_is_given_up)
{
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glEndList();
    for (int again = 0; again < 2; again++) {
        glCallList(1);
        assert_gl_error(GL_STACK_OVERFLOW);
    }
}

TEST(huge_counts_are_refused_or_cost_nothing)
{
    ck_assert_uint_eq(glGenLists(INT32_MAX), 0);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, NULL, GL_STATIC_DRAW);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glDeleteLists(1, INT32_MAX);
    glCopyPixels(0, 0, INT32_MAX, INT32_MAX, GL_COLOR);
}

TEST(an_offset_with_no_buffer_draws_nothing)
{
    static const GLfloat CORNERS[] = {0, 0, -1, -1, 3, -1, -1, 3};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof CORNERS, CORNERS, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, (void *)8);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, (void *)6);
    glDeleteBuffers(1, &(GLuint){1});
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_pixel(1, 1, 0);
}
