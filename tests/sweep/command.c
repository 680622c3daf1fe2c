/* multum sweep, as a user runs it. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/tools/helpers.h"

enum { MOST_LINES = 512, MOST_COLUMNS = 80 };

#define PAINTER "painter frames=2 texture=1 three-texture-frames=1"

struct table {
    size_t rows, columns; /* rows are counted without the header, which is row 0 */
    const char *cell[MOST_LINES][MOST_COLUMNS];
};

static const struct table *load_table(const char *name)
{
    struct table *table = test_keep(calloc(1, sizeof *table));
    char *text = read_file(temp_path(name), NULL);
    for (size_t row = 0; *text; row++) {
        char *line = strsep(&text, "\n");
        size_t column = 0;
        ck_assert(text && row < MOST_LINES);
        while (line && column < MOST_COLUMNS)
            table->cell[row][column++] = strsep(&line, ",");
        ck_assert(!row || column == table->columns);
        table->rows = row;
        table->columns = column;
    }
    return table;
}

static long long number_at(const struct table *table, size_t row, const char *name)
{
    for (size_t column = 0; column < table->columns; column++)
        if (strcmp(table->cell[0][column], name) == 0)
            return strtoll(table->cell[row][column], NULL, 10);
    ck_abort_msg("there is no column %s", name);
    return 0;
}

/* On a slow machine, lines of progress come between them. */
static const char *messages_in(const char *said)
{
    const char *kept = "";
    for (size_t length; *said; said += length) {
        length = strcspn(said, "\n") + 1;
        if (*said != '[')
            kept = test_format("%s%.*s", kept, (int)length, said);
    }
    return kept;
}

static void record(void)
{
    shell(0, "multum run --record a.cap -- " PAINTER);
}

/* Runs `multum COMMAND SUBJECT` with the first `keys` columns of each row as settings. */
static void expect_single_runs(const struct table *table, size_t keys, const char *command,
                               const char *subject)
{
    for (size_t row = 1; row <= table->rows; row++) {
        const char *settings = "";
        for (size_t key = 0; key < keys; key++)
            settings =
                test_format("%s --set %s=%s", settings, table->cell[0][key], table->cell[row][key]);
        shell(0, test_format("multum %s %s --stats one.json %s", command, settings, subject));
        const json_t *totals = json_object_get(load_stats("one.json"), "totals");
        ck_assert_uint_eq(json_object_size(totals), table->columns - keys);
        for (size_t column = keys; column < table->columns; column++) {
            const json_t *total = json_object_get(totals, table->cell[0][column]);
            ck_assert_msg(total &&
                              json_number_value(total) == strtod(table->cell[row][column], NULL),
                          "%s differs with%s", table->cell[0][column], settings);
        }
    }
}

TEST(rows_from_a_capture_equal_single_replays)
{
    record();
    const char *said =
        shell(0, "multum sweep --classify --vary cache.size=0,2k,1M --vary cache.line=32,256 "
                 "--vary texture.layout=linear,6d --csv rows.csv a.cap")
            .err;
    ck_assert_str_eq(messages_in(said), "multum: 12 of 12 rows finished\n");
    const struct table *table = load_table("rows.csv");
    ck_assert_uint_eq(table->rows, 12);
    ck_assert_int_eq(number_at(table, 5, "cache.size"), 2048);
    expect_single_runs(table, 3, "replay --classify", "a.cap");
}

TEST(rows_from_a_range_of_frames_or_several_processes_do_too)
{
    shell(0, "multum run --record a.cap -- sh -c 'painter frames=2; painter frames=1'");
    shell(0, "multum run --record b.cap --record-frames 1-2 -- " PAINTER);
    for (const char *name = "ab"; *name; name++) {
        const char *capture = test_format("%c.cap", *name);
        shell(0, test_format("multum sweep --vary cache.size=1K,1M --csv rows.csv %s", capture));
        expect_single_runs(load_table("rows.csv"), 1, "replay", capture);
    }
}

TEST(rows_from_a_program_equal_single_runs)
{
    shell(0, "multum sweep --frames 3 --vary texture.ram=512K,1M --vary cache.ways=1,full "
             "--csv rows.csv -- painter three-texture-frames=99; ls tmp | wc -l | grep -x 0");
    const struct table *table = load_table("rows.csv");
    ck_assert_uint_eq(table->rows, 4);
    ck_assert_int_gt(number_at(table, 1, "evictions"), number_at(table, 3, "evictions"));
    expect_single_runs(table, 2, "run --frames 3", "-- painter three-texture-frames=99");
}

TEST(rows_from_a_demo_equal_single_runs)
{
    shell(0, "multum sweep --frames 1 --vary memory.latency=10,900 --csv rows.csv --demo wrap");
    expect_single_runs(load_table("rows.csv"), 1, "demo --frames 1", "wrap");
}

