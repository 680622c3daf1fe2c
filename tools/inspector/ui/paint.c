/* Boxes, pictures and lines of text. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "tools/inspector/ui/ui.h"

SDL_Rect cut_top(SDL_Rect *area, int height)
{
    SDL_Rect strip = {area->x, area->y, area->w, SDL_clamp(height, 0, area->h)};
    area->y += strip.h;
    area->h -= strip.h;
    return strip;
}

SDL_Rect cut_bottom(SDL_Rect *area, int height)
{
    height = SDL_clamp(height, 0, area->h);
    area->h -= height;
    return (SDL_Rect){area->x, area->y + area->h, area->w, height};
}

SDL_Rect cut_left(SDL_Rect *area, int width)
{
    SDL_Rect strip = {area->x, area->y, SDL_clamp(width, 0, area->w), area->h};
    area->x += strip.w;
    area->w -= strip.w;
    return strip;
}

SDL_Rect cut_right(SDL_Rect *area, int width)
{
    width = SDL_clamp(width, 0, area->w);
    area->w -= width;
    return (SDL_Rect){area->x + area->w, area->y, width, area->h};
}

SDL_Rect inset(SDL_Rect area, int across, int down)
{
    return (SDL_Rect){area.x + across, area.y + down, SDL_max(area.w - 2 * across, 0),
                      SDL_max(area.h - 2 * down, 0)};
}

SDL_Rect fit_in(SDL_Rect area, uint32_t width, uint32_t height)
{
    double scale = SDL_min((double)area.w / SDL_max(width, 1), (double)area.h / SDL_max(height, 1));
    int w = SDL_max((int)(width * scale), 1), h = SDL_max((int)(height * scale), 1);
    return (SDL_Rect){area.x + (area.w - w) / 2, area.y + (area.h - h) / 2, w, h};
}

SDL_Rect ui_clip(struct ui *ui, SDL_Rect area)
{
    SDL_Rect saved = ui->canvas->clip_rect;
    if (!SDL_IntersectRect(&saved, &area, &area))
        area = (SDL_Rect){0};
    SDL_SetClipRect(ui->canvas, &area);
    return saved;
}

void ui_unclip(struct ui *ui, SDL_Rect saved)
{
    SDL_SetClipRect(ui->canvas, &saved);
}

bool ui_shows(const struct ui *ui, SDL_Rect area)
{
    return SDL_HasIntersection(&ui->canvas->clip_rect, &area);
}

void ui_fill(struct ui *ui, SDL_Rect area, uint32_t color)
{
    SDL_FillRect(ui->canvas, &area, color);
}

void ui_outline(struct ui *ui, SDL_Rect area, uint32_t color)
{
    ui_fill(ui, cut_top(&area, 1), color);
    ui_fill(ui, cut_bottom(&area, 1), color);
    ui_fill(ui, cut_left(&area, 1), color);
    ui_fill(ui, cut_right(&area, 1), color);
}

void ui_bar(struct ui *ui, SDL_Rect area, double share, uint32_t color)
{
    if (share > 0)
        ui_fill(ui, cut_left(&area, (int)SDL_ceil(SDL_min(share, 1) * area.w)), color);
}

/* The pixels of a picture's side that a pixel of the window covers; at least one. */
struct span {
    uint32_t first, end;
};

static struct span span_under(int place, int places, uint32_t side)
{
    uint32_t first = (uint32_t)((uint64_t)place * side / places);
    uint32_t end = (uint32_t)((uint64_t)(place + 1) * side / places);
    return (struct span){first, end > first ? end : first + 1};
}

static uint32_t mean_of(const uint32_t *pixels, uint32_t width, struct span x, struct span y)
{
    uint32_t count = (x.end - x.first) * (y.end - y.first), red = 0, green = 0, blue = 0;
    if (count == 1)
        return pixels[(size_t)y.first * width + x.first] & 0xffffff;
    for (size_t row = y.first; row < y.end; row++)
        for (size_t column = x.first; column < x.end; column++) {
            uint32_t pixel = pixels[row * width + column];
            red += pixel >> 16 & 0xff;
            green += pixel >> 8 & 0xff;
            blue += pixel & 0xff;
        }
    return red / count << 16 | green / count << 8 | blue / count;
}

