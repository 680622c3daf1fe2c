/* Which textures are in texture RAM, and what loading them costs. A 32x32 texture takes 4K. */
#include <stdio.h>

#include "tests/driver/bench.h"
#include "tests/hw/random.h"

enum { TEXTURES = 5, TEXTURE_BYTES = 4096 };

static void make_textures(struct bench bench, struct drv_texture *textures[TEXTURES])
{
    for (uint32_t i = 0; i < TEXTURES; i++)
        textures[i] = bench_texture(bench, 32, 32, 0xff000000 + i, NULL);
}

/* Textures are named by letters from 'a'. */
static void draw_each(struct bench bench, struct drv_texture **textures, const char *letters)
{
    for (; *letters; letters++) {
        bench_draw_with(bench, textures[*letters - 'a']);
        ck_assert_uint_eq(bench_pixel(bench, 3, 3), 0xff000000 + (uint32_t)(*letters - 'a'));
    }
}

static const char *residents(struct bench bench, struct drv_texture **textures)
{
    const char *letters = "";
    for (int i = 0; i < TEXTURES; i++)
        if (drv_texture_resident(bench.drv, textures[i]))
            letters = test_format("%s%c", letters, 'a' + i);
    return letters;
}

static const struct {
    const char *policy;
    char low_priority;
    const char *draws, *residents;
    uint64_t evictions, reloads;
} EVICTIONS[] = {
    {"lru", 0, "abcabc", "abc", 0, 0},       {"lru", 'c', "abcad", "acd", 1, 0},
    {"lru", 0, "abcdabcd", "bcd", 5, 4},     {"mru", 'c', "abcad", "bcd", 1, 0},
    {"mru", 0, "abcdabcd", "acd", 2, 1},     {"priority", 0, "abcad", "acd", 1, 0},
    {"priority", 'c', "abcad", "abd", 1, 0}, {"priority", 'd', "abcde", "bce", 2, 0},
};

TEST_EACH(the_policy_chooses_the_victim, ARRAY_LENGTH(EVICTIONS))
{
    struct bench bench =
        bench_open(test_format("texture.ram=12K driver.eviction=%s", EVICTIONS[_i].policy));
    struct drv_texture *textures[TEXTURES];
    make_textures(bench, textures);
    if (EVICTIONS[_i].low_priority)
        drv_texture_prioritize(bench.drv, textures[EVICTIONS[_i].low_priority - 'a'], 0.5F);
    ck_assert_str_eq(residents(bench, textures), "");
    draw_each(bench, textures, EVICTIONS[_i].draws);
    ck_assert_str_eq(residents(bench, textures), EVICTIONS[_i].residents);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_EVICTIONS), EVICTIONS[_i].evictions);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_RELOADS), EVICTIONS[_i].reloads);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_UPLOAD_BYTES),
                      (3 + EVICTIONS[_i].evictions) * TEXTURE_BYTES);
    bench_close(bench);
}

TEST(a_draw_does_not_evict_its_own_textures)
{
    struct bench bench = bench_open("texture.ram=12K");
    struct drv_texture *textures[TEXTURES];
    make_textures(bench, textures);
    drv_texture_prioritize(bench.drv, textures[0], 0);
    draw_each(bench, textures, "abc");
    bench_bind(bench, 1, textures[0]);
    draw_each(bench, textures, "d");
    ck_assert_str_eq(residents(bench, textures), "acd");
    bench_close(bench);
}

TEST(a_pinned_texture_that_splits_the_free_room_is_moved)
{
    struct bench bench = bench_open("texture.ram=12K");
    struct drv_texture *textures[TEXTURES];
    make_textures(bench, textures);
    draw_each(bench, textures, "abc");
    bench_bind(bench, 1, bench_texture(bench, 64, 32, 0, NULL));
    draw_each(bench, textures, "b");
    ck_assert_str_eq(residents(bench, textures), "b");
    ck_assert_uint_eq(bench_counter(bench, COUNTER_EVICTIONS), 3);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_RELOADS), 1);
    bench_close(bench);
}

TEST(a_draw_whose_textures_cannot_fit_together_is_skipped_and_evicts_nothing)
{
    struct bench bench = bench_open("texture.ram=8K");
    struct drv_texture *textures[TEXTURES];
    make_textures(bench, textures);
    draw_each(bench, textures, "ab");
    for (unsigned unit = 0; unit < 3; unit++)
        bench_bind(bench, unit, textures[2 + unit]);
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
    ck_assert_int_eq(bench_fill(bench), DRV_NO_MEMORY);
    ck_assert_uint_eq(bench_pixel(bench, 0, 0), 0xff000001);
    ck_assert_str_eq(residents(bench, textures), "ab");
    /* A texture on two units takes its room once. */
    bench_bind(bench, 2, textures[3]);
    draw_each(bench, textures, "c");
    bench_close(bench);
}

