/* The texture browser: one level of a texture, which of its texels were read, and how often their
 * lines were fetched, up to the chosen draw. */
#include <stdlib.h>

#include "tools/inspector/views/views.h"

enum { SHOW_TEXELS, SHOW_READS, SHOW_FETCHES };
enum { MOST_SIDE = 2048, STRIP_SIDE = 64 };

struct browser {
    struct app *app;
    const struct study *study;
    const struct card *card;
    const struct studied_texture *texture; /* as `study` has it */
    const struct texture_storage *storage;
};

static unsigned reads_at(const struct browser *browser, uint32_t address)
{
    const unsigned bytes = card_texel_info(browser->storage->format.texel)->bytes;
    const uint8_t *reads = browser->texture->reads;
    return reads ? reads[(address - browser->storage->address) / bytes] : 0;
}

static unsigned fetches_at(const struct browser *browser, uint32_t address)
{
    const unsigned line_log = browser->study->line_log;
    const uint8_t *fetches = browser->texture->fetches;
    return fetches ? fetches[(address >> line_log) - (browser->storage->address >> line_log)] : 0;
}

static uint32_t mark_texel(uint32_t color, unsigned count, bool as_heat, struct legend *legend)
{
    const unsigned step = as_heat ? heat_step(count) : 0;
    if (!count)
        return color_mix(0x0c1428, color_grey(color), 28);
    legend->entry[step].pixels++;
    return as_heat ? color_mix(color_grey(color), heat_color(step), 215)
                   : color_mix(color, 0xffffff, 40);
}

/* A texture that has left texture RAM still has its counts, though not its colours. */
static void paint(const struct browser *browser, struct peek_grid grid, uint32_t *pixels,
                  struct legend *legend)
{
    const unsigned mode = browser->app->mode[VIEW_TEXTURES];
    const size_t count = (size_t)grid.width * grid.height;
    if (browser->texture->resident)
        texture_picture(browser->card, browser->storage, browser->texture->palette, grid, pixels);
    else
        SDL_memset4(pixels, COLOR_DIM, count);
    *legend = (struct legend){.count = mode == SHOW_READS, .entry = {{COLOR_TEXT, "read", 0}}};
    if (mode == SHOW_FETCHES)
        legend_of_heat(legend, 1);

    uint32_t *addresses = mode == SHOW_TEXELS
                              ? NULL
                              : session_allocate(&browser->app->session, count, sizeof *addresses);
    if (addresses)
        peek_texel_addresses(browser->card, browser->storage, grid, addresses);
    for (size_t i = 0; addresses && i < count; i++)
        pixels[i] = mark_texel(pixels[i],
                               (mode == SHOW_READS ? reads_at : fetches_at)(browser, addresses[i]),
                               mode == SHOW_FETCHES, legend);
    free(addresses);

    for (size_t i = 0; browser->app->flips_textures && i < count / grid.width / 2 * grid.width;
         i++) {
        uint32_t *other = &pixels[count - (i / grid.width + 1) * grid.width + i % grid.width];
        uint32_t kept = pixels[i];
        pixels[i] = *other;
        *other = kept;
    }
}

static void draw_strip(const struct browser *browser, SDL_Rect strip)
{
    struct app *app = browser->app;
    struct ui *ui = &app->ui;
    const int levels = browser->storage->format.levels;
    const int step = SDL_min(strip.w / levels, strip.h - ui->line);
    FILE *transcript = ui->transcript;
    ui->transcript = NULL;
    for (int level = 0; level < levels; level++) {
        uint32_t pixels[STRIP_SIDE * STRIP_SIDE];
        struct legend legend;
        struct peek_grid grid =
            texture_grid(browser->card, browser->storage, level, app->layer, STRIP_SIDE);
        SDL_Rect cell = cut_left(&strip, step);
        if (ui_row(ui, cell, (unsigned)level == app->level))
            app->level = level;
        ui_text(ui, cut_bottom(&cell, ui->line),
                (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_CENTER}, "%d", level);
        paint(browser, grid, pixels, &legend);
        ui_image(ui, fit_in(inset(cell, 3, 3), grid.width, grid.height), pixels, grid.width,
                 grid.height);
    }
    ui->transcript = transcript;
}

static void tell_of_texel(const struct browser *browser, struct peek_grid grid, SDL_Point at)
{
    struct app *app = browser->app;
    const struct peek_level level = peek_level(browser->card, browser->storage, grid.level);
    const uint32_t row = app->flips_textures ? grid.height - 1 - at.y : (uint32_t)at.y;
    const uint32_t x = at.x * level.width / grid.width, y = row * level.height / grid.height;
    const uint32_t address = peek_texel_address(browser->card, browser->storage, grid, x, y);
    const unsigned reads = reads_at(browser, address), fetches = fetches_at(browser, address);
    ui_tip(&app->ui, "Texel (%u, %u), at 0x%06x\nread %u%s times\nits line fetched %u%s times", x,
           y, address, reads, reads == UINT8_MAX ? "+" : "", fetches,
           fetches == UINT8_MAX ? "+" : "");
}

