#include "tools/plot/axis.h"

#include <math.h>

enum { WANTED_STEPS = 6, MOST_FINE_STEPS = 10, MOST_LOGARITHMIC_STEPS = 12 };

void extent_add(struct extent *extent, double value)
{
    if (!isfinite(value))
        return;
    extent->least = fmin(extent->least, value);
    extent->most = fmax(extent->most, value);
    if (value > 0)
        extent->least_positive = fmin(extent->least_positive, value);
}

struct extent extent_of(const double *values, size_t count)
{
    struct extent extent = {INFINITY, INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        extent_add(&extent, values[i]);
    return extent;
}

enum plot_scale plot_scale_for(const double *values, size_t count, double least_ratio)
{
    struct extent extent = extent_of(values, count);
    return extent.most >= extent.least_positive * least_ratio ? PLOT_LOGARITHMIC : PLOT_LINEAR;
}

static void add_tick(struct axis *axis, double value)
{
    if (axis->tick_count < MOST_TICKS)
        axis->ticks[axis->tick_count++] = value;
}

/* 1, 2 or 5 times a power of ten; for bytes, a power of two. */
static double round_step(double span, enum plot_unit unit)
{
    double least = span / WANTED_STEPS, decade = pow(10, floor(log10(least)));
    if (unit == PLOT_BYTES)
        return fmax(1, exp2(ceil(log2(least))));
    return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

static void tick_evenly(struct axis *axis, double step)
{
    double first = ceil(axis->low / step - 1e-9);
    for (int i = 0; i < MOST_TICKS && first + i <= axis->high / step + 1e-9; i++)
        add_tick(axis, (first + i) * step);
}

static void tick_powers(struct axis *axis, double least, double base)
{
    int first = (int)ceil(log(least) / log(base) - 1e-9);
    int last = (int)floor(log(axis->high) / log(base) + 1e-9);
    for (int power = first; power <= last; power += 1 + (last - first) / MOST_LOGARITHMIC_STEPS)
        add_tick(axis, pow(base, power));
}

/* Whether each point can have a tick without crowding the next. */
static bool points_are_apart(struct axis axis, const double *points, size_t count)
{
    axis.to = MOST_TICKS - 1;
    for (size_t i = 1; i < count; i++)
        if (axis_place(&axis, points[i]) - axis_place(&axis, points[i - 1]) < 1 - 1e-9)
            return false;
    return true;
}

struct axis axis_for_points(const struct plot_axis *kind, const double *points, size_t count)
{
    struct extent extent = extent_of(points, count);
    struct axis axis = {.low = extent.least, .high = extent.most, .zero = NAN};
    axis.logarithmic = kind->scale == PLOT_LOGARITHMIC && extent.most > extent.least_positive;
    if (axis.logarithmic && extent.least <= 0)
        axis.low = axis.zero = extent.least_positive / 2;
    if (points_are_apart(axis, points, count)) {
        for (size_t i = 0; i < count; i++)
            add_tick(&axis, points[i]);
    } else if (axis.logarithmic) {
        if (extent.least <= 0)
            add_tick(&axis, 0);
        tick_powers(&axis, extent.least_positive, 2);
    } else {
        tick_evenly(&axis, round_step(axis.high - axis.low, kind->unit));
    }
    return axis;
}

struct axis axis_for_count(size_t count)
{
    struct axis axis = {.high = count ? (double)count - 1 : 0};
    tick_evenly(&axis, round_step(fmax(axis.high, WANTED_STEPS), PLOT_NUMBER));
    return axis;
}

/* The steps of a fine logarithmic axis: 1, 2, 5, 10...; for bytes, the powers of two. */
static double fine_step(int step, enum plot_unit unit)
{
    static const double WITHIN_DECADE[] = {1, 2, 5};
    const int decade = (int)floor(step / 3.0);
    return unit == PLOT_BYTES ? exp2(step) : WITHIN_DECADE[step - 3 * decade] * pow(10, decade);
}

static struct axis logarithmic_values(struct extent extent, enum plot_unit unit)
{
    int first = 0, last;
    while (fine_step(first, unit) <= extent.least_positive)
        first++;
    while (fine_step(first, unit) > extent.least_positive)
        first--;
    for (last = first; fine_step(last, unit) < extent.most;)
        last++;
    struct axis axis = {true, fine_step(first, unit), fine_step(last, unit), .zero = NAN};
    if (last - first > MOST_FINE_STEPS)
        tick_powers(&axis, axis.low, unit == PLOT_BYTES ? 4 : 10);
    else
        while (first <= last)
            add_tick(&axis, fine_step(first++, unit));
    return axis;
}

struct axis axis_for_values(const struct plot_axis *kind, struct extent extent)
{
    if (kind->scale == PLOT_LOGARITHMIC && extent.most > extent.least_positive)
        return logarithmic_values(extent, kind->unit);
    struct axis axis = {.zero = NAN};
    double least = fmin(extent.least, 0), most = extent.most > 0 ? extent.most : 1;
    double step = round_step(most - least, kind->unit);
    axis.low = floor(least / step) * step;
    axis.high = ceil(most / step - 1e-9) * step;
    tick_evenly(&axis, step);
    return axis;
}

double axis_place(const struct axis *axis, double value)
{
    double share = 0.5;
    if (!isfinite(value))
        return NAN;
    if (axis->logarithmic)
        share = log((value > 0 ? value : axis->zero) / axis->low) / log(axis->high / axis->low);
    else if (axis->high > axis->low)
        share = (value - axis->low) / (axis->high - axis->low);
    return axis->from + share * (axis->to - axis->from);
}