TEST(destroying_a_texture_frees_its_room_and_is_no_eviction)
{
    struct bench bench = bench_open("texture.ram=8K");
    struct drv_texture *textures[TEXTURES];
    make_textures(bench, textures);
    draw_each(bench, textures, "ab");
    bench_destroy(bench, textures[1]);
    ck_assert_int_eq(bench_fill(bench), DRV_DONE);
    ck_assert_uint_eq(bench_pixel(bench, 0, 0), 0);
    draw_each(bench, textures, "ca");
    ck_assert_uint_eq(bench_counter(bench, COUNTER_EVICTIONS), 0);
    bench_close(bench);
}

TEST(a_changed_box_costs_only_its_own_bytes_and_only_if_the_texture_is_resident)
{
    const struct drv_box box = {{2, 5, 0}, {3, 2, 1}};
    uint32_t *texels;
    struct bench bench = bench_open("");
    struct drv_texture *texture = bench_texture(bench, 8, 8, 0, &texels);
    drv_texture_update(bench.drv, texture, 0, 0, &box);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_UPLOAD_BYTES), 0);
    bench_draw_with(bench, texture);
    for (uint32_t i = 0; i < 64; i++)
        texels[i] = 1 + i;
    drv_texture_update(bench.drv, texture, 0, 0, &box);
    bench_draw_with(bench, texture);
    ck_assert_uint_eq(bench_counter(bench, COUNTER_UPLOAD_BYTES), 4 * (64 + 3 * 2));
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 8; x++)
            ck_assert_uint_eq(bench_pixel(bench, x, y),
                              x >= 2 && x < 5 && y >= 5 && y < 7 ? texels[8 * y + x] : 0);
    bench_close(bench);
}

/* Adds up pairs of textures, with nothing to wait for between draws, so that one which is evicted
 * may still be in use. Returns the evictions. */
static uint64_t draw_many(const char *settings, uint32_t picture[BENCH_SIDE * BENCH_SIDE])
{
    enum { COUNT = 20 };
    struct bench bench = bench_open(settings);
    struct drv_texture *textures[COUNT];
    random_seed(1);
    for (unsigned i = 0; i < COUNT; i++) {
        uint32_t *texels, width = 1 + random_below(32), height = 1 + random_below(32);
        textures[i] = bench_texture(bench, width, height, 0, &texels);
        random_bytes(texels, sizeof *texels * width * height);
        drv_texture_prioritize(bench.drv, textures[i], (float)random_below(3) / 2);
    }
    drv_set_shading(bench.drv,
                    &(struct drv_shading){.unit = {{DRV_ENV_REPLACE, .format = DRV_RGBA},
                                                   {DRV_ENV_MODULATE, .format = DRV_RGBA}}});
    drv_set_pixel(bench.drv, &(struct pixel_registers){.blend = {.logic = 1, .logic_op = 6},
                                                       .color_mask = UINT32_MAX});
    for (unsigned i = 0; i < 300; i++) {
        bench_bind(bench, 1, textures[random_below(COUNT)]);
        bench_draw_with(bench, textures[random_below(COUNT)]);
    }
    for (int i = 0; i < BENCH_SIDE * BENCH_SIDE; i++)
        picture[i] = bench_pixel(bench, i % BENCH_SIDE, i / BENCH_SIDE);
    const uint64_t evictions = bench_counter(bench, COUNTER_EVICTIONS);
    bench_close(bench);
    return evictions;
}

TEST_EACH(the_picture_does_not_depend_on_the_amount_of_ram, 3)
{
    static const char *const CRAMPED[] = {"texture.ram=8K", "texture.ram=10K driver.eviction=lru",
                                          "texture.ram=9000 driver.eviction=mru"};
    uint32_t roomy[BENCH_SIDE * BENCH_SIDE], cramped[BENCH_SIDE * BENCH_SIDE];
    ck_assert_uint_eq(draw_many("", roomy), 0);
    ck_assert_uint_gt(draw_many(CRAMPED[_i], cramped), 100);
    ck_assert_uint_ne(roomy[0], roomy[BENCH_SIDE * BENCH_SIDE - 1]);
    ck_assert_mem_eq(cramped, roomy, sizeof roomy);
}
