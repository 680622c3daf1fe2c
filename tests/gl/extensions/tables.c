/* Palettes, colour tables, the colour matrix and pixel textures. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

static const float ENTRIES[4][4] = {
    {0.8F, 0, 0.4F, 1}, {0, 1, 0.2F, 0.6F}, {0.4F, 0.2F, 1, 0}, {0.6F, 0.8F, 0, 0.2F}};

static void load(GLenum target, GLenum internal_format)
{
    glColorTable(target, internal_format, 4, GL_RGBA, GL_FLOAT, ENTRIES);
}

static uint32_t entry(unsigned index)
{
    return WORD(ENTRIES[index][0], ENTRIES[index][1], ENTRIES[index][2], ENTRIES[index][3]);
}

static void use_index(unsigned unit, GLenum internal_format, GLushort index)
{
    use_row(unit, internal_format, 1, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, &index);
}

static GLint table_parameter(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetColorTableParameteriv(target, name, &value);
    return value;
}

/* For each base format, the entry's channel that each channel takes; -1 if it is left alone. */
static const struct {
    GLenum format;
    int from[4];
} formats[] = {
    {GL_ALPHA, {-1, -1, -1, 3}},        {GL_LUMINANCE8, {0, 0, 0, -1}},
    {GL_LUMINANCE_ALPHA, {0, 0, 0, 3}}, {GL_INTENSITY, {0, 0, 0, 0}},
    {GL_RGB5, {0, 1, 2, -1}},           {GL_RGBA, {0, 1, 2, 3}},
};

static const float COLOR[4] = {0.2F, 0.8F, 0.1F, 0.9F};

/* COLOR, with channel c replaced from entry index[c]. */
static uint32_t looked_up(unsigned format, const unsigned index[4])
{
    double color[4];
    for (unsigned c = 0; c < 4; c++)
        color[c] =
            formats[format].from[c] < 0 ? COLOR[c] : ENTRIES[index[c]][formats[format].from[c]];
    return word_of(color);
}

/* Each channel of COLOR times 3, rounded. */
static const unsigned INDICES[4] = {1, 2, 0, 3};

TEST_EACH(a_palette_gives_the_texture_its_format, ARRAY_LENGTH(formats))
{
    use_index(0, GL_COLOR_INDEX8_EXT, 4 * 60 + 3);
    load(GL_TEXTURE_2D, formats[_i].format);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4fv(COLOR);
    draw_pixel();
    assert_drawn(looked_up(_i, (unsigned[]){3, 3, 3, 3}), 1);
}

TEST(a_palette_comes_before_the_filter)
{
    use_row(0, GL_COLOR_INDEX8_EXT, 2, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){0, 2});
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    draw_pixel_at(0.5, 0.5, 0);
    assert_drawn(WHITE, 0);
    load(GL_TEXTURE_2D, GL_RGBA);
    draw_pixel_at(0.5, 0.5, 0);
    assert_drawn(WORD(0.6, 0.1, 0.7, 0.5), 1);
    ck_assert_uint_eq(counter("upload_bytes"), 2);
}

TEST(a_texture_colour_table_comes_after_the_filter_and_widens_the_format)
{
    use_row(1, GL_LUMINANCE, 2, GL_LUMINANCE, GL_FLOAT, (float[]){0, 0.8F});
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glMultiTexCoord1d(GL_TEXTURE1, 0.5);
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    draw_pixel();
    assert_drawn(WORD(0.4, 0.4, 0.4, 1), 1);
    load(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGBA);
    glActiveTexture(GL_TEXTURE0);
    ck_assert_int_eq(table_parameter(GL_TEXTURE_COLOR_TABLE_SGI, GL_COLOR_TABLE_WIDTH), 0);
    draw_pixel();
    assert_drawn(WORD(0, 1, 0.2, 0.2), 0);
}

TEST_EACH(an_index_keeps_the_bits_of_its_format, 6)
{
    const unsigned bits = (unsigned[]){1, 2, 4, 8, 8, 8}[_i];
    GLushort index = 0;
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    use_index(0, GL_COLOR_INDEX1_EXT + _i, 0x3fe);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, &index);
    ck_assert_uint_eq(index, (1U << bits) - 1);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, GL_TEXTURE_INDEX_SIZE_EXT), bits);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_COLOR_INDEX1_EXT + _i, 4, 4, 0, GL_COLOR_INDEX, GL_BYTE,
                 NULL);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D, GL_TEXTURE_INDEX_SIZE_EXT),
                     _i < 4 ? bits : 0);
}

TEST(a_proxy_suggests_an_index_format)
{
    glTexImage1D(GL_PROXY_TEXTURE_1D, 0, GL_COLOR_INDEX, 4, 0, GL_COLOR_INDEX, GL_BYTE, NULL);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_1D, GL_TEXTURE_INTERNAL_FORMAT),
                     GL_COLOR_INDEX8_EXT);
}

