/* The whole window: a header, a list, one of the views, and a bar of keys. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tools/inspector/views/views.h"

static const struct {
    const char *name;
    void (*draw)(struct app *app, SDL_Rect area);
    unsigned modes;
    bool lists_textures;
} VIEWS[VIEW_COUNT] = {
    [VIEW_FRAME] = {"Frame", frame_view, OVERLAY_COUNT, false},
    [VIEW_TEXTURES] = {"Textures", texture_view, TEXTURE_MODES, true},
    [VIEW_RAM] = {"Texture RAM", ram_view, RAM_MODES, true},
    [VIEW_CACHE] = {"Cache", cache_view, 1, false},
    [VIEW_WHAT_IF] = {"What if", what_if_view, WHAT_IF_MODES, false},
    [VIEW_UNITS] = {"Units", units_view, 1, false},
    [VIEW_STATE] = {"Registers", state_view, 1, false},
};

unsigned view_mode_count(enum view view)
{
    return VIEWS[view].modes;
}

bool view_lists_textures(enum view view)
{
    return VIEWS[view].lists_textures;
}

/* A bar for each frame's time, in the colour of its bottleneck. If there are too many, a bar
 * stands for the slowest of several. */
static void draw_frame_times(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    const struct reel *reel = &app->session.reel;
    const uint64_t count = reel->time_count;
    if (!count || area.w < ui->line)
        return;
    const uint64_t each = (count * 2 + area.w - 1) / area.w, bars = (count + each - 1) / each;
    const int step = (int)SDL_min(area.w / bars, (uint64_t)ui->gap);
    uint64_t most = 1, sum = 0;
    for (uint64_t i = 0; i < count; i++) {
        most = SDL_max(most, reel->times[i].cycles);
        sum += reel->times[i].cycles;
    }
    /* A frame that loads a level must not flatten the rest. */
    most = SDL_min(most, 2 * sum / count + 1);
    ui_fill(ui, area, COLOR_WINDOW);
    for (uint64_t first = 0; first < count; first += each) {
        uint64_t slowest = first;
        for (uint64_t i = first; i < SDL_min(first + each, count); i++)
            slowest = reel->times[i].cycles > reel->times[slowest].cycles ? i : slowest;
        const struct frame_time *time = &reel->times[slowest];
        SDL_Rect slot = cut_left(&area, step), bar = slot;
        bar.w -= step > 2;
        ui_fill(ui, cut_bottom(&bar, 1 + (int)(SDL_min(time->cycles, most) * (bar.h - 3) / most)),
                reel->at - first < each ? COLOR_TEXT : unit_color(time->bottleneck));
        if (ui_hovers(ui, slot))
            ui_tip(ui, "Frame %" PRIu64 ": %s\nlimited by the %s", reel->info.first_frame + slowest,
                   time_text(&app->session, time->cycles).text, unit_title(time->bottleneck));
        if (ui_clicked(ui, slot))
            session_go_to(&app->session, slowest);
    }
}

static void draw_transport(struct app *app, SDL_Rect *row)
{
    struct ui *ui = &app->ui;
    struct session *session = &app->session;
    const uint64_t at = session->reel.at;
    SDL_Rect buttons = cut_left(row, 17 * ui->digit);
    if (ui_button(ui, &buttons, "◂", false))
        session_go_to(session, at - (at > 0));
    if (ui_button(ui, &buttons, "▸", false))
        session_go_to(session, at + 1);
    if (ui_button(ui, &buttons, session->playing ? "Pause" : "Play", session->playing))
        session_play(session, !session->playing);
}

static void draw_header(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    const struct session *session = &app->session;
    const struct reel *reel = &session->reel;
    const uint64_t cycles = session->whole->counters[COUNTER_CYCLES];
    ui_fill(ui, area, COLOR_PANEL);
    area = inset(area, ui->gap, ui->gap / 2 + 1);
    draw_transport(app, &area);
    draw_frame_times(app, cut_right(&area, area.w / 4));

    ui_label(ui, &area, BOLD, "Frame %" PRIu64, session_frame_number(session));
    if (session->draw != WHOLE_FRAME)
        ui_label(ui, &area, (struct style){.color = COLOR_NOTE}, "up to #%u", session->draw);
    ui_label(ui, &area, PLAIN, "%s, %s, limited by the %s", time_text(session, cycles).text,
             rate_text(session, cycles).text, unit_title(study_bottleneck(session->whole)));
    if (session->before)
        ui_label(ui, &area, (struct style){.color = COLOR_NOTE}, "with changed settings");
    cut_right(&area, ui->gap);
    ui_text(ui, area, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_RIGHT}, "%s on %s%s",
            reel->info.program, &reel->rom.text[reel->rom.value[KEY_BOARD_NAME]],
            reel->reading.source.path ? "" : ", live");
}

