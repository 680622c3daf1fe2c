/* What old programs rely on: display lists, primitives, several passes, selection and bitmaps. */
#include <math.h>

#include "tests/winsys/fixture.h"

static void setup(void)
{
    fixture_setup();
    fixture_use_window_coordinates();
}

AROUND_EACH(setup, fixture_teardown)

static void put_square(int x)
{
    glVertex2i(x, 0);
    glVertex2i(x + 8, 0);
    glVertex2i(x + 8, 8);
    glVertex2i(x, 8);
}

TEST(a_list_copies_arrays_but_takes_the_current_colour_when_called)
{
    GLshort corners[] = {0, 0, 8, 0, 8, 8, 0, 8};
    GLubyte indices[] = {0, 1, 2, 3};
    glVertexPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glColor3f(1, 0, 0);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_QUADS, 0, 4);
    glTranslatef(8, 0, 0);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, indices);
    glEndList();
    memset(corners, 0, sizeof corners);
    memset(indices, 0, sizeof indices);

    glColor3f(0, 1, 0);
    glCallList(1);
    assert_rect(0, 0, 16, 8, 0xff00ff00);
}

TEST(a_list_holds_bare_vertices_and_finds_other_lists_when_called)
{
    glNewList(1, GL_COMPILE);
    glCallList(2);
    put_square(0);
    glEndList();
    glNewList(2, GL_COMPILE);
    glColor3f(0, 0, 1);
    glEndList();

    glBegin(GL_QUADS);
    glCallList(1);
    put_square(8);
    glEnd();
    assert_rect(0, 0, 16, 8, 0xff0000ff);
}

TEST_EACH(a_vertex_takes_the_attributes_that_are_current, 2)
{
    bool in_list = _i;
    if (in_list)
        glNewList(1, GL_COMPILE);
    else
        glColor3f(1, 0, 0);
    glBegin(GL_TRIANGLES);
    glEnd();
    glBegin(GL_QUADS);
    put_square(0);
    glColor3f(0, 1, 0);
    put_square(8);
    put_square(16);
    glColor3f(0, 0, 1);
    glEnd();
    if (in_list) {
        glEndList();
        glColor3f(1, 0, 0);
        glCallList(1);
    }
    glRecti(24, 0, 32, 8);
    assert_rect(0, 0, 8, 8, 0xffff0000);
    assert_rect(8, 0, 16, 8, 0xff00ff00);
    assert_rect(24, 0, 8, 8, 0xff0000ff);
}

static void draw_disc(int vertices)
{
    glBegin(GL_POLYGON);
    for (int i = 0; i < vertices; i++)
        glVertex2d(32 + 30 * cos(2 * M_PI * i / vertices), 32 + 30 * sin(2 * M_PI * i / vertices));
    glEnd();
}

TEST(a_polygon_of_many_vertices_covers_each_pixel_once)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 1, 1, 1);
    draw_disc(1000);
    assert_rect(12, 12, 40, 40, 0x01010101);
    assert_pixel(3, 3, 0);
}

TEST(quads_and_polygons_in_line_mode_are_outlines_only)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectf(0.5f, 0.5f, 63.5f, 63.5f);
    draw_disc(1000);
    /* One that is clipped gains no inner edges either. */
    glRectf(-20, 8.5f, 90, 55.5f);
    assert_rect(13, 13, 38, 38, 0);
    assert_rect(1, 0, 62, 1, 0xffffffff);
    assert_rect(1, 8, 62, 1, 0xffffffff);
}

static void draw_clipped_slope(void)
{
    glBegin(GL_TRIANGLES);
    glVertex3f(-3.1f, -1.3f, -0.4f);
    glVertex3f(2.9f, -1.1f, -3.3f);
    glVertex3f(0.3f, 7.7f, -9.1f);
    glEnd();
}

static const double depth_ranges[][2] = {{0, 1}, {1, 1}, {1, 0}, {0.3, 0.4}};

TEST_EACH(a_second_pass_meets_the_depths_of_the_first, ARRAY_LENGTH(depth_ranges))
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 8);
    glDepthRange(depth_ranges[_i][0], depth_ranges[_i][1]);
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glColor3f(1, 0, 0);
    draw_clipped_slope();

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 255, 0});
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_ALPHA_TEST);
    glDepthFunc(GL_EQUAL);
    glColor3f(1, 1, 1);
    draw_clipped_slope();

    struct picture picture = fixture_picture();
    int covered = 0;
    for (int i = 0; i < FIXTURE_SIZE * FIXTURE_SIZE; i++) {
        if (picture.pixels[i] != 0 && picture.pixels[i] != 0xffffff00)
            ck_abort_msg("only one pass drew pixel %d", i);
        covered += picture.pixels[i] != 0;
    }
    ck_assert_int_gt(covered, 1000);
}

static GLint select_two_squares(GLuint *buffer, GLsizei size)
{
    glSelectBuffer(size, buffer);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(7);
    glRecti(0, 0, 8, 8);
    eglSwapBuffers(fixture.display, fixture.surface);
    glLoadName(8);
    glRecti(100, 0, 108, 8);
    glLoadName(9);
    glRecti(8, 0, 16, 8);
    return glRenderMode(GL_RENDER);
}

TEST(selection_survives_a_swap_and_reports_overflow)
{
    GLuint buffer[8] = {0};
    ck_assert_int_eq(select_two_squares(buffer, 8), 2);
    static const GLuint HITS[8] = {1, 0, 0, 7, 1, 0, 0, 9};
    for (size_t i = 0; i < ARRAY_LENGTH(HITS); i++)
        ck_assert_uint_eq(buffer[i], HITS[i]);
    buffer[6] = 12345;
    ck_assert_int_lt(select_two_squares(buffer, 6), 0);
    ck_assert_uint_eq(buffer[6], 12345);
    assert_rect(0, 0, 16, 8, 0);
}

TEST(an_empty_bitmap_moves_the_raster_position_off_screen)
{
    static const GLubyte block[8] = {0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glColor3f(0, 1, 0);
    glRasterPos2i(1, 1);
    glColor3f(1, 0, 0);
    glBitmap(0, 0, 0, 0, -5, -5, NULL);
    glBitmap(8, 8, 0, 0, 10, 0, block);
    glBitmap(8, 8, 0, 0, 10, 0, block);
    assert_rect(0, 0, 4, 4, 0xff00ff00);
    assert_rect(4, 0, 2, 4, 0);
    assert_rect(6, 0, 8, 4, 0xff00ff00);
    assert_rect(0, 4, 16, 4, 0);

    /* Set there directly, it is invalid, and nothing is drawn. */
    glRasterPos2i(-4, 20);
    glBitmap(8, 8, 0, 0, 0, 0, block);
    assert_rect(0, 20, 8, 8, 0);
}
