/* The texel formats of GL_NV_texture_shader: storage, pixel transfer, and signed environments. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

static const float *read_level(int level, GLenum format)
{
    static float values[16];
    memset(values, 0, sizeof values);
    glGetTexImage(GL_TEXTURE_2D, level, format, GL_FLOAT, values);
    return values;
}

#define S(level) ((level) / 127.0)

/* What is kept of (-0.25, 0.75, -2, -0.6), and the sizes: R, G, B, A, L, I, HI, LO, DS, DT, MAG. */
static const struct {
    GLenum names[2], format;
    double kept[4];
    unsigned bytes;
    uint8_t sizes[11];
} formats[] = {
    {{GL_SIGNED_RGBA_NV, GL_SIGNED_RGBA8_NV},
     GL_RGBA,
     {S(-32), S(95), -1, S(-76)},
     4,
     {8, 8, 8, 8}},
    {{GL_SIGNED_RGB_NV, GL_SIGNED_RGB8_NV}, GL_RGBA, {S(-32), S(95), -1, 1}, 4, {8, 8, 8}},
    {{GL_SIGNED_RGB_UNSIGNED_ALPHA_NV, GL_SIGNED_RGB8_UNSIGNED_ALPHA8_NV},
     GL_RGBA,
     {S(-32), S(95), -1, 0},
     4,
     {8, 8, 8, 8}},
    {{GL_SIGNED_LUMINANCE_NV, GL_SIGNED_LUMINANCE8_NV}, GL_RGBA, {S(-32), 0, 0, 1}, 1, {[4] = 8}},
    {{GL_SIGNED_LUMINANCE_ALPHA_NV, GL_SIGNED_LUMINANCE8_ALPHA8_NV},
     GL_RGBA,
     {S(-32), 0, 0, S(-76)},
     2,
     {[3] = 8, 8}},
    {{GL_SIGNED_ALPHA_NV, GL_SIGNED_ALPHA8_NV}, GL_RGBA, {0, 0, 0, S(-76)}, 1, {[3] = 8}},
    {{GL_SIGNED_INTENSITY_NV, GL_SIGNED_INTENSITY8_NV}, GL_RGBA, {S(-32), 0, 0, 1}, 1, {[5] = 8}},
    {{GL_HILO_NV, GL_HILO16_NV}, GL_HILO_NV, {0, 0.75}, 4, {[6] = 16, 16}},
    {{GL_SIGNED_HILO_NV, GL_SIGNED_HILO16_NV}, GL_HILO_NV, {-0.25, 0.75}, 4, {[6] = 16, 16}},
    {{GL_DSDT_NV, GL_DSDT8_NV}, GL_DSDT_NV, {S(-32), S(95)}, 2, {[8] = 8, 8}},
    {{GL_DSDT_MAG_NV, GL_DSDT8_MAG8_NV}, GL_DSDT_MAG_NV, {S(-32), S(95), 0}, 4, {[8] = 8, 8, 8}},
    {{GL_DSDT_MAG_INTENSITY_NV, GL_DSDT8_MAG8_INTENSITY8_NV},
     GL_DSDT_MAG_VIB_NV,
     {S(-32), S(95), 0, 0},
     4,
     {[5] = 8, [8] = 8, 8, 8}},
};

static const float TEXEL[4] = {-0.25F, 0.75F, -2, -0.6F};

TEST_EACH(a_shader_format_keeps_its_channels_and_signs, ARRAY_LENGTH(formats))
{
    for (unsigned name = 0; name < 2; name++) {
        use_row(0, formats[_i].names[name], 1, formats[_i].format, GL_FLOAT, TEXEL);
        probes_check(__FILE__, __LINE__, read_level(0, formats[_i].format), formats[_i].kept, 4);
        for (unsigned i = 0; i < 11; i++) {
            GLenum size = i < 6 ? GL_TEXTURE_RED_SIZE + i : GL_TEXTURE_HI_SIZE_NV + i - 6;
            ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, size), formats[_i].sizes[i]);
        }
    }
    draw_pixel();
    ck_assert_uint_eq(counter("upload_bytes"), formats[_i].bytes);
}

