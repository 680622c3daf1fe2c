/* GL_NV_texture_shader: each operation against its equation, and the rules of consistency. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

enum { SIDE = 16 };

static void set(unsigned unit, GLenum name, GLenum value)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glTexEnvi(GL_TEXTURE_SHADER_NV, name, (GLint)value);
}

/* The stage's colour replaces those before it. */
static void use_stage(unsigned unit, GLenum operation)
{
    glEnable(GL_TEXTURE_SHADER_NV);
    set(unit, GL_SHADER_OPERATION_NV, operation);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
}

static void use_source(GLenum internal_format, GLenum format, const float texel[4])
{
    use_row(0, internal_format, 1, format, GL_FLOAT, texel);
    use_stage(0, GL_TEXTURE_2D);
}

/* A texture that shows where it was sampled: red grows with s, green with t, blue with the face. */
static void use_ruler(unsigned unit, GLenum target)
{
    bool cube = target == GL_TEXTURE_CUBE_MAP;
    glActiveTexture(GL_TEXTURE0 + unit);
    use_filters(target, GL_LINEAR, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    for (unsigned face = 0; face < (cube ? 6 : 1); face++) {
        uint32_t texels[SIDE * SIDE];
        for (unsigned i = 0; i < SIDE * SIDE; i++)
            texels[i] = 0xff000000 | i % SIDE * 17 << 16 | i / SIDE * 17 << 8 | face * 51;
        if (target == GL_TEXTURE_1D)
            glTexImage1D(target, 0, GL_RGBA8, SIDE, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
        else
            glTexImage2D(cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target, 0, GL_RGBA8, SIDE,
                         SIDE, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    }
}

static double mark(double coordinate)
{
    return limit((coordinate * SIDE - 0.5) / (SIDE - 1), 0, 1);
}

static uint32_t ruler(double s, double t)
{
    return WORD(mark(s), mark(t), 0, 1);
}

/* OpenGL 1.5, table 3.19. */
static uint32_t cube_ruler(const double v[3])
{
    const double x = v[0], y = v[1], z = v[2];
    const double faces[6][3] = {{-z, -y, x}, {z, -y, -x}, {x, z, y},
                                {x, -z, -y}, {x, -y, z},  {-x, -y, -z}};
    unsigned face = 0;
    for (unsigned i = 1; i < 6; i++)
        face = faces[i][2] > faces[face][2] ? i : face;
    const double *f = faces[face];
    return WORD(mark((f[0] / f[2] + 1) / 2), mark((f[1] / f[2] + 1) / 2), face / 5.0, 1);
}

static bool is_consistent(unsigned unit)
{
    GLint consistent = -1;
    glActiveTexture(GL_TEXTURE0 + unit);
    glGetTexEnviv(GL_TEXTURE_SHADER_NV, GL_SHADER_CONSISTENT_NV, &consistent);
    return consistent;
}

TEST(plain_look_ups_follow_the_operation_and_not_the_enables)
{
    const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE,
                              GL_TEXTURE_CUBE_MAP};
    const uint32_t expected[] = {ruler(0.6 / 2, 0), ruler(0.6 / 2, 1.4 / 2),
                                 ruler(0.3 / SIDE, 0.7 / SIDE),
                                 cube_ruler((double[]){0.6, 1.4, -0.5})};
    glTexCoord4d(0.6, 1.4, -0.5, 2);
    glEnable(GL_TEXTURE_CUBE_MAP);
    for (size_t i = 0; i < ARRAY_LENGTH(targets); i++) {
        use_ruler(0, targets[i]);
        use_stage(0, targets[i]);
        draw_pixel();
        assert_drawn(expected[i], 1);
    }
    use_stage(0, GL_NONE);
    draw_pixel();
    assert_drawn(WHITE, 0);
    glDisable(GL_TEXTURE_SHADER_NV);
    draw_pixel();
    assert_drawn(expected[3], 1);
}

TEST(pass_through_makes_coordinates_a_colour)
{
    use_stage(2, GL_PASS_THROUGH_NV);
    glMultiTexCoord4d(GL_TEXTURE2, -1, 0.4, 3, 0.6);
    draw_pixel();
    assert_drawn(WORD(0, 0.4, 1, 0.6), 0);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_NONE);
    draw_pixel();
    assert_drawn(WHITE, 0);
}

TEST(an_alpha_texture_is_white_to_a_shader)
{
    use_source(GL_ALPHA, GL_ALPHA, (float[4]){0.4F});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    draw_pixel();
    assert_drawn(WORD(1, 1, 1, 0.4), 0);
}

TEST(cull_fragment_tests_each_coordinate_and_leaves_depth_alone)
{
    use_stage(1, GL_CULL_FRAGMENT_NV);
    glEnable(GL_DEPTH_TEST);
    for (unsigned i = 0; i < 16 * 16; i++) {
        unsigned less = i % 16, negative = i / 16;
        GLint modes[4];
        double at[4];
        for (unsigned axis = 0; axis < 4; axis++) {
            modes[axis] = less >> axis & 1 ? GL_LESS : GL_GEQUAL;
            at[axis] = negative >> axis & 1 ? -0.25 : axis % 2;
        }
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glTexEnviv(GL_TEXTURE_SHADER_NV, GL_CULL_MODES_NV, modes);
        glMultiTexCoord4dv(GL_TEXTURE1, at);
        draw_pixel();
        assert_drawn(less == negative ? WHITE : 0, 0);
        ck_assert_float_eq(fixture_depth(0, 0), less == negative ? 0 : 1);
    }
}

static const struct {
    GLenum operation, target, internal_format, format;
    bool scales;
} offsets[] = {
    {GL_OFFSET_TEXTURE_2D_NV, GL_TEXTURE_2D, GL_DSDT_NV, GL_DSDT_NV, false},
    {GL_OFFSET_TEXTURE_2D_NV, GL_TEXTURE_2D, GL_DSDT_MAG_NV, GL_DSDT_MAG_NV, false},
    {GL_OFFSET_TEXTURE_RECTANGLE_NV, GL_TEXTURE_RECTANGLE, GL_DSDT8_NV, GL_DSDT_NV, false},
    {GL_OFFSET_TEXTURE_2D_SCALE_NV, GL_TEXTURE_2D, GL_DSDT8_MAG8_NV, GL_DSDT_MAG_NV, true},
    {GL_OFFSET_TEXTURE_RECTANGLE_SCALE_NV, GL_TEXTURE_RECTANGLE, GL_DSDT_MAG_INTENSITY_NV,
     GL_DSDT_MAG_VIB_NV, true},
};

/* The second half takes the offset from the border. */
TEST_EACH(an_offset_moves_the_look_up, 2 * ARRAY_LENGTH(offsets))
{
    __auto_type row = offsets[_i / 2];
    const float texel[4] = {-64.0F / 127, 32.0F / 127, 0.6F, 1};
    const float k = row.target == GL_TEXTURE_2D ? 1 : SIDE;
    use_source(row.internal_format, row.format, _i % 2 ? (float[4]){0} : texel);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_VALUES_NV, texel);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexCoord1d(_i % 2 ? 3 : 0.5);
    use_ruler(2, row.target);
    use_stage(2, row.operation);
    glTexEnvfv(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_MATRIX_NV,
               (float[]){0.1F * k, 0.3F * k, 0.8F * k, -0.2F * k});
    glTexEnvf(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_SCALE_NV, 0.5F);
    glTexEnvf(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_BIAS_NV, 0.25F);
    glMultiTexCoord4d(GL_TEXTURE2, 0.5 * k, 0.6 * k, 0, 5);
    draw_pixel();
    double s = 0.5 + 0.1 * texel[0] + 0.8 * texel[1], t = 0.6 + 0.3 * texel[0] - 0.2 * texel[1];
    double scale = row.scales ? 0.25 + 0.5 * 0.6 : 1;
    assert_drawn(WORD(scale * mark(s), scale * mark(t), 0, 1), 1);
}

