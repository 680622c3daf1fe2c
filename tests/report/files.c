/* What `multum report` makes of old, large, damaged and foreign files. */
#include <stdio.h>
#include <sys/stat.h>

#include "tests/tools/helpers.h"

#define COUNTS                                                                          \
    "{\"triangles\": 1, \"fragments\": 1, \"texel_reads\": 4, \"cache_lookups\": 4, "   \
    "\"cache_hits\": 3, \"cache_misses\": 1, \"miss_bytes\": 64, \"upload_bytes\": 0, " \
    "\"evictions\": 0, \"cycles\": 9, \"seconds\": 0.001}"
#define START "{\"format\": 1, \"board\": {}, \"totals\": " COUNTS

static const char *page_of(const char *json)
{
    write_temp_file("s.json", json);
    shell(0, "multum report s.json -o r.html");
    return read_file(temp_path("r.html"), NULL);
}

TEST(the_first_released_statistics_open)
{
    const char *page = page_of(read_file(source_path("tests/report/data/first.json"), NULL));
    static const char *const PARTS[] = {"The bottleneck is",  "thrashing in 2 of 3",  "never used",
                                        "Frame time by unit", "Cache hit rate",       "Bandwidth",
                                        "Miss classes",       "Texture RAM, in bytes"};
    for (size_t i = 0; i < ARRAY_LENGTH(PARTS); i++)
        assert_contains(page, PARTS[i]);
    assert_lacks(page, "nan");
}

TEST_EACH(the_files_of_format_1_open, 2)
{
    shell(0, test_format("multum report '%s.%s' -o r.html",
                         source_path("tests/tools/data/format-1"), _i ? "cap" : "json"));
    const char *page = read_file(temp_path("r.html"), NULL);
    assert_contains(page, "The bottleneck is");
    ck_assert((strstr(page, "Heat maps") != NULL) == _i);
}

TEST(a_damaged_capture_is_refused_and_a_short_one_is_reported)
{
    shell(0, "multum run --record c painter frames=40 && head -c -1 c >short && "
             "{ head -c 200 c; printf damaged; tail -c +208 c; } >damaged");
    assert_contains(shell(2, "multum report damaged -o r.html").err, "damaged");
    shell(1, "test -e r.html");
    assert_contains(shell(0, "multum report short -o r.html").err, "cut short");
}

TEST(members_and_fields_of_later_versions_are_passed_over)
{
    assert_contains(page_of(START ", \"more\": [{\"a\": [1]}, 2], \"other\": null, \"textures\": "
                                  "[{\"name\": 8, \"x\": {}}], \"frames\": [" COUNTS "]}"),
                    "of 1 frame on");
}

TEST(names_stay_text)
{
    write_temp_file("<i>.json",
                    "{\"format\": 1, \"board\": {\"board.name\": \"<i>\", \"<i>\": 1}, "
                    "\"totals\": " COUNTS ", \"frames\": [], \"textures\": "
                    "[{\"format\": \"<i>\", \"shape\": \"<i>\", \"cache_misses\": 1}]}");
    shell(0, "multum report '<i>.json' -o r.html");
    const char *page = read_file(temp_path("r.html"), NULL);
    assert_contains(page, "<h1>&lt;i&gt;.json</h1>");
    assert_lacks(page, "<i>");
}

static const struct {
    const char *json, *said;
} BAD_FILES[] = {
    {"", "not a statistics file or a capture: line 1: it is empty"},
    {"frame,cycles\n0,1\n", "not a statistics file or a capture"},
    {"{\"name\": \"x\"}", "not a statistics file or a capture: line 1: \"format\" is missing"},
    {"{\"format\": \"png\"}", "not a statistics file"},
    {"{\"format\": 2, \"board\": 5}", "format 2 need a newer Multum"},
    {START ",\n\"frames\": [" COUNTS ",\n{\"tri", "damaged statistics: line 3: the file ends too"},
    {START ", \"frames\": [] ", "the file ends too soon"},
    {START ", \"frames\": []}", "\"textures\" is missing"},
    {START ", \"frames\": [{}]", "\"triangles\" is missing"},
    {START ", \"frames\": [{\"cycles\": -1}]", "\"cycles\" is not a number from 0"},
    {START ", \"frames\": [{\"cycles\": 1x}]}", "this is not valid JSON"},
    {START ", \"frames\": 3}", "'[' is missing"},
    {START ", \"textures\": [3]}", "a texture is not an object"},
    {START ", \"board\": {}}", "\"board\" comes twice"},
    {START ", \"frames\": [], \"textures\": []} {}", "more follows the end"},
};

