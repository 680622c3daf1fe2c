/* The keys: one table says what each does, and lists it on screen. */
#include <stdlib.h>
#include <string.h>

#include "tools/inspector/views/views.h"

/* Each action takes the place of the key among those of its row. */

static void play_or_pause(struct app *app, int which)
{
    (void)which;
    session_play(&app->session, !app->session.playing);
}

static void step_frame(struct app *app, int which)
{
    const uint64_t at = app->session.reel.at;
    const uint64_t targets[] = {at - (at > 0), at + 1, at - SDL_min(at, 10),
                                at + 10,       0,      UINT64_MAX};
    session_go_to(&app->session, targets[which]);
}

static void leap_frames(struct app *app, int which)
{
    step_frame(app, 2 + which);
}

static bool is_slower(const struct reel *reel, uint64_t a, uint64_t b)
{
    const uint64_t cycles[2] = {reel->times[a].cycles, reel->times[b].cycles};
    return cycles[0] == cycles[1] ? a < b : cycles[0] > cycles[1];
}

/* The first frame is passed over, since it loads the textures. */
static void go_to_slowest(struct app *app, int which)
{
    (void)which;
    const struct reel *reel = &app->session.reel;
    const bool again = app->last_action == go_to_slowest && reel->at < reel->time_count;
    const uint64_t first = reel->reading.source.path ? 0 : reel->first_kept;
    uint64_t slowest = 0;
    for (uint64_t i = SDL_max(first, 1); i < reel->time_count; i++)
        if ((!again || is_slower(reel, reel->at, i)) && (!slowest || is_slower(reel, i, slowest)))
            slowest = i;
    session_go_to(&app->session, slowest ? slowest : reel->at);
}

static void step_draw(struct app *app, int later)
{
    const uint32_t draw = app->session.draw, last = (uint32_t)app->session.whole->draw_count - 1;
    choose_draw(app, draw == WHOLE_FRAME ? (later ? 0 : last)
                     : later             ? SDL_min(draw + 1, last)
                                         : draw - (draw > 0));
}

/* The neighbour of an item in a list; or the first, if the item is not in it. */
static uint32_t next_in(const uint32_t *ranks, size_t count, uint32_t item, bool down)
{
    for (size_t i = 0; i < count; i++)
        if (ranks[i] == item)
            return ranks[down ? SDL_min(i + 1, count - 1) : i - (i > 0)];
    return ranks[0];
}

static void step_list(struct app *app, int down)
{
    const struct session *session = &app->session;
    const struct study *whole = session->whole;
    if (!view_lists_textures(app->view))
        choose_draw(app, next_in(session->draw_ranks, whole->draw_count, session->draw, down));
    else if (whole->texture_count)
        choose_texture(
            app, next_in(session->texture_ranks, whole->texture_count, chosen_texture(app), down));
}

static void follow(struct app *app, int which)
{
    (void)which;
    const struct session *session = &app->session;
    const struct studied_draw *draw = chosen_draw(app);
    if (view_lists_textures(app->view)) {
        const struct texture_use *use = costliest_use(session->whole, chosen_texture(app));
        choose_draw(app, use ? use->draw : session->draw);
        app->view = use ? VIEW_FRAME : app->view;
    } else if (!draw) {
        step_list(app, true);
    } else if (draw->texture != NO_TEXTURE) {
        browse_texture(app, draw->texture, main_use(session->whole, draw));
    }
}

static void back_out(struct app *app, int which)
{
    (void)which;
    struct session *session = &app->session;
    if (app->shows_help || session->winding) {
        app->shows_help = false;
        session_play(session, false);
    } else if (session->picked && (app->subject == SUBJECT_PIXEL || session->draw == WHOLE_FRAME)) {
        session->picked = false;
        app->subject = SUBJECT_DRAW;
    } else {
        choose_draw(app, WHOLE_FRAME);
    }
}

static void show_view(struct app *app, int which)
{
    app->view = which;
    app->shows_help = false;
    app->reveal = true;
}

static void next_mode(struct app *app, int back)
{
    unsigned count = view_mode_count(app->view);
    app->mode[app->view] = (app->mode[app->view] + (back ? count - 1 : 1)) % count;
}

static void next_order(struct app *app, int which)
{
    (void)which;
    app->session.order = (app->session.order + 1) % ORDER_COUNT;
    app->reveal = true;
}

static void nudge_pixel(struct app *app, int which)
{
    const struct study *study = session_shown(&app->session);
    const uint32_t *at = app->session.pixel;
    if (app->session.picked)
        pick_pixel(app, at[0] + (which == 1) - (which == 0), at[1] + (which == 2) - (which == 3));
    else
        pick_pixel(app, study->width / 2, study->height / 2);
}

static void step_part(struct app *app, int up)
{
    unsigned *number = app->view == VIEW_CACHE ? &app->generator : &app->level;
    *number = up ? *number + 1 : *number - (*number > 0);
}

static void step_touch(struct app *app, int later)
{
    app->touch_steps += later ? 1 : -1;
}

