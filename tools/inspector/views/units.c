/* Unit activity: through the frame, in sum, and generator by generator. */
#include "tools/inspector/views/views.h"

enum { LABEL_DIGITS = 19, STALL_COLOR = 0x4a5466 };

/* The cycles that a unit had at its disposal: all its copies', if each generator has one. */
static uint64_t room_of(const struct study *study, enum card_unit unit, uint64_t cycles)
{
    return cycles * (unit_is_in_generator(unit) ? study->generator_count : 1);
}

/* Spreads each draw's busy cycles over the columns that its time spans. A draw that took no time
 * of its own adds to the column where it stands. */
static void draw_activity(struct ui *ui, const struct study *study, enum card_unit unit,
                          SDL_Rect lane)
{
    const double total = (double)SDL_max(study->counters[COUNTER_CYCLES], 1);
    if (lane.w < 1)
        return;
    double busy[lane.w], start = 0;
    for (int x = 0; x < lane.w; x++)
        busy[x] = 0;
    for (size_t i = 0; i < study->draw_count; i++) {
        const uint64_t *counters = study->draws[i].counters;
        const double span = (double)counters[COUNTER_CYCLES] * lane.w / total, end = start + span;
        for (int x = SDL_min((int)start, lane.w - 1); x < lane.w && x <= end; x++)
            busy[x] += (double)counters[unit_busy_counter(unit)] *
                       (span > 0 ? (SDL_min(end, x + 1) - SDL_max(start, x)) / span : 1);
        start = end;
    }
    const double room = (double)room_of(study, unit, 1) * total / lane.w;
    ui_fill(ui, lane, COLOR_WINDOW);
    for (int x = 0; x < lane.w; x++) {
        SDL_Rect column = {lane.x + x, lane.y, 1, lane.h};
        ui_fill(ui, cut_bottom(&column, (int)(SDL_min(busy[x] / room, 1) * lane.h + 0.5)),
                unit_color(unit));
    }
}

/* The draws side by side, over the lanes below them. */
static void draw_spans(struct app *app, SDL_Rect lane, int lanes_height)
{
    struct ui *ui = &app->ui;
    const struct study *whole = app->session.whole;
    const double scale = lane.w / (double)SDL_max(whole->counters[COUNTER_CYCLES], 1);
    uint64_t time = 0;
    for (uint32_t i = 0; i < whole->draw_count; i++) {
        const struct studied_draw *draw = &whole->draws[i];
        const int left = (int)((double)time * scale);
        time += draw->counters[COUNTER_CYCLES];
        SDL_Rect span = {lane.x + left, lane.y, (int)((double)time * scale) - left, lane.h};
        const SDL_Rect tall = {span.x, span.y, span.w, lanes_height};
        ui_fill(ui, (SDL_Rect){span.x, span.y, span.w - (span.w > 2), span.h},
                ui_hovers(ui, tall) ? COLOR_DIM
                : i % 2             ? STALL_COLOR
                                    : COLOR_HOVER);
        if (span.w > 6 * ui->digit && !ui->transcript)
            ui_text(ui, span, (struct style){COLOR_TEXT, FACE_PLAIN, ALIGN_CENTER}, "#%u", i);
        if (i == app->session.draw)
            ui_outline(ui, inset(tall, -1, -1), 0xffffff);
        if (ui_hovers(ui, tall))
            ui_tip(ui, "#%u, %s\n%s; busiest: the %s", i, draw_size_text(draw).text,
                   time_text(&app->session, draw->counters[COUNTER_CYCLES]).text,
                   unit_title(draw_limit(draw)));
        if (ui_clicked(ui, tall))
            choose_draw(app, i);
    }
}

static void page_timeline(struct app *app, struct page *page)
{
    struct ui *ui = page->ui;
    const struct study *whole = app->session.whole;
    page_heading(page, "How busy each unit is, through the frame's %s",
                 time_text(&app->session, whole->counters[COUNTER_CYCLES]).text);
    SDL_Rect spans = page_line(page), lane = spans;
    ui_text(ui, cut_left(&spans, LABEL_DIGITS * ui->digit), DIM, "%s",
            ui->transcript ? "" : "draws");
    for (unsigned unit = 0; unit < UNIT_COUNT && !ui->transcript; unit++) {
        lane = page_take(page, ui->line * 3 / 2);
        cut_top(&lane, 3);
        ui_text(ui, cut_left(&lane, LABEL_DIGITS * ui->digit), DIM, "%s", unit_title(unit));
        draw_activity(ui, whole, unit, lane);
    }
    draw_spans(app, spans, lane.y + lane.h - spans.y);
}

