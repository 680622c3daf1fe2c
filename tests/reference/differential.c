/* Plays random scenes through the scalar model, then through the card in every way that the host
 * can run it. Every pixel, counter and cache look-up must be the same.
 *
 * A test's index is its seed. To try others, set MULTUM_TEST_SEED to a number to add to each.
 * If MULTUM_TEST_DIGESTS names a file, each test adds a line there, to compare between machines. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver/driver.h"
#include "tests/reference/model/model.h"
#include "tests/reference/scene.h"

enum {
    SEEDS = RACES_CHECKED ? 12
            : SANITIZED   ? 24
                          : 120,
    FRAMES = 6,
    COMMANDS_A_FRAME = 4,
    SURFACES = 3,
    MOST_PIXELS = 96 * 80
};

struct way {
    const char *name;
    struct card_options options;
    bool scalar;
    bool watched; /* the counters and the picture are read after every command */
    bool probed;  /* by card_watch */
};

struct frame {
    uint32_t width;
    uint32_t pixels[SURFACES][MOST_PIXELS];
    uint64_t counters[COUNTER_COUNT];
    struct card_texture_counters textures[SCENE_TEXTURES];
    enum card_unit bottleneck;
    uint64_t trace; /* a hash of generator 0's look-ups so far */
};

static void hash_trace(void *user, const struct card_access_record *records, size_t count)
{
    uint64_t *hash = user;
    for (size_t i = 0; i < count; i++) {
        uint64_t word;
        memcpy(&word, &records[i], sizeof word);
        *hash = (*hash ^ *hash >> 32 ^ word) * 0x9e3779b97f4a7c15;
    }
}

/* Now and then the screen is long and thin, to reach large coordinates with few pixels. */
static struct rig *open_random_rig(const struct card_options *options)
{
    const struct card_rom rom = scene_board();
    const uint32_t along = (uint32_t)(one_in(8) ? random_int(500, 1500) : random_int(40, 130));
    const uint32_t across = MOST_PIXELS / along - random_below(4);
    return one_in(2) ? rig_open_rom(&rom, options, along, across)
                     : rig_open_rom(&rom, options, across, along);
}

static void look_at(struct rig *rig, struct frame *frame)
{
    frame->width = rig->width;
    rig_command(rig, REG(command.latch_counters), &(uint32_t){0});
    for (uint32_t i = 0; i < COUNTER_COUNT; i++)
        frame->counters[i] = card_read(rig->card, REG(counters) + 2 * i) |
                             (uint64_t)card_read(rig->card, REG(counters) + 2 * i + 1) << 32;
    for (unsigned i = 0; i < SURFACES; i++)
        rig_scan_out(rig, RIG_COLOR + i, frame->pixels[i]);
}

/* What a watcher hears must add up to the counters. */
static void add_up(void *user, const struct card_stamp *stamp)
{
    uint64_t *heard = user;
    heard[COUNTER_FRAGMENTS_PASSED] += (unsigned)__builtin_popcount(stamp->written);
    FOR_EACH_BIT (number, stamp->samplers) {
        const struct card_stamp_sampling *sampling = &stamp->sampling[number];
        heard[COUNTER_TEXEL_READS] += sampling->texel_reads;
        heard[COUNTER_CACHE_HITS] += sampling->outcomes[OUTCOME_HIT];
        heard[COUNTER_CACHE_MISSES] += sampling->missed_count;
        heard[COUNTER_COLD_MISSES] += sampling->outcomes[OUTCOME_COLD];
        heard[COUNTER_CONFLICT_MISSES] += sampling->outcomes[OUTCOME_CONFLICT];
    }
}

static void check_heard(const uint64_t *heard, const uint64_t *counters)
{
    static const enum card_counter HEARD[] = {COUNTER_FRAGMENTS_PASSED, COUNTER_TEXEL_READS,
                                              COUNTER_CACHE_HITS,       COUNTER_CACHE_MISSES,
                                              COUNTER_COLD_MISSES,      COUNTER_CONFLICT_MISSES};
    for (size_t i = 0; i < ARRAY_LENGTH(HEARD); i++)
        ck_assert_msg(heard[HEARD[i]] == counters[HEARD[i]], "the watcher heard other %s",
                      drv_counter_name(HEARD[i]));
}

static void check_story(void *user, const struct card_story *story)
{
    (void)user;
    ck_assert(story->fate == FATE_WRITTEN || story->before == story->after);
}

static struct frame *play(unsigned seed, struct way way)
{
    struct frame *frames = test_keep(calloc(FRAMES, sizeof *frames));
    uint64_t trace = 0;
    way.options.trace = seed % 4 < 2 ? hash_trace : NULL;
    way.options.trace_user = &trace;
    random_seed(seed);
    struct scene scene = {.rig = open_random_rig(&way.options)};
    if (way.scalar)
        model_install(scene.rig->card);
    uint64_t heard[COUNTER_COUNT] = {0};
    if (way.probed)
        ck_assert(card_watch(scene.rig->card,
                             &(struct card_watcher){add_up, check_story, scene.rig->width / 2,
                                                    scene.rig->height / 2, heard}));
    scene_make_textures(&scene);
    scene.rig->set.fill_values.depth_stencil = CARD_MAX_DEPTH;
    rig_command(scene.rig, REG(command.clear), &(struct clear_command){.depth = 1});

