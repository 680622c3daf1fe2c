/* Hits, misses and bank conflicts, worked out on paper. */
#include "hw/texture/cache.h"
#include "tests/hw/rig.h"

/* One generator, with a screen of one pixel for each texel. In the default layout a 4x4 block of
 * texels is then one line, and one stamp. */
static struct rig *open_one_to_one(const char *settings, uint32_t side)
{
    const struct card_rom rom = rig_board(test_format("raster.generators=1 %s", settings));
    struct rig *rig = rig_open_rom(&rom, &(struct card_options){1, .classify = true}, side, side);
    rig_load_texture(rig, 0, side, 1);
    return rig;
}

static void expect_misses(struct rig *rig, uint64_t cold, uint64_t capacity, uint64_t conflict)
{
    const uint64_t misses = cold + capacity + conflict;
    ck_assert_uint_eq(rig_counter(rig, COUNTER_COLD_MISSES), cold);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CAPACITY_MISSES), capacity);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CONFLICT_MISSES), conflict);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_MISSES), misses);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_MISS_BYTES), 64 * misses);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_HITS) + misses,
                      rig_counter(rig, COUNTER_CACHE_LOOKUPS));
}

TEST_EACH(a_large_cache_fetches_each_line_once, 4)
{
    static const char *const LAYOUTS[] = {"linear", "blocked", "6d", "morton"};
    struct rig *rig =
        open_one_to_one(test_format("cache.size=1M texture.layout=%s", LAYOUTS[_i]), 256);
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXEL_READS), 65536);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_LOOKUPS), _i == 0 ? 4 * 4096 : 4096);
    expect_misses(rig, 4096, 0, 0);
    rig_close(rig);
}

TEST(a_texture_twice_the_size_of_the_cache_misses_again_and_hits_the_second_level)
{
    struct rig *rig = open_one_to_one("cache.size=8K cache.l2_size=64K", 64);
    rig_fill(rig, 1, 1);
    rig_fill(rig, 1, 1);
    expect_misses(rig, 256, 256, 0);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_L2_MISSES), 256);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_L2_HITS), 256);
    rig_close(rig);
}

TEST_EACH(textures_a_cache_apart_conflict_unless_there_are_two_ways, 2)
{
    struct rig *rig = open_one_to_one(test_format("cache.size=16K cache.ways=%d", _i + 1), 32);
    rig_load_texture(rig, 16384, 32, 1);
    for (uint32_t i = 0; i < 3; i++) {
        rig->set.texture[0].storage.address = i % 2 * 16384;
        rig_fill(rig, 1, 1);
    }
    expect_misses(rig, 128, 0, _i == 0 ? 64 : 0);
    rig_close(rig);
}

TEST(an_upload_drops_only_the_lines_that_it_writes)
{
    struct rig *rig = open_one_to_one("", 32);
    rig_fill(rig, 1, 1);
    rig_upload(rig, &rig->set.texture[0].storage, 0, 0, (struct rectangle){7, 9, 2, 1},
               (uint32_t[]){0xff112233, 0xff445566});
    ck_assert_uint_eq(rig_picture(rig, RIG_COLOR)[9 * 32 + 7], RIG_LEVEL_COLOR);
    rig_fill(rig, 1, 1);
    expect_misses(rig, 64 + 2, 0, 0);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_UPLOAD_BYTES), 4 * 32 * 32 + 8);
    ck_assert_uint_eq(rig_picture(rig, RIG_COLOR)[9 * 32 + 7], 0xff112233);
    ck_assert_uint_eq(rig_picture(rig, RIG_COLOR)[9 * 32 + 8], 0xff445566);
    rig_close(rig);
}

TEST(each_generator_has_a_cache_of_its_own)
{
    struct rig *rig = rig_open("raster.generators=4 raster.tile=16", 64, 64);
    rig_load_texture(rig, 0, 4, 1);
    rig_fill(rig, 16, 16);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_MISSES), 4);
    rig_close(rig);
}

/* Eight banks serve a trilinear fragment at once, as the RealityEngine's did. */
TEST_EACH(with_no_cache_fewer_banks_mean_more_rounds, 4)
{
    const unsigned banks = 1U << _i;
    struct rig *rig = rig_open(test_format("cache.size=0 memory.banks=%u", banks), 32, 32);
    rig_load_texture(rig, 0, 32, 6);
    rig->set.texture[0].filter = (struct texture_filter){.min_linear = 1, .mip = MIP_LINEAR};
    rig_fill(rig, 3, 3);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_MISSES), 8 * 1024);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_MISS_BYTES), 4 * 8 * 1024);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_BANK_CONFLICTS), (8 / banks - 1) * 1024);
    rig_close(rig);
}

/* A stamp of a linear texture with rows of one line asks for four lines in a row, all at once. */
TEST_EACH(lines_that_are_fetched_together_wait_if_they_share_a_bank, 3)
{
    const unsigned banks = 1U << _i;
    struct rig *rig =
        open_one_to_one(test_format("texture.layout=linear memory.banks=%u", banks), 16);
    rig->set.target.scissor = (struct rectangle){0, 0, 4, 4};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_BANK_CONFLICTS), 4 - banks);
    rig_close(rig);
}

TEST_EACH(a_hit_saves_a_line_under_lru_but_not_under_fifo, 2)
{
    static const char LINES[] = "abacab", *const HITS[] = {"--h-h-", "--h---"};
    struct cache cache;
    ck_assert(cache_init(&cache, 2, 0, (unsigned)_i, 1));
    for (size_t i = 0; LINES[i]; i++)
        ck_assert_int_eq(cache_look_up(&cache, (uint32_t)LINES[i]), HITS[_i][i] == 'h');
    cache_free(&cache);
}