/* Each signed format, from a texel and from the border, as (x + 1) / 2. */
TEST_EACH(signed_texels_reach_the_combiners, 2 * 7)
{
    const double r = S(-32), a = S(-76), g = S(95);
    const double seen[7][4] = {{r, g, -1, a}, {r, g, -1, 1}, {r, g, -1, 0}, {r, r, r, 1},
                               {r, r, r, a},  {0, 0, 0, a},  {r, r, r, r}};
    const double *x = seen[_i / 2];
    use_row(0, formats[_i / 2].names[0], 1, GL_RGBA, GL_FLOAT, _i % 2 ? (float[4]){0} : TEXEL);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_VALUES_NV, TEXEL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexCoord1d(_i % 2 ? 3 : 0.5);
    glEnable(GL_REGISTER_COMBINERS_NV);
    for (GLenum portion = GL_ALPHA; portion <= GL_RGB; portion++) {
        glCombinerInputNV(GL_COMBINER0_NV, portion, GL_VARIABLE_C_NV, GL_TEXTURE0,
                          GL_SIGNED_IDENTITY_NV, portion);
        glCombinerInputNV(GL_COMBINER0_NV, portion, GL_VARIABLE_D_NV, GL_ZERO,
                          GL_UNSIGNED_INVERT_NV, portion);
        glCombinerOutputNV(GL_COMBINER0_NV, portion, GL_DISCARD_NV, GL_DISCARD_NV, GL_SPARE0_NV,
                           GL_SCALE_BY_ONE_HALF_NV, GL_NONE, 0, 0, 0);
    }
    draw_pixel();
    assert_drawn(WORD((x[0] + 1) / 2, (x[1] + 1) / 2, (x[2] + 1) / 2, (x[3] + 1) / 2), 1);
}

TEST(signed_texels_are_filtered_across_zero)
{
    use_row(0, GL_SIGNED_LUMINANCE_NV, 2, GL_LUMINANCE, GL_FLOAT, (float[]){-1, 1});
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    draw_pixel_at(0.625, 0.5, 0);
    assert_drawn(WORD(0.5, 0.5, 0.5, 1), 1);
}

/* A fragment of 0.8 meets (-0.5, 0.5, -1, -0.5) and a constant of 0.2. A second unit then adds
 * 0.6 to each colour, which shows what was negative. */
static const struct {
    GLenum mode;
    double expected[4];
} environments[] = {
    {GL_REPLACE, {0.1, 1, 0, 0}}, {GL_MODULATE, {0.2, 1, 0, 0}}, {GL_ADD, {0.9, 1, 0.4, 0}},
    {GL_DECAL, {1, 1, 1, 0.8}},   {GL_BLEND, {1, 1, 1, 0}},      {GL_COMBINE, {0.6, 1, 0.6, 0}},
};

TEST_EACH(the_classic_environments_keep_signs, ARRAY_LENGTH(environments))
{
    use_row(1, GL_LUMINANCE, 1, GL_LUMINANCE, GL_FLOAT, (float[]){0.6F});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    use_row(0, GL_SIGNED_RGBA_NV, 1, GL_RGBA, GL_FLOAT, (float[]){-0.5F, 0.5F, -1, -0.5F});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)environments[_i].mode);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0.2F, 0.2F, 0.2F, 0.2F});
    glColor4d(0.8, 0.8, 0.8, 0.8);
    draw_pixel();
    assert_drawn(word_of(environments[_i].expected), 2);
}

TEST(of_the_values_for_shaders_only_vibrance_colours_a_fragment)
{
    const float texel[4] = {0.2F, 0.2F, 0.2F, 0.6F};
    use_row(0, GL_HILO_NV, 1, GL_HILO_NV, GL_FLOAT, texel);
    use_row(1, GL_DSDT_MAG_NV, 1, GL_DSDT_MAG_NV, GL_FLOAT, texel);
    use_row(2, GL_DSDT_MAG_INTENSITY_NV, 1, GL_DSDT_MAG_VIB_NV, GL_FLOAT, texel);
    use_row(3, GL_LUMINANCE, 1, GL_LUMINANCE, GL_FLOAT, texel);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    draw_pixel();
    assert_drawn(WORD(0.6, 0.6, 0.6, 0.6), 0);
}

