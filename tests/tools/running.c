/* A program under the launcher: its environment, and every way in which it can end. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/picture.h"
#include "tests/tools/helpers.h"

static void assert_nothing_is_left(void)
{
    ck_assert_str_eq(shell(0, "find . -name '*multum-*'").out, "");
}

/* The painter writes the frame's number in the red of the top margin, over a green square. */
static void assert_shows_frame(const char *name, unsigned frame)
{
    struct picture picture = picture_load(temp_path(name));
    ck_assert_uint_eq(picture.width, 256);
    ck_assert_uint_eq(picture.height, 272);
    ck_assert_uint_eq(picture.pixels[0], 0xff000000 | frame << 16);
    ck_assert_uint_eq(picture.pixels[picture.width * picture.height - 1], 0xff00ff00);
}

TEST(the_status_is_the_programs)
{
    assert_contains(shell(7, "multum run painter frames=2 exit=7").err, "2 frames");
    assert_nothing_is_left();
}

TEST(a_program_that_never_opens_the_card_is_pointed_out)
{
    struct outcome outcome = shell(0, "multum run --stats s.json --screenshot s.png true");
    assert_contains(outcome.err, "true never opened the card");
    assert_contains(outcome.err, "s.png is not written");
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 0);
}

TEST(only_a_program_that_a_refusal_stopped_is_said_to_need_shaders)
{
    const char *said = shell(1, "multum run painter ask-for-version=3 exit=1").err;
    assert_contains(said, "OpenGL 3.0, which needs shaders");
    ck_assert_uint_eq(count_lines(said), 1);
    assert_lacks(shell(0, "multum run painter ask-for-version=3 frames=1").err, "shaders");
}

TEST(debug_reaches_the_driver)
{
    assert_contains(shell(0, "multum run --debug painter make-error").err, "GL_INVALID_ENUM");
    assert_lacks(shell(0, "multum run painter make-error").err, "GL_INVALID_ENUM");
}

TEST(toolkits_are_steered_to_x11_unless_the_user_chose)
{
    const char *seen = shell(0, "unset SDL_VIDEODRIVER; WAYLAND_DISPLAY=w GDK_BACKEND=mine "
                                "LD_LIBRARY_PATH=/mine multum run env")
                           .out;
    assert_contains(seen, "SDL_VIDEODRIVER=x11\n");
    assert_contains(seen, "GDK_BACKEND=mine\n");
    assert_contains(seen, "/lib/multum:/mine\n");
}

TEST(the_program_inherits_no_blocked_signal_or_descriptor)
{
    static const char *const LOOKS[] = {"grep ^SigBlk /proc/self/status", "ls /proc/self/fd"};
    for (size_t i = 0; i < ARRAY_LENGTH(LOOKS); i++) {
        const char *launched = shell(0, test_format("multum run --stats s.json %s", LOOKS[i])).out;
        const char *alone = shell(0, LOOKS[i]).out;
        ck_assert_str_eq(launched, alone);
    }
}

TEST(the_channel_is_private)
{
    const char *mode = shell(0, "multum run sh -c 'stat -c %a \"${MULTUM_LINK%/*}\"'").out;
    ck_assert_str_eq(mode, "700\n");
}

TEST(frames_stops_the_program_at_that_frame)
{
    shell(0, "multum run --frames 5 --stats s.json --screenshot s.png painter frames=999 exit=9");
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 5);
    assert_shows_frame("s.png", 5);
    assert_nothing_is_left();
}

TEST(frames_stops_a_wrapper_and_a_program_that_ignores_sigterm)
{
    /* The pipe stays open, and cat waits, for as long as any of them lives. */
    shell(0, "multum run --frames 2 --screenshot s.png sh -c "
             "'sleep 999 & painter ignore=15 frames=9 wait; touch later' | cat");
    assert_shows_frame("s.png", 2);
    ck_assert_int_ne(access("later", F_OK), 0);
}

TEST(a_crash_keeps_the_finished_frames_and_no_more)
{
    struct outcome outcome = shell(128 + SIGABRT, "multum run --stats s.json --screenshot s.png "
                                                  "painter frames=3 square=2 die=6");
    assert_contains(outcome.err, "painter was ended by signal 6");
    json_t *stats = load_stats("s.json");
    ck_assert_uint_eq(frame_count(stats), 3);
    ck_assert_int_eq(count_of(json_object_get(stats, "totals"), "fragments"), 3 * SQUARE_PIXELS);
    assert_shows_frame("s.png", 3);
    assert_nothing_is_left();
}

TEST_EACH(an_interrupt_keeps_the_finished_frames, 2)
{
    bool to_both = _i;
    struct child launcher = start_shell("exec multum run --stats s.json painter frames=4 wait");
    pid_t painter = await_painter(launcher);
    kill(launcher.pid, SIGINT);
    if (to_both)
        kill(painter, SIGINT);
    struct outcome outcome = finish_command(launcher);
    ck_assert_int_eq(outcome.status, 128 + SIGINT);
    assert_contains(outcome.err, "4 frames");
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 4);
    assert_nothing_is_left();
}