    for (struct frame *frame = frames; frame < frames + FRAMES; frame++) {
        for (unsigned i = 0; i < COMMANDS_A_FRAME; i++) {
            if (way.watched)
                look_at(scene.rig, frame);
            if (!one_in(8))
                scene_change_state(&scene);
            scene_run_command(&scene);
        }
        frame->bottleneck = rig_bottleneck(scene.rig);
        look_at(scene.rig, frame);
        rig_texture_counters(scene.rig, frame->textures, SCENE_TEXTURES);
        frame->trace = trace;
    }
    if (way.probed)
        check_heard(heard, frames[FRAMES - 1].counters);
    rig_close(scene.rig);
    return frames;
}

static void expect_same(uint64_t got, uint64_t wanted, const char *place, const char *what)
{
    if (got != wanted)
        ck_abort_msg("%s: %s is %#" PRIx64 ", but the model has %#" PRIx64, place, what, got,
                     wanted);
}

static void compare_pictures(const struct frame *got, const struct frame *wanted, const char *place)
{
    for (unsigned surface = 0; surface < SURFACES; surface++)
        for (uint32_t i = 0; i < MOST_PIXELS; i++)
            if (got->pixels[surface][i] != wanted->pixels[surface][i])
                expect_same(got->pixels[surface][i], wanted->pixels[surface][i], place,
                            test_format("pixel (%u, %u) of surface %u", i % got->width,
                                        i / got->width, RIG_COLOR + surface));
}

/* What both runs must have on for a counter to count. */
enum detail { ALWAYS, MODEL, CLASSIFY };

static enum detail detail_of(const struct way *way)
{
    return way->options.skip_model ? ALWAYS : way->options.classify ? CLASSIFY : MODEL;
}

static void compare_counters(const struct frame *got, const struct frame *wanted,
                             enum detail detail, const char *place)
{
    static const enum detail NEEDS[] = {
#define COUNTER(name, field, when, meaning) when,
#include "hw/registers/counters.def"
#undef COUNTER
    };
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        if (NEEDS[i] <= detail)
            expect_same(got->counters[i], wanted->counters[i], place, drv_counter_name(i));
    for (unsigned tag = 0; tag < SCENE_TEXTURES; tag++) {
        const struct card_texture_counters *a = &got->textures[tag], *b = &wanted->textures[tag];
        for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++)
            expect_same(a->reads[level], b->reads[level], place, "a texture's reads of a level");
        if (detail >= MODEL) {
            expect_same(a->lookups, b->lookups, place, "a texture's count of look-ups");
            expect_same(a->misses, b->misses, place, "a texture's count of misses");
            expect_same(a->minified_reads, b->minified_reads, place, "a texture's minified reads");
        }
    }
    if (detail >= MODEL) {
        expect_same(got->bottleneck, wanted->bottleneck, place, "the bottleneck");
        expect_same(got->trace, wanted->trace, place, "the hash of the trace");
    }
}

static void write_digest(const char *path, unsigned seed, const struct frame *frames)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < FRAMES * sizeof *frames; i++)
        hash = (hash ^ ((const uint8_t *)frames)[i]) * 0x100000001b3;
    FILE *file = fopen(path, "a");
    ck_assert(file && fprintf(file, "seed %u: %016" PRIx64 "\n", seed, hash) > 0 && !fclose(file));
}

TEST_EACH(the_card_agrees_with_the_model, SEEDS)
{
    const char *offset = getenv("MULTUM_TEST_SEED");
    const unsigned seed = (unsigned)_i + (offset ? (unsigned)strtoul(offset, NULL, 10) : 0);
    const bool classify = seed % 3 == 0;
    const struct way model = {
        "the model", {1, .classify = classify}, .scalar = true, .watched = true};
    const struct way ways[] = {
        {"baseline", .options = {1, ISA_BASELINE, .classify = classify}},
        {"AVX2", .options = {1, ISA_AVX2, .classify = classify}},
        {"AVX-512", .options = {1, ISA_AVX512, .classify = classify}},
        {"2 threads, watched", {2, .classify = classify}, .watched = true},
        {"2 threads, probed", {2, .classify = classify}, .probed = true},
        {"5 threads, classing the other way", .options = {5, .classify = !classify}},
        {"no timing", .options = {1 + seed % 2, .skip_model = true}},
    };

    const struct frame *wanted = play(seed, model);
    ck_assert_uint_gt(wanted[FRAMES - 1].counters[COUNTER_FRAGMENTS_PASSED], 0);
    const char *digests = getenv("MULTUM_TEST_DIGESTS");
    if (digests)
        write_digest(digests, seed, wanted);
    for (const struct way *way = ways; way < ways + ARRAY_LENGTH(ways); way++) {
        if (!card_isa_available(way->options.isa))
            continue;
        const struct frame *got = play(seed, *way);
        for (unsigned i = 0; i < FRAMES; i++) {
            const char *place = test_format("seed %u, %s, frame %u", seed, way->name, i);
            compare_pictures(&got[i], &wanted[i], place);
            compare_counters(&got[i], &wanted[i], min_int(detail_of(way), detail_of(&model)),
                             place);
        }
    }
}
