/* GL_NV_register_combiners: initial state, what textures bring, errors, and cost. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

static const GLenum IDENTITY = GL_UNSIGNED_IDENTITY_NV, DISCARD = GL_DISCARD_NV;

static void show_register(GLenum name)
{
    glEnable(GL_REGISTER_COMBINERS_NV);
    glFinalCombinerInputNV(GL_VARIABLE_B_NV, name, IDENTITY, GL_RGB);
    glFinalCombinerInputNV(GL_VARIABLE_G_NV, name, IDENTITY, GL_ALPHA);
    draw_pixel();
}

TEST(combiners_start_as_colour_sum_and_fog_with_no_texture)
{
    use_plain_texture(1, GL_RGBA, 1, 0);
    glEnable(GL_REGISTER_COMBINERS_NV);
    glColor4d(0.2, 0.4, 0.6, 0.8);
    glSecondaryColor3d(0.2, 0, 0.6);
    draw_pixel();
    assert_drawn(WORD(0.4, 0.4, 1, 0.8), 0);
    glEnable(GL_FOG);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordd(log(2));
    draw_pixel();
    assert_drawn(WORD(0.2, 0.2, 0.5, 0.8), 1);
}

TEST(the_fog_register_has_its_colour_while_fog_is_off)
{
    glFogfv(GL_FOG_COLOR, (float[]){0.2F, 0.4F, 0.6F, 0});
    show_register(GL_FOG);
    assert_drawn(WORD(0.2, 0.4, 0.6, 1), 0);
}

TEST(vertices_keep_the_combiners_of_their_time)
{
    use_plain_texture(1, GL_RGB, 1, GREEN);
    glCombinerParameterfvNV(GL_CONSTANT_COLOR0_NV, (float[]){1, 0, 0, 1});
    show_register(GL_CONSTANT_COLOR0_NV);
    glCombinerParameterivNV(GL_CONSTANT_COLOR0_NV, (GLint[]){-5, 0, INT32_MAX, INT32_MAX});
    glRecti(1, 0, 2, 1);
    glDisable(GL_REGISTER_COMBINERS_NV);
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, BLUE);
    assert_pixel(2, 0, GREEN);
}

/* The specification's table 2, for a texel of (0.2, 0.4, 0.6, 0.8). */
static const struct {
    GLenum internal_format, format;
    bool compare;
    double expected[4];
} textures[] = {
    {GL_ALPHA, GL_RGBA, false, {0, 0, 0, 0.8}},
    {GL_LUMINANCE, GL_RGBA, false, {0.2, 0.2, 0.2, 1}},
    {GL_LUMINANCE_ALPHA, GL_RGBA, false, {0.2, 0.2, 0.2, 0.8}},
    {GL_INTENSITY, GL_RGBA, false, {0.2, 0.2, 0.2, 0.2}},
    {GL_RGB, GL_RGBA, false, {0.2, 0.4, 0.6, 1}},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, false, {0, 0, 0, 0.2}},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, true, {1, 1, 1, 1}},
    {GL_HILO_NV, GL_HILO_NV, false, {0}},
    {GL_DSDT_NV, GL_DSDT_NV, false, {0}},
    {GL_DSDT_MAG_NV, GL_DSDT_MAG_NV, false, {0}},
    {GL_DSDT_MAG_INTENSITY_NV, GL_DSDT_MAG_VIB_NV, false, {0, 0, 0, 0.8}},
};

TEST_EACH(a_texture_register_starts_as_its_format_says, ARRAY_LENGTH(textures))
{
    use_row(1, textures[_i].internal_format, 1, textures[_i].format, GL_FLOAT,
            (float[]){0.2F, 0.4F, 0.6F, 0.8F});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_SGIX, textures[_i].compare);
    draw_pixel();
    show_register(GL_TEXTURE1);
    assert_drawn(word_of(textures[_i].expected), 0);
}

static void assert_input(GLenum portion, GLenum variable, GLint name, GLint mapping, GLint usage)
{
    GLint found[3];
    for (unsigned i = 0; i < 3; i++) {
        if (portion)
            glGetCombinerInputParameterivNV(GL_COMBINER7_NV, portion, variable,
                                            GL_COMBINER_INPUT_NV + i, &found[i]);
        else
            glGetFinalCombinerInputParameterivNV(variable, GL_COMBINER_INPUT_NV + i, &found[i]);
    }
    assert_values(((float[]){found[0], found[1], found[2]}), name, mapping, usage);
}