TEST_EACH(a_signal_handler_may_close_gl_in_the_middle_of_a_draw, 8)
{
    /* The handler is unsafe on purpose, as those of real programs are. */
    setenv("TSAN_OPTIONS", test_format("%s:report_signal_unsafe=0", getenv("TSAN_OPTIONS") ?: ""),
           1);
    struct outcome outcome = finish_command(start_shell(
        test_format("exec multum run painter texture=1 draw-until-alarm=%d", 3000 + 770 * _i)));
    ck_assert_int_eq(outcome.status, 0);
    assert_contains(outcome.err, "texel reads");
}

TEST(statistics_are_saved_while_a_program_ignores_an_interrupt)
{
    struct child launcher = start_shell(
        "exec multum run --record c.cap --stats s.json painter ignore=15 frames=4 wait");
    pid_t painter = await_painter(launcher);
    kill(launcher.pid, SIGTERM);
    while (access("s.json", F_OK) != 0)
        usleep(5000);
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 4);
    shell(0, "multum replay --stats played.json c.cap && cmp s.json played.json");
    kill(painter, SIGKILL);
    ck_assert_int_eq(finish_command(launcher).status, 128 + SIGKILL);
}

TEST(a_program_outlives_its_launcher)
{
    struct child pipeline = start_shell("multum run sh -c 'echo $PPID >launcher; "
                                        "exec painter frames=1 wait=1 frames=3 wait' 2>&1");
    pid_t painter = await_painter(pipeline);
    kill((pid_t)strtol(read_file("launcher", NULL), NULL, 10), SIGKILL);
    const char *twice = test_format("%d\n", painter);
    while (!strstr(strchr(read_file(pipeline.out_path, NULL), '\n'), twice))
        usleep(5000);
    ck_assert_int_eq(kill(painter, SIGKILL), 0);
}

TEST_EACH(a_killed_launcher_leaves_nothing_behind, 2)
{
    /* Either the whole group is killed, or the launcher alone, which was to stop the program.
     * The pipe stays open, and cat waits, for as long as the program lives. */
    struct child pipeline =
        start_shell(test_format("setsid multum run %s --record c.cap sh -c 'echo $PPID >launcher; "
                                "exec painter frames=1 wait' | cat",
                                _i ? "--frames 9" : ""));
    await_painter(pipeline);
    pid_t launcher = (pid_t)strtol(read_file("launcher", NULL), NULL, 10);
    kill(_i ? launcher : -launcher, SIGKILL);
    finish_command(pipeline);
    shell(0, "until rmdir tmp 2>/dev/null; do sleep 0.01; done");
    assert_nothing_is_left();
}

TEST(a_program_may_close_and_reuse_every_descriptor)
{
    shell(0, "multum run --frames 9 --stats s.json --screenshot s.png "
             "painter frames=2 take-descriptors frames=2 expect-no-stray-writes");
    json_t *stats = load_stats("s.json");
    ck_assert_uint_eq(frame_count(stats), 4);
    ck_assert_uint_eq(json_array_size(json_object_get(stats, "textures")), 1);
    assert_shows_frame("s.png", 4);
}

TEST(frames_of_several_processes_are_listed_together)
{
    shell(0, "multum run --stats s.json --screenshot s.png sh -c "
             "'painter frames=3 & painter frames=4; wait; painter frames=2'");
    json_t *stats = load_stats("s.json");
    ck_assert_uint_eq(frame_count(stats), 9);
    ck_assert_int_eq(count_of(json_array_get(json_object_get(stats, "textures"), 2), "process"), 2);
    assert_shows_frame("s.png", 2);
}

TEST(no_frame_of_a_fast_program_is_lost)
{
    shell(0, "multum run --stats s.csv painter blank-frames=3000");
    ck_assert_uint_eq(count_lines(read_file("s.csv", NULL)), 1 + 3000);
}

TEST(a_full_disk_is_reported)
{
    const char *said = shell(1, "ln -s /dev/full full.json; "
                                "multum run --stats full.json --stats s.csv painter frames=1")
                           .err;
    assert_contains(said, "cannot write full.json: No space left on device");
    ck_assert_uint_eq(count_lines(read_file("s.csv", NULL)), 2);
}

TEST(a_failed_write_leaves_the_old_file)
{
    const char *said = shell(1, "echo old >s.json; ulimit -f 4; "
                                "multum run --stats s.json painter blank-frames=3")
                           .err;
    assert_contains(said, "cannot write s.json: File too large");
    ck_assert_str_eq(read_file("s.json", NULL), "old\n");
    assert_nothing_is_left();
}