static void draw_level(const struct browser *browser, SDL_Rect area)
{
    static const char *const CAPTIONS[] = {
        [SHOW_TEXELS] = "as it lies in texture RAM",
        [SHOW_READS] = "the texels that were read are lit",
        [SHOW_FETCHES] = "times that each line was fetched, by all generators"};
    struct app *app = browser->app;
    struct ui *ui = &app->ui;
    struct painting *painting = &app->texture_painting;
    const unsigned mode = app->mode[VIEW_TEXTURES];
    const struct peek_grid grid =
        texture_grid(browser->card, browser->storage, app->level, app->layer, MOST_SIDE);
    const uint64_t key[5] = {app->session.version, browser->texture - browser->study->textures,
                             grid.level, grid.layer, 2 * mode + app->flips_textures};
    if (painting_is_due(browser->app, painting, key, grid.width, grid.height))
        paint(browser, grid, painting->pixels, &painting->legend);
    draw_legend(ui, &area,
                word_of("Level %u%s: %s", grid.level,
                        browser->texture->resident ? "" : ", no longer in RAM", CAPTIONS[mode])
                    .text,
                &painting->legend, (uint64_t)grid.width * grid.height);
    draw_strip(browser, cut_bottom(&area, 4 * ui->line));
    cut_bottom(&area, ui->gap);
    SDL_Point at;
    if (ui_lens(ui, area, &app->texture_lens, painting->pixels, grid.width, grid.height, &at))
        tell_of_texel(browser, grid, at);
}

static void page_layers(struct app *app, struct page *page, const struct texture_storage *storage)
{
    const uint32_t layers = peek_level(session_card(&app->session), storage, app->level).layers;
    app->layer = SDL_min(app->layer, layers - 1);
    if (layers == 1)
        return;
    SDL_Rect row = page_line(page);
    const enum card_shape shape = storage->format.shape;
    ui_text(page->ui, cut_left(&row, page->label_digits * page->ui->digit), DIM, "%s",
            shape == SHAPE_CUBE ? "Face"
            : shape == SHAPE_3D ? "Slice"
                                : "Window");
    if (ui_button(page->ui, &row, "◂", false))
        app->layer = (app->layer + layers - 1) % layers;
    if (ui_button(page->ui, &row, "▸", false))
        app->layer = (app->layer + 1) % layers;
    ui_text(page->ui, row, PLAIN, " %u of 0–%u", app->layer, layers - 1);
}

static void page_draws_of(struct app *app, struct page *page, uint32_t texture)
{
    static const struct column COLUMNS[] = {{"draw", 6, ALIGN_LEFT},
                                            {"filter", 0, ALIGN_LEFT},
                                            {"level", 5, ALIGN_RIGHT},
                                            {"misses", 9, ALIGN_RIGHT},
                                            {0}};
    const struct study *whole = app->session.whole;
    page_heading(page, "Its draws in the whole frame");
    table_titles(page->ui, page_line(page), COLUMNS);
    for (size_t i = 0; i < whole->draw_count; i++) {
        const struct studied_draw *draw = &whole->draws[app->session.draw_ranks[i]];
        for (uint32_t j = 0; j < draw->use_count; j++) {
            const struct texture_use *use = &whole->uses[draw->first_use + j];
            if (use->texture != texture)
                continue;
            SDL_Rect row = page_line(page);
            if (ui_row(page->ui, row, use->draw == app->session.draw))
                choose_draw(app, use->draw == app->session.draw ? WHOLE_FRAME : use->draw);
            table_row(page->ui, row, COLUMNS, COLOR_TEXT, "#%u\t%s\t%u\t%s", use->draw,
                      filter_text(use->filter).text, traffic_main_level(&use->traffic),
                      count_text(use->traffic.misses).text);
        }
    }
}

/* `texture` has the figures up to the chosen draw. */
static void page_texture(struct app *app, struct page *page, const struct studied_texture *texture)
{
    const struct player_texture *about = &texture->about;
    page_heading(page, "%s%s", texture_title(about).text,
                 chosen_draw(app) ? word_of(", up to #%u", app->session.draw).text : "");
    page_pair(page, "Format", "%s, %s", storage_text(&about->storage).text,
              counted_text(about->storage.format.levels, "level").text);
    page_pair(page, "Texture RAM", "%s, %s", bytes_text(about->bytes).text,
              texture->resident ? word_of("at 0x%06x", about->storage.address).text
                                : "not resident");
    page_pair(page, "Priority", "%g", about->priority);
    page_pair(page, "In this frame", "%s uploaded; %s, %s", bytes_text(texture->upload_bytes).text,
              counted_text(texture->loads, "load").text,
              counted_text(texture->evictions, "eviction").text);
    page_layers(app, page, &about->storage);
    page_heading(page, "Mip levels");
    int level = page_levels(page, &about->storage, &texture->traffic, (int)app->level);
    app->level = level < 0 ? app->level : (unsigned)level;
    page_heading(page, "Cache look-ups");
    page_outcomes(page, texture->traffic.outcomes);
}

void texture_view(struct app *app, SDL_Rect area)
{
    static const char *const MODES[TEXTURE_MODES] = {"Texels", "Read", "Fetched"};
    const struct study *whole = app->session.whole, *study = session_shown(&app->session);
    const uint32_t chosen = chosen_texture(app);
    const uint32_t index =
        chosen == NO_TEXTURE ? chosen : study_find_texture(study, &whole->textures[chosen].about);
    if (index == NO_TEXTURE) {
        ui_text(&app->ui, area, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_CENTER}, "%s",
                chosen == NO_TEXTURE
                    ? "This frame has no textures."
                    : "This texture is loaded after the chosen draw; Esc shows the whole frame.");
        return;
    }
    const struct studied_texture *texture = &study->textures[index];
    app->level = SDL_min(app->level, texture->about.storage.format.levels - 1U);
    struct page page = begin_side_panel(app, &area);
    page_texture(app, &page, texture);
    if (whole->textures[chosen].draws)
        page_draws_of(app, &page, chosen);
    page_end(&page);
    mode_buttons(app, &area, MODES);
    draw_level(&(struct browser){app, study, session_card(&app->session), texture,
                                 &texture->about.storage},
               area);
}
