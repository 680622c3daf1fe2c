/* A sweep's rows, and its miss-ratio curves, as plots. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/plot/plot.h"
#include "tools/sweep/grid.h"
#include "tools/sweep/plan.h"
#include "tools/sweep/results.h"

enum { MOST_SERIES = 32, LOGARITHMIC_X_RATIO = 8, LOGARITHMIC_Y_RATIO = 50 };

/* Fields that a plot can show, beside the totals. "frames" is the number played. */
static const struct ratio {
    const char *name, *above, *below;
    enum plot_unit unit;
} RATIOS[] = {
    {"miss_rate", "cache_misses", "cache_lookups", PLOT_RATIO},
    {"hit_rate", "cache_hits", "cache_lookups", PLOT_RATIO},
    {"frame_rate", "frames", "seconds", PLOT_NUMBER},
    {"bytes_per_fragment", "miss_bytes", "fragments", PLOT_NUMBER},
};

enum { RATIO_COUNT = sizeof RATIOS / sizeof *RATIOS };

struct chart {
    struct plot plot;
    char title[2 * LABEL_BYTES], subtitle[LABEL_BYTES];
    double x[MOST_ROWS];
    const char *names[MOST_ROWS];
    size_t series_wanted;
    struct plot_series series[MOST_SERIES];
    char labels[MOST_SERIES][LABEL_BYTES];
    double y[MOST_SERIES][MOST_ROWS];
};

bool chart_check_field(const struct sweep *sweep, const char *field)
{
    struct fields fields;
    const char *choices[RATIO_COUNT + sizeof fields.field / sizeof *fields.field + 1] = {0};
    size_t count = 0;
    for (; sweep->model && count < RATIO_COUNT; count++)
        choices[count] = RATIOS[count].name;
    results_fields(&fields, sweep, sweep->rows);
    for (size_t i = 0; i < fields.count; i++)
        choices[count++] = fields.field[i].name;
    for (size_t i = 0; i < count; i++)
        if (strcmp(field, choices[i]) == 0)
            return true;
    return say_unknown("field", field, choices);
}

/* What the first varied key most directly changes. */
static const char *usual_field(const struct sweep *sweep)
{
    const enum board_key key = sweep->variations[0].key;
    if (!sweep->model || key == KEY_TEXTURE_RAM || key == KEY_DRIVER_EVICTION)
        return "upload_bytes";
    bool moves_misses = (key >= KEY_CACHE_SIZE && key <= KEY_CACHE_SPLIT) ||
                        key == KEY_TEXTURE_LAYOUT || key == KEY_RASTER_ORDER ||
                        key == KEY_RASTER_TILE;
    return moves_misses ? "miss_rate" : "frame_rate";
}

static const struct ratio *find_ratio(const char *field)
{
    for (const struct ratio *ratio = RATIOS; ratio < RATIOS + RATIO_COUNT; ratio++)
        if (strcmp(ratio->name, field) == 0)
            return ratio;
    return NULL;
}

static double total_of(const struct fields *fields, const struct row *row, const char *name)
{
    for (size_t i = 0; i < fields->count; i++)
        if (strcmp(fields->field[i].name, name) == 0)
            return strtod(fields->field[i].value, NULL);
    return (double)row->frames;
}

static double value_of(const struct sweep *sweep, const struct row *row, const char *field)
{
    struct fields fields;
    if (row->state != ROW_DONE)
        return NAN;
    results_fields(&fields, sweep, row);
    const struct ratio *ratio = find_ratio(field);
    return ratio ? total_of(&fields, row, ratio->above) / total_of(&fields, row, ratio->below)
                 : total_of(&fields, row, field);
}

static enum plot_unit unit_of(const char *field)
{
    const struct ratio *ratio = find_ratio(field);
    return ratio                      ? ratio->unit
           : strstr(field, "_bytes")  ? PLOT_BYTES
           : strstr(field, "seconds") ? PLOT_SECONDS
                                      : PLOT_NUMBER;
}

/* Starts a series, named by some of a row's keys. Returns its values; NULL if there is no room. */
static double *add_series(struct chart *chart, const struct sweep *sweep, size_t row,
                          unsigned shown)
{
    if (chart->series_wanted++ >= MOST_SERIES)
        return NULL;
    const size_t i = chart->plot.series_count++;
    grid_label(sweep, row, shown, chart->labels[i]);
    chart->series[i] =
        (struct plot_series){chart->labels[i][0] ? chart->labels[i] : NULL, chart->y[i]};
    return chart->y[i];
}

/* A logarithmic axis would lose a 0. */
static enum plot_scale y_scale_of(const struct chart *chart)
{
    double range[2] = {INFINITY, 0};
    for (size_t i = 0; i < chart->plot.series_count; i++) {
        for (size_t point = 0; point < chart->plot.points; point++) {
            range[0] = fmin(range[0], chart->y[i][point]);
            range[1] = fmax(range[1], chart->y[i][point]);
        }
    }
    return plot_scale_for(range, 2, LOGARITHMIC_Y_RATIO);
}

static void finish(struct chart *chart, const struct sweep *sweep, FILE *stream)
{
    char buffer[BOARD_VALUE_BYTES], left_out[64] = "";
    const struct row *row = sweep->rows;
    while (!row->frames)
        row++;
    if (chart->series_wanted > MOST_SERIES)
        snprintf(left_out, sizeof left_out, "; the first %d of %zu series", MOST_SERIES,
                 chart->series_wanted);
    snprintf(chart->subtitle, sizeof chart->subtitle, "%.200s, %" PRIu64 " frame%s on %.100s%s",
             sweep->name, row->frames, row->frames == 1 ? "" : "s",
             board_value(&row->rom, KEY_BOARD_NAME, buffer), left_out);
    chart->plot.title = chart->title;
    chart->plot.subtitle = chart->subtitle;
    chart->plot.series = chart->series;
    chart->plot.y_axis.scale = y_scale_of(chart);
    plot_write(&chart->plot, stream);
    free(chart);
}

