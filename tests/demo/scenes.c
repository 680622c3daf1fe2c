/* The scenes of `multum demo`, against golden pictures and against Mesa.
 *
 * A picture's name is its command: golden/wrap,filter=nearest.png is `multum demo wrap
 * filter=nearest`. To add one, make an empty file, and run with MULTUM_UPDATE_GOLDEN=1.
 * SCENE=wrap in the environment keeps to that scene's pictures. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/paths.h"
#include "tests/support/picture.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

enum { SHRINK = 2 };

/* All the golden pictures, or only each scene's default one. */
enum kind { ALL, DEFAULTS, KINDS };

static struct {
    char names[256][96];
    size_t count;
} goldens[KINDS];

/* It runs before the constructors that register the tests. */
__attribute__((constructor(200))) static void find_goldens(void)
{
    const char *only = getenv("SCENE");
    glob_t found = {0};
    glob(source_path(test_format("tests/demo/golden/%s*.png", only ? only : "")), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc && i < ARRAY_LENGTH(goldens->names); i++) {
        const char *file = basename(found.gl_pathv[i]);
        for (int kind = 0; kind < (strchr(file, ',') ? DEFAULTS : KINDS); kind++)
            snprintf(goldens[kind].names[goldens[kind].count++], sizeof *goldens->names, "%.*s",
                     (int)(strlen(file) - strlen(".png")), file);
    }
    globfree(&found);
}

static struct picture shrink(struct picture large)
{
    struct picture small = picture_create(large.width / SHRINK, large.height / SHRINK);
    for (unsigned i = 0; i < small.width * small.height; i++) {
        const uint32_t *block =
            &large.pixels[(i / small.width * large.width + i % small.width) * SHRINK];
        small.pixels[i] = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            unsigned sum = 0;
            for (int j = 0; j < SHRINK * SHRINK; j++)
                sum += block[j / SHRINK * large.width + j % SHRINK] >> shift & 0xff;
            small.pixels[i] |= sum / (SHRINK * SHRINK) << shift;
        }
    }
    return small;
}

/* Runs a command, then the words of a picture's name. With no caption, fonts do not matter. */
static struct outcome run_scene(const char *words[MAX_COMMAND_WORDS], const char *name)
{
    size_t count = 0;
    while (words[count])
        count++;
    for (char *rest = test_format("%s,caption=off,size=480x270,time=2", name); rest;)
        words[count++] = strsep(&rest, ",");
    return run_command(words);
}

static struct picture second_frame(const char *name, const char *board)
{
    const char *path = temp_path("frame.png");
    const char *words[MAX_COMMAND_WORDS] = {
        build_path("bin/multum"), "demo", "--board", board, "--debug", "--frames", "2",
        "--screenshot",           path};
    struct outcome run = run_scene(words, name);
    ck_assert_msg(run.status == 0, "%s: %s", name, run.err);
    assert_lacks(run.err, "GL_");
    return shrink(picture_load(path));
}

static const char *golden(const char *name)
{
    return test_format("tests/demo/golden/%s.png", name);
}

/* Another maths library rounds a few vertices and texels the other way. */
TEST_EACH(a_scene_matches_its_golden_picture, goldens[ALL].count)
{
    const char *name = goldens[ALL].names[_i];
    assert_matches_golden(second_frame(name, "multum"), golden(name), (struct tolerance){3, 100});
}

TEST(the_court_is_much_the_same_on_the_oldest_board)
{
    assert_pictures_match("court-on-voodoo", second_frame("court", "voodoo"),
                          picture_load(source_path(golden("court"))), (struct tolerance){48, 1000});
}

TEST(a_window_shows_the_same_picture_as_a_pbuffer)
{
    struct picture headless = second_frame("court", "multum");
    x_server_start();
    assert_pictures_match("court-in-a-window", second_frame("court", "multum"), headless,
                          (struct tolerance){0, 0});
    x_server_stop();
}

TEST(the_list_starts_with_the_court_and_every_scene_has_a_golden_picture)
{
    struct outcome run = run_multum("demo", "--list", NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_int_eq(strncmp(run.out, "court\n", 6), 0);
    for (char *rest = test_format("%s", run.out); *rest;)
        read_file(source_path(golden(strsep(&rest, "\n"))), NULL);
}