static void draw_tabs(struct app *app, SDL_Rect row)
{
    for (unsigned view = 0; view < VIEW_COUNT; view++)
        if (ui_button(&app->ui, &row, word_of("%u  %s", view + 1, VIEWS[view].name).text,
                      app->view == view && !app->shows_help)) {
            app->view = view;
            app->shows_help = false;
            app->reveal = true;
        }
}

static void draw_footer(struct app *app, SDL_Rect *area)
{
    struct ui *ui = &app->ui;
    FILE *transcript = ui->transcript;
    SDL_Rect bar = cut_bottom(area, ui->line + ui->gap);
    ui_fill(ui, bar, COLOR_PANEL);
    ui->transcript = app->shows_help ? transcript : NULL;
    keys_draw_bar(app, inset(bar, ui->gap, 0));
    ui->transcript = transcript;
}

/* Over the foot of the window, so that nothing moves when it comes and goes. */
static void draw_notice(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    const char *notice = app->session.notice;
    if (!*notice)
        return;
    SDL_Rect box = cut_bottom(&area, ui->line + ui->gap);
    box.w = SDL_min(box.w, ui_width(ui, FACE_PLAIN, notice) + 2 * ui->gap);
    ui_fill(ui, box, COLOR_NOTE);
    ui_text(ui, inset(box, ui->gap, 0), (struct style){.color = COLOR_WINDOW}, "%s", notice);
}

static void draw_body(struct app *app, SDL_Rect area)
{
    struct ui *ui = &app->ui;
    SDL_Rect list = {0};
    if (!app->hides_list && area.w >= 120 * ui->digit) {
        list = cut_left(&area, SDL_min(39 * ui->digit, area.w / 4));
        cut_left(&area, ui->gap);
    }
    draw_tabs(app, cut_top(&area, ui->line + ui->gap));
    cut_top(&area, ui->gap);
    if (app->shows_help)
        keys_draw_help(app, area);
    else
        VIEWS[app->view].draw(app, area);
    if (list.w)
        (view_lists_textures(app->view) ? texture_list : draw_list)(app, list);
}

/* The title says where things stand, for a task bar or a script. */
static void set_title(struct app *app)
{
    const struct session *session = &app->session;
    const char *state = session->playing ? "playing" : session->winding ? "seeking" : "paused";
    struct word title = word_of("Multum inspector: %.80s, frame %" PRIu64 ", %s",
                                session->reel.info.program, session_frame_number(session), state);
    if (session->whole && strcmp(title.text, SDL_GetWindowTitle(app->ui.window)) != 0)
        SDL_SetWindowTitle(app->ui.window, title.text);
}

void screen_draw(struct app *app)
{
    struct ui *ui = &app->ui;
    const struct session *session = &app->session;
    SDL_Rect area = ui_begin(ui);
    if (SDL_RectEmpty(&area))
        return;
    if (session->whole) {
        draw_header(app, cut_top(&area, ui->line + 2 * ui->gap));
        draw_footer(app, &area);
        area = inset(area, ui->gap, ui->gap);
        draw_body(app, area);
        draw_notice(app, area);
    } else {
        ui_text(ui, area, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_CENTER}, "%s",
                session->reel.reading.source.path
                    ? word_of("Playing frame %" PRIu64 "; Esc stops here",
                              session_frame_number(session))
                          .text
                    : "Waiting for the program's first frame");
    }
    ui_end(ui);
    set_title(app);
}

char *screen_transcript(struct app *app)
{
    char *text = NULL;
    size_t bytes;
    struct ui *ui = &app->ui;
    ui->transcript = open_memstream(&text, &bytes);
    if (!ui->transcript)
        return NULL;
    fputs("Multum inspector", ui->transcript);
    ui->transcript_y = INT16_MIN;
    screen_draw(app);
    fputc('\n', ui->transcript);
    bool whole = !ferror(ui->transcript);
    whole &= fclose(ui->transcript) == 0;
    ui->transcript = NULL;
    if (whole)
        return text;
    free(text);
    return NULL;
}
