/* What `multum demo` does around a scene: its words, boards, captions, keys and manual. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/paths.h"
#include "tests/support/picture.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static const struct {
    const char *words[3], *message;
} WRONG[] = {
    {{"kourt"}, "unknown demo 'kourt'; the nearest is court"},
    {{"wrap", "court"}, "demo takes one name"},
    {{"wrap", "bordr=texels"}, "unknown setting 'bordr'; the nearest is border"},
    {{"wrap", "border=wide"}, "unknown border 'wide'; the choices are colour, texels"},
    {{"size=640"}, "size cannot be '640'"},
    {{"size=640x9"}, "size cannot be '640x9'"},
    {{"time=nan"}, "time cannot be 'nan'"},
    {{"atlas", "--board", "re2"}, "the demo atlas needs GL_ARB_texture_cube_map, which Multum re2"},
};

TEST_EACH(a_demo_refuses_bad_words_with_status_2, ARRAY_LENGTH(WRONG))
{
    const char *const *words = WRONG[_i].words;
    struct outcome run = run_multum("demo", words[0], words[1], words[2], NULL);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.err, WRONG[_i].message);
    assert_lacks(run.err, "no frames");
}

/* The last number that a column of a CSV file of statistics holds. */
static long last_frame(const char *path, const char *column)
{
    char *rows = read_file(path, NULL), *names = strsep(&rows, "\n"), *row = NULL;
    while (*rows)
        row = strsep(&rows, "\n");
    while (names && row) {
        const char *value = strsep(&row, ",");
        if (strcmp(strsep(&names, ","), column) == 0)
            return strtol(value, NULL, 10);
    }
    ck_abort_msg("%s has no column %s", path, column);
    return -1;
}

/* Eleven of the fifteen pictures fit in the scene's 4 MB. Ten stay, and five share one place. */
static const struct {
    const char *words[3];
    long reloads;
} THRASHING[] = {
    {{"priorities=off"}, 15},
    {{"priorities=on"}, 5},
    {{"priorities=off", "--set", "texture.ram=8M"}, 0},
};

TEST_EACH(thrashing_follows_the_choice_and_the_users_own_setting, ARRAY_LENGTH(THRASHING))
{
    const char *const *words = THRASHING[_i].words, *path = temp_path("frames.csv");
    struct outcome run = run_multum("demo", "--frames", "3", "--stats", path, "thrash",
                                    "size=128x72", words[0], words[1], words[2], NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_int_eq(last_frame(path, "reloads"), THRASHING[_i].reloads);
}

/* Pixels of the keys' amber, in the lowest tenth of a picture. */
static unsigned count_amber(struct picture picture)
{
    unsigned count = 0, size = picture.width * picture.height;
    for (unsigned i = size - size / 10; i < size; i++)
        count += (picture.pixels[i] >> 16 & 0xff) > (picture.pixels[i] & 0xff) + 60;
    return count;
}

/* Untextured, this scene's only texels would be those of its text. */
TEST(a_caption_is_drawn_and_reads_no_texels)
{
    const char *frames = temp_path("frames.csv"), *picture = temp_path("frame.png");
    struct outcome run = run_multum("demo", "contours", "texture=off", "--frames", "1", "--stats",
                                    frames, "--screenshot", picture, NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_uint_gt(count_amber(picture_load(picture)), 50);
    ck_assert_int_eq(last_frame(frames, "texel_reads"), 0);
}

static void hide_fonts(void)
{
    const char *nowhere =
        test_format("<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>",
                    temp_path("fonts"), temp_path("cache"));
    setenv("FONTCONFIG_FILE", write_temp_file("fonts.conf", nowhere), 1);
}

TEST(with_no_font_the_caption_is_printed_once)
{
    hide_fonts();
    struct outcome run = run_multum("demo", "wrap", "size=128x72", "--frames", "2", NULL);
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.err, "there is no font");
    assert_contains(run.err, "[b] border: colour");
    assert_lacks(strstr(run.err, "[b] border"), "there is no font");
}

/* Keys are sent to the window, since nothing has the focus. */
static void press(const char *key)
{
    run_command((const char *[]){"xdotool", "search", "--sync", "--onlyvisible", "--name",
                                 "^Multum", "key", key, NULL});
}

/* With no font, asking for the caption prints the state of the choices. */
TEST(keys_step_through_a_choice_and_quit)
{
    hide_fonts();
    x_server_start();
    struct child demo =
        start_command((const char *[]){build_path("bin/multum"), "demo", "wrap", "caption=off",
                                       "size=128x72", "filter=nearest", NULL});
    press("b");
    press("f");
    press("h");
    while (!strstr(read_file(demo.err_path, NULL), "[f]"))
        usleep(10000);
    press("q");
    struct outcome run = finish_command(demo);
    x_server_stop();
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.err, "[b] border: texels    [f] filter: linear");
}

TEST(the_manual_has_every_scenes_picture_and_caption)
{
    const char *page = read_file(source_path("docs/gallery.md"), NULL);
    struct outcome run =
        run_command((const char *[]){build_path("lib/multum/multum-demo"), "--describe", NULL});
    assert_contains(run.out, "name court\n");
    for (char *rest = test_format("%s", run.out); rest;) {
        char *text = strsep(&rest, "\n");
        const char *field = strsep(&text, " ");
        if (strcmp(field, "caption") == 0)
            ck_assert_msg(strstr(page, text), "run `make gallery`: the manual lacks \"%s\"", text);
        if (strcmp(field, "name") == 0)
            read_file(source_path(test_format("docs/images/gallery/%s.png", text)), NULL);
    }
}
