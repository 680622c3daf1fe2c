/* The scenes of `multum demo`, against golden pictures at a quarter of their size. */
#include "tests/support/paths.h"
#include "tests/support/picture.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

enum { SHRINK = 4 };

/* Every scene has a row, and a picture in golden/. */
static const char *const scenes[] = {"court"};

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

static struct picture third_frame(const char *scene, const char *board)
{
    const char *path = temp_path("frame.png");
    struct outcome run = run_multum("demo", "--board", board, "--debug", "--frames", "3",
                                    "--screenshot", path, scene, NULL);
    ck_assert_msg(run.status == 0, "%s", run.err);
    assert_lacks(run.err, "GL_");
    return shrink(picture_load(path));
}

static const char *golden(const char *scene)
{
    return test_format("tests/demo/golden/%s.png", scene);
}

/* Another maths library rounds a few vertices and texels the other way. */
TEST_EACH(a_scene_matches_its_golden_picture, ARRAY_LENGTH(scenes))
{
    assert_matches_golden(third_frame(scenes[_i], "multum"), golden(scenes[_i]),
                          (struct tolerance){3, 100});
}

TEST(the_court_is_much_the_same_on_the_oldest_board)
{
    assert_pictures_match("court-on-voodoo", third_frame("court", "voodoo"),
                          picture_load(source_path(golden("court"))), (struct tolerance){48, 1000});
}

TEST(a_window_shows_the_same_picture_as_a_pbuffer)
{
    struct picture headless = third_frame("court", "multum");
    x_server_start();
    assert_pictures_match("court-in-a-window", third_frame("court", "multum"), headless,
                          (struct tolerance){0, 0});
    x_server_stop();
}

TEST(the_list_names_every_scene)
{
    const char *expected = "";
    for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++)
        expected = test_format("%s%s\n", expected, scenes[i]);
    struct outcome run = run_multum("demo", "--list", NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_str_eq(run.out, expected);
}

TEST(an_unknown_scene_is_named_with_the_choices)
{
    struct outcome run = run_multum("demo", "kourt", NULL);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.err, "kourt");
    assert_contains(run.err, "court");
}
