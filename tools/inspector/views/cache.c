/* One generator's texel cache: the line in each way of each set, as the chosen draw leaves it. */
#include <SDL2/SDL_bits.h>
#include <limits.h>
#include <stdlib.h>

#include "hw/board/board.h"
#include "tools/inspector/views/views.h"

enum { EMPTY_COLOR = 0x20252e, TALLEST_SET = 16, MOST_WAYS_LISTED = 64 };

struct cache_in_view {
    struct app *app;
    const struct study *study;
    enum peek_cache which;
    uint32_t sets, ways;
    uint32_t *lines; /* room for a set */
};

/* The texture and level that a line belongs to. */
static struct word owner_of(const struct study *study, uint32_t address, uint32_t *color)
{
    const uint32_t index =
        address == PEEK_EMPTY_WAY ? NO_TEXTURE : study_texture_at(study, address);
    *color = address == PEEK_EMPTY_WAY ? EMPTY_COLOR : COLOR_DIM;
    if (index == NO_TEXTURE)
        return word_of("%s", address == PEEK_EMPTY_WAY ? "empty" : "no texture now");
    const struct studied_texture *texture = &study->textures[index];
    *color = owner_color(&texture->about);
    return word_of("%s, level %u", texture_title(&texture->about).text,
                   texture_level_at(texture, address - texture->about.storage.address));
}

static void read_set(const struct cache_in_view *cache, uint32_t set)
{
    peek_cache_set(player_card(cache->study->player), cache->app->generator, cache->which, set,
                   cache->lines);
}

/* Ways run downwards from the newest, in as many columns as they need. */
static void draw_set(const struct cache_in_view *cache, uint32_t set, SDL_Rect box, int cell)
{
    struct app *app = cache->app;
    struct ui *ui = &app->ui;
    const uint32_t rows = (uint32_t)(box.h / cell);
    read_set(cache, set);
    for (uint32_t way = 0; way < cache->ways; way++) {
        const SDL_Rect place = {box.x + (int)(way / rows) * cell, box.y + (int)(way % rows) * cell,
                                cell, cell};
        uint32_t color;
        if (!ui_shows(ui, place))
            continue;
        const struct word owner = owner_of(cache->study, cache->lines[way], &color);
        const int joint = cell > 3;
        ui_fill(ui, (SDL_Rect){place.x, place.y, cell - joint, cell - joint}, color);
        if (ui_hovers(ui, place))
            ui_tip(ui, "Set %u, way %u%s\n%s", set, way,
                   cache->lines[way] == PEEK_EMPTY_WAY
                       ? ""
                       : word_of(": 0x%06x", cache->lines[way]).text,
                   owner.text);
    }
    const bool is_chosen = app->cache_set == set && app->cache_part == cache->which;
    if (is_chosen && cache->sets > 1)
        ui_outline(ui, (SDL_Rect){box.x - 1, box.y - 1, box.w + 1, box.h + 1}, 0xffffff);
    if (ui_clicked(ui, box)) {
        app->cache_set = set;
        app->cache_part = cache->which;
    }
}

static void page_sets(const struct cache_in_view *cache, struct page *page, const char *title)
{
    struct ui *ui = page->ui;
    page_heading(page, "%s: %s of %s", title, counted_text(cache->sets, "set").text,
                 counted_text(cache->ways, "way").text);
    const int label = 6 * ui->digit, width = page_take(page, 0).w - label;
    const double lines = (double)cache->sets * cache->ways;
    int cell = SDL_min(2 * ui->line, SDL_max(width / 16 - 3, 3));
    while (cell > 3 && lines * cell * cell > 0.7 * width * page->area.h)
        cell--;
    const uint32_t fit = (uint32_t)SDL_max(width / cell, 1);
    const uint32_t columns = SDL_min((cache->ways + TALLEST_SET - 1) / TALLEST_SET, fit);
    const uint32_t rows = (cache->ways + columns - 1) / columns;
    const int set_width = (int)columns * cell + (cell > 8 || columns > 1 ? 3 : 0);
    const uint32_t across = 1U << SDL_MostSignificantBitIndex32(SDL_max(width / set_width, 1));

    for (uint32_t first = 0; first < cache->sets && page->used < INT_MAX / 2; first += across) {
        SDL_Rect band = page_take(page, (int)rows * cell + ui->gap);
        if (!ui_shows(ui, band) || ui->transcript)
            continue;
        SDL_Rect number = cut_left(&band, label);
        if (band.h >= ui->line || first / across % 2 == 0)
            ui_text(ui, (SDL_Rect){number.x, number.y, label - ui->gap, ui->text_size},
                    (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_RIGHT}, "%u", first);
        for (uint32_t set = first; set < SDL_min(first + across, cache->sets); set++)
            draw_set(cache, set,
                     (SDL_Rect){band.x + (int)(set - first) * set_width, band.y,
                                (int)columns * cell, (int)rows * cell},
                     cell);
    }
}

