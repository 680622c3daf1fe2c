/* What the inspector shows of a capture, against figures worked out on paper from
 * programs/subject.c, and against the statistics of the live run. */

#include "tests/tools/inspector/robot.h"

AROUND_FILE(x_server_start, x_server_stop)

/* Pixel (10, 20) has s = 10.5 x 1.5 / 64 and t = 20.5 x 1.5 / 64. A step of one pixel is 3 of the
 * 128 texels, so the LOD is log2(3). In level 1, the texel position less a half is (15.25, 30.25);
 * in level 2, (7.375, 14.875). Levels 1 and 2 start at 0x10000 and 0x14000, and are rows of 4x4
 * blocks of 64 bytes. */
static const double LOD = 1.585, IN_LEVEL_2 = 0.585, IN_LEVEL_1 = 1 - IN_LEVEL_2;
static const struct {
    const char *place;
    double weight;
} TAPS[] = {
    {"1  15, 30  0x011cec", 0.75 * 0.75},  {"1  16, 30  0x011d20", 0.25 * 0.75},
    {"1  15, 31  0x011cfc", 0.75 * 0.25},  {"1  16, 31  0x011d30", 0.25 * 0.25},
    {"2  7, 14  0x01466c", 0.625 * 0.125}, {"2  8, 14  0x0146a0", 0.375 * 0.125},
    {"2  7, 15  0x01467c", 0.625 * 0.875}, {"2  8, 15  0x0146b0", 0.375 * 0.875},
};

static void check_fragment(const char *story, const char *outcome, double primary_red)
{
    assert_contains(story, "texture 7, 128×128 argb8\ntrilinear\ns, t  0.246094, 0.480469\n"
                           "d/dx  0.02344, 0\nd/dy  0, 0.02344\n");
    ck_assert_double_eq_tol(number_after(story, "LOD"), LOD, 0.01);
    for (size_t i = 0; i < ARRAY_LENGTH(TAPS); i++) {
        const double share = i < 4 ? IN_LEVEL_1 : IN_LEVEL_2;
        const char *end = strchr(text_from(story, TAPS[i].place), '\n');
        ck_assert_double_eq_tol(number_after(story, TAPS[i].place), share * TAPS[i].weight, 0.004);
        ck_assert_mem_eq(end - strlen(outcome), outcome, strlen(outcome));
    }
    /* Level 1 is 0.8 red, and level 2 is 0.4 green. */
    const double red = 0.8 * IN_LEVEL_1;
    ck_assert_double_eq_tol(number_after(story, "\ntexture0"), red, 0.008);
    ck_assert_double_eq_tol(number_after(text_from(story, "\ntexture0"), ", "), 0.4 * IN_LEVEL_2,
                            0.008);
    ck_assert_double_eq_tol(number_after(story, "stage 0: spare0"), red * primary_red, 0.008);
    ck_assert_double_eq_tol(number_after(story, "\nfinal"), red * primary_red, 0.008);
}

TEST(a_pixel_tells_its_story)
{
    robot_open(1, "");
    robot_answer("p", "10 20");
    const char *text = robot_text();
    assert_contains(text, "Pixel (10, 20)\n#0 clear  0 0 255 255\n#2 draw  ");
    assert_contains(text, "#4 draw  failed early depth or stencil\n");
    ck_assert_double_eq_tol(number_after(text, "#3 draw"), 204 * IN_LEVEL_1 / 2, 1.5);
    check_fragment(text_from(text, "The fragment of #2\nDepth  0.500000"), "cold", 1);
    check_fragment(text_from(text, "The fragment of #3\nDepth  0.250000"), "hit", 0.5);

    robot_press("shift+Right shift+Down");
    assert_contains(robot_text(), "Pixel (11, 19)\n#0 clear  0 0 255 255\n\n");
    robot_answer("p", "64 0");
    assert_contains(robot_text(), "That pixel is outside the picture, which is 64×64.");
    robot_quit(0);
}

/* The only magenta pixel of the frame is (40, 50). */
static void click_on_magenta(void)
{
    const struct picture shown = robot_picture();
    unsigned long count = 0, x = 0, y = 0;
    for (unsigned i = 0; i < shown.width * shown.height; i++)
        if ((shown.pixels[i] & 0xffffff) == 0xff00ff) {
            count++;
            x += i % shown.width;
            y += i / shown.width;
        }
    ck_assert_uint_gt(count, 0);
    robot_do(test_format("mousemove --window $WINDOW %lu %lu click 1 mousemove 0 0", x / count,
                         y / count));
    assert_contains(robot_text(),
                    "Pixel (40, 50)\n#0 clear  0 0 255 255\n#5 clear  255 0 255 255\n");
    robot_press("Escape");
}

TEST(a_click_finds_its_pixel_in_a_window_of_any_size)
{
    robot_open(1, "");
    click_on_magenta();
    robot_do("windowsize --sync $WINDOW 900 600");
    while (robot_picture().width != 900)
        continue;
    click_on_magenta();
    robot_press("question");
    assert_contains(robot_text(), "Space  Play or pause");
    robot_quit(0);
}

/* 16 of the 4,096 pixels are drawn on, and two fragments are shaded at each. */
TEST(overlays_have_legends_with_shares)
{
    static const char *const LEGENDS[] = {"Cycles for which each 4x4 stamp",
                                          "5–8  0.4%",
                                          "cold  0.4%",
                                          "2  0.4%",
                                          "2  0.4%",
                                          "0  0.4%"};
    robot_open(1, "");
    for (size_t i = 0; i < ARRAY_LENGTH(LEGENDS); i++) {
        robot_press("o");
        assert_contains(robot_text(), LEGENDS[i]);
    }
    robot_quit(0);
}

