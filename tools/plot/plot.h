/* Plots as SVG. A plot is one <svg> element with no ids, styles or scripts, so it serves both as a
 * file and inside HTML. Every name is escaped. */
#pragma once

#include <stddef.h>
#include <stdio.h>

enum plot_kind { PLOT_LINES, PLOT_BARS, PLOT_STACKED_BARS, PLOT_STACKED_AREAS };

/* How numbers are written: 1.5M; 16K, in powers of two; 0.25 as 25%; 0.004 as 4 ms. */
enum plot_unit { PLOT_NUMBER, PLOT_BYTES, PLOT_RATIO, PLOT_SECONDS };

/* A linear y axis starts at 0. On a logarithmic x axis, 0 stands one step left of the rest. A
 * logarithmic y axis is for lines only, and leaves 0 out. */
enum plot_scale { PLOT_LINEAR, PLOT_LOGARITHMIC };

struct plot_axis {
    const char *label; /* may be NULL */
    enum plot_unit unit;
    enum plot_scale scale;
};

struct plot_series {
    const char *name; /* NULL leaves it out of the legend */
    const double *y;  /* one for each point; NAN where there is none */
};

struct plot {
    enum plot_kind kind;
    const char *title, *subtitle; /* either may be NULL */
    struct plot_axis x_axis, y_axis;
    size_t points;
    /* The points stand at `x`, which rises; or evenly, under their `names`; or at 0, 1, 2... */
    const double *x;
    const char *const *names;
    const struct plot_series *series;
    size_t series_count;
    unsigned width, height; /* 0 is the usual. The legend adds to the height. */
};

/* The caller looks at the stream's error flag. */
void plot_write(const struct plot *plot, FILE *stream);

/* Logarithmic if the values, other than 0, span a ratio of `least_ratio` or more; else linear. */
enum plot_scale plot_scale_for(const double *values, size_t count, double least_ratio);
