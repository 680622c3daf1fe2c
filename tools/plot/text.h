/* Names and numbers as they appear in SVG and HTML. */
#pragma once

#include "tools/plot/plot.h"

enum { PLOT_NUMBER_BYTES = 32 };

/* Writes any bytes as text, or as an attribute's value. Control characters and broken UTF-8, which
 * XML cannot hold, become U+FFFD. */
void markup_write(const char *text, FILE *stream);

/* The same, cut with an ellipsis if it has more than `most` characters. */
void markup_write_within(const char *text, size_t most, FILE *stream);

/* A short form of `value`, to four figures. Returns `buffer`. */
const char *plot_number(double value, enum plot_unit unit, char buffer[PLOT_NUMBER_BYTES]);
