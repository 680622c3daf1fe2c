/* Plots: their axes, their numbers, and names that must stay text. */
#include <math.h>

#include "tests/support/test.h"
#include "tools/plot/axis.h"
#include "tools/plot/text.h"

static const char *drawn(const struct plot *plot)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    plot_write(plot, stream);
    ck_assert_int_eq(fclose(stream), 0);
    return test_keep(text);
}

TEST(numbers_are_short)
{
    char buffer[PLOT_NUMBER_BYTES];
    ck_assert_str_eq(plot_number(1024, PLOT_NUMBER, buffer), "1024");
    ck_assert_str_eq(plot_number(1500000, PLOT_NUMBER, buffer), "1.5M");
    ck_assert_str_eq(plot_number(16384, PLOT_BYTES, buffer), "16K");
    ck_assert_str_eq(plot_number(0.125, PLOT_RATIO, buffer), "12.5%");
    ck_assert_str_eq(plot_number(0.004, PLOT_SECONDS, buffer), "4 ms");
}

TEST(a_logarithmic_axis_spaces_doublings_evenly_and_has_room_for_zero)
{
    static const double SIZES[] = {0, 1024, 2048, 8192};
    struct axis axis = axis_for_points(&(struct plot_axis){.scale = PLOT_LOGARITHMIC}, SIZES, 4);
    axis.to = 4;
    ck_assert_uint_eq(axis.tick_count, 4);
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq_tol(axis_place(&axis, SIZES[i]), i < 3 ? i : 4, 1e-9);
}

TEST(a_linear_axis_runs_from_zero_to_a_round_number)
{
    struct axis axis = axis_for_values(&(struct plot_axis){0}, extent_of((double[]){31, 87}, 2));
    ck_assert(axis.low == 0 && axis.high == 100 && axis.tick_count == 6);
}

TEST_EACH(any_names_and_values_make_a_sound_picture, 4)
{
    static const char NAME[] = "<b>\"&\x01\xff\xed\xa0\x80\u00e9";
    static const double VALUES[] = {0, NAN, INFINITY};
    for (size_t points = 0; points <= ARRAY_LENGTH(VALUES); points++) {
        const char *svg = drawn(&(struct plot){.kind = _i,
                                               .title = NAME,
                                               .x_axis.label = NAME,
                                               .y_axis = {NAME, PLOT_BYTES, PLOT_LOGARITHMIC},
                                               .points = points,
                                               .series = &(struct plot_series){NAME, VALUES},
                                               .series_count = 1});
        assert_contains(svg, "&lt;b&gt;&quot;&amp;&#65533;&#65533;&#65533;&#65533;&#65533;\u00e9");
        assert_lacks(svg, "<b>");
        assert_lacks(svg, "nan");
        assert_lacks(svg, "inf");
    }
}