static void step_layer(struct app *app, int up)
{
    app->layer = up ? app->layer + 1 : app->layer - (app->layer > 0);
}

static void toggle(struct app *app, int which)
{
    bool *const flags[] = {&app->plain_draw, &app->flips_textures, &app->hides_list};
    *flags[which] = !*flags[which];
}

static void resize_cache(struct app *app, int up)
{
    trial_step(&app->session, KEY_CACHE_SIZE, up);
    app->view = VIEW_WHAT_IF;
}

static void restore_board(struct app *app, int which)
{
    (void)which;
    app->session.trial = app->session.reel.rom;
}

static void ask(struct app *app, int which)
{
    app->prompt = PROMPT_FRAME + which;
    app->typed[0] = '\0';
}

static void take_out(struct app *app, int which)
{
    void (*const ways[])(struct app *) = {save_text, save_picture, copy_text};
    ways[which](app);
}

static void size_text(struct app *app, int up)
{
    ui_set_text_size(&app->ui, app->ui.text_size + (up ? 1 : -1));
}

static void show_help(struct app *app, int which)
{
    (void)which;
    app->shows_help = !app->shows_help;
}

static void quit(struct app *app, int which)
{
    (void)which;
    app->quit = true;
}

/* A key that types nothing stands as one of these characters. */
#define LEFT "\1"
#define RIGHT "\2"
#define UP "\3"
#define DOWN "\4"
#define SHIFTED_ARROWS "\5\6\7\10"
#define PAGES_AND_ENDS "\16\17\20\21"

enum { EVERY_VIEW = (1 << VIEW_COUNT) - 1, FRAME = 1 << VIEW_FRAME, TEXTURES = 1 << VIEW_TEXTURES };

/* A row's `brief` is in the bar of the views that it has a bit for. */
static const struct key_row {
    const char *keys;
    void (*act)(struct app *app, int which);
    const char *caps, *meaning, *brief;
    unsigned views;
} KEYS[] = {
    {"?", show_help, "?", "Show or hide these keys", "all keys", EVERY_VIEW},
    {" ", play_or_pause, "Space", "Play or pause; a live program pauses too", "play", EVERY_VIEW},
    {LEFT RIGHT, step_frame, "← →", "Previous or next frame", "frame", EVERY_VIEW},
    {PAGES_AND_ENDS, leap_frames, "PgUp PgDn Home End", "Ten frames back or on; first or last", 0,
     0},
    {"w", go_to_slowest, "W",
     "The slowest frame so far, but for the first; again for the next slowest", "slowest", FRAME},
    {",.", step_draw, ", .", "Previous or next draw, as they were sent", "draw", EVERY_VIEW},
    {UP DOWN, step_list, "↑ ↓", "Up or down the list of draws or textures", "list", EVERY_VIEW},
    {"\r", follow, "Enter", "From a draw to its costliest texture and level, and back", "follow",
     FRAME | TEXTURES},
    {"\33", back_out, "Esc", "Stop; drop the pixel; go back to the whole frame", "back",
     EVERY_VIEW},
    {"1234567", show_view, "1–7", "Choose a view", 0, 0},
    {"oO", next_mode, "O", "Next overlay, or what else the view can show; with Shift, previous",
     "overlay", FRAME | TEXTURES | 1 << VIEW_RAM | 1 << VIEW_WHAT_IF},
    {"d", next_order, "D", "Sort the draws by time, by misses, or as sent", "sort", FRAME},
    {SHIFTED_ARROWS, nudge_pixel, "Shift ← → ↑ ↓", "Move the chosen pixel", 0, 0},
    {"Tt", step_touch, "T", "Next fragment of its story; with Shift, previous", 0, 0},
    {"Mm", step_part, "M", "Next mip level, or the next generator's cache; with Shift, previous",
     "level or generator", TEXTURES | 1 << VIEW_CACHE},
    {"Nn", step_layer, "N", "Next cube face, slice or clipmap window; with Shift, previous", 0, 0},
    {"[]", resize_cache, "[ ]", "Halve or double the cache, and see the frame again", "cache size",
     FRAME | 1 << VIEW_CACHE | 1 << VIEW_WHAT_IF},
    {"r", restore_board, "R", "Restore the board's own settings", "restore", 1 << VIEW_WHAT_IF},
    {"gp=", ask, "G P =", "Type a frame's number, a pixel's x and y, or a cache setting", "type",
     1 << VIEW_WHAT_IF},
    {"hfl", toggle, "H F L", "Highlight the chosen draw; flip textures; hide the list", 0, 0},
    {"sic", take_out, "S I C", "Save this view as text, or as an image; or copy its text", "save",
     EVERY_VIEW},
    {"-+", size_text, "− +", "Smaller or larger text", 0, 0},
    {"q", quit, "Q", "Quit; a live program carries on", "quit", EVERY_VIEW},
};

enum { KEY_ROWS = sizeof KEYS / sizeof *KEYS };