TEST(impossible_combinations_are_named_and_the_rest_are_kept)
{
    record();
    const char *said =
        shell(0, "multum sweep --vary cache.size=128,1K --vary cache.ways=2,8 --csv r.csv a.cap")
            .err;
    assert_contains(said, "no row for cache.size=128, cache.ways=8: cache.ways cannot be 8");
    assert_contains(said, "3 of 4 rows");
    ck_assert_uint_eq(load_table("r.csv")->rows, 3);
    said = shell(2, "multum sweep --vary cache.ways=3,5 --csv r.csv -- painter frames=1").err;
    assert_contains(said, "no combination is possible");
    ck_assert_uint_eq(load_table("r.csv")->rows, 3);
}

TEST(wrong_requests_are_refused_in_one_line)
{
    static const char *const CASES[][2] = {
        {"--csv r.csv a.cap", "no key is varied"},
        {"--vary cache.size=1K a.cap", "give --csv FILE"},
        {"--vary cache.size=1K --csv r.csv", "nothing is given to sweep"},
        {"--vary cache.size --csv r.csv a.cap", "takes KEY=A,B,C"},
        {"--vary cache.sise=1K --csv r.csv a.cap", "the nearest is cache.size"},
        {"--vary cache.size=1K,big --csv r.csv a.cap", "big"},
        {"--vary cache.size=1K,,2K --csv r.csv a.cap", "cache.size"},
        {"--vary cache.size=1K,1024 --csv r.csv a.cap", "cache.size=1K twice"},
        {"--vary cache.ways=1 --vary cache.ways=2 --csv r.csv a.cap", "varied twice"},
        {"--vary cache.ways=1,2 --set cache.line=x --csv r.csv a.cap", "--set: cache.line"},
        {"--vary texture.ram=1M,2M --csv r.csv a.cap", "sweep the program instead"},
        {"--vary cache.ways=1,2 --set texture.ram=1M --csv r.csv a.cap", "texture.ram"},
        {"--vary cache.seed=$(seq -s, 65) --vary memory.latency=$(seq -s, 64) --csv r.csv a.cap",
         "at most 4096 combinations"},
        {"--vary cache.size=1K --csv r.csv painter", "put -- before a program"},
        {"--vary cache.size=1K --csv a.cap a.cap", "is the capture"},
        {"--vary cache.size=1K --csv r.csv --svg r.csv a.cap", "two outputs"},
        {"--vary cache.size=1K --csv no/r.csv a.cap", "cannot write no/r.csv"},
        {"--vary cache.size=1K --svg r.svg --field cycle a.cap", "the nearest is cycles"},
        {"--optimal 3 a.cap", "the frames are 0 to 2"},
        {"--curve c.csv --model off a.cap", "leave out --model off"},
    };
    record();
    for (size_t i = 0; i < ARRAY_LENGTH(CASES); i++) {
        const char *said = shell(2, test_format("multum sweep %s", CASES[i][0])).err;
        assert_contains(said, CASES[i][1]);
        ck_assert_msg(count_lines(messages_in(said)) == 1, "%s", said);
    }
    shell(0, "test ! -e r.csv");
}

TEST(a_program_that_fails_loses_only_its_own_rows)
{
    const char *said =
        shell(1, "multum sweep --threads 1 --vary texture.ram=1M,2M --csv r.csv -- sh "
                 "-c 'mkdir ran || exec painter frames=1; echo broken; exit 7'")
            .err;
    assert_contains(said, "broken");
    assert_contains(said, "no rows for texture.ram=1M: the run of sh ended with status 7");
    ck_assert_int_eq(number_at(load_table("r.csv"), 1, "texture.ram"), 2 << 20);
}

/* The program's second run never ends. */
TEST_EACH(an_interrupted_sweep_keeps_its_finished_rows, 3)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGKILL};
    signal(SIGINT, SIG_DFL);
    struct child child = start_shell(
        "exec multum sweep --threads 1 --vary texture.ram=1M,2M --vary cache.ways=1,2 --csv r.csv "
        "-- sh -c 'mkdir ran && exec painter frames=1; echo $$ >p; mv p pid; exec sleep 600'");
    while (access("r.csv", F_OK) != 0 || access("pid", F_OK) != 0)
        usleep(2000);
    kill(child.pid, SIGNALS[_i]);
    ck_assert_int_eq(finish_command(child).status, 128 + SIGNALS[_i]);
    ck_assert_uint_eq(load_table("r.csv")->rows, 2);
    shell(0, "while grep -qs 'State:.[RSD]' /proc/$(cat pid)/status; do sleep 0.01; done");
}