TEST(a_dependent_read_takes_two_channels_as_coordinates)
{
    use_source(GL_RGBA8, GL_RGBA, (float[]){0.2F, 0.4F, 0.6F, 0.8F});
    use_ruler(1, GL_TEXTURE_2D);
    use_stage(1, GL_DEPENDENT_AR_TEXTURE_2D_NV);
    draw_pixel();
    assert_drawn(ruler(0.8, 0.2), 1);
    use_stage(1, GL_DEPENDENT_GB_TEXTURE_2D_NV);
    draw_pixel();
    assert_drawn(ruler(0.4, 0.6), 1);
    use_stage(3, GL_DEPENDENT_AR_TEXTURE_2D_NV);
    set(3, GL_PREVIOUS_TEXTURE_INPUT_NV, GL_TEXTURE1);
    draw_pixel();
    assert_drawn(ruler(1, mark(0.4)), 1);
}

/* Texels, and the vector that a dot product makes of each. */
static const struct {
    GLenum internal_format, format, mapping;
    float texel[4];
    double vector[3];
} normals[] = {
    {GL_RGB8, GL_RGB, GL_UNSIGNED_IDENTITY_NV, {0.2F, 0.4F, 0.8F}, {0.2, 0.4, 0.8}},
    {GL_RGBA8, GL_RGB, GL_EXPAND_NORMAL_NV, {0.4F, 0.8F, 1}, {-0.2, 0.6, 1}},
    {GL_SIGNED_RGB_NV,
     GL_RGB,
     GL_EXPAND_NORMAL_NV,
     {-30 / 127.0F, 50 / 127.0F, 1},
     {-30 / 127.0, 50 / 127.0, 1}},
    {GL_HILO_NV, GL_HILO_NV, GL_EXPAND_NORMAL_NV, {0.123F, 0.456F}, {0.123, 0.456, 1}},
    {GL_SIGNED_HILO_NV, GL_HILO_NV, GL_UNSIGNED_IDENTITY_NV, {-0.36F, 0.48F}, {-0.36, 0.48, 0.8}},
};

