/* Queries, attribute stacks, matrices, lighting, selection and feedback. */
#include "tests/gl/probes.h"

AROUND_EACH(probes_setup, fixture_teardown)

TEST(matrices_multiply_on_the_right_and_transpose_on_request)
{
    glTranslatef(1, 2, 3);
    glRotated(90, 0, 0, 5);
    glScalef(2, 3, 4);
    assert_floats(GL_TRANSPOSE_MODELVIEW_MATRIX, 0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);
}

TEST(lights_and_planes_are_kept_in_eye_coordinates)
{
    float values[4];
    glTranslatef(5, 0, 0);
    glRotatef(90, 0, 0, 1);
    glLightiv(GL_LIGHT3, GL_POSITION, (GLint[]){1, 0, 0, 1});
    glGetLightfv(GL_LIGHT3, GL_POSITION, values);
    assert_values(values, 5, 1, 0, 1);
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, (float[]){1, 0, 0});
    glGetLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, values);
    assert_values(values, 0, 1, 0);
    glTexGendv(GL_T, GL_EYE_PLANE, (double[]){0, 1, 0, 0});
    glGetTexGenfv(GL_T, GL_EYE_PLANE, values);
    assert_values(values, -1, 0, 0, 5);
}

TEST(a_material_keeps_the_colour_that_it_last_followed)
{
    float values[4];
    glColorMaterial(GL_BACK, GL_EMISSION);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0.5F, 0, 0);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(0, 1, 0);
    glGetMaterialfv(GL_BACK, GL_EMISSION, values);
    assert_values(values, 0.5, 0, 0, 1);
    glGetMaterialfv(GL_FRONT, GL_EMISSION, values);
    assert_values(values, 0, 0, 0, 1);
}

TEST(a_material_may_change_at_each_vertex)
{
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 0});
    glBegin(GL_POINTS);
    glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){1, 0, 0, 1});
    glVertex2f(0.5F, 0.5F);
    glMaterialiv(GL_FRONT, GL_EMISSION, (GLint[]){0, INT32_MAX, 0, 0});
    glVertex2f(1.5F, 0.5F);
    glEnd();
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
}

/* A capability, and the group that saves it besides GL_ENABLE_BIT. */
static const GLenum capabilities[][2] = {
    {GL_BLEND, GL_COLOR_BUFFER_BIT},      {GL_CLIP_PLANE5, GL_TRANSFORM_BIT},
    {GL_COLOR_SUM, GL_FOG_BIT},           {GL_CULL_FACE, GL_POLYGON_BIT},
    {GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT}, {GL_LIGHT7, GL_LIGHTING_BIT},
    {GL_LINE_STIPPLE, GL_LINE_BIT},       {GL_MAP2_VERTEX_4, GL_EVAL_BIT},
    {GL_POINT_SPRITE, GL_POINT_BIT},      {GL_SAMPLE_COVERAGE, GL_MULTISAMPLE_BIT},
    {GL_SCISSOR_TEST, GL_SCISSOR_BIT},    {GL_STENCIL_TEST, GL_STENCIL_BUFFER_BIT},
    {GL_TEXTURE_GEN_Q, GL_TEXTURE_BIT},   {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BIT},
};

static bool survives_pop(GLenum capability, GLbitfield groups)
{
    glDisable(capability);
    glPushAttrib(groups);
    glEnable(capability);
    glPopAttrib();
    return glIsEnabled(capability);
}

TEST(a_capability_is_saved_by_its_two_groups_and_no_other)
{
    glActiveTexture(GL_TEXTURE2);
    for (size_t i = 0; i < ARRAY_LENGTH(capabilities); i++) {
        GLenum name = capabilities[i][0], group = capabilities[i][1];
        ck_assert(!survives_pop(name, group) && !survives_pop(name, GL_ENABLE_BIT));
        ck_assert(survives_pop(name, ~(group | GL_ENABLE_BIT)));
    }
}

TEST(popped_state_reaches_the_card)
{
    glColor3f(0, 1, 0);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    use_plain_texture(1, GL_RGB, 1, WHITE);
    glColor3f(1, 0, 0);
    glViewport(8, 0, 64, 64);
    glRectf(0, 0, 8, 8);
    glPopAttrib();
    glRectf(0, 0, 8, 8);
    assert_rect(0, 0, 8, 8, GREEN);
    assert_rect(8, 0, 8, 8, RED);
    assert_floats(GL_TEXTURE_BINDING_2D, 0);
}

TEST(each_unit_has_its_own_coordinates_and_arrays)
{
    glMultiTexCoord2f(GL_TEXTURE3, 5, 6);
    glClientActiveTexture(GL_TEXTURE1);
    glTexCoordPointer(3, GL_SHORT, 0, NULL);
    glActiveTexture(GL_TEXTURE3);
    assert_floats(GL_CURRENT_TEXTURE_COORDS, 5, 6, 0, 1);
    assert_floats(GL_TEXTURE_COORD_ARRAY_SIZE, 3);
    glClientActiveTexture(GL_TEXTURE3);
    assert_floats(GL_TEXTURE_COORD_ARRAY_SIZE, 4);
}

TEST(feedback_gives_tokens_in_order_and_draws_nothing)
{
    const float *tokens = start_feedback(GL_2D);
    glBegin(GL_LINE_STRIP);
    glVertex2f(1, 2);
    glVertex2f(3, 4);
    glVertex2f(3, 1000);
    glEnd();
    glPassThrough(42);
    glRasterPos2f(7, 8);
    glBitmap(0, 0, 0, 0, 0, 0, NULL);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 15);
    assert_values(tokens, GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 3, 64,
                  GL_PASS_THROUGH_TOKEN, 42, GL_BITMAP_TOKEN, 7, 8);
    assert_rect(0, 0, 64, 64, 0);
}

TEST(a_hit_has_its_names_and_its_range_of_depth)
{
    GLuint records[8] = {0};
    glSelectBuffer(8, records);
    glRenderMode(GL_SELECT);
    glPushName(7);
    glPushName(8);
    glRectf(100, 100, 101, 101);
    glLoadName(9);
    glBegin(GL_LINES);
    glVertex3f(1, 1, 0);
    glVertex3f(2, 2, 1);
    glEnd();
    ck_assert_int_eq(glRenderMode(GL_RENDER), 1);
    static const GLuint expected[] = {2, 0, UINT32_MAX, 7, 9};
    for (size_t i = 0; i < ARRAY_LENGTH(expected); i++)
        ck_assert_uint_eq(records[i], expected[i]);
}

TEST(the_raster_position_is_lit_transformed_and_clipped)
{
    glEnable(GL_LIGHTING);
    glTexCoord2f(1, 2);
    glRasterPos3f(3, 4, 0.5F);
    assert_floats(GL_CURRENT_RASTER_POSITION, 3, 4, 0.5, 1);
    assert_floats(GL_CURRENT_RASTER_COLOR, 0.04, 0.04, 0.04, 1);
    assert_floats(GL_CURRENT_RASTER_TEXTURE_COORDS, 1, 2, 0, 1);
    glRasterPos2f(-1, 4);
    assert_floats(GL_CURRENT_RASTER_POSITION_VALID, GL_FALSE);
}
