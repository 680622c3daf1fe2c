/* The charts of a report: time, the cache, and texture RAM. */
#include <math.h>
#include <string.h>

#include "tools/report/html.h"
#include "tools/stats/fields.h"

enum { MOST_SERIES = UNIT_COUNT, FEW_POINTS = 4 };
enum { NARROW = 560, WIDE = 1130, LOW = 220, HEIGHT = 290, TALL = 400 };

/* A plot with a point for each period. */
struct chart {
    const struct report *report;
    struct plot plot;
    struct plot_series series[MOST_SERIES];
    double y[MOST_SERIES][MOST_PERIODS];
};

static void start(struct chart *chart, const struct report *report, const char *title,
                  enum plot_kind kind, enum plot_unit unit)
{
    chart->report = report;
    chart->plot = (struct plot){.kind = kind,
                                .title = title,
                                .x_axis.label = "frame",
                                .y_axis.unit = unit,
                                .points = report->period_count,
                                .series = chart->series,
                                .width = NARROW,
                                .height = HEIGHT};
}

/* Returns the series' values, to be filled in. */
static double *add_series(struct chart *chart, const char *name)
{
    double *y = chart->y[chart->plot.series_count];
    chart->series[chart->plot.series_count++] = (struct plot_series){name, y};
    return y;
}

static void add_ratio(struct chart *chart, const char *name, unsigned part, unsigned whole)
{
    double *y = add_series(chart, name);
    for (size_t i = 0; i < chart->plot.points; i++) {
        const double *sum = chart->report->periods[i].sum;
        y[i] = sum[whole] > 0 ? sum[part] / sum[whole] : NAN;
    }
}

static void add_mean(struct chart *chart, const char *name, unsigned measure)
{
    double *y = add_series(chart, name);
    for (size_t i = 0; i < chart->plot.points; i++)
        y[i] = chart->report->periods[i].sum[measure] / chart->report->periods[i].frames;
}

static void add_most(struct chart *chart, const char *name, unsigned measure)
{
    double *y = add_series(chart, name);
    for (size_t i = 0; i < chart->plot.points; i++)
        y[i] = chart->report->periods[i].most[measure];
}

static void write_figure(const struct plot *plot, FILE *page)
{
    fprintf(page, "<figure%s>", plot->width == WIDE ? " class=\"wide\"" : "");
    plot_write(plot, page);
    fputs("</figure>\n", page);
}

static void finish(const struct chart *chart, FILE *page)
{
    const struct report *report = chart->report;
    struct plot plot = chart->plot;
    double x[MOST_PERIODS];
    char label[80];
    for (size_t i = 0; i < plot.points; i++)
        x[i] = frame_number(report, (double)(i * report->frames_a_period));
    plot.x = x;
    if (report->frames_a_period > 1) {
        snprintf(label, sizeof label, "frame; a point stands for %s frames",
                 as_count((double)report->frames_a_period).text);
        plot.x_axis.label = label;
    }
    if (plot.kind == PLOT_STACKED_AREAS && plot.points <= FEW_POINTS)
        plot.kind = PLOT_STACKED_BARS;
    write_figure(&plot, page);
}

/* A unit's description, cut to fit under a bar. */
static const char *unit_label(enum card_unit unit)
{
    const char *words = unit_description(unit);
    if (unit == UNIT_RASTER)
        return strrchr(words, ' ') + 1;
    return strncmp(words, "the ", 4) == 0 ? words + 4 : words;
}

static void write_unit_shares(const struct report *report, FILE *page)
{
    const char *names[UNIT_COUNT];
    double busy[UNIT_COUNT], stalled[UNIT_COUNT];
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        names[unit] = unit_label(unit);
        busy[unit] = unit_busy(report, report->totals, unit) / report->totals[COUNTER_CYCLES];
        stalled[unit] = unit_stalled(report, report->totals, unit) / report->totals[COUNTER_CYCLES];
    }
    const struct plot_series series[] = {{"busy", busy}, {"stalled", stalled}};
    write_figure(&(struct plot){.kind = PLOT_BARS,
                                .title = "Each unit's share of the run",
                                .subtitle = "A unit stalls when it waits for another; texture "
                                            "memory's stall is the time that fragments wait for it",
                                .y_axis.unit = PLOT_RATIO,
                                .points = UNIT_COUNT,
                                .names = names,
                                .series = series,
                                .series_count = 2,
                                .width = WIDE,
                                .height = HEIGHT},
                 page);
}