/* Frame 5 shrinks texture 9 by four, so each of its 4,096 fragments reads a line of its own. */
TEST(three_keys_lead_to_the_costliest_draw_texture_and_level)
{
    robot_open(8, "");
    robot_press("End w w w"); /* frame 1, which loads that texture, is the second slowest */
    assert_contains(robot_text(), "Frame 4  ");
    robot_press("w Down");
    const char *text = robot_text();
    assert_contains(text, "Frame 5  up to #2");
    assert_contains(text, "With no mipmaps, it fetches 16 texels for each fragment.");
    assert_contains(text_from(text, "3 draws"), "time\n\n#2  1 triangle");
    robot_press("Return o");
    text = robot_text();
    assert_contains(text, "texture 9, up to #2\nFormat  256×256 argb8, 1 level\n");
    assert_contains(text, "\n0  256×256  4,096  4,096\n");
    assert_contains(text, "read  6.2%");

    robot_press("3");
    assert_contains(robot_text(),
                    "0x000000  texture 7  85.5 KB  1\n0x015600  texture 9  256 KB  0.25\n");
    robot_press("4");
    text = robot_text();
    assert_contains(text, "64 sets of 4 ways");
    assert_contains(text, "texture 9, 256×256 argb8  100%");
    robot_press("6");
    assert_contains(robot_text(), "\n1  0.0%  0  0  –\n");
    robot_press("comma 7");
    text = robot_text();
    assert_contains(text, "Texture  texture 7: 128×128 argb8, 8 levels\nFilter  trilinear\n");
    assert_contains(text, "spare0.rgb  = primary × texture0\n");
    assert_contains(text, "Depth test  less, and writes\n");
    assert_contains(text, "min_linear=1 mip=linear");
    robot_quit(0);
}

static void check_frame(const json_t *stats, int frame)
{
    const json_t *counters = json_array_get(json_object_get(stats, "frames"), frame);
    const char *text = text_from(robot_text(), test_format("Frame %d  ", frame));
    ck_assert_int_eq(number_after(text_from(text, "\nTime"), ", or"), count_of(counters, "cycles"));
    ck_assert_int_eq(number_after(text, "\nMisses"), count_of(counters, "cache_misses"));
    ck_assert_int_eq(number_after(text, "\ncold misses"), count_of(counters, "cold_misses"));
    ck_assert_int_eq(number_after(text, "\nconflict misses"),
                     count_of(counters, "conflict_misses"));
}

static const char *const BOARDS[] = {
    "--set cache.size=128K --set cache.policy=random --set cache.ways=32 --set raster.tile=16",
    "--set cache.split=on --set cache.l2_size=256K --set memory.banks=4 --set cache.policy=fifo",
    "--set cache.size=0 --set texture.ram=256K",
};

/* Forwards, back within the frames that are kept, and back beyond them. */
TEST_EACH(every_frame_has_the_live_figures_however_it_is_reached, ARRAY_LENGTH(BOARDS))
{
    robot_open(44, BOARDS[_i]);
    const json_t *stats = load_stats("s.json");
    robot_press("End");
    check_frame(stats, 43);
    robot_press("Prior Left Left");
    check_frame(stats, 31);
    robot_answer("g", "2");
    check_frame(stats, 2);
    robot_quit(0);
}

TEST(a_changed_cache_gives_what_a_run_with_it_would)
{
    subject_shell(
        0, "multum run --set cache.size=512K --set cache.line=128 --stats big.json $SUBJECT 12");
    const json_t *big = json_array_get(json_object_get(load_stats("big.json"), "frames"), 7);
    const json_int_t after = count_of(big, "cache_misses");
    robot_open(12, "");
    const json_t *own = json_array_get(json_object_get(load_stats("s.json"), "frames"), 7);
    ck_assert_int_lt(after, count_of(own, "cache_misses"));

    robot_answer("g", "7");
    robot_answer("=", "cache.size=256K cache.line=128");
    robot_press("bracketright");
    const char *text = robot_text();
    assert_contains(text, "cache.size  512K  was 16K");
    ck_assert_int_eq(number_after(text, "Before:"), count_of(own, "cache_misses"));
    ck_assert_int_eq(number_after(text, "After:"), after);

    robot_answer("=", "cache.ways=3");
    assert_contains(robot_text(), "the size must be line x ways x a power of two");
    robot_answer("=", "texture.ram=1M");
    assert_contains(robot_text(), "for texture.ram, start again with --set");
    robot_press("r 1");
    check_frame(load_stats("s.json"), 7);
    robot_quit(0);
}

TEST(it_opens_at_a_frame_and_draw_and_shows_evictions)
{
    subject_shell(
        0, "multum run --set texture.ram=256K --record s.cap --record-frames 2-4 $SUBJECT 6");
    robot_start("multum inspect --frame 3 --draw 1 --set cache.size=8K s.cap", "frame 3, paused");
    assert_contains(robot_text(), "#1, upload, 85.3 KB\n");
    robot_press("Escape");
    assert_contains(robot_text(), "Texture RAM is short: 2 textures had to be loaded again.");
    robot_press("3");
    assert_contains(robot_text(),
                    "4 changes in this frame\nevicted  texture 9  256 KB  0.25\nloaded  texture 7");
    robot_press("2 Down");
    assert_contains(robot_text(), "85.5 KB, not resident");
    robot_press("4");
    assert_contains(robot_text(), "32 sets of 4 ways");
    robot_quit(0);
}
