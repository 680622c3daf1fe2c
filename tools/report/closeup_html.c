/* The parts of the page that come from a capture: heat maps, slow draws and resident textures. */
#include <ctype.h>
#include <math.h>

#include "tools/report/html.h"
#include "tools/stats/fields.h"

enum { WIDTH = 1130, LABEL_WIDTH = 210, RIGHT_MARGIN = 20, TOP = 40, ROW = 18, BAR = 12 };
enum { RESIDENT_COLOR = 0x0072b2, EVICTED_COLOR = 0xd55e00 };

static void write_swatch(uint32_t color, const char *label, FILE *page)
{
    fprintf(page, "<span><i style=\"background:#%06x\"></i>", color & 0xffffff);
    markup_write(label, page);
    fputs("</span> ", page);
}

static void write_resident(const struct report *report, const struct resident *row, unsigned y,
                           FILE *page)
{
    fprintf(page, "<text x=\"%d\" y=\"%u\" text-anchor=\"end\">Texture ", LABEL_WIDTH - 8,
            y + BAR - 2);
    write_texture_name(report, row->texture, page);
    fprintf(page, ", %s</text>", as_size(row->texture->bytes).text);
    const double step = (WIDTH - LABEL_WIDTH - RIGHT_MARGIN) / (double)report->period_count;
    for (size_t first = 0, end; first < report->period_count; first = end) {
        const uint8_t state = row->periods[first];
        for (end = first; end < report->period_count && row->periods[end] == state;)
            end++;
        const unsigned color = state & WAS_EVICTED ? EVICTED_COLOR
                               : state             ? RESIDENT_COLOR
                                                   : 0xeef1f5;
        fprintf(page, "<rect x=\"%.1f\" y=\"%u\" width=\"%.1f\" height=\"%d\" fill=\"#%06x\"/>",
                LABEL_WIDTH + step * (double)first, y, step * (double)(end - first), BAR, color);
    }
    fputc('\n', page);
}

void write_resident_textures(const struct report *report, FILE *page)
{
    const struct closeup *closeup = report->closeup;
    const unsigned bottom = TOP + ROW * (unsigned)closeup->resident_count;
    fprintf(page,
            "<figure class=\"wide\"><svg id=\"residents\" width=\"%d\" viewBox=\"0 0 %d %u\" "
            "font-size=\"12\" fill=\"#616e7c\"><text x=\"16\" y=\"24\" font-size=\"16\" "
            "font-weight=\"bold\" fill=\"#1f2933\">Residency timeline</text>\n",
            WIDTH, WIDTH, bottom + ROW);
    for (unsigned i = 0; i < closeup->resident_count; i++)
        write_resident(report, &closeup->residents[i], TOP + ROW * i, page);
    fprintf(page,
            "<text x=\"%d\" y=\"%u\">frame %.0f</text><text x=\"%d\" y=\"%u\" text-anchor=\"end\">"
            "frame %.0f</text></svg><figcaption>The textures that are evicted most, and then the "
            "largest. ",
            LABEL_WIDTH, bottom + BAR, frame_number(report, 0), WIDTH - RIGHT_MARGIN, bottom + BAR,
            frame_number(report, (double)report->frame_count - 1));
    write_swatch(RESIDENT_COLOR, "in texture RAM", page);
    write_swatch(EVICTED_COLOR, "evicted during the frame", page);
    fputs("</figcaption></figure>\n", page);
}

static void write_map(const struct closeup *closeup, enum overlay overlay, FILE *page)
{
    const char *name = overlay == OVERLAY_NONE ? "the frame" : overlay_name(overlay);
    const struct legend *legend = &closeup->legends[overlay];
    fputs("<figure>", page);
    write_image(closeup->maps[overlay], name, page);
    fprintf(page, "<figcaption><b>%c%s.</b> %s<br>", toupper(name[0]), name + 1,
            overlay == OVERLAY_NONE ? "" : overlay_meaning(overlay));
    for (size_t i = 0; i < legend->count; i++)
        write_swatch(legend->entry[i].color, legend->entry[i].label, page);
    fputs("</figcaption></figure>\n", page);
}

static void write_slow_draws(const struct closeup *closeup, FILE *page)
{
    fputs("<div class=\"scroll\"><table><tr><th>Slowest draws<th>Share of the frame<th>Triangles"
          "<th>Fragments<th>Misses<th>Texture<th>Busiest unit\n",
          page);
    for (size_t i = 0; i < closeup->slow_draw_count; i++) {
        const struct slow_draw *draw = &closeup->slow_draws[i];
        fprintf(page, "<tr><td>%s %u<td>%s<td>%s<td>%s<td>%s<td>", draw_kind_name(draw->kind),
                draw->number, as_percent(draw->counters[COUNTER_CYCLES], closeup->cycles).text,
                as_count(draw->counters[COUNTER_TRIANGLES]).text,
                as_count(draw->counters[COUNTER_FRAGMENTS]).text,
                as_count(draw->counters[COUNTER_CACHE_MISSES]).text);
        if (!isnan(draw->texture_name))
            fprintf(page, "%.0f", draw->texture_name);
        fprintf(page, "<td>%s\n", unit_description(draw->limit));
    }
    fputs("</table></div>\n", page);
}

void write_heat_maps(const struct report *report, FILE *page)
{
    const struct closeup *closeup = report->closeup;
    fprintf(page, "<p class=\"note\">Frame %.0f, which has the most %s.",
            frame_number(report, (double)report->costliest_frame),
            report->totals[COUNTER_TEXEL_READS] == 0 ? "fragments"
            : report->model                          ? "cache misses"
                                                     : "texel reads");
    if (report->model && report->costliest_frame > WARM_UP_FRAMES)
        fprintf(page,
                " It is drawn again after only the %d frames before it, so a line that was last "
                "used earlier may show as cold.",
                WARM_UP_FRAMES);
    fputs("</p>\n", page);
    if (closeup->slow_draw_count)
        write_slow_draws(closeup, page);
    fputs("<div class=\"figures\">", page);
    for (enum overlay overlay = 0; overlay < OVERLAY_COUNT; overlay++) {
        const bool needs_model =
            overlay == OVERLAY_TIME || overlay == OVERLAY_MISSES || overlay == OVERLAY_MISS_CLASS;
        if (closeup->maps[overlay].data && (report->model || !needs_model))
            write_map(closeup, overlay, page);
    }
    fputs("</div>", page);
}