void write_time_charts(const struct report *report, FILE *page)
{
    struct chart chart;
    start(&chart, report, "Frame time", PLOT_LINES, PLOT_SECONDS);
    add_mean(&chart, report->frames_a_period > 1 ? "mean" : NULL, MEASURE_SECONDS);
    if (report->frames_a_period > 1)
        add_most(&chart, "slowest", MEASURE_SECONDS);
    chart.plot.subtitle = "Emulated time, at the board's clock";
    chart.plot.width = WIDE;
    chart.plot.height = LOW;
    finish(&chart, page);

    start(&chart, report, "Frame time by unit", PLOT_LINES, PLOT_SECONDS);
    chart.plot.subtitle = "Units work at once, so the busiest sets the pace";
    chart.plot.width = WIDE;
    chart.plot.height = TALL;
    /* On a linear scale, a frame that loads a level would flatten all the others. On a logarithmic
     * one an empty frame would, so the least is left out. */
    const double mean = report->whole.sum[MEASURE_SECONDS] / report->whole.frames;
    const bool has_spike = report->whole.most[MEASURE_SECONDS] > 4 * mean;
    chart.plot.y_axis.scale = has_spike ? PLOT_LOGARITHMIC : PLOT_LINEAR;
    const double cycle = report->totals[MEASURE_SECONDS] / report->totals[COUNTER_CYCLES];
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        double *y = add_series(&chart, unit_label(unit));
        for (size_t i = 0; i < report->period_count; i++) {
            const struct period *period = &report->periods[i];
            const double busy = unit_busy(report, period->sum, unit) * cycle / period->frames;
            y[i] = has_spike && busy < mean / 100 ? NAN : busy;
        }
    }
    finish(&chart, page);
    write_unit_shares(report, page);
}

static void write_miss_classes(const struct report *report, FILE *page)
{
    const double *totals = report->totals, misses = totals[COUNTER_CACHE_MISSES];
    if (isnan(totals[COUNTER_COLD_MISSES])) {
        fputs("<p class=\"note\">For miss classes, run with <code>--classify</code>.</p>\n", page);
        return;
    }
    char shares[256];
    snprintf(shares, sizeof shares,
             "%s cold (a line's first use), %s capacity (the cache is too small), %s conflict (its "
             "set is full)",
             as_percent(totals[COUNTER_COLD_MISSES], misses).text,
             as_percent(totals[COUNTER_CAPACITY_MISSES], misses).text,
             as_percent(totals[COUNTER_CONFLICT_MISSES], misses).text);
    struct chart chart;
    start(&chart, report, "Miss classes, in misses a frame", PLOT_STACKED_AREAS, PLOT_NUMBER);
    chart.plot.subtitle = shares;
    chart.plot.width = WIDE;
    add_mean(&chart, "cold", COUNTER_COLD_MISSES);
    add_mean(&chart, "capacity", COUNTER_CAPACITY_MISSES);
    add_mean(&chart, "conflict", COUNTER_CONFLICT_MISSES);
    finish(&chart, page);
}

void write_cache_charts(const struct report *report, FILE *page)
{
    const bool cached =
        report_key(report, KEY_CACHE_SIZE) != 0 && report->totals[COUNTER_CACHE_LOOKUPS] > 0;
    struct chart chart;
    if (cached) {
        start(&chart, report, "Cache hit rate", PLOT_LINES, PLOT_RATIO);
        add_ratio(&chart, NULL, COUNTER_CACHE_HITS, COUNTER_CACHE_LOOKUPS);
        finish(&chart, page);
    }
    start(&chart, report, "Bandwidth, in bytes a second", PLOT_LINES, PLOT_BYTES);
    chart.plot.width = cached ? NARROW : WIDE;
    add_ratio(&chart, "texture memory", COUNTER_MISS_BYTES, MEASURE_SECONDS);
    add_ratio(&chart, "host bus", COUNTER_BUS_BYTES, MEASURE_SECONDS);
    finish(&chart, page);
    if (cached)
        write_miss_classes(report, page);
}

void write_residency_charts(const struct report *report, FILE *page)
{
    const double ram = report_key(report, KEY_TEXTURE_RAM);
    char subtitle[64];
    snprintf(subtitle, sizeof subtitle, "The card has %s", as_size(ram).text);
    struct chart chart;
    start(&chart, report, "Texture RAM, in bytes", PLOT_LINES, PLOT_BYTES);
    chart.plot.subtitle = subtitle;
    add_most(&chart, "resident", MEASURE_RESIDENT_BYTES);
    add_most(&chart, "used by the frame", MEASURE_TEXTURE_BYTES_USED);
    /* A limit that is far off would flatten the rest. */
    if (report->whole.most[MEASURE_RESIDENT_BYTES] > ram / 4) {
        double *y = add_series(&chart, "texture.ram");
        for (size_t i = 0; i < report->period_count; i++)
            y[i] = ram;
    }
    finish(&chart, page);

    start(&chart, report, "Uploads, in bytes a frame", PLOT_LINES, PLOT_BYTES);
    snprintf(subtitle, sizeof subtitle, "%s eviction%s in all",
             as_count(report->totals[COUNTER_EVICTIONS]).text,
             plural(report->totals[COUNTER_EVICTIONS]));
    chart.plot.subtitle = subtitle;
    add_mean(&chart, NULL, COUNTER_UPLOAD_BYTES);
    finish(&chart, page);
    if (report->closeup && report->closeup->resident_count)
        write_resident_textures(report, page);
}
