/* Lays a plot out, and draws its parts. */
#include "tools/plot/plot.h"

#include <math.h>
#include <string.h>

#include "tools/plot/axis.h"
#include "tools/plot/text.h"

enum {
    USUAL_WIDTH = 760,
    USUAL_HEIGHT = 420,
    MARGIN = 16,
    LEFT = 84,
    LETTER_WIDTH = 7, /* a generous mean, since the viewer chooses the font */
    LINE_HEIGHT = 20,
    SWATCH_WIDTH = 24,
    WIDEST_BAR = 80,
    MOST_MARKED_POINTS = 40,
};

/* After Okabe and Ito's palette, which stays distinct to the colour-blind. */
static const char *const COLORS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                     "#e69f00", "#56b4e9", "#6a4c93", "#555555"};
static const char *const DASHES[] = {"none", "7 4", "2 3", "9 3 2 3"};
static const char INK[] = "#1f2933", FAINT_INK[] = "#616e7c", GRID[] = "#e4e7eb";

enum { COLOR_COUNT = sizeof COLORS / sizeof *COLORS, DASH_COUNT = sizeof DASHES / sizeof *DASHES };

struct canvas {
    const struct plot *plot;
    FILE *stream;
    unsigned width, height; /* without the legend */
    double left, right, top, bottom;
    double slot; /* the width that each point has to itself */
    struct axis x, y;
    unsigned legend_columns, legend_letters;
};

static bool is_stacked(const struct plot *plot)
{
    return plot->kind == PLOT_STACKED_BARS || plot->kind == PLOT_STACKED_AREAS;
}

static bool has_bars(const struct plot *plot)
{
    return plot->kind == PLOT_BARS || plot->kind == PLOT_STACKED_BARS;
}

static bool is_at_x(const struct plot *plot)
{
    return plot->x && !plot->names && plot->points;
}

/* The height of the first `count` series at a point, one on another. */
static double stack_height(const struct plot *plot, size_t count, size_t point)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += isfinite(plot->series[i].y[point]) ? plot->series[i].y[point] : 0;
    return sum;
}

static struct axis y_axis_of(const struct plot *plot)
{
    struct extent extent = extent_of(NULL, 0);
    for (size_t i = 0; i < plot->series_count; i++)
        for (size_t point = 0; point < plot->points; point++)
            extent_add(&extent, is_stacked(plot) ? stack_height(plot, i + 1, point)
                                                 : plot->series[i].y[point]);
    struct plot_axis kind = plot->y_axis;
    if (plot->kind != PLOT_LINES)
        kind.scale = PLOT_LINEAR;
    return axis_for_values(&kind, extent);
}

/* Returns the legend's height. */
static unsigned lay_out_legend(struct canvas *canvas)
{
    const unsigned room = (unsigned)(canvas->right - canvas->left), gap = SWATCH_WIDTH + MARGIN;
    size_t longest = 0, named = 0;
    for (size_t i = 0; i < canvas->plot->series_count; i++) {
        const char *name = canvas->plot->series[i].name;
        named += name != NULL;
        if (name && strlen(name) > longest)
            longest = strlen(name);
    }
    canvas->legend_letters =
        (unsigned)fmin((double)longest, floor((room - gap) / (double)LETTER_WIDTH));
    canvas->legend_columns = room / (canvas->legend_letters * LETTER_WIDTH + gap);
    return (unsigned)((named + canvas->legend_columns - 1) / canvas->legend_columns) * LINE_HEIGHT;
}

static void lay_out(struct canvas *canvas)
{
    const struct plot *plot = canvas->plot;
    canvas->width = plot->width ? (unsigned)fmax(plot->width, 3 * LEFT) : USUAL_WIDTH;
    canvas->height = plot->height ? plot->height : USUAL_HEIGHT;
    canvas->left = LEFT;
    canvas->right = canvas->width - 1.5 * MARGIN;
    canvas->top = MARGIN + (plot->title ? 36 : 0) + (plot->subtitle ? LINE_HEIGHT : 0);
    canvas->bottom = canvas->height - MARGIN - LINE_HEIGHT * (plot->x_axis.label ? 2 : 1);
    canvas->slot = (canvas->right - canvas->left) / fmax((double)plot->points, 1);

    canvas->x = is_at_x(plot) ? axis_for_points(&plot->x_axis, plot->x, plot->points)
                              : axis_for_count(plot->points);
    double inset = has_bars(plot) || plot->names ? canvas->slot / 2
                   : plot->kind == PLOT_LINES    ? MARGIN
                                                 : 0;
    canvas->x.from = canvas->left + inset;
    canvas->x.to = canvas->right - inset;
    canvas->y = y_axis_of(plot);
    canvas->y.from = canvas->bottom;
    canvas->y.to = canvas->top;
}

