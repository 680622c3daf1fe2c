/* An axis of a plot: its range, its ticks, and where a value falls on it. */
#pragma once

#include <stdbool.h>

#include "tools/plot/plot.h"

enum { MOST_TICKS = 16 };

struct axis {
    bool logarithmic;
    double low, high;
    double zero;     /* on a logarithmic axis, the value that stands in for 0; or NAN */
    double from, to; /* the places of `low` and `high` in the picture */
    double ticks[MOST_TICKS];
    unsigned tick_count;
};

/* The finite values that an axis must show. */
struct extent {
    double least, least_positive, most;
};

struct extent extent_of(const double *values, size_t count);
void extent_add(struct extent *extent, double value);

/* These two set all but `from` and `to`. `points` is not empty, and rises. */
struct axis axis_for_points(const struct plot_axis *kind, const double *points, size_t count);
struct axis axis_for_values(const struct plot_axis *kind, struct extent extent);

/* An axis with a tick at round whole numbers, for points at 0, 1, 2... */
struct axis axis_for_count(size_t count);

/* NAN if the axis cannot show the value. */
double axis_place(const struct axis *axis, double value);
