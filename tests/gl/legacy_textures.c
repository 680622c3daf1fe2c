/* What old programs rely on: textures. */
#include "tests/winsys/fixture.h"

static void setup(void)
{
    fixture_setup();
    fixture_use_window_coordinates();
    glEnable(GL_TEXTURE_2D);
}

AROUND_EACH(setup, fixture_teardown)

static void load_solid(int level, int side, uint32_t color)
{
    struct picture image = picture_create(side, side);
    for (int i = 0; i < side * side; i++)
        image.pixels[i] = color;
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, image.pixels);
}

static void set_filter(GLint filter)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filter == GL_LINEAR ? GL_LINEAR : GL_NEAREST);
}

static void draw_clamped_at_the_edge(void)
{
    load_solid(0, 4, 0xffffffff);
    set_filter(GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){1, 0, 0, 1});
    glTexCoord2f(-3, 0.5f);
    glRectf(0, 0, 8, 8);
}

TEST(clamp_mixes_in_the_border_colour)
{
    draw_clamped_at_the_edge();
    assert_rect_near(0, 0, 8, 8, 0xffff8080, 1);
}

TEST(a_board_can_clamp_to_the_edge_instead)
{
    if (!test_under_launcher("--set", "texture.clamp=edge", NULL))
        return;
    draw_clamped_at_the_edge();
    assert_rect(0, 0, 8, 8, 0xffffffff);
}

TEST(any_name_is_a_texture_and_generated_ones_avoid_it)
{
    static const GLuint names[] = {0, 1, 3, 1024, 70000, 0x80000000, 0xffffffff};
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        glBindTexture(GL_TEXTURE_2D, names[i]);
        load_solid(0, 1, 0xff000010 + i);
    }
    static GLuint generated[5000];
    glGenTextures(ARRAY_LENGTH(generated), generated);
    for (size_t i = 0; i < ARRAY_LENGTH(generated); i++) {
        glBindTexture(GL_TEXTURE_2D, generated[i]);
        load_solid(0, 1, 0xffff0000);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        glBindTexture(GL_TEXTURE_2D, names[i]);
        fixture_draw_quad(0, 0, 4, 4);
        assert_pixel(1, 1, 0xff000010 + i);
    }
}

TEST_EACH(internal_formats_1_to_4_count_components, 4)
{
    static const uint32_t expected[] = {0xff202020, 0x80202020, 0xff204060, 0x80204060};
    glTexImage2D(GL_TEXTURE_2D, 0, _i + 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0x20, 0x40, 0x60, 0x80});
    fixture_draw_quad(0, 0, 4, 4);
    assert_pixel(1, 1, expected[_i]);
}

TEST(a_null_image_is_filled_later_under_every_unpack_setting)
{
    /* Rows of 3 big-endian 5-6-5 texels, padded to 8 bytes; the image starts at (1, 1). */
    static const GLubyte rows[3][8] = {
        {0}, {0, 0, 0xf8, 0x00, 0x07, 0xe0}, {0, 0, 0x00, 0x1f, 0xff, 0xff}};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, rows);
    set_filter(GL_NEAREST);
    fixture_draw_quad(0, 0, 2, 2);
    assert_pixel(0, 0, 0xffff0000);
    assert_pixel(1, 0, 0xff00ff00);
    assert_pixel(0, 1, 0xff0000ff);
    assert_pixel(1, 1, 0xffffffff);
}

TEST(a_failed_call_leaves_the_old_image)
{
    load_solid(0, 1, 0xff00ff00);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1 << 20, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    assert_gl_error(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, NULL);
    assert_gl_error(GL_INVALID_OPERATION);
    fixture_draw_quad(0, 0, 4, 4);
    assert_pixel(1, 1, 0xff00ff00);
}

TEST(each_draw_sees_the_image_of_its_own_time)
{
    set_filter(GL_NEAREST);
    for (int i = 0; i < 8; i++) {
        uint32_t color = 0xff000000 + i;
        if (i % 2)
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                            &color);
        else
            load_solid(0, 1, color);
        fixture_draw_quad(8 * i, 0, 8, 64);
    }
    for (int i = 0; i < 8; i++)
        assert_rect(8 * i, 0, 8, 64, 0xff000000 + i);
}

TEST(an_eviction_between_draws_changes_no_pixel)
{
    if (!test_under_launcher("--set", "texture.ram=32K", NULL))
        return;
    for (GLuint name = 1; name <= 4; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        set_filter(GL_NEAREST);
        load_solid(0, 64, 0xff000000 + name);
    }
    for (int i = 0; i < 8; i++) {
        glBindTexture(GL_TEXTURE_2D, 1 + i % 4);
        fixture_draw_quad(8 * i, 0, 8, 64);
    }
    for (int i = 0; i < 8; i++)
        assert_rect(8 * i, 0, 8, 64, 0xff000001 + i % 4);
    GLboolean resident[4];
    ck_assert(!glAreTexturesResident(4, (GLuint[]){1, 2, 3, 4}, resident));
}

TEST(missing_mip_levels_turn_the_unit_off)
{
    load_solid(0, 4, 0xff0000ff);
    load_solid(1, 2, 0xff0000ff);
    glColor3f(1, 1, 0);
    fixture_draw_quad(0, 0, 4, 4);
    assert_pixel(1, 1, 0xffffff00);
    load_solid(2, 1, 0xff0000ff);
    fixture_draw_quad(0, 0, 4, 4);
    assert_pixel(1, 1, 0xff000000);
}

TEST_EACH(one_two_and_four_texels_a_pixel_are_levels_0_1_and_2, 2)
{
    static const uint32_t colors[] = {0xffff0000, 0xff00ff00, 0xff0000ff};
    for (int level = 0; level <= 6; level++)
        load_solid(level, 64 >> level, colors[level % 3]);
    set_filter(_i ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST_MIPMAP_NEAREST);
    for (int level = 0; level < 3; level++) {
        fixture_draw_quad(0, 0, 64 >> level, 64 >> level);
        assert_rect_near(0, 0, 64 >> level, 64 >> level, colors[level], _i);
    }
}

TEST(q_divides_each_fragment)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 255});
    set_filter(GL_NEAREST);
    /* s / q = 3x / (1 + 2x), which passes a half at x = 1/4; divided at the vertices, at 1/2. */
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 4; i++) {
        int right = i / 2;
        glTexCoord4i(3 * right, 0, 0, 1 + 2 * right);
        glVertex2i(64 * right, 64 * (i % 2));
    }
    glEnd();
    assert_rect(0, 0, 16, 64, 0xff000000);
    assert_rect(16, 0, 48, 64, 0xffffffff);
}
