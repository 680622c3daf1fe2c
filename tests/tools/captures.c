/* Recording and replay: a replay must give what the live run gave. */
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/tools/helpers.h"

AROUND_FILE(x_server_start, x_server_stop)

static const char OUTPUTS[] =
    "--classify --stats $n.json --stats $n.csv --screenshot $n.png --din $n.din";

/* Leaves the outputs as live.* and played.*, and the capture as c.cap. */
static void assert_replays(int status, const char *options, const char *program)
{
    shell(status,
          test_format("n=live; multum run %s %s --record c.cap %s", OUTPUTS, options, program));
    assert_lacks(shell(0, test_format("n=played; multum replay %s c.cap", OUTPUTS)).err, "warning");
    shell(0, "for kind in json csv png din; do cmp live.$kind played.$kind >&2 || exit; done");
}

static const struct {
    int status;
    const char *options, *program;
} RUNS[] = {
    {0, "", "medley 3"},
    {0, "--board lab --set texture.ram=32K", "medley 3"},
    {0, "--frames 2", "medley 1000000"},
    {0, "", "painter frames=1 texture=7 square=2"},
    {128 + SIGKILL, "", "painter frames=2 square=2 die=9"},
    {0, "", "painter frames=1 fresh-squares=70"}, /* a frame that is played in parts */
    {0, "", "painter frames=1 take-descriptors frames=1"},
    {0, "", "\"$(dirname \"$(command -v multum)\")\"/../tests/fuzz/random-calls 1 4"},
    {0, "", "sh -c 'medley 4 & painter frames=3; wait; medley 1'"},
};

TEST_EACH(a_replay_gives_the_live_runs_outputs, ARRAY_LENGTH(RUNS))
{
    assert_replays(RUNS[_i].status, RUNS[_i].options, RUNS[_i].program);
    ck_assert_uint_ge(frame_count(load_stats("played.json")), 2);
}

TEST_EACH(recording_changes_no_counter_or_pixel, 2)
{
    shell(0, test_format("multum run --stats a.json --screenshot a.png medley 4 && multum run "
                         "--stats b.json --screenshot b.png --record c.cap %s medley 4 && "
                         "cmp a.json b.json && cmp a.png b.png",
                         _i ? "--record-frames 2" : ""));
}

TEST(set_gives_what_a_live_run_on_that_board_gives)
{
    shell(0,
          "keys='--set cache.size=1K --set texture.layout=morton --set raster.generators=3 "
          "--set raster.order=hilbert --set memory.latency=7 --set cache.policy=random'; "
          "multum run --model off --record c.cap medley 3 && "
          "multum run $keys --stats live.json medley 3 && "
          "multum replay $keys --threads 1 --stats played.json c.cap && cmp live.json played.json");
}

TEST(a_key_that_needs_the_driver_is_refused)
{
    static const char *const CHANGES[] = {"--set texture.ram=1M", "--set driver.eviction=mru",
                                          "--set gl.version=1.1", "--set texture.max_size=64",
                                          "--board voodoo"};
    shell(0, "multum run --record c.cap painter blank-frames=1");
    for (size_t i = 0; i < ARRAY_LENGTH(CHANGES); i++)
        assert_contains(shell(2, test_format("multum replay %s c.cap", CHANGES[i])).err,
                        "sweep the program instead");
}

/* Time is kept in parts of a cycle, so a frame's share of it may round the other way. */
static void assert_frames_agree(const json_t *live, json_t *played)
{
    const char *name;
    json_t *value;
    json_object_foreach (played, name, value) {
        bool is_time = strstr(name, "_busy") || strstr(name, "_stall") || !strcmp(name, "cycles");
        if (json_is_integer(value))
            ck_assert_msg(llabs(count_of(live, name) - json_integer_value(value)) <= is_time,
                          "%s differs", name);
    }
}

TEST_EACH(a_range_plays_by_itself, 3)
{
    int first = (int[]){0, 1, 6}[_i];
    shell(0,
          test_format("multum run --board lab --set cache.size=1K --frames %d --record c.cap "
                      "--record-frames %d-%d --stats live.json --screenshot live.png medley 99 && "
                      "multum replay c.cap --stats played.json --screenshot played.png && "
                      "multum replay c.cap --set texture.layout=linear --screenshot linear.png && "
                      "cmp live.png played.png && cmp live.png linear.png",
                      first + 2, first, first + 1));
    json_t *live = json_incref(json_object_get(load_stats("live.json"), "frames"));
    json_t *played = load_stats("played.json");
    ck_assert_uint_eq(frame_count(played), 2);
    for (size_t i = 0; i < 2; i++)
        assert_frames_agree(json_array_get(live, (size_t)first + i),
                            json_array_get(json_object_get(played, "frames"), i));
    json_decref(live);
}