static void page_units(struct app *app, struct page *page)
{
    static const struct column COLUMNS[] = {{"unit", LABEL_DIGITS - 1, ALIGN_LEFT},
                                            {"", 0, ALIGN_LEFT},
                                            {"busy", 7, ALIGN_RIGHT},
                                            {"stalled", 7, ALIGN_RIGHT},
                                            {"busy cycles", 12, ALIGN_RIGHT},
                                            {0}};
    struct ui *ui = page->ui;
    const struct study *whole = app->session.whole;
    const struct studied_draw *draw = chosen_draw(app);
    const uint64_t *counters = draw ? draw->counters : whole->counters;
    /* A draw's work may overlap its neighbours', and so outlast the time that it adds. */
    const uint64_t cycles =
        SDL_max(counters[COUNTER_CYCLES], draw ? draw->load[draw_limit(draw)] : 1);
    page_heading(page, "In %s, busy and stalled",
                 draw ? word_of("#%u", app->session.draw).text : "the whole frame");
    table_titles(ui, page_line(page), COLUMNS);
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        const uint64_t room = SDL_max(room_of(whole, unit, cycles), 1);
        const uint64_t busy = counters[unit_busy_counter(unit)];
        const uint64_t stalled = SDL_min(counters[unit_busy_counter(unit) + 1], room);
        const SDL_Rect row = page_line(page), bar = inset(table_cell(ui, row, COLUMNS, 1), 0, 3);
        const bool limits = unit == (draw ? draw_limit(draw) : study_bottleneck(whole));
        ui_fill(ui, bar, COLOR_WINDOW);
        ui_bar(ui, bar, (double)(busy + stalled) / (double)room, STALL_COLOR);
        ui_bar(ui, bar, (double)busy / (double)room, unit_color(unit));
        table_row(ui, row, COLUMNS, limits ? COLOR_NOTE : COLOR_TEXT, "%s\t\t%s\t%s\t%s",
                  unit_title(unit), share_text(busy, room).text, share_text(stalled, room).text,
                  count_text(busy).text);
    }
}

static void page_generators(struct app *app, struct page *page)
{
    static const struct column COLUMNS[] = {{"generator", LABEL_DIGITS - 1, ALIGN_LEFT},
                                            {"", 0, ALIGN_LEFT},
                                            {"working", 7, ALIGN_RIGHT},
                                            {"fragments", 10, ALIGN_RIGHT},
                                            {"misses", 9, ALIGN_RIGHT},
                                            {"hit rate", 7, ALIGN_RIGHT},
                                            {0}};
    struct ui *ui = page->ui;
    const struct study *study = session_shown(&app->session);
    const uint64_t cycles = SDL_max(study->counters[COUNTER_CYCLES], 1);
    page_heading(page, "How the generators share the work%s",
                 chosen_draw(app) ? word_of(", up to #%u", app->session.draw).text : "");
    table_titles(ui, page_line(page), COLUMNS);
    for (unsigned i = 0; i < study->generator_count; i++) {
        const uint64_t *counters = study->generators[i];
        const uint64_t working = counters[COUNTER_RASTER_BUSY] + counters[COUNTER_RASTER_STALL];
        const SDL_Rect row = page_line(page), bar = inset(table_cell(ui, row, COLUMNS, 1), 0, 3);
        ui_fill(ui, bar, COLOR_WINDOW);
        ui_bar(ui, bar, (double)working / (double)cycles, category_color(i));
        table_row(ui, row, COLUMNS, COLOR_TEXT, "%u\t\t%s\t%s\t%s\t%s", i,
                  share_text(working, cycles).text, count_text(counters[COUNTER_FRAGMENTS]).text,
                  count_text(counters[COUNTER_CACHE_MISSES]).text,
                  share_text(counters[COUNTER_CACHE_HITS], counters[COUNTER_CACHE_LOOKUPS]).text);
    }
}

void units_view(struct app *app, SDL_Rect area)
{
    struct page page = page_begin(&app->ui, area, &app->scroll[VIEW_UNITS][0]);
    page_timeline(app, &page);
    page_units(app, &page);
    page_generators(app, &page);
    page_end(&page);
}
