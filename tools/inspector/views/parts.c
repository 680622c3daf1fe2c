/* Pieces that several views are made of. */
#include <stdlib.h>
#include <string.h>

#include "tools/inspector/views/views.h"

uint32_t unit_color(enum card_unit unit)
{
    static const unsigned CATEGORIES[UNIT_COUNT] = {4, 0, 5, 2, 3, 1, 6, 7};
    return category_color(CATEGORIES[unit]);
}

uint32_t owner_color(const struct player_texture *texture)
{
    return category_color(texture->serial ? texture->serial - 1
                                          : texture->storage.address / CARD_TEXTURE_ALIGNMENT);
}

struct page begin_side_panel(struct app *app, SDL_Rect *area)
{
    SDL_Rect side = cut_right(area, SDL_min(53 * app->ui.digit, area->w / 2));
    cut_right(area, app->ui.gap);
    return page_begin(&app->ui, side, &app->scroll[app->view][0]);
}

void mode_buttons(struct app *app, SDL_Rect *area, const char *const *names)
{
    struct ui *ui = &app->ui;
    SDL_Rect row = {0};
    for (unsigned mode = 0; mode < view_mode_count(app->view); mode++) {
        if (row.w < ui_width(ui, FACE_PLAIN, names[mode]) + 2 * ui->gap) {
            row = cut_top(area, ui->line + ui->gap / 2);
            cut_top(area, ui->gap / 2);
        }
        if (ui_button(ui, &row, names[mode], app->mode[app->view] == mode))
            app->mode[app->view] = mode;
    }
}

static int entry_width(const struct ui *ui, const struct legend_entry *entry, bool with_share)
{
    return ui_width(ui, FACE_PLAIN, entry->label) + ui->line + 2 * ui->gap +
           with_share * 5 * ui->digit;
}

/* It takes at least two rows, so that the picture stays put from one overlay to the next. */
void draw_legend(struct ui *ui, SDL_Rect *area, const char *caption, const struct legend *legend,
                 uint64_t pixels)
{
    const struct legend_entry *entry, *end = legend->entry + legend->count;
    int rows = 0, room = 0;
    for (entry = legend->entry; entry < end; room -= entry_width(ui, entry++, pixels))
        if (room < entry_width(ui, entry, pixels)) {
            room = area->w;
            rows++;
        }
    SDL_Rect box = cut_bottom(area, (1 + SDL_max(rows, 2)) * ui->line + ui->gap / 2), row = {0};
    cut_top(&box, ui->gap / 2);
    ui_text(ui, cut_top(&box, ui->line), DIM, "%s", caption);
    for (entry = legend->entry; entry < end; entry++) {
        if (row.w < entry_width(ui, entry, pixels))
            row = cut_top(&box, ui->line);
        SDL_Rect cell = cut_left(&row, entry_width(ui, entry, pixels));
        ui_swatch(ui, &cell, entry->color);
        ui_label(ui, &cell, PLAIN, "%s", entry->label);
        if (pixels)
            ui_text(ui, cell, DIM, "%s", share_text(entry->pixels, pixels).text);
    }
}

bool painting_is_due(struct app *app, struct painting *painting, const uint64_t key[5],
                     uint32_t width, uint32_t height)
{
    if (painting->pixels && memcmp(painting->key, key, sizeof painting->key) == 0)
        return false;
    free(painting->pixels);
    *painting = (struct painting){.width = width, .height = height};
    memcpy(painting->key, key, sizeof painting->key);
    if (width && height)
        painting->pixels =
            session_allocate(&app->session, (size_t)width * height, sizeof *painting->pixels);
    return painting->pixels != NULL;
}

void draw_thumbnail(struct app *app, SDL_Rect *row, uint32_t texture)
{
    struct ui *ui = &app->ui;
    SDL_Rect square = inset(cut_left(row, row->h), 1, 1);
    cut_left(row, ui->gap);
    if (!ui_shows(ui, square))
        return;
    const struct thumbnail *thumbnail =
        texture == NO_TEXTURE ? NULL : study_thumbnail(app->session.whole, texture);
    ui_fill(ui, square, COLOR_WINDOW);
    if (thumbnail)
        ui_image(ui,
                 thumbnail->height > 1 ? fit_in(square, thumbnail->width, thumbnail->height)
                                       : square,
                 thumbnail->pixels, thumbnail->width, thumbnail->height);
}

