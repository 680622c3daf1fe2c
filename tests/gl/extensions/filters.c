/* GL_SGIS_detail_texture, GL_SGIS_sharpen_texture, GL_SGIS_texture_filter4 and GL_SGIX_shadow,
 * against their equations. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

enum { DETAIL = GL_DETAIL_TEXTURE_2D_SGIS, SIDE = 8 };

/* Uneven values from 0.2 to 0.8, which repeat every `side` texels. */
static double texel(int side, int x, int y, int channel)
{
    x &= side - 1;
    y &= side - 1;
    return (51 + (x * 67 + y * 41 + x * y * 13 + channel * 29 + side * 7) % 154) / 255.0;
}

static void load_level(GLenum target, int level, int side)
{
    float texels[SIDE * SIDE * 4];
    for (int i = 0; i < side * side * 4; i++)
        texels[i] = (float)texel(side, i / 4 % side, i / 4 / side, i % 4);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, level, GL_RGBA8, side, 0, GL_RGBA, GL_FLOAT, texels);
    else
        glTexImage2D(target, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_FLOAT, texels);
}

static void use_texture(GLenum target, GLenum min_filter, GLenum mag_filter)
{
    load_level(target, 0, SIDE);
    use_filters(target, min_filter, mag_filter);
    glEnable(target);
}

static double tent(double distance)
{
    return fmax(1 - distance, 0);
}

/* The 4x4 texels about (u, v), weighted by their distances. */
static double filtered(double (*weight)(double), int side, double u, double v, int channel)
{
    double sum = 0;
    for (int i = 0; i < 16; i++) {
        int x = (int)floor(u - 0.5) - 1 + i % 4, y = (int)floor(v - 0.5) - 1 + i / 4;
        sum += weight(fabs(x + 0.5 - u)) * weight(fabs(y + 0.5 - v)) * texel(side, x, y, channel);
    }
    return sum;
}

static const double S = 0.34375, T = 0.703125;

static double linear(int side, int channel)
{
    return filtered(tent, side, S * side, T * side, channel);
}

static void draw_at_lod(double lod)
{
    draw_pixel_at(S, T, exp2(lod) / SIDE);
}

static void assert_linear(void)
{
    assert_drawn(WORD(linear(SIDE, 0), linear(SIDE, 1), linear(SIDE, 2), linear(SIDE, 3)), 1);
}

/* Out of order, as the specification allows. */
static const float POINTS[] = {-1, 0.25F, -5, 1.5F, -3, 0.5F};

/* F at some levels of detail: for the initial function, and for those points. */
static const struct {
    double lod, f[2];
} curve[] = {
    {-0.5, {0.125, 0.25}}, {-2, {0.5, 0.375}}, {-3.4, {0.85, 0.7}}, {-7, {1, 1.5}}, {1, {0, 0}}};

/* The filters come in threes: all channels, alpha alone, and colour alone. */
static bool refines(int variant, int channel)
{
    return variant == 0 || (variant == 1) == (channel == 3);
}

TEST_EACH(detail_is_added_or_multiplied, 3 * 2 * 2)
{
    const int variant = _i % 3, modulate = _i / 3 % 2, own = _i / 6, level = own ? -1 : -4;
    use_texture(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR_DETAIL_SGIS + variant);
    load_level(DETAIL, 0, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_MODE_SGIS, modulate ? GL_MODULATE : GL_ADD);
    if (own) {
        glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_LEVEL_SGIS, level);
        glDetailTexFuncSGIS(GL_TEXTURE_2D, 3, POINTS);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(curve); i++) {
        double expected[4], scale = SIDE * exp2(-level);
        for (int c = 0; c < 4; c++) {
            double detail = 2 * filtered(tent, 4, S * scale, T * scale, c) - 1;
            double change = refines(variant, c) ? curve[i].f[own] * detail : 0;
            expected[c] = modulate ? linear(SIDE, c) * (1 + change) : linear(SIDE, c) + change;
        }
        draw_at_lod(curve[i].lod);
        assert_drawn(word_of(expected), 2);
    }
}