static const double COORDINATES[3][4] = {
    {0.3, -0.2, 0.4, 0.5}, {0.1, 0.5, 0.45, -0.3}, {-0.4, 0.2, -0.6, 0.9}};

/* Makes units 1 to 3 ready for dot products, and gives their values. */
static void use_dots(unsigned normal, double dots[3])
{
    const double *vector = normals[normal].vector;
    use_source(normals[normal].internal_format, normals[normal].format, normals[normal].texel);
    for (unsigned i = 0; i < 3; i++) {
        const double *at = COORDINATES[i];
        set(1 + i, GL_RGBA_UNSIGNED_DOT_PRODUCT_MAPPING_NV, normals[normal].mapping);
        glMultiTexCoord4dv(GL_TEXTURE1 + i, at);
        dots[i] = at[0] * vector[0] + at[1] * vector[1] + at[2] * vector[2];
    }
    use_stage(1, GL_DOT_PRODUCT_NV);
}

TEST_EACH(two_dot_products_make_coordinates_or_a_depth, ARRAY_LENGTH(normals))
{
    double dots[3];
    use_dots(_i, dots);
    use_ruler(2, GL_TEXTURE_2D);
    use_stage(2, GL_DOT_PRODUCT_TEXTURE_2D_NV);
    draw_pixel();
    assert_drawn(ruler(dots[0], dots[1]), 1);
    use_ruler(2, GL_TEXTURE_RECTANGLE);
    use_stage(2, GL_DOT_PRODUCT_TEXTURE_RECTANGLE_NV);
    draw_pixel();
    assert_drawn(ruler(dots[0] / SIDE, dots[1] / SIDE), 1);

    use_stage(2, GL_DOT_PRODUCT_DEPTH_REPLACE_NV);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDepthRange(0.9, 1);
    draw_pixel();
    ck_assert_float_eq(fixture_depth(0, 0), 1);
    glDepthRange(0, 1);
    draw_pixel();
    ck_assert_double_eq_tol(fixture_depth(0, 0), dots[0] / dots[1], 2e-4);
}

