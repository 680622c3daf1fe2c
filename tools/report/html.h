/* The sections of the page, and the small things that they share. Text from a file or from the user
 * goes out only through markup_write. */
#pragma once

#include "tools/plot/text.h"
#include "tools/report/closeup.h"
#include "tools/stats/figures.h"

void write_findings(const struct report *report, FILE *page);
void find_bottleneck(const struct report *report, FILE *page);
void write_time_charts(const struct report *report, FILE *page);
void write_cache_charts(const struct report *report, FILE *page);
void write_residency_charts(const struct report *report, FILE *page);
void write_texture_table(const struct report *report, FILE *page);
void write_resident_textures(const struct report *report, FILE *page);
void write_heat_maps(const struct report *report, FILE *page);

/* The table lists no more; beyond them are the cheapest. */
enum { MOST_TABLE_ROWS = 10000 };

/* Each gives a dash for a figure that is not known. */
struct figure as_count(double count);
struct figure as_size(double bytes);
struct figure as_percent(double part, double whole);
struct figure as_time(double seconds);

/* "s", unless the count is 1. */
const char *plural(double count);

/* A frame's number in the run, of which a capture may hold only a range. */
double frame_number(const struct report *report, double index);

/* Opens an article and its heading. */
void begin_finding(FILE *page, const char *id, bool is_fault);

void write_image(struct png png, const char *description, FILE *page);
void write_thumbnail(const struct report *report, const struct report_texture *texture, FILE *page);

/* Its name in GL, with its process if there are several. */
void write_texture_name(const struct report *report, const struct report_texture *texture,
                        FILE *page);
void write_texture_size(const struct report_texture *texture, FILE *page);

/* Whether enough of its reads were minified, with no mipmaps, to be worth a word. */
bool lacks_mipmaps(const struct report_texture *texture);

/* Whether it was given an image, and never drawn with. */
bool is_wasted(const struct report_texture *texture);
