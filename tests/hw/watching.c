/* What a watcher hears, against values worked out on paper. */
#include "hw/watch.h"

#include "tests/hw/rig.h"

enum { SIDE = 16 };

static void keep_story(void *user, const struct card_story *story)
{
    *(struct card_story *)user = *story;
}

static struct card_story *watch_pixel(struct rig *rig, uint32_t x, uint32_t y)
{
    static struct card_story story;
    ck_assert(card_watch(rig->card, &(struct card_watcher){NULL, keep_story, x, y, &story}));
    return &story;
}

/* A pixel spans 64 x 0.75 / 16 = 3 texels, so the level of detail is log2(3) = 1.585. */
TEST(a_trilinear_story_has_eight_taps_whose_weights_make_one)
{
    const struct card_rom rom = rig_board("");
    struct rig *rig = rig_open_rom(&rom, &(struct card_options){.classify = true}, SIDE, SIDE);
    rig_load_texture(rig, 0, 64, 7);
    rig->set.texture[0].filter =
        (struct texture_filter){.mag_linear = 1, .min_linear = 1, .mip = MIP_LINEAR};
    const struct card_story *story = watch_pixel(rig, 1, 2);
    rig_fill(rig, 0.75F, 0.75F);

    const struct card_sample_story *sample = &story->sample[0];
    ck_assert_uint_eq(story->fate, FATE_WRITTEN);
    ck_assert_uint_eq(story->samplers, 1);
    ck_assert_float_eq_tol(sample->coordinate[0], 1.5F * 0.75F / SIDE, 1e-6F);
    ck_assert_float_eq_tol(sample->dy[1], 0.75F / SIDE, 1e-6F);
    ck_assert_float_eq_tol(sample->lod, 1.585F, 0.01F);
    ck_assert_uint_eq(sample->tap_count, 8);

    /* In level 1 the centre is at (2.25, 3.75) texels, which is (1.75, 3.25) from a texel's. */
    const struct card_tap *first = &sample->taps[0];
    ck_assert(first->level == 1 && first->x == 1 && first->y == 3);
    ck_assert_uint_eq(first->address, 64 * 64 * 4 + (3 * 4 + 1) * 4);
    ck_assert_uint_eq(first->color, 2U * RIG_LEVEL_COLOR);
    ck_assert_float_eq_tol(first->weight, 0.25F * 0.75F * (2 - 1.585F), 0.003F);
    ck_assert_uint_eq(first->outcome, OUTCOME_COLD);
    float sum = 0;
    for (unsigned i = 0; i < 8; i++)
        sum += sample->taps[i].weight;
    ck_assert_float_eq_tol(sum, 1, 1e-5F);
    ck_assert_float_eq_tol(story->color[2], 2.585F * 0x13 / 255, 0.003F);
    ck_assert_uint_eq(story->after, rig_picture(rig, RIG_COLOR)[2 * SIDE + 1]);

    rig_fill(rig, 0.75F, 0.75F);
    ck_assert_uint_eq(first->outcome, OUTCOME_HIT);
    rig_close(rig);
}

TEST(a_story_gives_each_combiners_result)
{
    struct rig *rig = rig_open("", SIDE, SIDE);
    const struct combiner_input constant = {.source = SOURCE_CONSTANT0},
                                spare = {.source = SOURCE_SPARE1};
    rig->set.combiner[0] = (struct combiner_registers){
        .rgb = {{constant, constant}, {.ab = SOURCE_SPARE1}}, .constant = {0x00ff3300}};
    rig->set.combiner[1].rgb =
        (struct combiner_portion){{spare, constant}, {.ab = SOURCE_SPARE0, .scale = SCALE_HALF}};
    rig->set.combiner[1].constant[0] = 0x00ffffff;
    rig->set.final_combiner.control.stages = 2;
    const struct card_story *story = watch_pixel(rig, 0, 0);
    rig_fill(rig, 1, 1);

    ck_assert_uint_eq(story->result_count, 2);
    const struct card_combiner_result *results = story->results;
    ck_assert(results[0].target == SOURCE_SPARE1 && results[0].rgb && !results[0].alpha);
    ck_assert(results[1].target == SOURCE_SPARE0 && results[1].stage == 1 && results[1].known);
    ck_assert_float_eq_tol(results[0].color[1], 0.2F * 0.2F, 0.001F);
    ck_assert_float_eq_tol(results[1].color[0], 0.5F, 0.001F);
    rig_close(rig);
}

TEST(a_story_names_the_test_that_a_fragment_fails)
{
    struct rig *rig = rig_open("", SIDE, SIDE);
    const struct card_story *story = watch_pixel(rig, 5, 9);
    rig->set.pixel.depth = (struct depth_control){.test = 1, .compare = COMPARE_NEVER, .write = 1};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(story->fate, FATE_EARLY_TEST);
    rig->set.pixel.alpha = (struct alpha_control){.test = 1, .compare = COMPARE_GREATER};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(story->fate, FATE_LATE_TEST);
    rig->set.pixel.alpha.compare = COMPARE_NEVER;
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(story->fate, FATE_ALPHA_TEST);
    rig->set.shader.stage[0].control =
        (struct shader_control){.operation = SHADER_CULL, .cull_less = 1};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(story->fate, FATE_CULLED);
    rig_close(rig);
}

TEST(reads_count_as_minified_from_two_texels_a_pixel_unless_there_are_mipmaps)
{
    static const struct {
        float span;
        enum card_mip mip;
        uint64_t reads;
    } CASES[] = {
        {0.49F, MIP_NONE, 0}, {0.51F, MIP_NONE, (uint64_t)SIDE * SIDE}, {4, MIP_NEAREST, 0}};
    struct rig *rig = rig_open("", SIDE, SIDE);
    rig_load_texture(rig, 0, 64, 7);
    for (size_t i = 0; i < ARRAY_LENGTH(CASES); i++) {
        struct card_texture_counters counters;
        rig->set.texture[0].filter.mip = CASES[i].mip;
        rig_fill(rig, 0.1F, CASES[i].span);
        rig_texture_counters(rig, &counters, 1);
        ck_assert_uint_eq(counters.minified_reads, CASES[i].reads);
    }
    rig_close(rig);
}