static bool steps_are_even(const double *x, size_t count)
{
    for (size_t i = 2; i < count; i++)
        if (x[i] - x[i - 1] != x[1] - x[0])
            return false;
    return true;
}

/* Sets `order` to the variation's values: rising if all are numbers, and else as given. */
static void lay_out_x(struct chart *chart, const struct variation *variation, size_t *order)
{
    const struct board_key_info *info = board_key_info(variation->key);
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    card_default_rom(&rom);
    bool numbers = true;
    for (size_t i = 0; i < variation->count; i++) {
        chart->names[i] = strchr(variation->settings[i], '=') + 1;
        numbers &= board_parse(&rom, variation->key, chart->names[i], error) &&
                   board_is_number(&rom, variation->key);
        size_t place = i;
        for (; place && chart->x[place - 1] > rom.value[variation->key]; place--) {
            chart->x[place] = chart->x[place - 1];
            order[place] = order[place - 1];
        }
        chart->x[place] = rom.value[variation->key];
        order[place] = i;
    }
    for (size_t i = 0; !numbers && i < variation->count; i++)
        order[i] = i;
    chart->plot = (struct plot){
        .kind = info->kind == BOARD_CHOICE || info->kind == BOARD_TEXT ? PLOT_BARS : PLOT_LINES,
        .x_axis = {info->name, info->kind == BOARD_BYTES ? PLOT_BYTES : PLOT_NUMBER, PLOT_LINEAR},
        .points = variation->count,
        .x = chart->x,
        .names = numbers ? NULL : chart->names};
    if (!steps_are_even(chart->x, variation->count))
        chart->plot.x_axis.scale = plot_scale_for(chart->x, variation->count, LOGARITHMIC_X_RATIO);
}

/* The first varied key runs along x, and each combination of the others is a series. */
bool write_rows_svg(const struct sweep_file *file, const struct sweep *sweep, FILE *stream)
{
    const char *field = file->field ? file->field : usual_field(sweep);
    const size_t points = sweep->variations[0].count, stride = sweep->row_count / points;
    size_t order[MOST_ROWS];
    struct chart *chart = calloc(1, sizeof *chart);
    if (!chart)
        return false;
    lay_out_x(chart, &sweep->variations[0], order);
    chart->plot.y_axis = (struct plot_axis){.label = field, .unit = unit_of(field)};
    snprintf(chart->title, sizeof chart->title, "%s by %s", field, chart->plot.x_axis.label);
    for (size_t first = 0; first < stride; first++) {
        bool any = false;
        for (size_t i = 0; i < points; i++)
            any |= sweep->rows[i * stride + first].state == ROW_DONE;
        double *y = any ? add_series(chart, sweep, first, ~1U) : NULL;
        for (size_t i = 0; y && i < points; i++)
            y[i] = value_of(sweep, &sweep->rows[order[i] * stride + first], field);
    }
    finish(chart, sweep, stream);
    return true;
}

/* Sets the x axis to the sizes of the curve with the shortest lines, as far as any curve goes.
 * Those include the sizes of the others. */
static void list_sizes(struct chart *chart, const struct sweep *sweep)
{
    const struct card_rom *finest = NULL;
    uint64_t largest = 0;
    for (const struct row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        if (!row->curve)
            continue;
        if (!finest || curve_size(&row->rom, 0) < curve_size(finest, 0))
            finest = &row->rom;
        uint64_t last = curve_size(&row->rom, curve_length(row->curve) - 1);
        largest = last > largest ? last : largest;
    }
    for (size_t i = 0; finest && curve_size(finest, i) <= largest; i++)
        chart->x[chart->plot.points++] = (double)curve_size(finest, i);
}

static void trace_curve(double *y, const struct chart *chart, const struct row *row)
{
    uint64_t misses = row->curve->lookups;
    for (size_t i = 0, point = 0; i < chart->plot.points; i++) {
        for (; point < CURVE_POINTS && (double)curve_size(&row->rom, point) <= chart->x[i]; point++)
            misses -= row->curve->first_hits[point];
        y[i] = point ? (double)misses / (double)row->curve->lookups : NAN;
    }
}

bool write_curves_svg(const struct sweep_file *file, const struct sweep *sweep, FILE *stream)
{
    (void)file;
    struct chart *chart = calloc(1, sizeof *chart);
    if (!chart)
        return false;
    chart->plot = (struct plot){.x_axis = {"cache.size", PLOT_BYTES, PLOT_LOGARITHMIC},
                                .y_axis = {.label = "miss_rate", .unit = PLOT_RATIO},
                                .x = chart->x};
    snprintf(chart->title, sizeof chart->title, "Miss-ratio curve: fully associative, LRU");
    list_sizes(chart, sweep);
    for (size_t row = 0; row < sweep->row_count; row++) {
        double *y = sweep->rows[row].curve
                        ? add_series(chart, sweep, row, plan_curve_variations(sweep))
                        : NULL;
        if (y)
            trace_curve(y, chart, &sweep->rows[row]);
    }
    finish(chart, sweep, stream);
    return true;
}
