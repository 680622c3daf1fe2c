/* Views of the inside of the card, and copies of it. */
#include "hw/peek.h"

#include "tests/hw/rig.h"

static const char *const LAYOUTS[] = {"linear", "blocked", "6d", "morton"};

/* Where texel (5, 2) lies in an 8x8 layer, in texels: row 2 of rows of 8; the second block of 16;
 * the same; and the bits 101 and 010 interleaved. */
static const uint32_t PLACES[] = {21, 25, 25, 25};

TEST_EACH(a_face_of_a_cube_reads_back_top_row_first, ARRAY_LENGTH(LAYOUTS))
{
    const struct texture_storage cube = {512, {TEXEL_ARGB8, SHAPE_CUBE, .levels = 2}, {16, 16, 1}};
    const struct peek_grid grid = {.level = 1, .layer = 3, .width = 8, .height = 8};
    struct rig *rig = rig_open(test_format("texture.layout=%s", LAYOUTS[_i]), 8, 8);
    uint32_t texels[8][8], seen[8][8], addresses[8][8];
    for (uint32_t i = 0; i < 64; i++)
        texels[i / 8][i % 8] = 0x01020304 * i;
    rig_upload(rig, &cube, 1, 3, (struct rectangle){0, 0, 8, 8}, texels);

    peek_texel_colors(rig->card, &cube, NULL, grid, *seen);
    peek_texel_addresses(rig->card, &cube, grid, *addresses);
    for (uint32_t y = 0; y < 8; y++)
        ck_assert_mem_eq(seen[7 - y], texels[y], sizeof *seen);
    const uint32_t address = 512 + 4 * (6 * 16 * 16 + 3 * 8 * 8 + PLACES[_i]);
    ck_assert_uint_eq(addresses[7 - 2][5], address);
    ck_assert_uint_eq(peek_texel_address(rig->card, &cube, grid, 5, 2), address);
    rig_close(rig);
}

/* Each holds the top right texel of a 4x4 image. */
static const struct {
    enum card_texel texel;
    uint8_t bytes[64];
    uint32_t color;
} TEXELS[] = {
    {TEXEL_RGB565, {[30] = 0xe0, 0x07}, 0xff00ff00},
    {TEXEL_DXT1, {0x00, 0xf8, 0x1f, 0x00, [7] = 0x40}, 0xff0000ff},
    {TEXEL_INDEX8, {[15] = 2}, 0x80123456},
    {TEXEL_SIGNED_XRGB8, {[60] = 0x81, 0x00, 0x7f}, 0xffff8001},
    {TEXEL_HILO16, {[60] = 0x11, 0x22, 0x33, 0x44}, 0xff442200},
};

TEST_EACH(texels_are_decoded_to_colours, ARRAY_LENGTH(TEXELS))
{
    static const uint32_t PALETTE[CARD_TABLE_ENTRIES] = {[2] = 0x80123456};
    const struct texture_storage image = {0, {TEXELS[_i].texel, SHAPE_2D, .levels = 1}, {4, 4, 1}};
    struct rig *rig = rig_open("", 8, 8);
    uint32_t seen[16];
    rig_upload(rig, &image, 0, 0, (struct rectangle){0, 0, 4, 4}, TEXELS[_i].bytes);
    peek_texel_colors(rig->card, &image, PALETTE, (struct peek_grid){0, 0, 4, 4}, seen);
    ck_assert_uint_eq(seen[3], TEXELS[_i].color);
    rig_close(rig);
}

TEST(a_copy_goes_on_as_its_original_does)
{
    char error[CARD_ERROR_BYTES];
    struct rig *rig = rig_open("cache.size=1K cache.policy=random raster.generators=2", 96, 64);
    rig_load_texture(rig, 0, 64, 1);
    rig_fill(rig, 1, 1);
    const uint64_t misses = rig_counter(rig, COUNTER_CACHE_MISSES);
    struct rig copy = *rig;
    copy.card = peek_copy(rig->card, peek_rom(rig->card), error);
    ck_assert_msg(copy.card, "%s", error);
    rig_expect_all(&copy, RIG_COLOR, RIG_LEVEL_COLOR);

    rig_fill(&copy, 0.7F, 2);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_MISSES), misses);
    rig_fill(rig, 0.7F, 2);
    ck_assert_uint_gt(rig_counter(rig, COUNTER_CACHE_MISSES), misses);
    for (unsigned counter = 0; counter < COUNTER_COUNT; counter++)
        ck_assert_uint_eq(rig_counter(&copy, counter), rig_counter(rig, counter));
    card_close(copy.card);

    struct card_rom other = *peek_rom(rig->card);
    other.value[KEY_RASTER_TILE] = 16;
    ck_assert_ptr_null(peek_copy(rig->card, &other, error));
    assert_contains(error, "raster.tile cannot change");
    rig_close(rig);
}
