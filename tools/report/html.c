/* Figures, pictures and textures' names, as the page shows them. */
#include "tools/report/html.h"

#include <math.h>
#include <string.h>

static const struct figure UNKNOWN = {"–"};

static bool fits_a_count(double value)
{
    return value >= 0 && value < 0x1p63;
}

struct figure as_count(double count)
{
    return fits_a_count(count) ? figure_count((uint64_t)round(count)) : UNKNOWN;
}

struct figure as_size(double bytes)
{
    return fits_a_count(bytes) ? figure_size((uint64_t)round(bytes)) : UNKNOWN;
}

struct figure as_percent(double part, double whole)
{
    struct figure figure = UNKNOWN;
    if (fits_a_count(part / whole))
        snprintf(figure.text, sizeof figure.text, "%.1f%%", 100 * part / whole);
    return figure;
}

struct figure as_time(double seconds)
{
    struct figure figure = UNKNOWN;
    char buffer[PLOT_NUMBER_BYTES];
    if (fits_a_count(seconds))
        snprintf(figure.text, sizeof figure.text, "%s", plot_number(seconds, PLOT_SECONDS, buffer));
    return figure;
}

const char *plural(double count)
{
    return count == 1 ? "" : "s";
}

double frame_number(const struct report *report, double index)
{
    return index + (report->closeup ? (double)report->closeup->first_frame : 0);
}

void begin_finding(FILE *page, const char *id, bool is_fault)
{
    fprintf(page, "<article id=\"%s\"%s><h3>", id, is_fault ? " class=\"fault\"" : "");
}

void write_image(struct png png, const char *description, FILE *page)
{
    static const char BASE64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    fprintf(page, "<img alt=\"%s\" src=\"data:image/png;base64,", description);
    for (size_t at = 0; at < png.bytes; at += 3) {
        const size_t count = png.bytes - at < 3 ? png.bytes - at : 3;
        uint8_t three[3] = {0};
        memcpy(three, (const uint8_t *)png.data + at, count);
        const unsigned bits = (unsigned)(three[0] << 16 | three[1] << 8 | three[2]);
        for (size_t i = 0; i < 4; i++)
            fputc(i <= count ? BASE64[bits >> (18 - 6 * i) & 63] : '=', page);
    }
    fputs("\">", page);
}

void write_thumbnail(const struct report *report, const struct report_texture *texture, FILE *page)
{
    const size_t rank = (size_t)(texture - report->textures);
    if (report->closeup && rank < MOST_THUMBNAILS && report->closeup->thumbnails[rank].data)
        write_image(report->closeup->thumbnails[rank], "", page);
}

void write_texture_name(const struct report *report, const struct report_texture *texture,
                        FILE *page)
{
    fprintf(page, "%.0f", isnan(texture->name) ? (double)texture->index : texture->name);
    if (report->several_processes)
        fprintf(page, " of process %s", as_count(texture->process).text);
}

void write_texture_size(const struct report_texture *texture, FILE *page)
{
    if (!(texture->width > 0 && texture->height > 0)) {
        fputs(UNKNOWN.text, page);
        return;
    }
    fprintf(page, "%.0f×%.0f", texture->width, texture->height);
    if (texture->depth > 1)
        fprintf(page, "×%.0f", texture->depth);
    if (strcmp(texture->shape, "cube") == 0)
        fputs(" cube", page);
}

bool lacks_mipmaps(const struct report_texture *texture)
{
    return texture->minified_reads > 0 && texture->minified_reads >= texture->texel_reads / 10;
}

bool is_wasted(const struct report_texture *texture)
{
    return texture->never_used && strcmp(texture->shape, "none") != 0;
}