static const float *outputs(void)
{
    static const GLenum NAMES[] = {GL_COMBINER_AB_OUTPUT_NV,      GL_COMBINER_CD_OUTPUT_NV,
                                   GL_COMBINER_SUM_OUTPUT_NV,     GL_COMBINER_SCALE_NV,
                                   GL_COMBINER_BIAS_NV,           GL_COMBINER_AB_DOT_PRODUCT_NV,
                                   GL_COMBINER_CD_DOT_PRODUCT_NV, GL_COMBINER_MUX_SUM_NV};
    static float values[ARRAY_LENGTH(NAMES)];
    for (size_t i = 0; i < ARRAY_LENGTH(NAMES); i++)
        glGetCombinerOutputParameterfvNV(GL_COMBINER7_NV, GL_RGB, NAMES[i], &values[i]);
    return values;
}

TEST(combiner_inputs_and_outputs_read_back)
{
    assert_input(GL_RGB, GL_VARIABLE_A_NV, GL_PRIMARY_COLOR_NV, GL_UNSIGNED_IDENTITY_NV, GL_RGB);
    assert_input(GL_ALPHA, GL_VARIABLE_B_NV, GL_ZERO, GL_UNSIGNED_INVERT_NV, GL_ALPHA);
    assert_input(0, GL_VARIABLE_A_NV, GL_FOG, GL_UNSIGNED_IDENTITY_NV, GL_ALPHA);
    assert_input(0, GL_VARIABLE_B_NV, GL_SPARE0_PLUS_SECONDARY_COLOR_NV, GL_UNSIGNED_IDENTITY_NV,
                 GL_RGB);
    assert_values(outputs(), DISCARD, DISCARD, GL_SPARE0_NV, GL_NONE, GL_NONE, 0, 0, 0);

    glCombinerInputNV(GL_COMBINER7_NV, GL_ALPHA, GL_VARIABLE_D_NV, GL_TEXTURE3,
                      GL_HALF_BIAS_NEGATE_NV, GL_BLUE);
    assert_input(GL_ALPHA, GL_VARIABLE_D_NV, GL_TEXTURE3, GL_HALF_BIAS_NEGATE_NV, GL_BLUE);
    glFinalCombinerInputNV(GL_VARIABLE_G_NV, GL_SPARE1_NV, GL_UNSIGNED_INVERT_NV, GL_BLUE);
    assert_input(0, GL_VARIABLE_G_NV, GL_SPARE1_NV, GL_UNSIGNED_INVERT_NV, GL_BLUE);
    glCombinerOutputNV(GL_COMBINER7_NV, GL_RGB, GL_TEXTURE1, GL_SPARE1_NV, DISCARD,
                       GL_SCALE_BY_TWO_NV, GL_BIAS_BY_NEGATIVE_ONE_HALF_NV, 2, 0, 1);
    assert_values(outputs(), GL_TEXTURE1, GL_SPARE1_NV, DISCARD, GL_SCALE_BY_TWO_NV,
                  GL_BIAS_BY_NEGATIVE_ONE_HALF_NV, 1, 0, 1);
}

/* A portion of 0 stands for the final combiner. */
static const struct {
    GLenum portion, variable, input, mapping, usage, error;
} bad_inputs[] = {
    {GL_RGBA, GL_VARIABLE_A_NV, GL_ZERO, GL_SIGNED_NEGATE_NV, GL_RGB, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_E_NV, GL_ZERO, GL_SIGNED_NEGATE_NV, GL_RGB, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_A_NV, GL_E_TIMES_F_NV, GL_SIGNED_NEGATE_NV, GL_RGB, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_A_NV, GL_DISCARD_NV, GL_SIGNED_NEGATE_NV, GL_RGB, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_A_NV, GL_ZERO, GL_SCALE_BY_TWO_NV, GL_RGB, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_A_NV, GL_ZERO, GL_SIGNED_NEGATE_NV, GL_RED, GL_INVALID_ENUM},
    {GL_RGB, GL_VARIABLE_A_NV, GL_ZERO, GL_SIGNED_NEGATE_NV, GL_BLUE, GL_INVALID_OPERATION},
    {GL_ALPHA, GL_VARIABLE_A_NV, GL_ZERO, GL_SIGNED_NEGATE_NV, GL_RGB, GL_INVALID_OPERATION},
    {GL_RGB, GL_VARIABLE_A_NV, GL_FOG, GL_SIGNED_NEGATE_NV, GL_ALPHA, GL_INVALID_OPERATION},
    {0, GL_VARIABLE_A_NV, GL_ZERO, GL_EXPAND_NORMAL_NV, GL_RGB, GL_INVALID_ENUM},
    {0, GL_VARIABLE_A_NV, GL_SPARE0_PLUS_SECONDARY_COLOR_NV, GL_UNSIGNED_INVERT_NV, GL_RGB,
     GL_INVALID_OPERATION},
    {0, GL_VARIABLE_E_NV, GL_E_TIMES_F_NV, GL_UNSIGNED_INVERT_NV, GL_RGB, GL_INVALID_OPERATION},
    {0, GL_VARIABLE_B_NV, GL_E_TIMES_F_NV, GL_UNSIGNED_INVERT_NV, GL_ALPHA, GL_INVALID_OPERATION},
    {0, GL_VARIABLE_G_NV, GL_ZERO, GL_UNSIGNED_INVERT_NV, GL_RGB, GL_INVALID_OPERATION},
    {0, GL_VARIABLE_F_NV, GL_ZERO, GL_UNSIGNED_INVERT_NV, GL_BLUE, GL_INVALID_OPERATION},
};

