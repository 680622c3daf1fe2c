/* GL_SGIX_clipmap, against the whole mipmap that a clipmap stands for. */
#include <stdlib.h>

#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

/* The virtual texture is 32768 texels a side. */
enum { CLIP = 16, LEVELS = 16, CLIPPED = 11, WHOLE = 1 << (LEVELS - 1) };

static int center[2], offset[2];

/* Red and green tell a texel's place, and blue its level. */
static uint32_t virtual_texel(int level, int x, int y)
{
    return BLACK | (x * 37U & 0xff) << 16 | (y * 53U & 0xff) << 8 | (unsigned)level * 17;
}

static int window_start(int level, int axis)
{
    return level < CLIPPED ? (center[axis] >> level) - CLIP / 2 : 0;
}

/* Stores one virtual texel where the toroidal addressing wants it. */
static void store(int level, int x, int y)
{
    int at[2] = {x, y};
    for (int axis = 0; level < CLIPPED && axis < 2; axis++)
        at[axis] = (at[axis] - window_start(level, axis) + (offset[axis] >> level)) % CLIP;
    glTexSubImage2D(GL_TEXTURE_2D, level, at[0], at[1], 1, 1, GL_BGRA, GL_UNSIGNED_BYTE,
                    (uint32_t[]){virtual_texel(level, x, y)});
}

static void place(int s_center, int t_center, int s_offset, int t_offset)
{
    center[0] = s_center;
    center[1] = t_center;
    offset[0] = s_offset;
    offset[1] = t_offset;
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_CENTER_SGIX, center);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_OFFSET_SGIX, offset);
}

/* The filter comes last, which the specification allows. */
static void use_clipmap(void)
{
    place(20000, 9000, 5, 1234);
    for (int level = 0; level < LEVELS; level++) {
        int side = level < CLIPPED ? CLIP : WHOLE >> level;
        fill_level(GL_TEXTURE_2D, level, side, 0);
        for (int i = 0; i < side * side; i++)
            store(level, window_start(level, 0) + i % side, window_start(level, 1) + i / side);
    }
    use_filters(GL_TEXTURE_2D, GL_LINEAR_CLIPMAP_LINEAR_SGIX, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

/* Draws the centre of the texel of `level` that holds this texel of level 0, and returns it. */
static uint32_t draw_texel(int level, int x, int y, double lod)
{
    x >>= level;
    y >>= level;
    draw_pixel_at((x + 0.5) / (WHOLE >> level), (y + 0.5) / (WHOLE >> level), exp2(lod) / WHOLE);
    return virtual_texel(level, x, y);
}

#define assert_level(level, x, y, lod)                    \
    do {                                                  \
        uint32_t expected = draw_texel(level, x, y, lod); \
        assert_drawn(expected, 2);                        \
    } while (0)

TEST(near_the_centre_a_clipmap_is_its_mipmap)
{
    use_clipmap();
    for (int level = 0; level < LEVELS; level++) {
        int reach = level < CLIPPED ? 5 << level : 0;
        assert_level(level, center[0] + reach, center[1] - reach, level);
    }
    assert_level(0, center[0] - 3, center[1] + 2, -3);
    draw_texel(3, center[0], center[1], 3.5);
    ck_assert_int_le(abs((int)(fixture_pixel(0, 0) & 0xff) - 60), 2);
    ck_assert_uint_eq(counter("upload_bytes"), 4 * (CLIP * CLIP * (CLIPPED + 1) + 64 + 16 + 4 + 1));
}

TEST(beyond_a_window_the_nearest_level_with_the_texels_stands_in)
{
    use_clipmap();
    for (int level = 1; level <= CLIPPED; level++) {
        assert_level(level, center[0] - (6 << level), center[1], 0);
        assert_level(level, center[0], center[1] + (5 << level), -1);
    }
}

TEST(the_frame_is_never_shown)
{
    use_clipmap();
    assert_level(0, center[0] + 5, center[1], 0);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_FRAME_SGIX, 0.5F);
    assert_level(1, center[0] + 5, center[1], 0);
    assert_level(0, center[0] + 2, center[1] - 3, 0);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_FRAME_SGIX, 7);
    assert_level(CLIPPED, center[0], center[1], 0);
}