void ui_image(struct ui *ui, SDL_Rect area, const uint32_t *pixels, uint32_t width, uint32_t height)
{
    SDL_Rect part;
    if (!pixels || !SDL_IntersectRect(&ui->canvas->clip_rect, &area, &part))
        return;
    struct span columns[part.w];
    for (int x = 0; x < part.w; x++)
        columns[x] = span_under(part.x + x - area.x, area.w, width);
    for (int y = part.y; y < part.y + part.h; y++) {
        uint32_t *to = (uint32_t *)((char *)ui->canvas->pixels + (size_t)y * ui->canvas->pitch);
        struct span rows = span_under(y - area.y, area.h, height);
        for (int x = 0; x < part.w; x++)
            to[part.x + x] = mean_of(pixels, width, columns[x], rows);
    }
}

int ui_width(const struct ui *ui, enum face face, const char *text)
{
    int width = 0;
    TTF_SizeUTF8(ui->font[face], text, &width, NULL);
    return width;
}

/* Replaces as much of the end as it must with an ellipsis. */
static void shorten(const struct ui *ui, enum face face, char text[TEXT_BYTES], int room)
{
    static const char ELLIPSIS[] = "…";
    int letters = 0;
    TTF_MeasureUTF8(ui->font[face], text, room - ui_width(ui, face, ELLIPSIS), NULL, &letters);
    char *end = text;
    while (*end && ((*end & 0xc0) == 0x80 || letters-- > 0))
        end++;
    snprintf(end, TEXT_BYTES - (size_t)(end - text), "%s", ELLIPSIS);
}

void ui_paragraph(struct ui *ui)
{
    if (ui->transcript && ui->transcript_y != INT_MIN / 2)
        fputc('\n', ui->transcript);
    ui->transcript_y = INT_MIN / 2;
}

/* Texts that lie side by side make one line. */
static void write_down(struct ui *ui, SDL_Rect area, const char *text)
{
    int middle = area.y + area.h / 2;
    fprintf(ui->transcript, "%s%s", abs(middle - ui->transcript_y) < ui->gap ? "  " : "\n", text);
    ui->transcript_y = middle;
}

static int draw_text(struct ui *ui, SDL_Rect area, struct style style, char text[TEXT_BYTES])
{
    if (ui->transcript && *text)
        write_down(ui, area, text);
    if (!*text || !ui_shows(ui, area))
        return 0;
    if (ui_width(ui, style.face, text) > area.w)
        shorten(ui, style.face, text, area.w);
    SDL_Color color = {style.color >> 16, style.color >> 8, style.color, SDL_ALPHA_OPAQUE};
    SDL_Surface *drawn = TTF_RenderUTF8_Blended(ui->font[style.face], text, color);
    if (!drawn)
        return 0;
    const int width = drawn->w, spare = SDL_max(area.w - width, 0);
    const int indent[] = {[ALIGN_RIGHT] = spare, [ALIGN_CENTER] = spare / 2};
    SDL_Rect place = {.x = area.x + indent[style.align], .y = area.y + (area.h - drawn->h) / 2};
    if (width <= area.w)
        SDL_BlitSurface(drawn, NULL, ui->canvas, &place);
    SDL_FreeSurface(drawn);
    return width;
}

int ui_text(struct ui *ui, SDL_Rect area, struct style style, const char *format, ...)
{
    char text[TEXT_BYTES];
    FORMAT_INTO(text, format);
    return draw_text(ui, area, style, text);
}

void ui_label(struct ui *ui, SDL_Rect *area, struct style style, const char *format, ...)
{
    char text[TEXT_BYTES];
    FORMAT_INTO(text, format);
    cut_left(area, draw_text(ui, *area, style, text) + ui->gap);
}
