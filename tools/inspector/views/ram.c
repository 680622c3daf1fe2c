/* The map of texture RAM: who has each part, at what priority, and how it changed in the frame. */
#include "tools/inspector/views/views.h"

enum { BY_OWNER, BY_PRIORITY, BY_MISSES };
enum { PRIORITY_STEPS = 5, MISSES_A_STEP = 256, FREE_COLOR = 0x20252e, IDLE_COLOR = 0x4a5466 };

struct map {
    SDL_Rect area;
    uint64_t row_bytes;
    int row_height;
};

static uint32_t priority_color(unsigned step)
{
    static const uint32_t COLORS[PRIORITY_STEPS] = {0xd95550, 0xe8963c, 0xe0d078, 0x6cc0c8,
                                                    0x4a8fd4};
    return COLORS[step];
}

static uint32_t color_of(unsigned mode, const struct player_texture *resident,
                         const struct studied_texture *studied)
{
    if (mode == BY_OWNER)
        return owner_color(resident);
    if (mode == BY_PRIORITY)
        return priority_color(
            resident->priority > 0
                ? (unsigned)(SDL_min(resident->priority, 1) * (PRIORITY_STEPS - 1) + 0.5F)
                : 0);
    const uint64_t misses = studied ? studied->traffic.misses : 0;
    return misses ? heat_color(heat_step((misses + MISSES_A_STEP - 1) / MISSES_A_STEP))
                  : IDLE_COLOR;
}

static void make_legend(struct legend *legend, unsigned mode)
{
    legend->count = 0;
    if (mode == BY_MISSES) {
        legend_of_heat(legend, MISSES_A_STEP);
        legend->entry[legend->count++] = (struct legend_entry){IDLE_COLOR, "none", 0};
    }
    for (unsigned step = 0; mode == BY_PRIORITY && step < PRIORITY_STEPS; step++) {
        struct legend_entry *entry = &legend->entry[legend->count++];
        entry->color = priority_color(step);
        snprintf(entry->label, sizeof entry->label, "%g", (double)step / (PRIORITY_STEPS - 1));
    }
    legend->entry[legend->count++] = (struct legend_entry){FREE_COLOR, "free", 0};
}

/* The part of a stretch of RAM that lies in the row where it starts. */
static SDL_Rect piece_of(const struct map *map, uint64_t first, uint64_t end)
{
    const uint64_t row = first / map->row_bytes, start = row * map->row_bytes;
    const int left = (int)((first - start) * map->area.w / map->row_bytes);
    const int right = (int)(SDL_min(end - start, map->row_bytes) * map->area.w / map->row_bytes);
    return (SDL_Rect){map->area.x + left, map->area.y + (int)row * map->row_height,
                      SDL_max(right - left - 1, 1), map->row_height - 2};
}

static void draw_resident(struct app *app, const struct map *map,
                          const struct player_texture *resident, uint32_t chosen)
{
    struct ui *ui = &app->ui;
    const struct study *shown = session_shown(&app->session);
    const uint32_t index = study_find_texture(app->session.whole, resident);
    const uint32_t so_far = study_find_texture(shown, resident);
    const uint32_t color = color_of(app->mode[VIEW_RAM], resident,
                                    so_far == NO_TEXTURE ? NULL : &shown->textures[so_far]);
    const struct word name = word_of("%u", resident->name);
    const uint64_t end = resident->storage.address + resident->bytes;
    for (uint64_t at = resident->storage.address; at < end && index != NO_TEXTURE;
         at += map->row_bytes - at % map->row_bytes) {
        const SDL_Rect piece = piece_of(map, at, end);
        ui_fill(ui, piece, color);
        for (int ring = 0; index == chosen && ring < 3; ring++)
            ui_outline(ui, inset(piece, ring - 1, ring - 1), ring < 2 ? 0xffffff : 0);
        if (!ui->transcript && piece.h >= ui->text_size &&
            piece.w > ui_width(ui, FACE_PLAIN, name.text) + ui->gap / 2)
            ui_text(ui, piece,
                    (struct style){color_grey(color) > 0x707070 ? COLOR_WINDOW : COLOR_TEXT,
                                   FACE_PLAIN, ALIGN_CENTER},
                    "%s", name.text);
        if (ui_hovers(ui, piece))
            ui_tip(ui, "%s, %s\n%s at 0x%06x\npriority %g", texture_title(resident).text,
                   storage_text(&resident->storage).text, bytes_text(resident->bytes).text,
                   resident->storage.address, resident->priority);
        if (ui_clicked(ui, piece))
            choose_texture(app, index);
    }
}