bool page_texture_link(struct app *app, struct page *page, uint32_t texture, const char *first,
                       const char *second)
{
    struct ui *ui = page->ui;
    SDL_Rect row = page_take(page, 2 * ui->line + ui->gap / 2);
    bool clicked = ui_row(ui, row, false);
    row = inset(row, 0, ui->gap / 4);
    draw_thumbnail(app, &row, texture);
    ui_text(ui, cut_top(&row, ui->line), PLAIN, "%s", first);
    ui_text(ui, row, DIM, "%s", second);
    return clicked;
}

void page_outcomes(struct page *page, const uint64_t outcomes[OUTCOME_COUNT])
{
    static const struct column COLUMNS[] = {
        {"", 0, ALIGN_LEFT}, {"", 12, ALIGN_RIGHT}, {"", 7, ALIGN_RIGHT}, {0}};
    static const enum card_outcome SHOWN[] = {OUTCOME_HIT, OUTCOME_COLD, OUTCOME_CAPACITY,
                                              OUTCOME_CONFLICT};
    struct ui *ui = page->ui;
    uint64_t lookups = 0, passed = 0;
    for (size_t i = 0; i < SDL_arraysize(SHOWN); i++)
        lookups += outcomes[SHOWN[i]];
    if (!lookups) {
        page_text(page, DIM, "No look-ups.");
        return;
    }
    const SDL_Rect bar = inset(page_line(page), 0, ui->gap / 2);
    for (size_t i = 0; i < SDL_arraysize(SHOWN); i++) {
        const uint64_t count = outcomes[SHOWN[i]];
        SDL_Rect rest = bar, row = page_line(page);
        cut_left(&rest, (int)(passed * bar.w / lookups));
        ui_fill(ui, rest, outcome_color(SHOWN[i]));
        passed += count;
        ui_swatch(ui, &row, outcome_color(SHOWN[i]));
        table_row(ui, row, COLUMNS, COLOR_TEXT, "%s%s\t%s\t%s", outcome_name(SHOWN[i]),
                  i ? " misses" : "s", count_text(count).text, share_text(count, lookups).text);
    }
}

void page_counted_outcomes(struct page *page, const uint64_t counters[COUNTER_COUNT])
{
    page_outcomes(
        page, (uint64_t[OUTCOME_COUNT]){[OUTCOME_HIT] = counters[COUNTER_CACHE_HITS],
                                        [OUTCOME_COLD] = counters[COUNTER_COLD_MISSES],
                                        [OUTCOME_CAPACITY] = counters[COUNTER_CAPACITY_MISSES],
                                        [OUTCOME_CONFLICT] = counters[COUNTER_CONFLICT_MISSES]});
}

int page_levels(struct page *page, const struct texture_storage *storage,
                const struct traffic *traffic, int chosen)
{
    static const struct column COLUMNS[] = {{"level", 5, ALIGN_RIGHT},
                                            {"size", 0, ALIGN_LEFT},
                                            {"texel reads", 11, ALIGN_RIGHT},
                                            {"misses", 10, ALIGN_RIGHT},
                                            {0}};
    struct ui *ui = page->ui;
    int clicked = -1;
    table_titles(ui, page_line(page), COLUMNS);
    for (int level = 0; level < storage->format.levels; level++) {
        const uint64_t reads = traffic->level_reads[level], misses = traffic->level_misses[level];
        if (!reads && chosen < 0)
            continue;
        SDL_Rect row = page_line(page), cell = table_cell(ui, row, COLUMNS, 0);
        clicked = ui_row(ui, row, level == chosen) ? level : clicked;
        ui_swatch(ui, &cell, level_color(level));
        ui_bar(ui, inset(table_cell(ui, row, COLUMNS, 3), 0, 2),
               misses ? (double)misses / (double)traffic->misses : 0, 0x6b3438);
        table_row(ui, row, COLUMNS, reads ? COLOR_TEXT : COLOR_DIM, "%d\t%u×%u\t%s\t%s", level,
                  card_level_side(storage, level, 0), card_level_side(storage, level, 1),
                  count_text(reads).text, count_text(misses).text);
    }
    return clicked;
}