TEST(detail_needs_a_texture_of_the_same_format)
{
    use_texture(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR_DETAIL_SGIS);
    draw_at_lod(-4);
    assert_linear();
    glBindTexture(DETAIL, 7);
    glTexParameteri(DETAIL, GL_TEXTURE_BASE_LEVEL, 3);
    fill_level(DETAIL, 0, 2, WHITE);
    draw_at_lod(-4);
    assert_drawn(WHITE, 0);
    glTexSubImage2D(DETAIL, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, (uint32_t[4]){0});
    draw_at_lod(-4);
    assert_drawn(0, 0);
    glTexImage2D(DETAIL, 0, GL_RGBA4, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    draw_at_lod(-4);
    assert_linear();
    fill_level(DETAIL, 0, 2, WHITE);
    draw_at_lod(-4);
    glDeleteTextures(1, (GLuint[]){7});
    assert_drawn(WHITE, 0);
    draw_at_lod(-4);
    assert_linear();
}

TEST_EACH(sharpening_extrapolates_from_level_1, 3 * 2)
{
    const int variant = _i % 3, own = _i / 3;
    use_texture(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR_SHARPEN_SGIS + variant);
    draw_at_lod(-4);
    assert_linear();
    load_level(GL_TEXTURE_2D, 1, SIDE / 2);
    if (own)
        glSharpenTexFuncSGIS(GL_TEXTURE_2D, 3, POINTS);
    for (size_t i = 0; i < ARRAY_LENGTH(curve); i++) {
        double expected[4];
        for (int c = 0; c < 4; c++) {
            double f = refines(variant, c) ? curve[i].f[own] : 0;
            expected[c] = (1 + f) * linear(SIDE, c) - f * linear(SIDE / 2, c);
        }
        draw_at_lod(curve[i].lod);
        assert_drawn(word_of(expected), 2);
    }
}

TEST_EACH(lines_and_volumes_are_sharpened_too, 2)
{
    const GLenum target = _i ? GL_TEXTURE_3D : GL_TEXTURE_1D;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int level = 0; level < 2; level++) {
        GLubyte texels[8];
        int side = 2 - level;
        memset(texels, level ? 51 : 102, sizeof texels);
        if (_i)
            glTexImage3D(target, level, GL_LUMINANCE, side, side, side, 0, GL_LUMINANCE,
                         GL_UNSIGNED_BYTE, texels);
        else
            glTexImage1D(target, level, GL_LUMINANCE, side, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                         texels);
    }
    use_filters(target, GL_LINEAR, GL_LINEAR_SHARPEN_SGIS);
    glSharpenTexFuncSGIS(target, 1, (float[]){0, 2});
    glEnable(target);
    draw_at_lod(-1);
    assert_drawn(WORD(0.8, 0.8, 0.8, 1), 1);
}

static const float WEIGHTS[] = {0.9F, 0.6F, 0.1F, -0.125F, 0};

static double own_weight(double distance)
{
    int i = (int)fmin(distance * 2, 3);
    return WEIGHTS[i] + (WEIGHTS[i + 1] - WEIGHTS[i]) * (distance * 2 - i);
}

static double cubic(double x)
{
    return x < 1 ? 1.5 * pow(x, 3) - 2.5 * x * x + 1 : -0.5 * pow(x, 3) + 2.5 * x * x - 4 * x + 2;
}

TEST_EACH(filter4_weighs_sixteen_texels, 2 * 2)
{
    const bool minify = _i % 2, own = _i / 2;
    use_texture(GL_TEXTURE_2D, minify ? GL_FILTER4_SGIS : GL_LINEAR,
                minify ? GL_LINEAR : GL_FILTER4_SGIS);
    if (own)
        glTexFilterFuncSGIS(GL_TEXTURE_2D, GL_FILTER4_SGIS, ARRAY_LENGTH(WEIGHTS), WEIGHTS);
    for (int i = 0; i < 12; i++) {
        double u = i * 0.71875, v = 7.875 - i * 0.40625, expected[4];
        for (int c = 0; c < 4; c++)
            expected[c] = filtered(own ? own_weight : cubic, SIDE, u, v, c);
        draw_pixel_at(u / SIDE, v / SIDE, minify ? 0.5 : 0.01);
        assert_drawn(word_of(expected), 1);
    }
    draw_at_lod(minify ? -2 : 2);
    assert_linear();
}

TEST(filter4_on_a_line_takes_the_border_beyond_its_end)
{
    double expected[4];
    use_texture(GL_TEXTURE_1D, GL_FILTER4_SGIS, GL_FILTER4_SGIS);
    glTexFilterFuncSGIS(GL_TEXTURE_1D, GL_FILTER4_SGIS, ARRAY_LENGTH(WEIGHTS), WEIGHTS);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameterfv(GL_TEXTURE_1D, GL_TEXTURE_BORDER_COLOR, (float[]){1, 1, 1, 1});
    for (int c = 0; c < 4; c++) {
        expected[c] = own_weight(1.25);
        for (int x = 0; x < 3; x++)
            expected[c] += own_weight(fabs(x - 0.25)) * texel(SIDE, x, 0, c);
    }
    draw_pixel_at(0.75 / SIDE, 0.3, 0);
    assert_drawn(word_of(expected), 1);
}