TEST(a_volume_has_a_palette_and_mip_levels_of_indices)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexParameteri(GL_TEXTURE_3D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_COLOR_INDEX2_EXT, 2, 2, 2, 0, GL_COLOR_INDEX, GL_BYTE,
                 (GLbyte[8]){3, [7] = 1});
    load(GL_TEXTURE_3D, GL_RGBA);
    use_filters(GL_TEXTURE_3D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    glEnable(GL_TEXTURE_3D);
    glTexCoord3d(0.7, 0.7, 0.7);
    draw_pixel();
    assert_drawn(entry(1), 0);
    draw_pixel_at(0.7, 0.7, 4);
    assert_drawn(entry(3), 0);
}

TEST(each_draw_sees_the_palette_of_its_time)
{
    uint32_t texel = 0;
    use_index(0, GL_COLOR_INDEX8_EXT, 7);
    load(GL_TEXTURE_2D, GL_RGBA);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, 3, 1, GL_RGB, GL_FLOAT, (float[]){0, 1, 0});
    glRecti(0, 0, 1, 1);
    glColorSubTableEXT(GL_TEXTURE_2D, 3, 2, GL_RGBA, GL_FLOAT, ENTRIES[1]);
    glRecti(1, 0, 2, 1);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, entry(3));
    assert_pixel(1, 0, entry(1));
    assert_pixel(2, 0, GREEN);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, &texel);
    ck_assert_uint_eq(texel, GREEN);
}

TEST(a_palette_takes_the_pixel_transfer_and_a_colour_table_its_own_scale_and_bias)
{
    float found[16];
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    load(GL_TEXTURE_2D, GL_LUMINANCE_ALPHA);
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGBA, GL_FLOAT, found);
    assert_values(found, 0.4, 0, 0, 1, 0, 0, 0, 0.6);
    glColorTableParameterivSGI(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, (GLint[]){1, 1, 2, 1});
    glColorTableParameterfvSGI(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, (float[]){0, 0.2F, 0, 0});
    load(GL_COLOR_TABLE, GL_RGB8);
    glGetColorTableSGI(GL_COLOR_TABLE, GL_RGBA, GL_FLOAT, found);
    assert_values(found, 0.8, 0.2, 0.8, 0, 0, 1, 0.4, 0);
    glClearColor(0.2F, 0.2F, 0.2F, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glCopyColorTableSGI(GL_COLOR_TABLE, GL_RGBA, 3, 3, 2);
    glGetColorTableSGI(GL_COLOR_TABLE, GL_RGBA, GL_FLOAT, found);
    assert_values(found, 0.2, 0.4, 0.4, 0.2, 0.2, 0.4, 0.4, 0.2);
}

TEST_EACH(a_texture_colour_table_replaces_the_channels_of_its_format, ARRAY_LENGTH(formats))
{
    use_row(0, GL_RGBA8, 1, GL_RGBA, GL_FLOAT, COLOR);
    load(GL_TEXTURE_COLOR_TABLE_SGI, formats[_i].format);
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    draw_pixel();
    assert_drawn(looked_up(_i, INDICES), 1);
}

TEST_EACH(a_colour_table_replaces_the_channels_of_its_format, 2 * ARRAY_LENGTH(formats))
{
    const GLenum target = _i % 2 ? GL_COLOR_TABLE : GL_POST_COLOR_MATRIX_COLOR_TABLE;
    load(target, formats[_i / 2].format);
    glEnable(target);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, COLOR);
    glDisable(target);
    assert_drawn(looked_up(_i / 2, INDICES), 1);
}

static void load_color_matrix(const float matrix[16])
{
    glMatrixMode(GL_COLOR);
    glLoadMatrixf(matrix);
    glMatrixMode(GL_MODELVIEW);
}

/* By columns: red becomes 3 R + B, green -G, blue 2 A, and alpha R + G. */
static const float MATRIX[16] = {3, 0, 0, 1, 0, -1, 0, 1, 1, 0, 0, 0, 0, 0, 2, 0};

static void use_color_matrix(void)
{
    load_color_matrix(MATRIX);
    glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_BIAS_SGI, 1);
    glPixelTransferf(GL_POST_COLOR_MATRIX_BLUE_SCALE_SGI, 0.25F);
}

static void leave_imaging(void)
{
    glPopAttrib();
    glMatrixMode(GL_COLOR);
    glLoadIdentity();
}