TEST(moving_the_centre_needs_only_a_new_column)
{
    use_clipmap();
    assert_level(0, center[0], center[1], 0);
    uint64_t loaded = counter("upload_bytes");
    for (int step = 0; step < 2 * CLIP; step++) {
        place(center[0] + 1, center[1], offset[0] + 1, offset[1]);
        for (int y = 0; y < CLIP; y++)
            store(0, window_start(0, 0) + CLIP - 1, window_start(0, 1) + y);
        assert_level(0, center[0] + 6, center[1] + 3, 0);
        assert_level(0, center[0] - 7, center[1] - 7, 0);
    }
    ck_assert_uint_eq(counter("upload_bytes") - loaded, 2 * CLIP * CLIP * 4);
}

TEST(the_virtual_depth_and_the_level_range_limit_the_level_of_detail)
{
    use_clipmap();
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX, (GLint[]){2, 6, LEVELS});
    assert_level(2, center[0], center[1], 0);
    assert_level(7, center[0], center[1], 10);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 3);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 5);
    assert_level(3, center[0], center[1], 0);
    assert_level(5, center[0], center[1], 10);
    assert_level(8, center[0] + (6 << 8), center[1], 0);
}

TEST(detail_comes_only_with_level_0)
{
    use_clipmap();
    fill_level(GL_DETAIL_TEXTURE_2D_SGIS, 0, 2, WHITE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_DETAIL_SGIS);
    draw_texel(0, center[0], center[1], -5);
    assert_drawn(WHITE, 0);
    assert_level(2, center[0] + 20, center[1], -5);
}

static const GLenum formats[] = {GL_RGB5, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_SIGNED_RGB_NV};

TEST_EACH(a_clipmap_may_be_oblong_and_of_any_format, ARRAY_LENGTH(formats))
{
    uint32_t green[8 * 4];
    for (size_t i = 0; i < ARRAY_LENGTH(green); i++)
        green[i] = GREEN;
    use_filters(GL_TEXTURE_2D, GL_LINEAR_CLIPMAP_LINEAR_SGIX, GL_LINEAR);
    for (int level = 0; level < 7; level++) {
        int width = level < 2 ? 16 : 64 >> level;
        glTexImage2D(GL_TEXTURE_2D, level, (GLint)formats[_i], width, (width + 1) / 2, 0, GL_RGB,
                     GL_BYTE, NULL);
    }
    place(32, 16, 0, 0);
    glEnable(GL_TEXTURE_2D);
    draw_pixel_at(18.5 / 32, 10.5 / 16, 0);
    assert_drawn(BLACK, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 8, 4, 8, 4, GL_BGRA, GL_UNSIGNED_BYTE, green);
    draw_pixel_at(21.5 / 32, 10.5 / 16, 0);
    assert_drawn(GREEN, 0);
}

TEST(a_clipmap_that_is_not_complete_is_off)
{
    use_clipmap();
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX, (GLint[]){0, 9, 9});
    draw_pixel();
    assert_drawn(WHITE, 0);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX, (GLint[3]){0});
    assert_level(1, center[0], center[1], 1);
    fill_level(GL_TEXTURE_2D, 14, 4, 0);
    draw_pixel();
    assert_drawn(WHITE, 0);
}

TEST(bad_clipmap_calls_are_refused)
{
    assert_floats(GL_MAX_CLIPMAP_DEPTH_SGIX, LEVELS);
    assert_floats(GL_MAX_CLIPMAP_VIRTUAL_DEPTH_SGIX, LEVELS);
    assert_refused(GL_INVALID_VALUE, fill_level(GL_TEXTURE_2D, 15, 1, 0));
    assert_refused(GL_INVALID_VALUE, fill_level(GL_TEXTURE_2D, 10, CLIP, 0));
    use_filters(GL_TEXTURE_2D, GL_LINEAR_CLIPMAP_LINEAR_SGIX, GL_LINEAR);
    fill_level(GL_TEXTURE_2D, 10, CLIP, 0);
    assert_refused(GL_INVALID_VALUE, fill_level(GL_TEXTURE_2D, 16, 1, 0));
    assert_refused(GL_INVALID_ENUM,
                   use_filters(GL_TEXTURE_3D, GL_LINEAR_CLIPMAP_LINEAR_SGIX, GL_LINEAR));
    assert_refused(GL_INVALID_VALUE, place(0, -1, 0, 0));
    assert_refused(GL_INVALID_VALUE, place(0, 0, -1, 0));
    assert_refused(GL_INVALID_ENUM,
                   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_CENTER_SGIX, 1));
    assert_refused(
        GL_INVALID_VALUE,
        glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX, (GLint[]){2, 8, 9}));
}
