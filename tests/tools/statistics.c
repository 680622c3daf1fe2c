/* Statistics, the summary and the Dinero trace, for loads that can be worked out on paper. */
#include <stdlib.h>

#include "tests/tools/helpers.h"

static const char *const PROMISED[] = {
    "triangles",    "fragments",  "texel_reads",  "cache_lookups", "cache_hits",
    "cache_misses", "miss_bytes", "upload_bytes", "evictions",     "cycles",
};

enum { TEXTURE_BYTES = 4 * SQUARE_PIXELS, TEXTURE_LINES = TEXTURE_BYTES / 64 };

static json_t *stats_of(const char *options, const char *steps)
{
    shell(0, test_format("multum run --stats s.json %s painter %s", options, steps));
    return load_stats("s.json");
}

static double sum_over(const json_t *list, const char *name)
{
    double sum = 0;
    for (size_t i = 0; i < json_array_size(list); i++)
        sum += json_number_value(json_object_get(json_array_get(list, i), name));
    return sum;
}

static const char *word_of(const json_t *object, const char *name)
{
    const char *word = json_string_value(json_object_get(object, name));
    return word ? word : "(not a string)";
}

TEST(a_texture_drawn_one_to_one_misses_each_line_once)
{
    json_t *stats = stats_of("--board lab --set cache.size=1M --classify", "frames=2");
    json_t *first = json_array_get(json_object_get(stats, "frames"), 0);
    json_t *second = json_array_get(json_object_get(stats, "frames"), 1);
    ck_assert_int_eq(count_of(first, "triangles"), 2);
    ck_assert_int_eq(count_of(first, "texel_reads"), SQUARE_PIXELS);
    ck_assert_int_eq(count_of(first, "cache_misses"), TEXTURE_LINES);
    ck_assert_int_eq(count_of(first, "cold_misses"), TEXTURE_LINES);
    ck_assert_int_eq(count_of(first, "upload_bytes"), TEXTURE_BYTES);
    ck_assert_int_eq(count_of(second, "cache_misses"), 0);
    ck_assert_int_eq(count_of(second, "upload_bytes"), 0);
    ck_assert_int_eq(count_of(second, "resident_bytes"), TEXTURE_BYTES);
    ck_assert(json_object_get(second, test_format("%s_busy", word_of(second, "bottleneck"))));
}

TEST(the_file_names_its_format_and_board)
{
    json_t *stats = stats_of("--set cache.ways=full --set 'board.name=a \"b\" \\'", "frames=1");
    json_t *board = json_object_get(stats, "board");
    ck_assert_int_eq(count_of(stats, "format"), 1);
    ck_assert_int_eq(count_of(board, "cache.size"), 16384);
    ck_assert_str_eq(word_of(board, "cache.ways"), "full");
    ck_assert_str_eq(word_of(board, "board.name"), "a \"b\" \\");
    json_t *totals = json_object_get(stats, "totals");
    ck_assert_double_eq_tol(json_number_value(json_object_get(totals, "seconds")),
                            1e-6 * count_of(totals, "cycles") / count_of(board, "board.clock"),
                            1e-12);
    ck_assert_ptr_null(json_object_get(totals, "cold_misses"));
}

TEST(frames_and_textures_add_up_to_the_totals)
{
    json_t *stats = stats_of("--set texture.ram=600K", "three-texture-frames=4 square=2");
    json_t *totals = json_object_get(stats, "totals"), *total;
    ck_assert_uint_eq(frame_count(stats), 5);
    const char *name;
    json_object_foreach (totals, name, total)
        ck_assert_double_eq_tol(sum_over(json_object_get(stats, "frames"), name),
                                json_number_value(total), 1e-9);

    static const char *const SHARED[] = {"texel_reads",  "cache_lookups", "cache_misses",
                                         "upload_bytes", "evictions",     "reloads"};
    for (size_t i = 0; i < ARRAY_LENGTH(SHARED); i++) {
        ck_assert_int_gt(count_of(totals, SHARED[i]), 0);
        ck_assert_double_eq(sum_over(json_object_get(stats, "textures"), SHARED[i]),
                            count_of(totals, SHARED[i]));
    }
    ck_assert_int_eq(count_of(totals, "cache_hits") + count_of(totals, "cache_misses"),
                     count_of(totals, "cache_lookups"));
}

TEST(promised_fields_remain_with_the_model_off)
{
    json_t *stats = stats_of("--model off", "frames=1");
    json_t *totals = json_object_get(stats, "totals");
    json_t *frame = json_array_get(json_object_get(stats, "frames"), 0);
    for (size_t i = 0; i < ARRAY_LENGTH(PROMISED); i++)
        ck_assert_int_eq(count_of(frame, PROMISED[i]), count_of(totals, PROMISED[i]));
    ck_assert_int_eq(count_of(totals, "texel_reads"), SQUARE_PIXELS);
    ck_assert_int_eq(count_of(totals, "cycles"), 0);
    ck_assert(json_is_number(json_object_get(frame, "seconds")));
    ck_assert_ptr_null(json_object_get(frame, "raster_busy"));
}

