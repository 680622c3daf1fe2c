/* A sweep's results: the fields of a row, and the files and summary made from them. */
#pragma once

#include "tools/stats/fields.h"
#include "tools/sweep/sweep.h"

/* A row's totals, as a single run has them; and with --optimal, the two counts for that frame. */
void results_fields(struct fields *fields, const struct sweep *sweep, const struct row *row);

/* Before any work: false, after one line, if a file cannot be written. */
bool results_prepare(const struct sweep *sweep);

/* Replaces each file whole, unless nothing has finished that would go in it. A pipe or a device
 * is written only the last time. False, after a line for each, if some cannot be written. */
enum save_time { SAVE_EARLY, SAVE_LAST };
bool results_save(struct sweep *sweep, enum save_time time);

void results_summarize(const struct sweep *sweep);

/* The writers of struct sweep_file, in table.c and chart.c. */
bool write_rows_csv(const struct sweep_file *file, const struct sweep *sweep, FILE *stream);
bool write_curves_csv(const struct sweep_file *file, const struct sweep *sweep, FILE *stream);
bool write_rows_svg(const struct sweep_file *file, const struct sweep *sweep, FILE *stream);
bool write_curves_svg(const struct sweep_file *file, const struct sweep *sweep, FILE *stream);

/* False, after one line, unless a plot of this sweep can show such a field. */
bool chart_check_field(const struct sweep *sweep, const char *field);

/* Whether the user asked for anything made from the rows' counts; and from curves. */
bool results_want_rows(const struct sweep *sweep);
bool results_want_curves(const struct sweep *sweep);