/* Drawing, copying, reading, loading a texture and copying to one. */
TEST_EACH(the_colour_matrix_is_in_every_pixel_path, 5)
{
    uint32_t found = 0;
    glClearColor(COLOR[0], COLOR[1], COLOR[2], COLOR[3]);
    glClear(GL_COLOR_BUFFER_BIT);
    use_row(0, GL_RGBA8, 1, GL_RGBA, GL_FLOAT, NULL);
    glDisable(GL_TEXTURE_2D);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    use_color_matrix();
    if (_i == 0)
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, COLOR);
    else if (_i == 1)
        glCopyPixels(5, 5, 1, 1, GL_COLOR);
    else if (_i == 2)
        found = fixture_pixel(0, 0);
    else if (_i == 3)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, COLOR);
    else
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    if (_i > 2)
        glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, &found);
    leave_imaging();
    if (_i >= 2)
        glDrawPixels(1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &found);
    assert_drawn(WORD(0.7, 0.2, 0.45, 1), 1);
}

/* Scaled, COLOR picks entries 2, 2, 0, 3: (0.4, 0.2, 0.4, 0.2). The matrix makes that
 * (1.6, 0.8, 0.1, 0.6), which picks entries 3, 2, 0, 2. The row is longer than one batch. */
TEST(scale_table_matrix_and_table_come_in_that_order)
{
    enum { WIDTH = 1300 };
    static float row[WIDTH][4];
    static uint32_t found[WIDTH];
    for (unsigned x = 0; x < WIDTH; x++)
        memcpy(row[x], COLOR, sizeof COLOR);
    fixture_start(WIDTH, 1);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    use_color_matrix();
    for (GLenum table = GL_COLOR_TABLE; table <= GL_POST_COLOR_MATRIX_COLOR_TABLE; table += 2) {
        load(table, GL_RGBA);
        glEnable(table);
    }
    glPixelTransferf(GL_RED_SCALE, 3);
    glDrawPixels(WIDTH, 1, GL_RGBA, GL_FLOAT, row);
    leave_imaging();
    assert_rect(0, 0, WIDTH, 1, WORD(0.6, 0.2, 0.4, 0));
    glPixelTransferf(GL_POST_COLOR_MATRIX_ALPHA_BIAS_SGI, 1);
    glReadPixels(0, 0, WIDTH, 1, GL_BGRA, GL_UNSIGNED_BYTE, found);
    for (unsigned x = 0; x < WIDTH; x += 433)
        ck_assert_uint_eq(found[x], WORD(0.6, 0.2, 0.4, 1));
}

TEST(the_colour_matrix_has_a_stack)
{
    glMatrixMode(GL_COLOR);
    glPushMatrix();
    glScalef(2, 3, 4);
    assert_floats(GL_COLOR_MATRIX_SGI, 2, 0, 0, 0, 0, 3);
    assert_floats(GL_COLOR_MATRIX_STACK_DEPTH_SGI, 2);
    assert_floats(GL_MAX_COLOR_MATRIX_STACK_DEPTH_SGI, 32);
    glPopMatrix();
    assert_floats(GL_COLOR_MATRIX_SGI, 1, 0, 0, 0, 0, 1);
    assert_refused(GL_STACK_UNDERFLOW, glPopMatrix());
}

/* A texture of 2x2x2 whose red, green and blue tell r, s and t. */
TEST_EACH(a_pixel_texture_looks_each_colour_up, 2 * 4)
{
    const bool raster_rgb = _i & 1, raster_alpha = _i & 2;
    const float pixels[2][4] = {{0.6F, 0.2F, 0.6F, 0.8F}, {0.2F, 0.4F, 0.2F, 0.6F}};
    const double texels[2][3] = {{1, 1, 0.2}, {0.2, 0.2, 1}}, raster[4] = {1, 0.8, 0.6, 0.4};
    uint32_t volume[8];
    for (unsigned i = 0; i < 8; i++)
        volume[i] = WORD(i & 4 ? 1 : 0.2, i & 1 ? 1 : 0.2, i & 2 ? 1 : 0.2, 1);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, 2, 2, 2, 0, GL_BGRA, GL_UNSIGNED_BYTE, volume);
    use_filters(GL_TEXTURE_3D, GL_LINEAR, GL_NEAREST);
    glEnable(GL_TEXTURE_3D);
    glEnable(_i < 4 ? GL_PIXEL_TEXTURE_SGIS : GL_PIXEL_TEX_GEN_SGIX);
    if (_i >= 4)
        glPixelTexGenSGIX((GLenum[]){GL_NONE, GL_RGB, GL_ALPHA, GL_RGBA}[_i - 4]);
    if (_i < 4 && raster_rgb)
        glPixelTexGenParameteriSGIS(GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, GL_CURRENT_RASTER_COLOR);
    if (_i < 4 && raster_alpha)
        glPixelTexGenParameterfSGIS(GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS, GL_CURRENT_RASTER_COLOR);
    glColor4dv(raster);
    glWindowPos2i(0, 0);
    glDrawPixels(2, 1, GL_RGBA, GL_FLOAT, pixels);
    for (int x = 0; x < 2; x++) {
        double expected[4] = {[3] = raster_alpha ? raster[3] : pixels[x][3]};
        for (unsigned c = 0; c < 3; c++)
            expected[c] = texels[x][c] * (raster_rgb ? raster[c] : pixels[x][c]);
        assert_pixel_near(x, 0, word_of(expected), 1);
    }
}

