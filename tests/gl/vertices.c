/* Immediate mode and its batches, vertex arrays, buffer objects and evaluators. */
#include <math.h>

#include "tests/gl/probes.h"

AROUND_EACH(probes_setup, fixture_teardown)

static const float SQUARE[4][2] = {{0, 0}, {8, 0}, {8, 8}, {0, 8}};

TEST(integer_colours_convert_as_table_2_9_says)
{
    glColor4b(127, -128, 0, 63);
    assert_floats(GL_CURRENT_COLOR, 1, -1, 1 / 255.0, 127 / 255.0);
    glColor3us(65535, 0, 13107);
    assert_floats(GL_CURRENT_COLOR, 1, 0, 0.2, 1);
    glTexCoord1s(7);
    assert_floats(GL_CURRENT_TEXTURE_COORDS, 7, 0, 0, 1);
}

TEST(each_primitive_of_a_batch_keeps_the_state_of_its_time)
{
    glColor3f(1, 0, 0);
    glRectf(0, 0, 8, 8);
    glColor3f(0, 1, 0);
    glRectf(8, 0, 16, 8);
    glTranslatef(16, 0, 0);
    glRectf(0, 0, 8, 8);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    glRectf(8, 0, 16, 8);
    assert_rect(0, 0, 8, 8, RED);
    assert_rect(8, 0, 16, 8, GREEN);
    assert_rect(24, 0, 8, 8, BLACK);
}

TEST(a_colour_of_three_components_does_not_lose_an_earlier_alpha)
{
    glColor4f(1, 0, 0, 0);
    glRectf(0, 0, 8, 8);
    glColor3f(0, 1, 0);
    glRectf(8, 0, 16, 8);
    assert_pixel(4, 4, 0x00ff0000);
    assert_pixel(12, 4, GREEN);
}

static uint64_t bus_bytes_for_two_squares(bool toggle)
{
    uint64_t before = counter("bus_bytes");
    glRectf(0, 0, 8, 8);
    if (toggle) {
        glEnable(GL_BLEND);
        glDisable(GL_BLEND);
        glPushMatrix();
        glScalef(2, 2, 2);
        glPopMatrix();
        glDepthFunc(GL_LESS);
    }
    glRectf(8, 0, 16, 8);
    return counter("bus_bytes") - before;
}

TEST(changes_that_come_to_nothing_do_not_split_a_batch)
{
    bus_bytes_for_two_squares(false);
    ck_assert_uint_eq(bus_bytes_for_two_squares(true), bus_bytes_for_two_squares(false));
}

TEST(one_begin_may_hold_more_triangles_than_a_batch)
{
    enum { TRIANGLES = 20000 };
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < TRIANGLES; i++) {
        glColor3f(i + 1 < TRIANGLES, i + 1 == TRIANGLES, 0);
        glVertex2f(0, 0);
        glVertex2f(4, 0);
        glVertex2f(0, 4);
    }
    glEnd();
    ck_assert_uint_eq(counter("triangles"), TRIANGLES);
    assert_pixel(1, 1, GREEN);
}

TEST(spare_vertices_do_not_join_the_next_primitive)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(60, 60);
    glEnd();
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++)
        glVertex2fv(SQUARE[i]);
    glEnd();
    assert_pixel(6, 1, WHITE);
    assert_rect(9, 0, 55, 64, 0);
}

TEST(nan_and_huge_numbers_spoil_nothing_after_them)
{
    static const double values[] = {NAN, INFINITY, -INFINITY, 1e300, -3e38, 1e-320};
    for (size_t i = 0; i < ARRAY_LENGTH(values); i++) {
        double v = values[i];
        glPushMatrix();
        glBegin(GL_LINE_LOOP);
        glVertex3d(v, 1, 0);
        glVertex4d(1, v, 0, v);
        glEnd();
        glRectd(0, 0, v, v);
        glWindowPos2d(v, 0);
        glPixelZoom((float)v, (float)v);
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, (float[]){(float)v, 0, 0, 0});
        glBitmap(1, 1, (float)v, 0, (float)v, 0, (GLubyte[4]){0xff});
        glRotated(v, v, 1, 0);
        glClipPlane(GL_CLIP_PLANE0, (double[]){v, 1, 1, 1});
        glRasterPos2d(v, v);
        glRectf(0, 0, 9, 9);
        glPopMatrix();
    }
    glColor3f(0, 1, 0);
    glRectf(0, 0, 64, 64);
    assert_rect(0, 0, 64, 64, GREEN);
}

TEST(interleaved_arrays_follow_table_2_5)
{
    static const struct {
        float s, t;
        GLubyte color[4];
        float x, y, z;
    } point = {0, 0, {0, 0, 255, 255}, 2.5F, 3.5F, 0};
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, &point);
    assert_floats(GL_VERTEX_ARRAY_STRIDE, 24);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_pixel(2, 3, BLUE);
}

TEST(an_array_that_cannot_matter_is_not_read)
{
    glVertexPointer(2, GL_FLOAT, 0, SQUARE);
    glNormalPointer(GL_FLOAT, 0, (void *)16);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_rect(0, 0, 8, 8, WHITE);
}

static void put_square_in_buffer(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof SQUARE, SQUARE, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

TEST(a_draw_stays_within_its_buffer)
{
    put_square_in_buffer();
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (GLuint[]){0, 1, 4000000000});
    glDrawArrays(GL_TRIANGLES, 1 << 30, 3);
    glBegin(GL_POINTS);
    glArrayElement(1 << 30);
    glEnd();
    assert_rect(0, 0, 64, 64, 0);
}

TEST(a_mapped_buffer_cannot_be_drawn)
{
    put_square_in_buffer();
    float *vertices = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
    vertices[2] = vertices[4] = 16;
    glDrawArrays(GL_QUADS, 0, 4);
    assert_gl_error(GL_INVALID_OPERATION);
    ck_assert(glUnmapBuffer(GL_ARRAY_BUFFER));
    glDrawArrays(GL_QUADS, 0, 4);
    assert_rect(0, 0, 16, 8, WHITE);
}

TEST(the_client_stack_keeps_a_deleted_buffer_alive)
{
    put_square_in_buffer();
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteBuffers(1, (GLuint[]){1});
    assert_floats(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
    glPopClientAttrib();
    glDrawArrays(GL_QUADS, 0, 4);
    assert_rect(0, 0, 8, 8, WHITE);
}

TEST(a_curve_is_the_bernstein_sum_and_leaves_the_current_colour)
{
    /* At t = 1/4 the weights are 9/16, 6/16 and 1/16. */
    glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 3, (float[]){0, 0, 0, 16, 32, 0, 32, 0, 0});
    glMap1d(GL_MAP1_COLOR_4, 2, 6, 4, 2, (double[]){0, 0, 0, 1, 1, 0, 0, 1});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    const float *tokens = start_feedback(GL_3D_COLOR);
    glMapGrid1f(4, 2, 6);
    glEvalMesh1(GL_POINT, 1, 1);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 8);
    assert_values(tokens, GL_POINT_TOKEN, 8, 12, 0, 0.25, 0, 0, 1);
    assert_floats(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

TEST(a_patch_makes_its_own_normals)
{
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2,
            (float[]){0, 0, 0, 8, 0, 0, 0, 8, 0, 8, 8, 0});
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(1, 0, 0);
    glMapGrid2f(2, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 0, 2, 0, 2);
    /* Ambient 0.2 x 0.2, and diffuse 0.8 head on. */
    assert_rect_near(0, 0, 8, 8, 0xffd6d6d6, 1);
}