static char character_of(const SDL_Event *event)
{
    static const SDL_Keycode ARROWS[] = {SDLK_LEFT, SDLK_RIGHT, SDLK_UP, SDLK_DOWN};
    static const SDL_Keycode PAGES[] = {SDLK_PAGEUP, SDLK_PAGEDOWN, SDLK_HOME, SDLK_END};
    if (event->type == SDL_TEXTINPUT)
        return event->text.text[1] ? '\0' : event->text.text[0];
    const SDL_Keysym key = event->key.keysym;
    for (size_t i = 0; i < 4; i++) {
        if (key.sym == ARROWS[i])
            return (key.mod & KMOD_SHIFT ? SHIFTED_ARROWS : LEFT RIGHT UP DOWN)[i];
        if (key.sym == PAGES[i])
            return PAGES_AND_ENDS[i];
    }
    if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER)
        return '\r';
    return key.sym == SDLK_ESCAPE ? '\33' : key.sym == SDLK_BACKSPACE ? '\177' : '\0';
}

/* Reads `count` whole numbers, with spaces or commas between them, and nothing else. */
static bool read_numbers(const char *text, uint64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text += strspn(text, " ,");
        if (!SDL_isdigit(*text))
            return false;
        char *end;
        numbers[i] = strtoull(text, &end, 10);
        text = end;
    }
    return !text[strspn(text, " ")];
}

static void answer(struct app *app)
{
    struct session *session = &app->session;
    const uint64_t first = session->reel.info.first_frame;
    uint64_t numbers[2];
    if (app->prompt == PROMPT_SETTING) {
        trial_set(session, app->typed);
        app->view = VIEW_WHAT_IF;
    } else if (!read_numbers(app->typed, numbers, app->prompt == PROMPT_FRAME ? 1 : 2)) {
        session_tell(session, "'%s' is not %s.", app->typed,
                     app->prompt == PROMPT_FRAME ? "a frame's number" : "a pixel's x and y");
    } else if (app->prompt == PROMPT_FRAME) {
        session_go_to(session, SDL_max(numbers[0], first) - first);
    } else {
        pick_pixel(app, SDL_min(numbers[0], UINT32_MAX), SDL_min(numbers[1], UINT32_MAX));
    }
}

static void type(struct app *app, char character)
{
    size_t length = strlen(app->typed);
    if (character == '\r')
        answer(app);
    if (character == '\r' || character == '\33')
        app->prompt = PROMPT_NONE;
    else if (character == '\177')
        app->typed[length - (length > 0)] = '\0';
    else if (character >= ' ')
        snprintf(app->typed + length, sizeof app->typed - length, "%c", character);
}

static const struct key_row *find_row(char character)
{
    for (const struct key_row *row = KEYS; row < KEYS + KEY_ROWS; row++)
        if (strchr(row->keys, character))
            return row;
    return NULL;
}

void keys_take(struct app *app, const SDL_Event *event)
{
    char character = character_of(event);
    if (!character)
        return;
    if (app->prompt) {
        type(app, character);
        return;
    }
    if (!find_row(character))
        character = (char)SDL_tolower(character);
    const struct key_row *row = find_row(character);
    if (!row || (!app->session.whole && row->act != quit && row->act != back_out))
        return;
    /* A notice is saved with the view, unless it only tells of an earlier saving. */
    if (row->act != take_out || app->last_action == take_out)
        app->session.notice[0] = '\0';
    row->act(app, (int)(strchr(row->keys, character) - row->keys));
    app->last_action = row->act;
}

void keys_draw_bar(struct app *app, SDL_Rect row)
{
    static const char *const QUESTIONS[] = {
        [PROMPT_FRAME] = "Go to frame:",
        [PROMPT_PIXEL] = "Pixel, as x and y from the lower left:",
        [PROMPT_SETTING] = "Settings, such as cache.size=32K cache.ways=8:"};
    struct ui *ui = &app->ui;
    if (app->prompt) {
        ui_label(ui, &row, DIM, "%s", QUESTIONS[app->prompt]);
        ui_label(ui, &row, BOLD, "%s▏", app->typed);
        return;
    }
    for (const struct key_row *key = KEYS; key < KEYS + KEY_ROWS; key++)
        if (key->views >> app->view & 1 &&
            row.w > ui_width(ui, FACE_PLAIN, key->brief) + 9 * ui->digit)
            ui_key(ui, &row, key->caps, key->brief);
}

void keys_draw_help(struct app *app, SDL_Rect area)
{
    struct page page = page_begin(&app->ui, area, &app->help_scroll);
    page.label_digits = 22;
    page_heading(&page, "Keys");
    for (const struct key_row *key = KEYS; key < KEYS + KEY_ROWS; key++)
        page_pair(&page, key->caps, "%s", key->meaning);
    page_heading(&page, "Mouse");
    page_pair(&page, "Click", "A pixel, for its story; or a draw, texture, level, set or frame");
    page_pair(&page, "Wheel", "Magnify a picture, or scroll a panel");
    page_pair(&page, "Drag", "Move a magnified picture");
    page_end(&page);
}