static void set_output(GLenum portion, GLenum ab, GLenum scale, GLenum bias, bool dot)
{
    glCombinerOutputNV(GL_COMBINER0_NV, portion, ab, DISCARD, GL_SPARE1_NV, scale, bias, dot, 0, 0);
}

TEST(bad_combiner_calls_change_nothing)
{
    const GLenum bias = GL_BIAS_BY_NEGATIVE_ONE_HALF_NV;
    for (size_t i = 0; i < ARRAY_LENGTH(bad_inputs); i++) {
        __auto_type bad = bad_inputs[i];
        if (bad.portion)
            glCombinerInputNV(GL_COMBINER0_NV, bad.portion, bad.variable, bad.input, bad.mapping,
                              bad.usage);
        else
            glFinalCombinerInputNV(bad.variable, bad.input, bad.mapping, bad.usage);
        ck_assert_msg(glGetError() == bad.error, "row %zu", i);
    }
    assert_refused(GL_INVALID_ENUM, set_output(GL_RGB, GL_FOG, GL_NONE, GL_NONE, false));
    assert_refused(GL_INVALID_ENUM, set_output(GL_RGB, GL_ZERO, GL_NONE, GL_NONE, false));
    assert_refused(GL_INVALID_ENUM, set_output(GL_RGB, DISCARD, bias, GL_NONE, false));
    assert_refused(GL_INVALID_OPERATION, set_output(GL_RGB, GL_SPARE1_NV, GL_NONE, GL_NONE, false));
    assert_refused(GL_INVALID_OPERATION,
                   set_output(GL_RGB, DISCARD, GL_SCALE_BY_FOUR_NV, bias, false));
    assert_refused(GL_INVALID_VALUE, set_output(GL_ALPHA, DISCARD, GL_NONE, GL_NONE, true));
    assert_refused(GL_INVALID_VALUE, glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 0));
    assert_refused(GL_INVALID_VALUE, glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 9));
    assert_refused(GL_INVALID_ENUM, glCombinerParameterfNV(GL_CONSTANT_COLOR0_NV, 1));
    assert_refused(GL_INVALID_ENUM, glCombinerParameterfNV(GL_FOG_START, 1));
    glEnable(GL_REGISTER_COMBINERS_NV);
    glColor4d(0.2, 0.4, 0.6, 0.8);
    draw_pixel();
    assert_drawn(WORD(0.2, 0.4, 0.6, 0.8), 0);
}

TEST(geforce256_has_two_combiners_and_two_textures)
{
    if (!test_under_launcher("--board", "geforce256", NULL))
        return;
    assert_floats(GL_MAX_GENERAL_COMBINERS_NV, 2);
    assert_refused(GL_INVALID_VALUE, glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 3));
    assert_refused(GL_INVALID_ENUM, glCombinerInputNV(GL_COMBINER2_NV, GL_RGB, GL_VARIABLE_A_NV,
                                                      GL_ZERO, IDENTITY, GL_RGB));
    assert_refused(GL_INVALID_ENUM,
                   glFinalCombinerInputNV(GL_VARIABLE_A_NV, GL_TEXTURE2, IDENTITY, GL_RGB));
    assert_refused(GL_INVALID_ENUM, glEnable(GL_PER_STAGE_CONSTANTS_NV));
    glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 2);
    use_row(1, GL_RGB, 1, GL_RGB, GL_FLOAT, (float[]){0, 1, 0});
    show_register(GL_TEXTURE1);
    assert_drawn(GREEN, 0);
}
