/* The page as a whole: its head, the headline figures, and the order of its sections. */
#include <math.h>

#include "tools/report/html.h"

static const char STYLE[] =
#include "tools/report/page.css.inc"
    ;

static const char SCRIPT[] =
#include "tools/report/page.js.inc"
    ;

static void write_board(const struct report *report, FILE *page)
{
    const char *key;
    json_t *value;
    fputs("<details><summary>Every key of the board</summary><table>\n", page);
    json_object_foreach (report->board, key, value) {
        fputs("<tr><td>", page);
        markup_write(key, page);
        fputs("<td>", page);
        if (json_is_string(value))
            markup_write(json_string_value(value), page);
        else
            fputs(as_count(json_is_number(value) ? json_number_value(value) : NAN).text, page);
    }
    fputs("</table></details>\n", page);
}

static void write_headline(const char *label, struct figure figure, FILE *page)
{
    fprintf(page, "<div><dt>%s</dt><dd>%s</dd></div>", label, figure.text);
}

static void write_headlines(const struct report *report, FILE *page)
{
    const double *totals = report->totals, frames = (double)report->frame_count;
    fputs("<dl>", page);
    if (totals[MEASURE_SECONDS] > 0) {
        struct figure rate;
        char slowest[64];
        snprintf(rate.text, sizeof rate.text, "%.1f", frames / totals[MEASURE_SECONDS]);
        snprintf(slowest, sizeof slowest, "Slowest frame (%.0f)",
                 frame_number(report, (double)report->slowest_frame));
        write_headline("Emulated frames/s", rate, page);
        write_headline(slowest, as_time(report->whole.most[MEASURE_SECONDS]), page);
    }
    if (totals[COUNTER_CACHE_LOOKUPS] > 0 && report_key(report, KEY_CACHE_SIZE) != 0)
        write_headline("Cache hit rate",
                       as_percent(totals[COUNTER_CACHE_HITS], totals[COUNTER_CACHE_LOOKUPS]), page);
    write_headline("Fragments", as_count(totals[COUNTER_FRAGMENTS]), page);
    write_headline("Texel reads", as_count(totals[COUNTER_TEXEL_READS]), page);
    write_headline("Uploaded", as_size(totals[COUNTER_UPLOAD_BYTES]), page);
    fputs("</dl>\n", page);
}

static void write_head(const struct report *report, FILE *page)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<link rel=\"icon\" href=\"data:,\"><title>",
          page);
    markup_write(report->name, page);
    fprintf(page, ": Multum report</title>\n<style>\n%s</style></head>\n<body><header><h1>", STYLE);
    markup_write(report->name, page);
    fprintf(page, "</h1><p>A Multum report of %s frame%s on the board <b>",
            as_count((double)report->frame_count).text, plural((double)report->frame_count));
    markup_write(report_key_word(report, KEY_BOARD_NAME), page);
    fputs("</b></p>\n", page);
}

void report_write(const struct report *report, FILE *page)
{
    const bool timed = report->frame_count && report->totals[COUNTER_CYCLES] > 0;
    const bool textured = report->frame_count && report->texture_count;
    const struct section {
        const char *id, *title;
        void (*write)(const struct report *report, FILE *page);
        bool wanted, has_charts;
    } sections[] = {
        {"findings", "Findings", write_findings, true, false},
        {"time", "Time", write_time_charts, timed, true},
        {"cache", "Cache and bandwidth", write_cache_charts, timed, true},
        {"textures", "Textures", write_texture_table, report->texture_count > 0, false},
        {"residency", "Residency", write_residency_charts, textured, true},
        {"maps", "Heat maps", write_heat_maps, report->closeup && report->closeup->maps[0].data,
         false},
        {"board", "Board", write_board, true, false},
    };
    const struct section *end = sections + sizeof sections / sizeof *sections;

    write_head(report, page);
    fputs("<nav>", page);
    for (const struct section *section = sections; section < end; section++)
        if (section->wanted)
            fprintf(page, "<a href=\"#%s\">%s</a> ", section->id, section->title);
    fputs("</nav></header>\n", page);
    write_headlines(report, page);
    if (report->closeup && report->closeup->failure[0]) {
        fputs("<p class=\"note\">Pictures are missing: ", page);
        markup_write(report->closeup->failure, page);
        fputs("</p>\n", page);
    }
    for (const struct section *section = sections; section < end; section++) {
        if (!section->wanted)
            continue;
        fprintf(page, "<section id=\"%s\"><h2>%s</h2>\n<div%s>", section->id, section->title,
                section->has_charts ? " class=\"figures\"" : "");
        section->write(report, page);
        fputs("</div></section>\n", page);
    }
    fprintf(page, "<script>\n%s</script></body></html>\n", SCRIPT);
}