static uint32_t reflection(const double n[3], const double e[3])
{
    double k =
        2 * (n[0] * e[0] + n[1] * e[1] + n[2] * e[2]) / (n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    return cube_ruler((double[]){k * n[0] - e[0], k * n[1] - e[1], k * n[2] - e[2]});
}

TEST_EACH(three_dot_products_look_into_a_cube, ARRAY_LENGTH(normals))
{
    const double eye[3] = {COORDINATES[0][3], COORDINATES[1][3], COORDINATES[2][3]};
    double dots[3];
    use_dots(_i, dots);
    use_stage(2, GL_DOT_PRODUCT_NV);
    use_ruler(3, GL_TEXTURE_CUBE_MAP);
    use_stage(3, GL_DOT_PRODUCT_TEXTURE_CUBE_MAP_NV);
    draw_pixel();
    assert_drawn(cube_ruler(dots), 1);
    use_stage(3, GL_DOT_PRODUCT_CONST_EYE_REFLECT_CUBE_MAP_NV);
    glTexEnvfv(GL_TEXTURE_SHADER_NV, GL_CONST_EYE_NV, (float[]){0.25F, 1, -0.5F});
    draw_pixel();
    assert_drawn(reflection(dots, (double[]){0.25, 1, -0.5}), 1);
    use_stage(2, GL_DOT_PRODUCT_DIFFUSE_CUBE_MAP_NV);
    use_stage(3, GL_DOT_PRODUCT_REFLECT_CUBE_MAP_NV);
    draw_pixel();
    assert_drawn(reflection(dots, eye), 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_NONE);
    draw_pixel();
    assert_drawn(cube_ruler(dots), 1);
}

enum {
    PLAIN = GL_TEXTURE_2D,
    OFFSET = GL_OFFSET_TEXTURE_2D_NV,
    SCALED = GL_OFFSET_TEXTURE_2D_SCALE_NV,
    AR = GL_DEPENDENT_AR_TEXTURE_2D_NV,
    DOT = GL_DOT_PRODUCT_NV,
    DOT_2D = GL_DOT_PRODUCT_TEXTURE_2D_NV,
    CUBE = GL_DOT_PRODUCT_TEXTURE_CUBE_MAP_NV,
    DIFFUSE = GL_DOT_PRODUCT_DIFFUSE_CUBE_MAP_NV,
    REFLECT = GL_DOT_PRODUCT_REFLECT_CUBE_MAP_NV,
    DEPTH = GL_DOT_PRODUCT_DEPTH_REPLACE_NV
};

/* Unit 0's format, the operations, the input of the last, and which stages are consistent. Other
 * units have a 2D texture and a cube, but no rectangle. */
static const struct {
    GLenum internal_format, format, operation[4];
    unsigned last_input;
    const char *consistent;
} chains[] = {
    {GL_RGB, GL_RGB, {GL_TEXTURE_1D, AR, GL_TEXTURE_RECTANGLE, GL_NONE}, 0, "0001"},
    {GL_RGB, GL_RGB, {GL_NONE, AR, DOT, AR}, 0, "1000"},
    {GL_RGB, GL_RGB, {GL_CULL_FRAGMENT_NV, AR, DOT, AR}, 0, "1000"},
    {GL_RGB, GL_RGB, {GL_PASS_THROUGH_NV, AR, DOT, OFFSET}, 0, "1110"},
    {GL_RGB, GL_RGB, {PLAIN, OFFSET, DOT, AR}, 2, "1010"},
    {GL_RGB, GL_RGB, {PLAIN, OFFSET, PLAIN, AR}, 1, "1010"},
    {GL_RGB, GL_RGB, {PLAIN, DOT, DEPTH, AR}, 2, "1110"},
    {GL_RGB, GL_RGB, {PLAIN, DOT, DOT_2D, AR}, 2, "1111"},
    {GL_RGB, GL_RGB, {PLAIN, AR, DOT_2D, DEPTH}, 0, "1100"},
    {GL_RGB, GL_RGB, {PLAIN, PLAIN, DOT, CUBE}, 0, "1110"},
    {GL_RGB, GL_RGB, {PLAIN, DOT, DIFFUSE, CUBE}, 0, "1100"},
    {GL_RGB, GL_RGB, {PLAIN, DOT, DIFFUSE, REFLECT}, 0, "1111"},
    {GL_RGB, GL_RGB, {PLAIN, DOT, DIFFUSE, REFLECT}, 2, "1100"},
    {GL_SIGNED_RGBA_NV, GL_RGB, {PLAIN, AR, DOT, DOT_2D}, 0, "1011"},
    {GL_SIGNED_RGB_UNSIGNED_ALPHA_NV, GL_RGB, {PLAIN, AR, DOT, DOT_2D}, 0, "1000"},
    {GL_HILO_NV, GL_HILO_NV, {PLAIN, AR, DOT, OFFSET}, 0, "1010"},
    {GL_DSDT_NV, GL_DSDT_NV, {PLAIN, OFFSET, SCALED, GL_OFFSET_TEXTURE_RECTANGLE_NV}, 0, "1100"},
    {GL_DSDT_MAG_INTENSITY_NV, GL_DSDT_MAG_VIB_NV, {PLAIN, SCALED, DOT, AR}, 0, "1100"},
};

TEST_EACH(consistency_follows_the_tables, ARRAY_LENGTH(chains))
{
    char found[5] = "";
    use_source(chains[_i].internal_format, chains[_i].format, (float[4]){0});
    use_ruler(1, GL_TEXTURE_2D);
    use_ruler(1, GL_TEXTURE_CUBE_MAP);
    for (unsigned unit = 0; unit < 4; unit++)
        use_stage(unit, chains[_i].operation[unit]);
    set(3, GL_PREVIOUS_TEXTURE_INPUT_NV, GL_TEXTURE0 + chains[_i].last_input);
    for (unsigned unit = 0; unit < 4; unit++)
        found[unit] = is_consistent(unit) ? '1' : '0';
    ck_assert_str_eq(found, chains[_i].consistent);
}

TEST(a_stage_that_is_not_consistent_does_nothing)
{
    use_source(GL_DSDT_MAG_NV, GL_DSDT_MAG_NV, (float[4]){0, 0, 1});
    use_row(1, GL_RGB, 1, GL_RGB, GL_FLOAT, (float[]){1, 0, 0});
    use_stage(1, SCALED);
    draw_pixel();
    assert_drawn(RED, 0);
    use_row(1, GL_SIGNED_RGB_NV, 1, GL_RGB, GL_FLOAT, (float[]){1, 0, 0});
    ck_assert(!is_consistent(1));
    draw_pixel();
    assert_drawn(WHITE, 0);
}

TEST(an_operation_needs_room_among_the_units)
{
    static const struct {
        GLenum operation;
        unsigned first, last;
    } ROOM[] = {{GL_PASS_THROUGH_NV, 0, 3},
                {OFFSET, 1, 3},
                {SCALED, 1, 3},
                {AR, 1, 3},
                {DOT, 1, 2},
                {DOT_2D, 2, 3},
                {DEPTH, 2, 3},
                {DIFFUSE, 2, 2},
                {CUBE, 3, 3},
                {REFLECT, 3, 3}};
    for (unsigned i = 0; i < 4 * ARRAY_LENGTH(ROOM); i++) {
        bool fits = i % 4 >= ROOM[i / 4].first && i % 4 <= ROOM[i / 4].last;
        assert_refused(fits ? GL_NO_ERROR : GL_INVALID_OPERATION,
                       set(i % 4, GL_SHADER_OPERATION_NV, ROOM[i / 4].operation));
    }
    assert_refused(GL_INVALID_ENUM, set(1, GL_SHADER_OPERATION_NV, GL_TEXTURE_3D));
    assert_refused(GL_INVALID_OPERATION, set(1, GL_PREVIOUS_TEXTURE_INPUT_NV, GL_TEXTURE1));
    assert_refused(GL_INVALID_ENUM, set(1, GL_PREVIOUS_TEXTURE_INPUT_NV, GL_TEXTURE4));
    assert_refused(GL_INVALID_ENUM,
                   set(1, GL_RGBA_UNSIGNED_DOT_PRODUCT_MAPPING_NV, GL_EXPAND_NEGATE_NV));
    assert_refused(GL_INVALID_ENUM, set(1, GL_SHADER_CONSISTENT_NV, GL_TRUE));
    assert_refused(GL_INVALID_ENUM, set(1, GL_CULL_MODES_NV, GL_LESS));
    assert_refused(GL_INVALID_ENUM, glTexEnviv(GL_TEXTURE_SHADER_NV, GL_CULL_MODES_NV,
                                               (GLint[]){GL_LESS, GL_LESS, GL_LESS, GL_EQUAL}));
}
