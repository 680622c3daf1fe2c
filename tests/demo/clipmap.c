/* The flight over the clipmapped island, which paints only the edges of its windows. */
#include "tests/support/paths.h"
#include "tests/support/picture.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

/* The inset shows the whole of one level, as it is stored. */
static struct picture last_frame(const char *time, const char *frames)
{
    const char *path = temp_path("frame.png");
    struct outcome run = run_multum("demo", "--frames", frames, "--screenshot", path, "clipmap",
                                    "size=480x270", "caption=off", time, NULL);
    ck_assert_msg(run.status == 0, "%s", run.err);
    return picture_load(path);
}

/* The first flight goes toward greater s and t, and the second toward lesser. */
TEST_EACH(toroidal_updates_give_the_picture_that_a_fresh_load_gives, RACES_CHECKED ? 0 : 2)
{
    int start = _i ? 75 : 156;
    assert_pictures_match("clipmap-updated", last_frame(test_format("time=%d", start), "16"),
                          last_frame(test_format("time=%d.25", start), "1"),
                          (struct tolerance){0, 0});
}
