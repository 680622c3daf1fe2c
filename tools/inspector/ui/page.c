#include "tools/inspector/ui/page.h"

#include <string.h>

struct page page_begin(struct ui *ui, SDL_Rect area, int *scroll)
{
    enum { LINES_A_NOTCH = 3, LABEL_DIGITS = 14 };
    ui_fill(ui, area, COLOR_PANEL);
    if (ui_hovers(ui, area))
        *scroll = SDL_max(*scroll - ui->mouse.wheel * LINES_A_NOTCH * ui->line, 0);
    ui_paragraph(ui);
    return (struct page){ui, area, ui_clip(ui, area), scroll, ui->gap / 2, LABEL_DIGITS};
}

static void scroll_to(struct page *page, int scroll)
{
    page->ui->stale |= scroll != *page->scroll;
    *page->scroll = scroll;
}

void page_end(struct page *page)
{
    struct ui *ui = page->ui;
    SDL_Rect area = page->area, track = cut_right(&area, ui->gap);
    const int64_t whole = page->used + ui->gap, hidden = SDL_max(whole - track.h, 0);
    int64_t scroll = *page->scroll;
    if (hidden && track.h) {
        if (ui->mouse.dragging && SDL_PointInRect(&ui->mouse.pressed_at, &track))
            scroll += ui->mouse.dragged.y * whole / track.h;
        int length = SDL_max((int)((int64_t)track.h * track.h / whole), ui->line);
        int top = (int)(SDL_min(*page->scroll, hidden) * (track.h - length) / hidden);
        ui_fill(ui, inset((SDL_Rect){track.x, track.y + top, track.w, length}, 2, 2), 0x4a5466);
    }
    scroll_to(page, (int)SDL_clamp(scroll, 0, hidden));
    ui_unclip(ui, page->saved_clip);
    ui_paragraph(ui);
}

SDL_Rect page_take(struct page *page, int height)
{
    const int margin = page->ui->gap + 2;
    page->used += height;
    return (SDL_Rect){page->area.x + margin, page->area.y + page->used - height - *page->scroll,
                      SDL_max(page->area.w - 2 * margin, 0), height};
}

SDL_Rect page_line(struct page *page)
{
    return page_take(page, page->ui->line);
}

void page_reveal(struct page *page, SDL_Rect strip)
{
    int above = page->area.y - strip.y, below = strip.y + strip.h - page->area.y - page->area.h;
    if (above > 0 || below > 0)
        scroll_to(page, *page->scroll + (above > 0 ? -above : below));
}

void page_heading(struct page *page, const char *format, ...)
{
    struct ui *ui = page->ui;
    char text[TEXT_BYTES];
    FORMAT_INTO(text, format);
    if (page->used > ui->gap)
        page_take(page, ui->gap);
    ui_paragraph(ui);
    SDL_Rect row = page_take(page, ui->line + ui->gap / 2);
    ui_text(ui, row, (struct style){.color = COLOR_ACCENT, .face = FACE_BOLD}, "%s", text);
    ui_fill(ui, cut_bottom(&row, 1), COLOR_RAISED);
    page_take(page, ui->gap / 2);
}

/* Where to break a text so that its start fits: at a space, or else at its end. */
static char *find_break(const struct ui *ui, enum face face, char *text, int room)
{
    char *end = strchr(text, '\0');
    if (ui_width(ui, face, text) <= room)
        return end;
    char *best = NULL;
    for (char *space = strchr(text, ' '); space; space = strchr(space + 1, ' ')) {
        *space = '\0';
        bool fits = ui_width(ui, face, text) <= room;
        *space = ' ';
        if (!fits)
            return best ? best : space;
        best = space;
    }
    return best ? best : end;
}

/* Starts in `row`, and takes more lines as it needs them. A transcript gets the text unbroken. */
static void wrap(struct page *page, SDL_Rect row, struct style style, char *text)
{
    struct ui *ui = page->ui;
    FILE *transcript = ui->transcript;
    ui_text(ui, (SDL_Rect){row.x, row.y, 0, row.h}, style, "%s", text);
    ui->transcript = NULL;
    for (;;) {
        char *end = find_break(ui, style.face, text, row.w);
        ui_text(ui, row, style, "%.*s", (int)(end - text), text);
        if (!*end)
            break;
        text = end + 1;
        row.y = page_line(page).y;
    }
    ui->transcript = transcript;
}

void page_text(struct page *page, struct style style, const char *format, ...)
{
    char text[TEXT_BYTES];
    FORMAT_INTO(text, format);
    wrap(page, page_line(page), style, text);
}

void page_pair(struct page *page, const char *label, const char *format, ...)
{
    char text[TEXT_BYTES];
    FORMAT_INTO(text, format);
    SDL_Rect row = page_line(page);
    ui_text(page->ui, cut_left(&row, page->label_digits * page->ui->digit), DIM, "%s", label);
    wrap(page, row, PLAIN, text);
}

SDL_Rect table_cell(const struct ui *ui, SDL_Rect row, const struct column *columns, size_t index)
{
    int spare = row.w + ui->gap;
    for (const struct column *column = columns; column->title; column++)
        spare -= column->digits * ui->digit + ui->gap;
    for (size_t i = 0;; i++) {
        SDL_Rect cell = cut_left(&row, columns[i].digits ? columns[i].digits * ui->digit : spare);
        if (i == index)
            return cell;
        cut_left(&row, ui->gap);
    }
}

void table_titles(struct ui *ui, SDL_Rect row, const struct column *columns)
{
    for (size_t i = 0; columns[i].title; i++)
        ui_text(ui, table_cell(ui, row, columns, i),
                (struct style){COLOR_DIM, FACE_PLAIN, columns[i].align}, "%s", columns[i].title);
}

void table_row(struct ui *ui, SDL_Rect row, const struct column *columns, uint32_t color,
               const char *format, ...)
{
    char text[TEXT_BYTES], *rest = text;
    FORMAT_INTO(text, format);
    for (size_t i = 0; columns[i].title && rest; i++)
        ui_text(ui, table_cell(ui, row, columns, i),
                (struct style){color, FACE_PLAIN, columns[i].align}, "%s", strsep(&rest, "\t"));
}
