/* The frame, under an overlay, beside a panel on the frame, a draw or a pixel. */
#include "tools/inspector/views/views.h"

static const uint32_t HIDDEN_COLOR = 0xc23a3a;

static bool is_in_last_draw(const struct study *study, uint32_t x, uint32_t y)
{
    if (x >= study->width || y >= study->height)
        return false;
    const struct pixel_facts *facts = &study->pixels[(size_t)y * study->width + x];
    return facts->last_draw == study->draw_count && facts->last_written;
}

/* Leaves the pixels that the last draw wrote, with a line around them, and greys the rest. */
static void pick_out_draw(const struct study *study, uint32_t *pixels)
{
    const uint32_t *picture = study->picture;
    for (uint32_t y = study->height; y-- > 0;)
        for (uint32_t x = 0; x < study->width; x++, pixels++, picture++) {
            if (is_in_last_draw(study, x, y))
                continue;
            *pixels = color_mix(COLOR_RAISED, color_grey(*picture), 110);
            if (study->pixels[(size_t)y * study->width + x].last_draw == study->draw_count)
                *pixels = color_mix(*pixels, HIDDEN_COLOR, 80);
            if (is_in_last_draw(study, x - 1, y) || is_in_last_draw(study, x + 1, y) ||
                is_in_last_draw(study, x, y - 1) || is_in_last_draw(study, x, y + 1))
                *pixels = COLOR_ACCENT;
        }
}

static bool picks_out_draw(const struct app *app)
{
    const struct studied_draw *draw = chosen_draw(app);
    return draw && app->session.part && !app->plain_draw && draw->counters[COUNTER_FRAGMENTS];
}

static void tell_of_pixel(struct ui *ui, const struct study *study, SDL_Point at)
{
    const struct pixel_facts *pixel = &study->pixels[(size_t)at.y * study->width + at.x];
    const struct stamp_facts *stamp = study_stamp_at(study, at.x, at.y);
    const uint32_t color = study->picture[(size_t)(study->height - 1 - at.y) * study->width + at.x];
    ui_tip(ui, "Pixel (%d, %d): %s\n%s, %u shaded%s\nits stamp: %s, %s\nClick for its story", at.x,
           at.y, pixel_text(color).text, counted_text(pixel->covered, "fragment").text,
           pixel->shaded,
           !pixel->textured   ? ""
           : pixel->level < 0 ? "; magnified"
                              : word_of("; level %.2f", pixel->level).text,
           counted_text(outcome_misses(stamp->outcomes), "miss").text,
           counted_text(stamp->cycles, "cycle").text);
}

static void draw_picture(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    const struct session *session = &app->session;
    const struct study *study = session_shown(session);
    const char *names[OVERLAY_COUNT];
    for (unsigned i = 0; i < OVERLAY_COUNT; i++)
        names[i] = overlay_name(i);
    mode_buttons(app, &area, names);

    struct painting *painting = &app->frame_painting;
    const enum overlay overlay = app->mode[VIEW_FRAME];
    const bool picks_out = picks_out_draw(app);
    if (painting_is_due(app, painting, (uint64_t[5]){session->version, overlay, picks_out},
                        study->width, study->height)) {
        overlay_paint(study, overlay, painting->pixels, &painting->legend);
        if (picks_out)
            pick_out_draw(study, painting->pixels);
    }
    draw_legend(ui, &area,
                picks_out && !overlay ? "This draw's pixels; dark red where they failed a test"
                                      : overlay_meaning(overlay),
                &painting->legend, (uint64_t)study->width * study->height);
    if (!painting->pixels)
        ui_text(ui, area, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_CENTER}, "No picture");

    SDL_Point at;
    if (ui_lens(ui, area, &app->frame_lens, painting->pixels, painting->width, painting->height,
                &at)) {
        tell_of_pixel(ui, study, at);
        if (ui_clicked(ui, area))
            pick_pixel(app, at.x, at.y);
    }
    if (session->picked && painting->pixels)
        ui_mark_pixel(ui, area, &app->frame_lens,
                      (SDL_Point){(int)session->pixel[0], (int)session->pixel[1]});
}

static void draw_panel(struct app *app, SDL_Rect *area)
{
    static const char *const NAMES[] = {"Frame", "Draw", "Pixel"};
    static void (*const PANELS[])(struct app *, struct page *) = {frame_summary, draw_summary,
                                                                  pixel_story};
    const bool offered[] = {true, chosen_draw(app) != NULL, app->session.picked};
    struct page page = begin_side_panel(app, area);
    page_take(&page, app->ui.gap / 2);
    SDL_Rect row = page_take(&page, app->ui.line + app->ui.gap / 2);
    while (!offered[app->subject])
        app->subject--;
    for (unsigned i = 0; i < SDL_arraysize(NAMES); i++)
        if (offered[i] && ui_button(&app->ui, &row, NAMES[i], app->subject == i))
            app->subject = i;
    if (!offered[SUBJECT_PIXEL])
        ui_text(&app->ui, row, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_RIGHT},
                "Click a pixel for its story");
    PANELS[app->subject](app, &page);
    page_end(&page);
}

void frame_view(struct app *app, SDL_Rect area)
{
    draw_panel(app, &area);
    draw_picture(app, area);
}
