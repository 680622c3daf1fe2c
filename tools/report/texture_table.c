/* The table of textures. Rows have no end tags, which HTML allows, since there may be thousands. */
#include <math.h>

#include "tools/report/html.h"

enum { ROWS_SHOWN = 25 }; /* as in page.css */

static void write_headings(const struct report *report, FILE *page)
{
    static const struct {
        const char *title;
        bool is_text;
    } COLUMNS[] = {
        {"Texture", false},         {"Size", false},           {"Format", true},
        {"Levels", false},          {"Bytes", false},          {"Draws", false},
        {"Texel reads", false},     {"Misses", false},         {"Hit rate", false},
        {"Level read most", false}, {"Bytes uploaded", false}, {"Evictions", false},
        {"Priority", false},        {"Notes", true},
    };
    const size_t sorted_by = report->model ? 7 : 6;
    fputs("<thead><tr>", page);
    for (size_t i = 0; i < sizeof COLUMNS / sizeof *COLUMNS; i++)
        fprintf(page, "<th%s%s><button>%s</button>", COLUMNS[i].is_text ? " class=\"text\"" : "",
                i == sorted_by ? " aria-sort=\"descending\"" : "", COLUMNS[i].title);
    fputs("</thead>\n", page);
}

static void write_notes(const struct report_texture *texture, FILE *page)
{
    if (is_wasted(texture))
        fputs("never used", page);
    if (lacks_mipmaps(texture))
        fputs(texture->reloads > 0 ? "needs mipmaps, " : "needs mipmaps", page);
    if (texture->reloads > 0)
        fputs("reloaded", page);
}

static void write_row(const struct report *report, const struct report_texture *t, FILE *page)
{
    const bool cached = report_key(report, KEY_CACHE_SIZE) != 0;
    fprintf(page, "<tr id=t%zu><td>", t->index);
    write_thumbnail(report, t, page);
    write_texture_name(report, t, page);
    fprintf(page, "<td data-key=%.0f>", fmax(t->width * t->height * fmax(t->depth, 1), 0));
    write_texture_size(t, page);
    fputs("<td>", page);
    markup_write(t->format, page);
    fprintf(page, "<td>%s<td>%s<td>%s<td>%s<td>%s<td>%s<td>", as_count(t->levels).text,
            as_count(t->bytes).text, as_count(t->draws).text, as_count(t->texel_reads).text,
            as_count(report->model ? t->cache_misses : NAN).text,
            as_percent(t->cache_lookups - t->cache_misses, cached ? t->cache_lookups : NAN).text);
    const unsigned level = most_read_level(t);
    fprintf(page, "%s<td>%s<td>%s<td>", as_count(t->level_reads[level] > 0 ? level : NAN).text,
            as_count(t->upload_bytes).text, as_count(t->evictions).text);
    if (!isnan(t->priority))
        fprintf(page, "%.2g", t->priority);
    fputs("<td>", page);
    write_notes(t, page);
    fputc('\n', page);
}

void write_texture_table(const struct report *report, FILE *page)
{
    const size_t rows =
        report->texture_count < MOST_TABLE_ROWS ? report->texture_count : MOST_TABLE_ROWS;
    fputs("<p class=\"note\">Click a heading to sort by it.", page);
    if (rows < report->texture_count)
        fprintf(page, " These are the costliest %s of %s.", as_count((double)rows).text,
                as_count((double)report->texture_count).text);
    if (!report->closeup)
        fputs(" For thumbnails and heat maps, make the report from a capture, or with "
              "<code>--report</code>.",
              page);
    fputs("</p>\n<div class=\"scroll\"><table id=\"texture-table\">", page);
    write_headings(report, page);
    fputs("<tbody>\n", page);
    for (size_t i = 0; i < rows; i++)
        write_row(report, &report->textures[i], page);
    fputs("</tbody></table></div>\n", page);
    if (rows > ROWS_SHOWN)
        fprintf(page, "<button id=\"show-all\">Show all %s</button>\n",
                as_count((double)rows).text);
}
