/* Display lists, and the meshes that they are compiled to. */
#include "tests/gl/probes.h"

AROUND_EACH(probes_setup, fixture_teardown)

TEST(primitives_before_a_list_sets_the_colour_take_the_callers)
{
    glNewList(1, GL_COMPILE);
    glRectf(0, 0, 8, 8);
    glColor3f(0, 1, 0);
    glRectf(8, 0, 16, 8);
    glColor3f(0, 0, 1);
    glRectf(16, 0, 24, 8);
    glEndList();
    assert_floats(GL_CURRENT_COLOR, 1, 1, 1, 1);
    glColor3f(1, 0, 0);
    glCallList(1);
    assert_rect(0, 0, 8, 8, RED);
    assert_rect(8, 0, 8, 8, GREEN);
    assert_rect(16, 0, 8, 8, BLUE);
    assert_floats(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

TEST(a_called_list_makes_the_colour_unknown_again)
{
    glNewList(1, GL_COMPILE);
    glColor3f(1, 0, 0);
    glCallList(2);
    glBegin(GL_POINTS);
    glVertex2f(0.5F, 0.5F);
    glColor3f(0, 0, 1);
    glVertex2f(1.5F, 0.5F);
    glEnd();
    glEndList();
    glNewList(2, GL_COMPILE);
    glColor3f(0, 1, 0);
    glEndList();
    glCallList(1);
    assert_pixel(0, 0, GREEN);
    assert_pixel(1, 0, BLUE);
}

TEST(an_indexed_draw_in_a_list_still_shares_its_vertices)
{
    float vertices[][2] = {{99, 99}, {0, 0}, {8, 0}, {8, 8}, {0, 8}};
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3, 1, 3, 4});
    glEndList();
    memset(vertices, 0, sizeof vertices);
    glCallList(1);
    assert_rect(0, 0, 8, 8, WHITE);
    ck_assert_uint_eq(counter("vertices"), 4);
}

TEST(an_image_is_unpacked_when_compiled)
{
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_BGRA, GL_UNSIGNED_BYTE, (uint32_t[]){RED, GREEN});
    glEndList();
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 5);
    glCallList(1);
    assert_pixel(0, 0, GREEN);
}

TEST(errors_arise_when_a_list_runs)
{
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, -1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glCullFace(GL_CW);
    glEndList();
    assert_gl_error(GL_NO_ERROR);
    glCallList(1);
    assert_gl_error(GL_INVALID_VALUE);
    glCallList(2);
    assert_gl_error(GL_INVALID_ENUM);
}

TEST(a_list_that_calls_itself_stops_at_the_nesting_limit)
{
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    ck_assert_float_eq(probes_floats(GL_MODELVIEW_MATRIX)[12], 64);
}

TEST(call_lists_adds_the_base_to_big_endian_bytes)
{
    glNewList(0x1002 + 5, GL_COMPILE);
    glLineWidth(3);
    glEndList();
    glListBase(5);
    glCallLists(1, GL_2_BYTES, (GLubyte[]){0x10, 0x02});
    assert_floats(GL_LINE_WIDTH, 3);
}

TEST(generated_ranges_avoid_used_names_and_any_range_can_be_deleted)
{
    glNewList(3, GL_COMPILE);
    glEndList();
    ck_assert_uint_eq(glGenLists(1000), 4);
    glDeleteLists(500, 0x7fffffff);
    for (GLuint name = 1; name < 1100; name++)
        ck_assert_int_eq(glIsList(name), name >= 3 && name < 500);
}
