/* The same frame on the board as it is, and with other cache and memory settings. */
#include "hw/board/board.h"
#include "tools/inspector/views/views.h"

static const enum overlay OVERLAYS[WHAT_IF_MODES] = {OVERLAY_MISSES, OVERLAY_MISS_CLASS,
                                                     OVERLAY_TIME};

static void page_setting(struct session *session, struct page *page, enum board_key key)
{
    struct ui *ui = page->ui;
    const struct board_key_info *info = board_key_info(key);
    const bool changed = session->trial.value[key] != session->reel.rom.value[key];
    char value[BOARD_VALUE_BYTES];
    SDL_Rect row = inset(page_take(page, ui->line + 2), 0, 1),
             name = cut_left(&row, 17 * ui->digit);
    if (ui_hovers(ui, name))
        ui_tip(ui, "%s", info->meaning);
    ui_text(ui, name, changed ? PLAIN : DIM, "%s", info->name);
    if (ui_button(ui, &row, "◂", false))
        trial_step(session, key, false);
    ui_text(ui, cut_left(&row, 8 * ui->digit),
            (struct style){changed ? COLOR_NOTE : COLOR_TEXT, changed ? FACE_BOLD : FACE_PLAIN,
                           ALIGN_CENTER},
            "%s", board_value(&session->trial, key, value));
    if (ui_button(ui, &row, "▸", false))
        trial_step(session, key, true);
    if (changed)
        ui_text(ui, inset(row, ui->gap / 2, 0), DIM, "was %s",
                board_value(&session->reel.rom, key, value));
}

static const struct column COLUMNS[] = {{"", 0, ALIGN_LEFT},
                                        {"before", 10, ALIGN_RIGHT},
                                        {"after", 10, ALIGN_RIGHT},
                                        {"change", 8, ALIGN_RIGHT},
                                        {0}};

static void page_change(struct page *page, const char *label, const struct word texts[2],
                        uint64_t before, uint64_t after)
{
    SDL_Rect row = page_line(page);
    table_row(page->ui, row, COLUMNS, COLOR_TEXT, "%s\t%s\t%s", label, texts[0].text,
              texts[1].text);
    table_row(page->ui, row, COLUMNS, change_color(before, after), "\t\t\t%s",
              change_text(before, after).text);
}

static void page_comparison(const struct session *session, struct page *page)
{
    static const struct {
        const char *label;
        enum card_counter counter;
        struct word (*text)(uint64_t value);
    } ROWS[] = {{"Look-ups", COUNTER_CACHE_LOOKUPS, count_text},
                {"Misses", COUNTER_CACHE_MISSES, count_text},
                {"   cold", COUNTER_COLD_MISSES, count_text},
                {"   capacity", COUNTER_CAPACITY_MISSES, count_text},
                {"   conflict", COUNTER_CONFLICT_MISSES, count_text},
                {"Fetched", COUNTER_MISS_BYTES, bytes_text},
                {"Cycles waited", COUNTER_MEMORY_STALL, count_text}};
    const uint64_t *before = session->before->counters, *after = session->whole->counters;
    table_titles(page->ui, page_line(page), COLUMNS);
    page_change(page, "Time",
                (struct word[]){time_text(session, before[COUNTER_CYCLES]),
                                time_text(session, after[COUNTER_CYCLES])},
                before[COUNTER_CYCLES], after[COUNTER_CYCLES]);
    table_row(page->ui, page_line(page), COLUMNS, COLOR_TEXT, "Hit rate\t%s\t%s",
              share_text(before[COUNTER_CACHE_HITS], before[COUNTER_CACHE_LOOKUPS]).text,
              share_text(after[COUNTER_CACHE_HITS], after[COUNTER_CACHE_LOOKUPS]).text);
    for (size_t i = 0; i < SDL_arraysize(ROWS); i++) {
        const enum card_counter counter = ROWS[i].counter;
        page_change(page, ROWS[i].label,
                    (struct word[]){ROWS[i].text(before[counter]), ROWS[i].text(after[counter])},
                    before[counter], after[counter]);
    }
    const enum card_unit was = study_bottleneck(session->before),
                         is = study_bottleneck(session->whole);
    if (was == is)
        page_text(page, DIM, "The limit is still the %s.", unit_title(is));
    else
        page_text(page, DIM, "The limit moves from the %s to the %s.", unit_title(was),
                  unit_title(is));
}

static void draw_pair(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    const struct session *session = &app->session;
    const struct study *const studies[2] = {session->before ? session->before : session->whole,
                                            session->whole};
    const enum overlay overlay = OVERLAYS[app->mode[VIEW_WHAT_IF]];
    const uint32_t width = session->whole->width, height = session->whole->height;
    struct painting *paintings = app->trial_paintings;
    for (unsigned i = 0; i < 2; i++)
        if (painting_is_due(app, &paintings[i], (uint64_t[5]){session->version, overlay},
                            studies[i]->width, studies[i]->height))
            overlay_paint(studies[i], overlay, paintings[i].pixels, &paintings[i].legend);
    draw_legend(ui, &area, overlay_meaning(overlay), &paintings[0].legend, 0);

    const bool stacked = (int64_t)area.w * height < (int64_t)area.h * width;
    const SDL_Rect first = stacked ? cut_top(&area, area.h / 2) : cut_left(&area, area.w / 2);
    for (unsigned i = 0; i < 2; i++) {
        SDL_Rect half = inset(i ? area : first, stacked ? 0 : ui->gap / 2, 0);
        cut_top(&half, ui->line);
        const SDL_Rect picture = fit_in(half, width, height);
        ui_text(ui, (SDL_Rect){picture.x, picture.y - ui->line, picture.w, ui->line}, BOLD,
                "%s: %s", i ? "After" : "Before",
                counted_text(studies[i]->counters[COUNTER_CACHE_MISSES], "miss").text);
        ui_image(ui, picture, paintings[i].pixels, paintings[i].width, paintings[i].height);
    }
}

void what_if_view(struct app *app, SDL_Rect area)
{
    struct session *session = &app->session;
    struct page page = begin_side_panel(app, &area);
    page_heading(&page, "Settings");
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (peek_copy_may_change(key))
            page_setting(session, &page, key);
    page_heading(&page, "This frame, played again");
    if (session->before) {
        page_comparison(session, &page);
        page_take(&page, app->ui.gap);
        SDL_Rect row = page_take(&page, app->ui.line + app->ui.gap / 2);
        if (ui_button(&app->ui, &row, "Restore the board's settings", false))
            session->trial = session->reel.rom;
    } else {
        page_text(&page, DIM,
                  "Change a setting. Every view then shows the frame on the changed board; a live "
                  "program is not affected.");
    }
    page_end(&page);

    const char *names[WHAT_IF_MODES];
    for (unsigned i = 0; i < WHAT_IF_MODES; i++)
        names[i] = overlay_name(OVERLAYS[i]);
    mode_buttons(app, &area, names);
    draw_pair(app, area);
}