TEST(each_value_has_its_own_scale_and_bias)
{
    const float ones[4] = {1, 1, 1, 1};
    glPixelTransferf(GL_RED_SCALE, 0);
    for (unsigned i = 0; i < 6; i++) {
        glPixelTransferf(GL_HI_SCALE_NV + i, (float)i / 5);
        glPixelTransferf(GL_HI_BIAS_NV + i, (float[]){0.25F, -0.75F, -1.4F, 0.4F, -0.4F, -0.8F}[i]);
    }
    use_row(0, GL_SIGNED_HILO_NV, 1, GL_HILO_NV, GL_FLOAT, ones);
    assert_values(read_level(0, GL_HILO_NV), 0.25, -0.55);
    use_row(0, GL_DSDT_MAG_INTENSITY_NV, 1, GL_DSDT_MAG_VIB_NV, GL_FLOAT, ones);
    assert_values(read_level(0, GL_DSDT_MAG_VIB_NV), -1, 1, 0.4, 0.2);
}

TEST(packed_types_begin_with_two_signed_fields)
{
    uint32_t word = 0;
    use_row(0, GL_DSDT_MAG_INTENSITY_NV, 1, GL_DSDT_MAG_VIB_NV, GL_UNSIGNED_INT_S8_S8_8_8_NV,
            (uint32_t[]){0x807f33cc});
    assert_values(read_level(0, GL_DSDT_MAG_VIB_NV), -1, 1, 0.2, 0.8);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_DSDT_MAG_VIB_NV,
                    GL_UNSIGNED_INT_8_8_S8_S8_REV_NV, (uint32_t[]){0x6699807f});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DSDT_MAG_VIB_NV, GL_UNSIGNED_INT_S8_S8_8_8_NV, &word);
    ck_assert_uint_eq(word, 0x7f819966);
}

TEST(generated_levels_average_signed_values)
{
    use_row(0, GL_SIGNED_HILO_NV, 2, GL_HILO_NV, GL_FLOAT, (float[]){-1, 0.25F, 0.5F, -0.125F});
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_values(read_level(1, GL_HILO_NV), -0.25, 0.0625);
}

TEST(shader_formats_go_only_with_their_own)
{
    float data[4] = {0};
    assert_refused(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_HILO_NV, GL_FLOAT, data));
    assert_refused(GL_INVALID_ENUM, glReadPixels(0, 0, 1, 1, GL_DSDT_NV, GL_FLOAT, data));
    assert_refused(GL_INVALID_ENUM,
                   glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_INT_S8_S8_8_8_NV, data));
    assert_refused(GL_INVALID_ENUM,
                   glColorTable(GL_COLOR_TABLE, GL_RGB, 1, GL_DSDT_MAG_NV, GL_FLOAT, data));
    assert_refused(GL_INVALID_OPERATION,
                   use_row(0, GL_RGBA, 1, GL_RGBA, GL_UNSIGNED_INT_S8_S8_8_8_NV, data));
    assert_refused(GL_INVALID_OPERATION, use_row(0, GL_DSDT_MAG_INTENSITY_NV, 1, GL_DSDT_MAG_VIB_NV,
                                                 GL_UNSIGNED_INT_8_8_8_8, data));
    assert_refused(GL_INVALID_OPERATION, use_row(0, GL_RGBA, 1, GL_HILO_NV, GL_FLOAT, data));
    assert_refused(GL_INVALID_OPERATION, use_row(0, GL_HILO_NV, 1, GL_RGBA, GL_FLOAT, data));
    assert_refused(GL_INVALID_OPERATION, use_row(0, GL_DSDT_NV, 1, GL_DSDT_MAG_NV, GL_FLOAT, data));
    assert_refused(GL_INVALID_OPERATION,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DSDT_NV, 0, 0, 1, 1, 0));
    use_row(0, GL_DSDT_NV, 1, GL_DSDT_NV, GL_FLOAT, data);
    assert_refused(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    assert_refused(GL_INVALID_OPERATION, read_level(0, GL_RGBA));
    assert_refused(GL_INVALID_OPERATION, read_level(0, GL_HILO_NV));
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_SIGNED_RGB_NV, 0, 0, 1, 1, 0);
    assert_refused(GL_INVALID_OPERATION, read_level(0, GL_DSDT_NV));
}