static double x_of(const struct canvas *canvas, size_t point)
{
    return axis_place(&canvas->x, is_at_x(canvas->plot) ? canvas->plot->x[point] : (double)point);
}

/* `room` is the width that the text may take. */
static void draw_text(const struct canvas *canvas, double x, double y, const char *attributes,
                      const char *text, double room)
{
    if (!text)
        return;
    fprintf(canvas->stream, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    markup_write_within(text, (size_t)fmax(room / LETTER_WIDTH, 2), canvas->stream);
    fputs("</text>\n", canvas->stream);
}

static void draw_rule(const struct canvas *canvas, double x1, double y1, double x2, double y2,
                      const char *color)
{
    fprintf(canvas->stream,
            "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" shape-rendering=\"crispEdges\"/>\n", x1,
            y1, x2, y2, color);
}

static void draw_x_tick(const struct canvas *canvas, double x, const char *text, double room)
{
    draw_rule(canvas, x, canvas->bottom, x, canvas->bottom + 4, FAINT_INK);
    draw_text(canvas, x, canvas->bottom + 18, "text-anchor=\"middle\"", text, room);
}

static void draw_axes(const struct canvas *canvas)
{
    enum { LEAST_NAME_WIDTH = 6 * LETTER_WIDTH };
    const struct plot *plot = canvas->plot;
    char number[PLOT_NUMBER_BYTES];
    for (unsigned i = 0; i < canvas->y.tick_count; i++) {
        double y = axis_place(&canvas->y, canvas->y.ticks[i]);
        draw_rule(canvas, canvas->left, y, canvas->right, y, GRID);
        draw_text(canvas, canvas->left - 8, y + 4, "text-anchor=\"end\"",
                  plot_number(canvas->y.ticks[i], plot->y_axis.unit, number), LEFT);
    }
    size_t stride = (size_t)ceil(LEAST_NAME_WIDTH / canvas->slot);
    for (size_t i = 0; plot->names && i < plot->points; i += stride)
        draw_x_tick(canvas, x_of(canvas, i), plot->names[i], canvas->slot * (double)stride);
    for (unsigned i = 0; !plot->names && i < canvas->x.tick_count; i++)
        draw_x_tick(canvas, axis_place(&canvas->x, canvas->x.ticks[i]),
                    plot_number(canvas->x.ticks[i], plot->x_axis.unit, number), LEFT);
    draw_rule(canvas, canvas->left, canvas->bottom, canvas->right, canvas->bottom, FAINT_INK);
}

static void draw_labels(const struct canvas *canvas)
{
    const struct plot *plot = canvas->plot;
    const double room = canvas->width - 2 * MARGIN;
    draw_text(canvas, MARGIN, MARGIN + 14, "font-size=\"16\" font-weight=\"600\"", plot->title,
              room * 0.75);
    draw_text(canvas, MARGIN, canvas->top - 22, "opacity=\"0.7\"", plot->subtitle, room);
    draw_text(canvas, (canvas->left + canvas->right) / 2, canvas->bottom + 2 * LINE_HEIGHT,
              "text-anchor=\"middle\"", plot->x_axis.label, room);
    draw_text(canvas, -(canvas->top + canvas->bottom) / 2, MARGIN + 8,
              "text-anchor=\"middle\" transform=\"rotate(-90)\"", plot->y_axis.label,
              canvas->height);
}

/* Ends a shape's start tag, and gives the shape a tooltip. */
static void end_with_tooltip(const struct canvas *canvas, const char *shape, size_t series,
                             size_t point)
{
    const struct plot_series *of = &canvas->plot->series[series];
    char number[PLOT_NUMBER_BYTES];
    fputs("><title>", canvas->stream);
    markup_write(of->name ? of->name : "", canvas->stream);
    fprintf(canvas->stream, "%s%s</title></%s>\n", of->name ? ": " : "",
            plot_number(of->y[point], canvas->plot->y_axis.unit, number), shape);
}

/* Ends a path's data, and strokes it. */
static void end_line(const struct canvas *canvas, size_t series)
{
    fprintf(canvas->stream,
            "\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-linejoin=\"round\" "
            "stroke-dasharray=\"%s\"/>\n",
            COLORS[series % COLOR_COUNT], DASHES[series / COLOR_COUNT % DASH_COUNT]);
}

static void draw_line(const struct canvas *canvas, size_t series)
{
    const struct plot *plot = canvas->plot;
    char move = 'M';
    fputs("<path d=\"", canvas->stream);
    for (size_t i = 0; i < plot->points; i++) {
        double y = axis_place(&canvas->y, plot->series[series].y[i]);
        if (!isnan(y))
            fprintf(canvas->stream, "%c%.1f %.1f", move, x_of(canvas, i), y);
        move = isnan(y) ? 'M' : 'L';
    }
    end_line(canvas, series);
    for (size_t i = 0; plot->points <= MOST_MARKED_POINTS && i < plot->points; i++) {
        double y = axis_place(&canvas->y, plot->series[series].y[i]);
        if (isnan(y))
            continue;
        fprintf(canvas->stream,
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\" stroke=\"#fff\"",
                x_of(canvas, i), y, COLORS[series % COLOR_COUNT]);
        end_with_tooltip(canvas, "circle", series, i);
    }
}

/* Ends a shape's other attributes with its paint. Once the colours run out, they come paler. */
static void fill_as(const struct canvas *canvas, size_t series)
{
    fprintf(canvas->stream, " fill=\"%s\" fill-opacity=\"%.2f\"", COLORS[series % COLOR_COUNT],
            0.9 - 0.22 * (double)(series / COLOR_COUNT % DASH_COUNT));
}

static void draw_bars(const struct canvas *canvas, size_t series)
{
    const struct plot *plot = canvas->plot;
    const double group =
        fmin(canvas->slot * 0.8, WIDEST_BAR * (is_stacked(plot) ? 1 : (double)plot->series_count));
    const double width = is_stacked(plot) ? group : group / (double)plot->series_count;
    for (size_t i = 0; i < plot->points; i++) {
        double value = plot->series[series].y[i];
        double base = is_stacked(plot) ? stack_height(plot, series, i) : 0;
        if (!isfinite(value))
            continue;
        double from = axis_place(&canvas->y, base), to = axis_place(&canvas->y, base + value);
        fprintf(canvas->stream, "<rect x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%.1f\"",
                x_of(canvas, i) - group / 2 + (is_stacked(plot) ? 0 : width * (double)series),
                fmin(from, to), width, fabs(from - to));
        fill_as(canvas, series);
        end_with_tooltip(canvas, "rect", series, i);
    }
}

static void draw_area(const struct canvas *canvas, size_t series)
{
    const struct plot *plot = canvas->plot;
    fputs("<polygon points=\"", canvas->stream);
    for (size_t step = 0; step < 2 * plot->points; step++) {
        bool on_top = step < plot->points;
        size_t i = on_top ? step : 2 * plot->points - 1 - step;
        fprintf(canvas->stream, "%.1f,%.1f ", x_of(canvas, i),
                axis_place(&canvas->y, stack_height(plot, series + on_top, i)));
    }
    fputc('"', canvas->stream);
    fill_as(canvas, series);
    fputs("/>\n", canvas->stream);
}

static void draw_legend(const struct canvas *canvas)
{
    const double name_width = canvas->legend_letters * LETTER_WIDTH;
    unsigned entry = 0;
    for (size_t i = 0; i < canvas->plot->series_count; i++) {
        if (!canvas->plot->series[i].name)
            continue;
        unsigned column = entry % canvas->legend_columns, row = entry / canvas->legend_columns;
        double x = canvas->left + column * (SWATCH_WIDTH + name_width + MARGIN);
        double y = canvas->height + row * LINE_HEIGHT;
        if (canvas->plot->kind == PLOT_LINES) {
            fprintf(canvas->stream, "<path d=\"M%.1f %.1fh19", x, y);
            end_line(canvas, i);
        } else {
            fprintf(canvas->stream, "<path d=\"M%.1f %.1fh12v12h-12z\"", x + 6, y - 6);
            fill_as(canvas, i);
            fputs("/>\n", canvas->stream);
        }
        draw_text(canvas, x + SWATCH_WIDTH, y + 4, "", canvas->plot->series[i].name, name_width);
        entry++;
    }
}

void plot_write(const struct plot *plot, FILE *stream)
{
    struct canvas canvas = {.plot = plot, .stream = stream};
    lay_out(&canvas);
    const unsigned height = canvas.height + lay_out_legend(&canvas);
    fprintf(
        stream,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" "
        "viewBox=\"0 0 %u %u\" role=\"img\" font-family=\"system-ui, sans-serif\" "
        "font-size=\"12\" fill=\"%s\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
        canvas.width, height, canvas.width, height, INK);
    draw_labels(&canvas);
    draw_axes(&canvas);
    /* An area needs two points to have any width. */
    bool areas = plot->kind == PLOT_STACKED_AREAS && plot->points > 1;
    for (size_t i = 0; i < plot->series_count; i++)
        (plot->kind == PLOT_LINES ? draw_line : areas ? draw_area : draw_bars)(&canvas, i);
    draw_legend(&canvas);
    fputs("</svg>\n", stream);
}