static void page_chosen_set(const struct cache_in_view *cache, struct page *page)
{
    static const struct column COLUMNS[] = {{"way", 4, ALIGN_RIGHT},
                                            {"address", 10, ALIGN_RIGHT},
                                            {"", 1, ALIGN_LEFT},
                                            {"holds", 0, ALIGN_LEFT},
                                            {0}};
    struct ui *ui = page->ui;
    const uint32_t set = cache->app->cache_set % cache->sets;
    read_set(cache, set);
    page_heading(page, "Set %u, newest first", set);
    table_titles(ui, page_line(page), COLUMNS);
    for (uint32_t way = 0; way < SDL_min(cache->ways, MOST_WAYS_LISTED); way++) {
        SDL_Rect row = page_line(page), swatch = table_cell(ui, row, COLUMNS, 2);
        uint32_t color;
        const struct word owner = owner_of(cache->study, cache->lines[way], &color);
        ui_swatch(ui, &swatch, color);
        table_row(ui, row, COLUMNS, COLOR_TEXT, "%u\t%s\t\t%s", way,
                  cache->lines[way] == PEEK_EMPTY_WAY ? ""
                                                      : word_of("0x%06x", cache->lines[way]).text,
                  owner.text);
    }
}

/* The legend of the first-level cache, by its first few thousand lines. */
static void page_owners(const struct cache_in_view *cache, struct page *page)
{
    enum { MOST_LINES = 4096 };
    static const struct column COLUMNS[] = {{"", 0, ALIGN_LEFT}, {"", 7, ALIGN_RIGHT}, {0}};
    const struct study *study = cache->study;
    uint32_t *counts =
        session_allocate(&cache->app->session, study->texture_count + 1, sizeof *counts);
    uint32_t seen = 0;
    for (uint32_t set = 0; counts && set < cache->sets && seen < MOST_LINES; set++) {
        read_set(cache, set);
        for (uint32_t way = 0; way < cache->ways && seen < MOST_LINES; way++, seen++)
            counts[SDL_min(study_texture_at(study, cache->lines[way]), study->texture_count)]++;
    }
    page_heading(page, "Whose lines it holds");
    for (size_t i = 0; counts && i < study->texture_count; i++) {
        const struct player_texture *about = &study->textures[i].about;
        if (!counts[i])
            continue;
        SDL_Rect row = page_line(page);
        ui_swatch(page->ui, &row, owner_color(about));
        table_row(page->ui, row, COLUMNS, COLOR_TEXT, "%s, %s\t%s", texture_title(about).text,
                  storage_text(&about->storage).text, share_text(counts[i], seen).text);
    }
    free(counts);
}

static void page_generator(struct app *app, struct page *page, const struct study *study)
{
    const struct card_rom *rom = peek_rom(player_card(study->player));
    page_heading(page, "Generator %u's cache", app->generator);
    page_pair(page, "Size", "%s, in lines of %s", bytes_text(rom->value[KEY_CACHE_SIZE]).text,
              bytes_text(rom->value[KEY_CACHE_LINE]).text);
    page_pair(page, "Policy", "%s",
              board_value(rom, KEY_CACHE_POLICY, (char[BOARD_VALUE_BYTES]){0}));
    page_heading(page, "Its look-ups so far");
    page_counted_outcomes(page, study->generators[app->generator]);
}

static void generator_buttons(struct app *app, SDL_Rect *area, unsigned generators)
{
    struct ui *ui = &app->ui;
    SDL_Rect row = cut_top(area, ui->line + ui->gap / 2);
    cut_top(area, ui->gap / 2);
    ui_label(ui, &row, DIM, "Generator");
    for (unsigned i = app->generator - SDL_min(app->generator, 7);
         i < generators && row.w > 5 * ui->digit; i++)
        if (ui_button(ui, &row, word_of("%u", i).text, app->generator == i))
            app->generator = i;
}

/* False if there is no such cache, or no memory. The caller frees `lines`. */
static bool open_cache(struct cache_in_view *cache, struct app *app, enum peek_cache which)
{
    *cache =
        (struct cache_in_view){.app = app, .study = session_shown(&app->session), .which = which};
    return peek_cache_shape(session_card(&app->session), which, &cache->sets, &cache->ways) &&
           (cache->lines = session_allocate(&app->session, cache->ways, sizeof *cache->lines));
}

void cache_view(struct app *app, SDL_Rect area)
{
    const struct study *study = session_shown(&app->session);
    const bool split = peek_rom(session_card(&app->session))->value[KEY_CACHE_SPLIT];
    const char *const titles[PEEK_CACHE_COUNT] = {split ? "Even levels" : "Texel cache",
                                                  "Odd levels", "Second level"};
    struct cache_in_view cache;
    app->generator = SDL_min(app->generator, study->generator_count - 1);
    struct page page = begin_side_panel(app, &area);
    page_generator(app, &page, study);
    if (open_cache(&cache, app, app->cache_part) ||
        open_cache(&cache, app, app->cache_part = PEEK_FIRST_LEVEL)) {
        page_chosen_set(&cache, &page);
        page_owners(&cache, &page);
        free(cache.lines);
    }
    page_end(&page);

    generator_buttons(app, &area, study->generator_count);
    page = page_begin(&app->ui, area, &app->scroll[VIEW_CACHE][1]);
    for (unsigned which = 0; which < PEEK_CACHE_COUNT; which++)
        if (open_cache(&cache, app, which)) {
            page_sets(&cache, &page, titles[which]);
            free(cache.lines);
        }
    page_text(
        &page, DIM, "%s",
        study->line_log
            ? "Each column is a set, with its newest line at the top, in the colour of its texture."
            : "This board has no texel cache. Press ] to try one.");
    page_end(&page);
}