static json_t *texture_named(const json_t *stats, json_int_t name)
{
    const json_t *textures = json_object_get(stats, "textures");
    size_t i = 0;
    while (count_of(json_array_get(textures, i), "name") != name)
        i++;
    return json_array_get(textures, i);
}

TEST(each_texture_is_described_even_if_never_used)
{
    json_t *stats = stats_of("", "texture=7 priority=25 frames=3");
    json_t *unused = texture_named(stats, 7), *used = texture_named(stats, 1);
    ck_assert(json_is_true(json_object_get(unused, "never_used")));
    ck_assert_double_eq(json_number_value(json_object_get(unused, "priority")), 0.25);
    ck_assert_int_eq(count_of(unused, "uploads"), 0);
    ck_assert(json_is_false(json_object_get(used, "never_used")));
    ck_assert_str_eq(word_of(used, "format"), "argb8");
    ck_assert_int_eq(count_of(used, "width"), 256);
    ck_assert_int_eq(count_of(used, "bytes"), TEXTURE_BYTES);
    ck_assert_int_eq(count_of(used, "uploads"), 1);
    json_t *reads = json_object_get(used, "level_reads");
    ck_assert_uint_eq(json_array_size(reads), 1);
    ck_assert_int_eq(json_integer_value(json_array_get(reads, 0)), 3 * SQUARE_PIXELS);
}

TEST(the_manual_has_every_field)
{
    const char *manual = read_file(source_path("docs/statistics.md"), NULL), *name;
    json_t *stats = stats_of("--classify", "frames=1"), *value;
    json_t *objects[] = {stats, json_array_get(json_object_get(stats, "frames"), 0),
                         texture_named(stats, 1)};
    for (size_t i = 0; i < ARRAY_LENGTH(objects); i++)
        json_object_foreach (objects[i], name, value)
            assert_contains(manual, test_format("`%s`", name));
}

TEST(csv_rows_equal_the_json_frames)
{
    json_t *frames = json_object_get(stats_of("--stats s.csv", "frames=2"), "frames");
    char *rest = read_file("s.csv", NULL);
    ck_assert_uint_eq(count_lines(rest), 3);
    const char *heading = strsep(&rest, "\n");
    for (size_t index = 0; index < 2; index++) {
        char *names = test_format("%s", heading), *row = strsep(&rest, "\n");
        json_t *frame = json_array_get(frames, index);
        json_object_set_new(frame, "frame", json_integer((json_int_t)index));
        size_t columns = 0;
        for (; names && row; columns++) {
            const json_t *value = json_object_get(frame, strsep(&names, ","));
            const char *cell = strsep(&row, ",");
            ck_assert(json_is_string(value) ? !strcmp(cell, json_string_value(value))
                                            : strtod(cell, NULL) == json_number_value(value));
        }
        ck_assert_uint_eq(columns, json_object_size(frame));
    }
}

TEST(host_resources_never_change_the_file)
{
    shell(0,
          "multum run --stats a.json --threads 1 --isa baseline painter three-texture-frames=2 && "
          "multum run --stats b.json --threads 3 painter three-texture-frames=2 && cmp a.json "
          "b.json");
}

TEST(the_summary_gives_the_main_figures)
{
    const char *said = shell(0, "multum run --board lab painter frames=2").err;
    assert_contains(said, "multum: 2 frames on the board lab\n"
                          "  fragments            131,072\n"
                          "  texel reads          131,072\n"
                          "  cache hit rate       ");
    assert_contains(said, "  bytes uploaded       262,144\n  emulated frame rate  ");
    assert_contains(said, "  bottleneck  ");
    ck_assert_uint_eq(count_lines(said), 7);
}

TEST(thrashing_is_called_out_only_when_it_happens)
{
    const char *said =
        shell(0, "multum run --set texture.ram=600K painter three-texture-frames=4").err;
    assert_contains(said, "thrashing in 3 of 4 frames");
    assert_contains(said, "768.0 KB of textures, and texture.ram is 600.0 KB");
    assert_lacks(shell(0, "multum run --set texture.ram=1M painter three-texture-frames=4").err,
                 "thrashing");
}

TEST(the_dinero_trace_has_a_line_for_each_look_up_of_finished_frames)
{
    shell(128 + 9, "multum run --board lab --stats s.json --din t.din "
                   "painter three-texture-frames=2 square=1 square=2 square=3 die=9");
    static bool seen[3 * TEXTURE_LINES];
    json_int_t lookups = 0, distinct = 0;
    char *rest = read_file("t.din", NULL);
    for (char *line; *(line = strsep(&rest, "\n"));) {
        char *end;
        unsigned long address = strtoul(line + 1, &end, 16);
        if (!strchr("rv", *line) || strcmp(end, " 40") != 0 || address % 64 ||
            address / 64 >= ARRAY_LENGTH(seen))
            ck_abort_msg("bad line: %s", line);
        if (*line == 'r') {
            lookups++;
            distinct += !seen[address / 64];
            seen[address / 64] = true;
        }
    }
    ck_assert_int_eq(lookups,
                     count_of(json_object_get(load_stats("s.json"), "totals"), "cache_lookups"));
    ck_assert_int_eq(distinct, 3 * TEXTURE_LINES);
}
