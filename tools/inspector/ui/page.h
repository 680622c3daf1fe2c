/* A panel of headings, paragraphs and tables that flow downwards, and that the wheel scrolls. */
#pragma once

#include "tools/inspector/ui/ui.h"

struct page {
    struct ui *ui;
    SDL_Rect area, saved_clip;
    int *scroll; /* pixels hidden above the top */
    int used;    /* pixels so far */
    int label_digits;
};

struct page page_begin(struct ui *ui, SDL_Rect area, int *scroll);
void page_end(struct page *page);

/* The next strip, which may well be out of sight. */
SDL_Rect page_take(struct page *page, int height);
SDL_Rect page_line(struct page *page);

/* Scrolls just so far that a strip is in sight. */
void page_reveal(struct page *page, SDL_Rect strip);

void page_heading(struct page *page, const char *format, ...) PRINTF(2);
void page_text(struct page *page, struct style style, const char *format, ...) PRINTF(3);

/* A label in a column `label_digits` wide, and its value beside it. */
void page_pair(struct page *page, const char *label, const char *format, ...) PRINTF(3);

/* A table's columns end in one with no title. The one of width 0 takes the room that is left. */
struct column {
    const char *title;
    int digits;
    enum align align;
};

/* The area of one column of a row. */
SDL_Rect table_cell(const struct ui *ui, SDL_Rect row, const struct column *columns, size_t index);
void table_titles(struct ui *ui, SDL_Rect row, const struct column *columns);

/* Tabs divide the text into cells. */
void table_row(struct ui *ui, SDL_Rect row, const struct column *columns, uint32_t color,
               const char *format, ...) PRINTF(5);
