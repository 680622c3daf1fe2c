/* Pixel formats, storage modes and transfer operations; copies; the accumulation buffer. */
#include "tests/gl/probes.h"

AROUND_EACH(probes_setup, fixture_teardown)

/* Each holds red 1, green 0 and blue 1/3, as nearly as it can, with alpha 1. */
static const struct {
    GLenum format, type;
    size_t bytes;
    uint8_t data[16];
    uint32_t drawn;
} encodings[] = {
    {GL_RGB, GL_UNSIGNED_BYTE, 3, {0xff, 0, 0x55}, 0xffff0055},
    {GL_BGR, GL_UNSIGNED_SHORT, 6, {0x55, 0x55, 0, 0, 0xff, 0xff}, 0xffff0055},
    {GL_ABGR_EXT, GL_UNSIGNED_BYTE, 4, {0xff, 0x55, 0, 0xff}, 0xffff0055},
    {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1, {0xe1}, 0xffff0055},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 2, {0x1f, 0x50}, 0xffff0052},
    {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4, 2, {0xff, 0x50}, 0xffff0055},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 4, {0xff, 0x55, 0, 0xff}, 0xffff0055},
    {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 4, {0xff, 0x03, 0x50, 0xd5}, 0xffff0055},
};

TEST_EACH(a_pixel_is_drawn_and_read_in_its_encoding, ARRAY_LENGTH(encodings))
{
    uint8_t read[16] = {0};
    glDrawPixels(1, 1, encodings[_i].format, encodings[_i].type, encodings[_i].data);
    assert_pixel(0, 0, encodings[_i].drawn);
    glReadPixels(0, 0, 1, 1, encodings[_i].format, encodings[_i].type, read);
    ck_assert_mem_eq(read, encodings[_i].data, sizeof read);
}

TEST(a_long_row_of_floats_is_clamped_and_rounded_to_bytes)
{
    enum { WIDTH = 512 };
    GLfloat given[WIDTH][3];
    GLubyte held[WIDTH][3];
    for (int x = 0; x < WIDTH; x++)
        for (int c = 0; c < 3; c++)
            given[x][c] = ((float)(x - 100 * c) - 0.4F) / 255;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, WIDTH, 0, GL_RGB, GL_FLOAT, given);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGB, GL_UNSIGNED_BYTE, held);
    for (int i = 0; i < 3 * WIDTH; i++) {
        int level = i / 3 - 100 * (i % 3);
        ck_assert_int_eq(held[i / 3][i % 3], level < 0 ? 0 : level > 255 ? 255 : level);
    }
}

TEST(luminance_is_read_as_the_sum_of_the_channels)
{
    GLubyte byte;
    float real;
    glClearColor(0.2F, 0.2F, 0.4F, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &byte);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_FLOAT, &real);
    ck_assert_int_eq(byte, 204);
    assert_values(&real, 0.8);
}

TEST(a_read_beyond_the_edge_leaves_that_memory_alone)
{
    uint32_t words[4] = {1, 1, 1, 1};
    glRectf(0, 0, 64, 64);
    glReadPixels(-1, 63, 2, 2, GL_BGRA, GL_UNSIGNED_BYTE, words);
    for (int i = 0; i < 4; i++)
        ck_assert_uint_eq(words[i], i == 1 ? WHITE : 1);
}

TEST(scale_and_bias_come_before_the_colour_maps)
{
    glPixelTransferf(GL_RED_SCALE, 0.25F);
    glPixelTransferf(GL_RED_BIAS, 0.25F);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 3, (GLushort[]){0, 0x3333, 0xffff});
    glDrawPixels(1, 1, GL_BGRA, GL_UNSIGNED_BYTE, (uint32_t[]){WHITE});
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_RED_BIAS, 0);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    assert_pixel(0, 0, 0x00330000);
}

TEST(indices_are_shifted_offset_masked_and_looked_up)
{
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 4, (float[]){0, 1, 0, 0.2F});
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 5);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_BITMAP, (GLubyte[4]){0x02});
    assert_pixel(0, 0, 0x0000ff00);
    assert_pixel(1, 0, 0x00003300);
}

TEST(a_copy_is_zoomed_and_may_overlap_its_source)
{
    glDrawPixels(2, 1, GL_BGRA, GL_UNSIGNED_BYTE, (uint32_t[]){RED, GREEN});
    glPixelZoom(3, 2);
    glCopyPixels(0, 0, 2, 1, GL_COLOR);
    assert_rect(0, 0, 3, 2, RED);
    assert_rect(3, 0, 3, 2, GREEN);
}

TEST(depth_and_stencil_are_copied_apart)
{
    GLubyte stencil[2];
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (float[]){0.25F});
    glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_SHORT, (GLshort[]){0x1a5});
    glWindowPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    glWindowPos2i(2, 0);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    glReadPixels(1, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencil);
    ck_assert_mem_eq(stencil, ((GLubyte[]){0, 0xa5}), 2);
    assert_values(((float[]){fixture_depth(1, 0), fixture_depth(2, 0)}), 0.25, 0);
}

TEST(a_stipple_reads_back_under_other_storage_modes)
{
    GLubyte mask[128] = {0x80, 0, 0, 0x02}, read[128] = {0};
    glPolygonStipple(mask);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(read);
    ck_assert_mem_eq(read, ((GLubyte[]){0x01, 0, 0, 0x40}), 4);
    glEnable(GL_POLYGON_STIPPLE);
    glRectf(0, 0, 32, 32);
    assert_pixel(0, 0, WHITE);
    assert_rect(1, 0, 29, 32, 0);
    assert_pixel(30, 0, WHITE);
}

TEST(the_accumulation_buffer_averages_pictures)
{
    glClearAccum(0, 0, 0.1F, 0);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.1F);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.4F);
    glAccum(GL_RETURN, 2);
    assert_rect_near(0, 0, 64, 64, 0xff33cc33, 1);
}
