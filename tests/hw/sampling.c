/* Texel reads and levels of detail, worked out on paper. */
#include "tests/hw/rig.h"

TEST_EACH(a_filter_reads_its_share_of_texels, 6)
{
    static const struct {
        struct texture_filter filter;
        float stretch;
        uint64_t reads;
    } CASES[] = {
        {{.mip = MIP_NONE}, 1, 1},
        {{.min_linear = 1, .mip = MIP_NEAREST}, 1, 4},
        {{.mip = MIP_LINEAR}, 1, 2},
        {{.min_linear = 1, .mip = MIP_LINEAR}, 1, 8},
        {{.min_linear = 1, .mip = MIP_LINEAR, .anisotropy = 16}, 4, 32},
        {{.min_linear = 1, .mip = MIP_LINEAR, .anisotropy = 2}, 4, 16},
    };
    struct rig *rig = rig_open("", 64, 64);
    rig_load_texture(rig, 0, 64, 7);
    rig->set.texture[0].filter = CASES[_i].filter;
    rig_fill(rig, 3 * CASES[_i].stretch, 3);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_FRAGMENTS), 4096);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXEL_READS), 4096 * CASES[_i].reads);
    rig_close(rig);
}

/* Two triangles, on a screen whose side is no power of two, so that rounding has its chance. */
TEST_EACH(twice_the_texels_a_pixel_is_the_next_level_with_no_seam, 8)
{
    const unsigned level = (unsigned)_i % 4, side = 100;
    const float end = (float)(side << level) / 256;
    const struct rig_vertex corners[4] = {{{-1, -1, 0, 1}, {0, 0, 0, 1}},
                                          {{1, -1, 0, 1}, {end, 0, 0, 1}},
                                          {{1, 1, 0, 1}, {end, end, 0, 1}},
                                          {{-1, 1, 0, 1}, {0, end, 0, 1}}};
    struct rig *rig = rig_open("", side, side);
    rig_load_texture(rig, 0, 256, 9);
    rig->set.texture[0].filter.mip = _i < 4 ? MIP_NEAREST : MIP_LINEAR;
    rig_draw(rig, TOPOLOGY_QUADS, corners, 4);
    rig_expect_all(rig, RIG_COLOR, RIG_LEVEL_COLOR * (level + 1));

    struct card_texture_counters counters;
    rig_texture_counters(rig, &counters, 1);
    for (unsigned i = 0; i < CARD_TEXTURE_LEVELS; i++) {
        bool is_second = _i >= 4 && level > 0 && i == level + 1;
        ck_assert_uint_eq(counters.reads[i], i == level || is_second ? side * side : 0);
    }
    rig_close(rig);
}

/* With log2(3) = 1.585, blue is 0.415 of level 1's 38 and 0.585 of level 2's 57. */
TEST(a_level_of_detail_between_levels_mixes_them)
{
    struct rig *rig = rig_open("", 64, 64);
    rig_load_texture(rig, 0, 64, 7);
    rig->set.texture[0].filter.mip = MIP_LINEAR;
    rig_fill(rig, 3, 1);
    ck_assert_uint_eq(rig_picture(rig, RIG_COLOR)[100] & 0xff, 49);
    rig_close(rig);
}

TEST(every_byte_passes_through_a_linear_filter_unchanged)
{
    uint32_t texels[256];
    for (uint32_t i = 0; i < 256; i++)
        texels[i] = i * 0x01000100 | (255 - i) * 0x00010001;
    struct rig *rig = rig_open("", 16, 16);
    rig_load_texture(rig, 0, 16, 1);
    rig_upload(rig, &rig->set.texture[0].storage, 0, 0, (struct rectangle){0, 0, 16, 16}, texels);
    rig->set.texture[0].filter = (struct texture_filter){.mag_linear = 1, .min_linear = 1};
    rig_fill(rig, 1, 1);
    ck_assert_mem_eq(rig_picture(rig, RIG_COLOR), texels, sizeof texels);
    rig_close(rig);
}