TEST(a_full_disk_is_reported_and_the_old_file_is_kept)
{
    record();
    assert_contains(shell(1, "multum sweep --vary cache.ways=1,2 --csv /dev/full a.cap").err,
                    "cannot write /dev/full: No space left");
    const char *said = shell(1, "echo good >r.csv; ulimit -f 1; "
                                "multum sweep --vary cache.ways=1,2,4,8 --csv r.csv a.cap")
                           .err;
    assert_contains(said, "cannot write r.csv");
    ck_assert_str_eq(read_file("r.csv", NULL), "good\n");
}

TEST(a_capture_cut_short_is_swept_to_its_last_whole_frame)
{
    record();
    const char *said = shell(0, "head -c -20 a.cap >cut.cap; multum sweep --vary "
                                "raster.order=tiled,hilbert --csv r.csv cut.cap")
                           .err;
    ck_assert_msg(count_lines(messages_in(said)) == 2, "%s", said);
    expect_single_runs(load_table("r.csv"), 1, "replay", "cut.cap");
}

TEST(a_terminal_gets_a_progress_bar_that_is_cleared_at_the_end)
{
    static char shown[1 << 16];
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    record();
    struct child child = start_shell(test_format(
        "multum sweep --vary cache.ways=1,2 --csv r.csv a.cap 2>%s", ptsname(terminal)));
    for (size_t used = 0; !strchr(shown, '\n'); used = strlen(shown)) {
        ck_assert_int_gt(read(terminal, shown + used, sizeof shown - 1 - used), 0);
    }
    ck_assert_int_eq(finish_command(child).status, 0);
    assert_contains(shown, "\r[..............................]   0%  0 of 2 rows");
    assert_contains(shown, "\r\033[Kmultum: 2 of 2 rows finished");
    close(terminal);
}

TEST(names_stay_text)
{
    shell(0,
          "cp $(command -v painter) '<i>&p'; multum sweep --vary cache.size=1K,4K --vary "
          "'board.name==1+1,a\"<b>' --csv r.csv --svg r.svg --field cycles -- './<i>&p' frames=1");
    const char *csv = read_file("r.csv", NULL), *svg = read_file("r.svg", NULL);
    assert_contains(csv, "\n1024,\"'=1+1\",");
    assert_contains(csv, "\n4096,\"a\"\"<b>\",");
    assert_contains(svg, "cycles by cache.size");
    assert_contains(svg, "&lt;i&gt;&amp;p, 1 frame");
    assert_contains(svg, "board.name=a&quot;&lt;b&gt;");
}

TEST_EACH(the_curve_passes_through_the_fully_associative_rows, 2)
{
    record();
    shell(0, test_format("multum sweep --set cache.ways=full --set cache.split=%s --set "
                         "texture.layout=linear --set raster.generators=3 --vary "
                         "cache.size=128,256,384,1K,9K,64K,80K,96K --csv r.csv --curve c.csv "
                         "--curve c.svg a.cap",
                         _i ? "on" : "off"));
    const struct table *rows = load_table("r.csv"), *curve = load_table("c.csv");
    for (size_t row = 1, point = 1; row <= rows->rows; row++) {
        while (point < curve->rows &&
               number_at(curve, point, "cache.size") != number_at(rows, row, "cache.size"))
            point++;
        ck_assert_int_eq(number_at(curve, point, "cache_misses"),
                         number_at(rows, row, "cache_misses"));
    }
    ck_assert_int_gt(number_at(rows, 1, "cache_misses"), number_at(rows, 8, "cache_misses"));
    assert_contains(read_file("c.svg", NULL), "Miss-ratio curve");
}

/* Frame 1 draws frame 0's 4096 lines again, in the same order, which is the worst case for LRU.
 * With no bypass, each line must pass through the cache, so the oracle can keep all but one place
 * for the lines that it starts with. */
TEST(the_optimum_keeps_part_of_a_loop_that_lru_misses_whole)
{
    record();
    shell(0, "multum sweep --board lab --set cache.ways=full --vary cache.size=0,8K,256K "
             "--optimal 1 --csv r.csv a.cap");
    const struct table *table = load_table("r.csv");
    ck_assert_int_eq(number_at(table, 1, "optimal_misses"), SQUARE_PIXELS);
    ck_assert_int_eq(number_at(table, 3, "optimal_misses"), 0);
    ck_assert_int_ge(number_at(table, 2, "frame_misses"), 4096);
    ck_assert_int_lt(number_at(table, 2, "optimal_misses"), 4096);
    ck_assert_int_ge(number_at(table, 2, "optimal_misses"), 4096 - 128);
    assert_contains(shell(0, "multum sweep --optimal 0 a.cap").out, "the optimum is 4096");
}