TEST(a_ranges_trace_leaves_out_the_lead_in)
{
    const char *reads =
        shell(0, "multum run --set raster.generators=1 --record c.cap --record-frames 2 "
                 "medley 3 && multum replay --stats s.json --din s.din c.cap && "
                 "grep -c ^r s.din")
            .out;
    ck_assert_int_eq(strtol(reads, NULL, 10),
                     count_of(json_object_get(load_stats("s.json"), "totals"), "cache_lookups"));
}

TEST(a_range_counts_the_frames_of_the_whole_run)
{
    shell(0, "multum run --record c.cap --record-frames 3-4 sh -c "
             "'painter blank-frames=2; painter blank-frames=5'");
    ck_assert_str_eq(shell(0, "multum disasm c.cap | grep -o '^frame [0-9]*'").out,
                     "frame 3\nframe 4\n");
    assert_contains(
        shell(0, "multum run --record c.cap --record-frames 5- painter blank-frames=2").err,
        "the run ended before frame 5");
}

TEST(data_that_comes_again_is_recorded_once)
{
    const char *frames = "multum run --set texture.ram=512K --stats s.json --record %d.cap painter "
                         "three-texture-frames=%d";
    struct stat one, five;
    shell(0, test_format(frames, 1, 1));
    shell(0, test_format(frames, 5, 5));
    ck_assert_int_ge(count_of(json_object_get(load_stats("s.json"), "totals"), "reloads"), 4);
    ck_assert(stat("1.cap", &one) == 0 && stat("5.cap", &five) == 0);
    ck_assert_int_lt(five.st_size - one.st_size, 2000);
}

TEST(a_forked_child_reports_its_own_frames)
{
    shell(0, "multum run --stats live.json --screenshot live.png --record c.cap "
             "painter frames=2 square=1 fork=0 fork=3 && "
             "multum replay --stats played.json --screenshot played.png c.cap");
    for (int i = 0; i < 2; i++) {
        json_t *stats = load_stats(i ? "played.json" : "live.json");
        ck_assert_uint_eq(frame_count(stats), 2 + 3 + 1);
        ck_assert_int_eq(count_of(json_object_get(stats, "totals"), "fragments"),
                         6 * SQUARE_PIXELS);
        ck_assert_uint_eq(json_array_size(json_object_get(stats, "textures")), 2);
    }
    shell(0, "cmp live.png played.png");
}

TEST(the_traces_of_processes_that_draw_at_once_are_kept_apart)
{
    shell(0, "multum run --din one.din painter frames=9 && "
             "multum run --din two.din sh -c 'painter frames=9 & painter frames=9; wait' && "
             "{ cat one.din; echo v 0 0; cat one.din; } | cmp - two.din");
}

TEST(disasm_names_registers_and_fields)
{
    const char *text = shell(0, "multum run --record c.cap painter frames=2 && "
                                "multum disasm --frames 1 c.cap")
                           .out;
    assert_contains(text, "# painter, on the board multum\n\nframe 0\n");
    assert_contains(text, "texture[0].storage.format = texel=argb8 shape=2d levels=1 border=0\n");
    assert_contains(text, "  0203  00000001  command.clear = color=1 depth=0 stencil=0\n");
    assert_contains(text, "modelview.matrix[15] = 1\n");
    assert_contains(text, "quads first=0 count=4\n");
    assert_lacks(text, "frame 1");
}

TEST(a_capture_that_cannot_be_written_leaves_the_old_file)
{
    assert_contains(
        shell(1, "echo old >c.cap; ulimit -f 4; multum run --record c.cap medley 3").err,
        "cannot write c.cap: File too large");
    ck_assert_str_eq(read_file("c.cap", NULL), "old\n");
    assert_contains(shell(1, "multum run --record /dev/full medley 1").err,
                    "No space left on device");
}

TEST(an_output_cannot_replace_the_capture)
{
    shell(0, "multum run --record c painter blank-frames=1");
    assert_contains(shell(2, "multum replay --din ./c c").err, "is the capture");
}
