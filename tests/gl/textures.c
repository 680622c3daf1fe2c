/* Texel formats, compression, mipmaps, environments, and what textures cost the card. */
#include <stdlib.h>

#include "tests/gl/probes.h"

AROUND_EACH(probes_setup, fixture_teardown)

/* What 0x55ff00aa comes to in each format, modulated by white. */
static const struct {
    GLenum name;
    unsigned bits;
    uint32_t drawn;
} formats[] = {
    {GL_RGBA8, 32, 0x55ff00aa},
    {GL_RGB, 32, 0xffff00aa},
    {GL_RGB5, 16, 0xffff00ad},
    {GL_RGBA4, 16, 0x55ff00aa},
    {GL_RGB5_A1, 16, 0x00ff00ad},
    {GL_R3_G3_B2, 8, 0xffff00aa},
    {GL_LUMINANCE8_ALPHA8, 16, 0x55ffffff},
    {GL_LUMINANCE4_ALPHA4, 8, 0x55ffffff},
    {GL_LUMINANCE, 8, WHITE},
    {GL_ALPHA, 8, 0x55ffffff},
    {GL_INTENSITY, 8, WHITE},
    {GL_COMPRESSED_RGB, 4, 0xffff00ad},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 4, 0},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 8, 0x55ff00ad},
    {GL_COMPRESSED_RGBA, 8, 0x55ff00ad},
};

TEST_EACH(a_format_takes_its_real_size, ARRAY_LENGTH(formats))
{
    use_plain_texture(1, formats[_i].name, 16, 0x55ff00aa);
    fixture_draw_quad(0, 0, 16, 16);
    assert_rect_near(0, 0, 16, 16, formats[_i].drawn, 1);
    ck_assert_uint_eq(counter("upload_bytes"), 16 * 16 * formats[_i].bits / 8);
}

TEST(unsized_formats_follow_the_board)
{
    if (!test_under_launcher("--set", "texture.texel_bits=16", NULL))
        return;
    GLint bits;
    use_plain_texture(1, GL_RGB, 4, WHITE);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_GREEN_SIZE, &bits);
    ck_assert_int_eq(bits, 6);
}

TEST(a_block_of_four_colours_on_a_line_compresses_without_loss)
{
    uint32_t texels[16], read[16];
    for (uint32_t i = 0; i < 16; i++)
        texels[i] = (i & 1) * 0xff000000 | i / 4 * 0x550000 | (3 - i / 4) * 0x55;
    use_plain_texture(1, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 4, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, read);
    ck_assert_mem_eq(read, texels, sizeof read);
    fixture_draw_quad(0, 0, 4, 4);
    glReadPixels(0, 0, 4, 4, GL_BGRA, GL_UNSIGNED_BYTE, read);
    ck_assert_mem_eq(read, texels, sizeof read);
}

TEST(a_sub_image_uploads_only_its_region_of_each_level)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    use_plain_texture(1, GL_RGBA8, 16, RED);
    fixture_draw_quad(0, 0, 16, 16);
    uint64_t before = counter("upload_bytes");
    glTexSubImage2D(GL_TEXTURE_2D, 0, 6, 2, 2, 2, GL_BGRA, GL_UNSIGNED_BYTE,
                    (uint32_t[]){GREEN, GREEN, GREEN, GREEN});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    fixture_draw_quad(0, 0, 8, 8);
    assert_pixel(3, 1, GREEN);
    assert_rect(0, 2, 8, 6, RED);
    ck_assert_uint_eq(counter("upload_bytes") - before, (4 + 1 + 1 + 1 + 1) * 4);
}

TEST(generated_levels_are_box_averages)
{
    GLubyte level[2];
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 4, 1, 2, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){0, 10, 100, 100, 20, 50, 200, 240});
    glGenerateMipmapEXT(GL_TEXTURE_3D);
    glGetTexImage(GL_TEXTURE_3D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, level);
    ck_assert_mem_eq(level, ((GLubyte[]){20, 160}), 2);
    glGetTexImage(GL_TEXTURE_3D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, level);
    ck_assert_int_eq(level[0], 90);
}

TEST(generated_levels_keep_their_border)
{
    GLubyte level[3];
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){1, 10, 30, 2});
    glGenerateMipmap(GL_TEXTURE_1D);
    glGetTexImage(GL_TEXTURE_1D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, level);
    ck_assert_mem_eq(level, ((GLubyte[]){1, 20, 2}), 3);
}

TEST(an_incomplete_cube_hides_the_2d_texture_and_turns_the_unit_off)
{
    use_plain_texture(1, GL_RGB, 1, RED);
    glEnable(GL_TEXTURE_CUBE_MAP);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, NULL);
    fixture_draw_quad(0, 0, 4, 4);
    assert_pixel(1, 1, WHITE);
}

TEST(a_combiner_that_reads_a_unit_that_is_off_passes_the_colour_on)
{
    use_plain_texture(1, GL_RGB, 1, RED);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, GL_TEXTURE1);
    glColor3f(0, 0, 1);
    fixture_draw_quad(0, 0, 4, 4);
    glActiveTexture(GL_TEXTURE1);
    use_plain_texture(2, GL_RGB, 1, WHITE);
    fixture_draw_quad(4, 0, 4, 4);
    assert_pixel(1, 1, BLUE);
    assert_pixel(5, 1, RED);
}

static void draw_with(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    fixture_draw_quad(0, 0, 4, 4);
}

TEST(the_texture_of_lowest_priority_makes_room)
{
    if (!test_under_launcher("--set", "texture.ram=32K", NULL))
        return;
    static const GLuint names[] = {1, 2, 3};
    GLboolean resident[3];
    for (int i = 0; i < 3; i++)
        use_plain_texture(names[i], GL_RGBA8, 64, WHITE);
    glPrioritizeTextures(2, names, (float[]){0.9F, 0.1F});
    for (int i = 0; i < 3; i++)
        draw_with(names[i]);
    ck_assert(!glAreTexturesResident(3, names, resident));
    ck_assert_mem_eq(resident, ((GLboolean[]){GL_TRUE, GL_FALSE, GL_TRUE}), 3);

    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, 0);
    draw_with(2);
    ck_assert(glAreTexturesResident(2, names, resident));
    ck_assert_uint_eq(counter("evictions"), 2);
}

static bool proxy_fits(GLint level, GLenum format, int side)
{
    GLint width;
    glTexImage2D(GL_PROXY_TEXTURE_2D, level, (GLint)format, side, side, 0, GL_RGBA, GL_FLOAT, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, level, GL_TEXTURE_WIDTH, &width);
    return width == side;
}

TEST(proxies_and_draws_know_the_size_of_texture_ram)
{
    if (!test_under_launcher("--set", "texture.ram=64K", NULL))
        return;
    ck_assert(proxy_fits(0, GL_RGBA8, 128) && proxy_fits(0, GL_ALPHA8, 256));
    ck_assert(!proxy_fits(0, GL_RGBA4, 256));
    /* Level 1 stands for the whole mipmap, which is a third larger than its base. */
    ck_assert(!proxy_fits(1, GL_RGBA8, 64) && proxy_fits(1, GL_RGBA4, 64));

    use_plain_texture(1, GL_RGBA8, 256, WHITE);
    assert_gl_error(GL_NO_ERROR);
    draw_with(1);
    assert_gl_error(GL_OUT_OF_MEMORY);
}
