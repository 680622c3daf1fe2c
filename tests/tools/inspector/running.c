/* The inspector and the HUD beside a live program; and what they do with bad input. */
#include <stdlib.h>
#include <unistd.h>

#include "tests/tools/inspector/robot.h"

AROUND_FILE(x_server_start, x_server_stop)

static const char *outputs_named(const char *name)
{
    return test_format("--classify --stats %1$s.json --screenshot %1$s.png --record %1$s.cap",
                       name);
}

static void assert_outputs_match_a_plain_run(const char *arguments)
{
    subject_shell(0, test_format("multum run %s $SUBJECT %s", outputs_named("plain"), arguments));
    shell(0, "cmp plain.json looked.json && cmp plain.png looked.png && "
             "multum disasm plain.cap >plain.txt && multum disasm looked.cap | cmp plain.txt -");
    ck_assert_uint_eq(frame_count(load_stats("looked.json")), strtol(arguments, NULL, 10));
}

TEST(the_hud_changes_no_output)
{
    subject_shell(0,
                  test_format("multum run --hud %s $SUBJECT 12 window", outputs_named("looked")));
    assert_outputs_match_a_plain_run("12 window");
}

static long frame_shown(void)
{
    return (long)number_after(robot_text(), "Frame");
}

static long frames_begun(void)
{
    return (long)count_lines(read_file(temp_path("frames"), NULL));
}

/* The program is held in mid run while a pixel is followed and another cache is tried. */
TEST(pausing_holds_the_program_and_looking_changes_no_output)
{
    robot_start(test_format("multum run --inspect %s $SUBJECT 0 >frames", outputs_named("looked")),
                "frame [1-9][0-9]*, playing");
    robot_press("space");
    robot_await("frame [0-9]*, paused");
    const long frame = frame_shown();
    robot_answer("p", "10 20");
    robot_press("bracketright Right");
    robot_await(test_format("frame %ld, paused", frame + 1));
    assert_contains(robot_text(), "cache.size  32K  was 16K");
    robot_press("Left");
    robot_await(test_format("frame %ld, paused", frame));
    ck_assert_int_le(frames_begun(), frame + 3);

    write_temp_file("stop", "");
    robot_quit(0);
    assert_outputs_match_a_plain_run(test_format("%ld", frames_begun()));
}

TEST(the_window_outlasts_the_program)
{
    robot_start("multum run --inspect --frames 3 --stats s.json $SUBJECT 0", "frame 2, paused");
    assert_contains(robot_text(), "The program has ended. This is its last frame.");
    robot_quit(0);
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 3);
}

TEST(a_capture_cut_short_shows_its_whole_frames)
{
    subject_shell(0, "multum run --record s.cap $SUBJECT 8 && truncate -s -60 s.cap");
    robot_start("multum inspect --frame 99 s.cap", "frame [1-7], paused");
    assert_contains(robot_text(), "cut short");
    assert_contains(robot_quit(0).err, "cut short");
}

TEST(a_capture_damaged_near_its_end_shows_its_good_frames_and_fails)
{
    subject_shell(0, "multum run --record s.cap $SUBJECT 8 && printf junk | "
                     "dd of=s.cap bs=1 seek=$(($(wc -c <s.cap) - 80)) conv=notrunc");
    robot_start("multum inspect --frame 99 s.cap", "frame [1-7], paused");
    assert_contains(robot_text(), "damaged");
    assert_contains(robot_quit(2).err, "damaged");
}

TEST(a_program_that_draws_nothing_leaves_no_window_behind)
{
    assert_contains(subject_shell(3, "multum run --inspect sh -c 'exit 3'").err, "no frame");
}

static const struct {
    const char *command, *said;
} REFUSALS[] = {
    {"multum inspect", "no capture is given"},
    {"mkfifo p.cap; multum inspect p.cap", "p.cap is a pipe"},
    {"multum inspect missing.cap", "missing.cap: No such file or directory"},
    {"echo some other kind of file >t.cap; multum inspect t.cap", "not a capture"},
    {"head -c 30 s.cap >t.cap; multum inspect t.cap", "t.cap"},
    {"multum inspect --frame first s.cap", "--frame cannot be 'first'"},
    {"multum inspect --set texture.ram=1M s.cap", "texture.ram"},
    {"env -u DISPLAY multum inspect s.cap",
     "the inspector needs a display, and DISPLAY is not set"},
    {"env -u DISPLAY multum run --inspect touch started", "the inspector needs a display"},
};

TEST(bad_input_gets_one_clear_line)
{
    subject_shell(0, "multum run --record s.cap $SUBJECT 1");
    for (size_t i = 0; i < ARRAY_LENGTH(REFUSALS); i++) {
        const char *said = subject_shell(2, REFUSALS[i].command).err;
        assert_contains(said, REFUSALS[i].said);
        ck_assert_msg(count_lines(said) == 1, "%s", said);
    }
    ck_assert_int_ne(access(temp_path("started"), F_OK), 0);
}

TEST(neither_the_command_nor_the_library_loads_sdl)
{
    const char *needed = shell(0, test_format("ldd '%s' '%s'", build_path("bin/multum"),
                                              build_path("lib/multum/libGLX_multum.so.0")))
                             .out;
    assert_contains(needed, "libc.so");
    assert_lacks(needed, "SDL");
    assert_lacks(needed, "freetype");
}