static const GLenum proxies[] = {GL_PROXY_COLOR_TABLE, GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE,
                                 GL_PROXY_TEXTURE_COLOR_TABLE_SGI, GL_PROXY_TEXTURE_1D,
                                 GL_PROXY_TEXTURE_CUBE_MAP};

TEST_EACH(a_proxy_table_answers_at_once, ARRAY_LENGTH(proxies))
{
    const GLenum proxy = proxies[_i];
    ck_assert_int_eq(table_parameter(proxy, GL_COLOR_TABLE_FORMAT), GL_RGBA);
    glNewList(1, GL_COMPILE);
    glColorTable(proxy, GL_LUMINANCE4_ALPHA4, 256, GL_RGB, GL_FLOAT, NULL);
    glEndList();
    for (unsigned i = 0; i < 8; i++)
        ck_assert_int_eq(table_parameter(proxy, GL_COLOR_TABLE_FORMAT + i),
                         ((GLint[]){GL_LUMINANCE4_ALPHA4, 256, 0, 0, 0, 8, 8, 0})[i]);
    glColorTable(proxy, GL_RGBA, 512, GL_RGB, GL_FLOAT, NULL);
    for (unsigned i = 0; i < 8; i++)
        ck_assert_int_eq(table_parameter(proxy, GL_COLOR_TABLE_FORMAT + i), 0);
    assert_refused(GL_INVALID_ENUM, table_parameter(proxy, GL_COLOR_TABLE_SCALE));
    assert_refused(GL_INVALID_ENUM, glGetColorTable(proxy, GL_RGB, GL_FLOAT, NULL));
}

TEST(bad_table_calls_are_refused)
{
    float data[4] = {0};
    load(GL_COLOR_TABLE, GL_RGB);
    assert_refused(GL_INVALID_ENUM, load(GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGB));
    assert_refused(GL_INVALID_ENUM, load(GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_RGB));
    assert_refused(GL_INVALID_ENUM, load(GL_COLOR_TABLE, 3));
    assert_refused(GL_INVALID_ENUM, load(GL_TEXTURE_2D, GL_COLOR_INDEX8_EXT));
    assert_refused(GL_INVALID_ENUM,
                   glColorTable(GL_COLOR_TABLE, GL_RGB, 1, GL_COLOR_INDEX, GL_FLOAT, data));
    assert_refused(GL_INVALID_VALUE,
                   glColorTable(GL_COLOR_TABLE, GL_RGB, 3, GL_RED, GL_FLOAT, data));
    assert_refused(GL_INVALID_VALUE,
                   glColorTable(GL_TEXTURE_2D, GL_RGB, 0, GL_RED, GL_FLOAT, data));
    assert_refused(GL_TABLE_TOO_LARGE, glCopyColorTable(GL_COLOR_TABLE, GL_RGB, 0, 0, 512));
    assert_refused(GL_INVALID_ENUM, glCopyColorTable(GL_TEXTURE_2D, GL_RGB, 0, 0, 2));
    assert_refused(GL_INVALID_VALUE, glColorSubTable(GL_TEXTURE_2D, -1, 1, GL_RED, GL_FLOAT, data));
    assert_refused(GL_INVALID_ENUM,
                   glColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH, data));
    ck_assert_int_eq(table_parameter(GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH), 4);

    assert_refused(GL_INVALID_VALUE, use_index(0, GL_COLOR_INDEX, 0));
    assert_refused(GL_INVALID_OPERATION, use_row(0, GL_COLOR_INDEX8_EXT, 1, GL_RED, GL_BYTE, data));
    assert_refused(GL_INVALID_ENUM,
                   use_row(0, GL_COLOR_INDEX8_EXT, 1, GL_COLOR_INDEX, GL_FLOAT, data));
    assert_refused(GL_INVALID_ENUM,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 0, 0, 1, 1, 0));
    use_index(0, GL_COLOR_INDEX8_EXT, 0);
    assert_refused(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    assert_refused(GL_INVALID_ENUM, glPixelTexGenSGIX(GL_RED));
    assert_refused(GL_INVALID_ENUM,
                   glPixelTexGenParameteriSGIS(GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, GL_RGB));
    assert_refused(GL_INVALID_ENUM,
                   glPixelTexGenParameteriSGIS(GL_PIXEL_TEXTURE_SGIS, GL_CURRENT_RASTER_COLOR));
}