TEST(functions_read_back)
{
    float found[65];
    glGetDetailTexFuncSGIS(GL_TEXTURE_2D, found);
    assert_values(found, 0, 0, -4, 1);
    glSharpenTexFuncSGIS(GL_TEXTURE_2D, 3, POINTS);
    glGetSharpenTexFuncSGIS(GL_TEXTURE_2D, found);
    ck_assert_mem_eq(found, POINTS, sizeof POINTS);
    ck_assert_int_eq(texture_parameter(GL_TEXTURE_FILTER4_SIZE_SGIS), ARRAY_LENGTH(found));
    glTexFilterFuncSGIS(GL_TEXTURE_2D, GL_FILTER4_SGIS, ARRAY_LENGTH(WEIGHTS), WEIGHTS);
    glGetTexFilterFuncSGIS(GL_TEXTURE_2D, GL_FILTER4_SGIS, found);
    for (int i = 0; i < 65; i++)
        ck_assert_double_eq_tol(found[i], own_weight(i / 32.0), 1e-6);
}

TEST(bad_filter_calls_are_refused)
{
    GLint size;
    glBindTexture(GL_TEXTURE_2D, 1);
    glBindTexture(DETAIL, 2);
    assert_refused(GL_INVALID_VALUE, glBindTexture(DETAIL, 1));
    assert_refused(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, 2));
    assert_refused(GL_INVALID_ENUM, glEnable(DETAIL));
    assert_refused(GL_INVALID_VALUE, fill_level(DETAIL, 1, 2, 0));
    assert_refused(GL_INVALID_VALUE, glCopyTexImage2D(DETAIL, 0, GL_RGB, 0, 0, 4, 4, 1));
    assert_refused(GL_INVALID_VALUE,
                   glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_LEVEL_SGIS, 1));
    assert_refused(GL_INVALID_VALUE,
                   glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_MODE_SGIS, GL_DECAL));
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_FUNC_POINTS_SGIS, 1));
    assert_refused(GL_INVALID_ENUM, use_filters(GL_TEXTURE_2D, GL_LINEAR_DETAIL_SGIS, GL_LINEAR));
    assert_refused(GL_INVALID_ENUM, glDetailTexFuncSGIS(GL_TEXTURE_1D, 3, POINTS));
    assert_refused(GL_INVALID_VALUE, glDetailTexFuncSGIS(GL_TEXTURE_2D, -1, POINTS));
    assert_refused(GL_INVALID_ENUM, glSharpenTexFuncSGIS(GL_TEXTURE_CUBE_MAP, 3, POINTS));
    assert_refused(GL_INVALID_ENUM,
                   glTexFilterFuncSGIS(GL_TEXTURE_3D, GL_FILTER4_SGIS, 5, WEIGHTS));
    assert_refused(GL_INVALID_ENUM, glTexFilterFuncSGIS(GL_TEXTURE_2D, GL_LINEAR, 5, WEIGHTS));
    assert_refused(GL_INVALID_VALUE,
                   glTexFilterFuncSGIS(GL_TEXTURE_2D, GL_FILTER4_SGIS, 4, WEIGHTS));
    assert_refused(GL_INVALID_VALUE,
                   glTexFilterFuncSGIS(GL_TEXTURE_2D, GL_FILTER4_SGIS, 1, WEIGHTS));
    assert_refused(GL_INVALID_ENUM,
                   glGetTexParameteriv(GL_TEXTURE_3D, GL_TEXTURE_FILTER4_SIZE_SGIS, &size));
    assert_refused(GL_INVALID_OPERATION,
                   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_OPERATOR_SGIX, GL_LEQUAL));
}

/* A quarter of the filter's weight lies on a depth of 0.2, and the rest on 0.6. */
TEST_EACH(shadows_are_compared_before_filtering, 3)
{
    if (!test_under_launcher("--board", "infinite-reality", NULL))
        return;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16_SGIX + _i, 2, 1, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, (float[]){0.2F, 0.6F});
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glTexCoord4d(0.625 * 2, 0, 0.4 * 2, 2);
    draw_pixel();
    assert_drawn(WORD(0.5, 0.5, 0.5, 1), 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_SGIX, GL_TRUE);
    draw_pixel();
    assert_drawn(WORD(0.75, 0.75, 0.75, 1), 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_OPERATOR_SGIX, GL_TEXTURE_GEQUAL_R_SGIX);
    draw_pixel();
    assert_drawn(WORD(0.25, 0.25, 0.25, 1), 1);
    glClearDepth(0.3);
    glClear(GL_DEPTH_BUFFER_BIT);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 0, 0, 1, 1);
    draw_pixel();
    assert_drawn(WHITE, 0);
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_NONE));

    glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT16_SGIX + _i, 1, 1, 1, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, (float[]){0.2F});
    use_filters(GL_TEXTURE_3D, GL_LINEAR, GL_LINEAR);
    glEnable(GL_TEXTURE_3D);
    draw_pixel();
    assert_drawn(WORD(0.2, 0.2, 0.2, 1), 1);
}