/* Only as much of the RAM is shown as holds the textures, so that they are large enough to see. */
static void draw_map(struct app *app, SDL_Rect area, const struct player_texture *residents,
                     size_t count)
{
    static const char *const CAPTIONS[] = {"each texture has a colour, and its name",
                                           "by priority; the lowest are evicted first",
                                           "by cache misses"};
    struct ui *ui = &app->ui;
    const uint64_t ram = app->session.reel.rom.value[KEY_TEXTURE_RAM];
    const uint64_t used =
        count ? residents[count - 1].storage.address + residents[count - 1].bytes : ram;
    struct legend legend;
    make_legend(&legend, app->mode[VIEW_RAM]);
    uint64_t extent = ram;
    while (extent / 2 >= SDL_max(used, CARD_TEXTURE_ALIGNMENT * 16))
        extent /= 2;
    draw_legend(ui, &area,
                word_of("%s %s: %s", extent < ram ? "The first" : "All", bytes_text(extent).text,
                        CAPTIONS[app->mode[VIEW_RAM]])
                    .text,
                &legend, 0);

    const int rows = area.h >= 32 * ui->line ? 32 : 16;
    const SDL_Rect labels = cut_left(&area, 8 * ui->digit);
    const struct map map = {area, (extent + rows - 1) / rows, area.h / rows};
    for (int row = 0; row < rows; row++) {
        SDL_Rect piece = piece_of(&map, row * map.row_bytes, UINT64_MAX);
        ui_fill(ui, piece, FREE_COLOR);
        if (row % (rows / 8) == 0 && !ui->transcript)
            ui_text(ui, (SDL_Rect){labels.x, piece.y, labels.w - ui->gap, piece.h},
                    (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_RIGHT}, "%s",
                    bytes_text(row * map.row_bytes).text);
    }
    const uint32_t chosen = chosen_texture(app);
    for (size_t i = 0; i < count; i++)
        draw_resident(app, &map, &residents[i], chosen);
}

static void page_totals(struct app *app, struct page *page, const struct player_texture *residents,
                        size_t count)
{
    const uint64_t ram = app->session.reel.rom.value[KEY_TEXTURE_RAM];
    uint64_t taken = 0, end = 0, largest_gap = 0;
    for (size_t i = 0; i <= count; i++) {
        const uint64_t next = i < count ? residents[i].storage.address : ram;
        largest_gap = SDL_max(largest_gap, next - SDL_min(end, next));
        end = i < count ? next + residents[i].bytes : end;
        taken += i < count ? residents[i].bytes : 0;
    }
    const struct link_frame *frame = &player_statistics(app->session.whole->player)->frame;
    page_heading(page, "Texture RAM");
    page_pair(page, "Resident", "%s in %s, %s of %s", bytes_text(taken).text,
              counted_text(count, "texture").text, share_text(taken, ram).text,
              bytes_text(ram).text);
    page_pair(page, "Largest gap", "%s", bytes_text(largest_gap).text);
    page_pair(page, "Frame needs", "%s in %s", bytes_text(frame->texture_bytes_used).text,
              counted_text(frame->textures_used, "texture").text);
}

static const struct column COLUMNS[] = {{"address", 10, ALIGN_LEFT},  {"", 1, ALIGN_LEFT},
                                        {"owner", 0, ALIGN_LEFT},     {"size", 8, ALIGN_RIGHT},
                                        {"priority", 7, ALIGN_RIGHT}, {0}};

static void page_texture_row(struct app *app, struct page *page, const char *first,
                             const struct player_texture *texture)
{
    SDL_Rect row = page_line(page), swatch = table_cell(page->ui, row, COLUMNS, 1);
    if (!page->ui->transcript && !ui_shows(page->ui, row))
        return;
    const uint32_t index = study_find_texture(app->session.whole, texture);
    if (ui_row(page->ui, row, index == chosen_texture(app)) && index != NO_TEXTURE)
        choose_texture(app, index);
    ui_swatch(page->ui, &swatch, owner_color(texture));
    table_row(page->ui, row, COLUMNS, COLOR_TEXT, "%s\t\t%s\t%s\t%g", first,
              texture_title(texture).text, bytes_text(texture->bytes).text, texture->priority);
}

void ram_view(struct app *app, SDL_Rect area)
{
    static const char *const MODES[RAM_MODES] = {"Owner", "Priority", "Misses"};
    static const char *const CHANGES[] = {
        [PLAYER_LOADED] = "loaded", [PLAYER_EVICTED] = "evicted", [PLAYER_RELEASED] = "released"};
    const struct player *player = session_shown(&app->session)->player;
    size_t count, event_count;
    const struct player_texture *residents = player_textures(player, &count);
    const struct player_event *events = player_events(player, &event_count);

    struct page page = begin_side_panel(app, &area);
    page_totals(app, &page, residents, count);
    if (event_count)
        page_heading(&page, "%s in this frame", counted_text(event_count, "change").text);
    for (size_t i = 0; i < event_count; i++)
        page_texture_row(app, &page, CHANGES[events[i].change], &events[i].texture);
    page_heading(&page, "Residents");
    table_titles(&app->ui, page_line(&page), COLUMNS);
    for (size_t i = 0; i < count; i++)
        page_texture_row(app, &page, word_of("0x%06x", residents[i].storage.address).text,
                         &residents[i]);
    page_end(&page);

    mode_buttons(app, &area, MODES);
    draw_map(app, area, residents, count);
}