TEST_EACH(a_bad_file_is_refused_and_the_old_page_is_kept, ARRAY_LENGTH(BAD_FILES))
{
    write_temp_file("s.json", BAD_FILES[_i].json);
    const char *old = write_temp_file("r.html", "old");
    const char *said = shell(2, "multum report s.json -o r.html").err;
    assert_contains(said, BAD_FILES[_i].said);
    ck_assert_uint_eq(count_lines(said), 1);
    ck_assert_str_eq(read_file(old, NULL), "old");
}

static const struct {
    const char *arguments, *said;
    int status;
} BAD_COMMANDS[] = {
    {"-o r.html", "takes one statistics file or capture", 2},
    {"s.json", "-o FILE.html", 2},
    {"s.json -o ./s.json", "is the input", 2},
    {"none.json -o r.html", "cannot read none.json: No such file", 2},
    {"tmp -o r.html", "cannot read tmp: Is a directory", 2},
    {"/dev/zero -o r.html", "not a statistics file", 2},
    {"s.json --set cache.size=4K -o r.html", "need a capture", 2},
    {"s.json -o none/r.html", "cannot write none/r.html", 2},
    {"s.json -o /dev/full", "No space left", 1},
};

TEST_EACH(a_bad_command_is_refused, ARRAY_LENGTH(BAD_COMMANDS))
{
    write_temp_file("s.json", START ", \"frames\": [], \"textures\": []}");
    const char *command = test_format("multum report %s", BAD_COMMANDS[_i].arguments);
    assert_contains(shell(BAD_COMMANDS[_i].status, command).err, BAD_COMMANDS[_i].said);
}

TEST(a_long_run_with_many_textures_gives_a_small_page)
{
    enum { FRAMES = 100000, TEXTURES = 10500, SLOW_FRAME = 77777 };
    FILE *file = fopen(temp_path("s.json"), "w");
    ck_assert_ptr_nonnull(file);
    fputs(START ", \"frames\": [", file);
    for (int i = 0; i < FRAMES; i++)
        fprintf(file, "%s%.*s%s}", i ? ",\n" : "", (int)strlen(COUNTS) - 2, COUNTS,
                i == SLOW_FRAME ? "9" : "1");
    fputs("], \"textures\": [", file);
    for (int i = 0; i < TEXTURES; i++)
        fprintf(file, "%s{\"name\": %d, \"cache_misses\": %d}", i ? ",\n" : "", i, i);
    fputs("]}", file);
    ck_assert_int_eq(fclose(file), 0);

    shell(0, "multum report s.json -o r.html");
    size_t bytes;
    const char *page = read_file(temp_path("r.html"), &bytes);
    ck_assert_uint_lt(bytes, 2 << 20);
    assert_contains(page, "Slowest frame (77777)</dt><dd>9 ms");
    assert_contains(page, "a point stands for 512 frames");
    assert_contains(page, "the costliest 10,000 of 10,500");
    assert_contains(page, "<tbody>\n<tr id=t10499>");
}

TEST(a_capture_in_a_pipe_is_refused_as_such)
{
    const char *command = test_format("cat '%s' | multum report /dev/stdin -o r.html",
                                      source_path("tests/tools/data/format-1.cap"));
    assert_contains(shell(2, command).err, "is a pipe, but a report reads its capture more than");
}

TEST(a_secret_boards_report_says_what_is_withheld)
{
    shell(0, "multum run --board mystery-a --stats s.json painter frames=1 && multum report s.json "
             "-o r.html");
    const char *page = read_file(temp_path("r.html"), NULL);
    assert_contains(page, "This board is secret");
    assert_lacks(page, "The bottleneck is");
}
