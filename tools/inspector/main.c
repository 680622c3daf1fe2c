/* multum-inspect, the inspector. `multum` checks the user's options, and starts it in one of two
 * ways:
 *
 *     multum-inspect file CAPTURE FRAME DRAW BOARD [KEY=VALUE...]    DRAW and BOARD may be empty
 *     multum-inspect live STREAM READY                               two descriptors
 *
 * It writes a byte to READY once it has a window. It is a program apart, so that only it loads SDL,
 * and it plays the capture on cards of its own, so that looking changes nothing in the run. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/inspector/views/views.h"

enum { WAIT_MS = 10, PROGRESS_MS = 100 };

static void take_event(struct app *app, const SDL_Event *event)
{
    ui_track_mouse(&app->ui, event);
    if (event->type == SDL_QUIT)
        app->quit = true;
    else if (event->type == SDL_KEYDOWN || event->type == SDL_TEXTINPUT)
        keys_take(app, event);
    else if (event->type == SDL_MOUSEBUTTONDOWN)
        app->session.notice[0] = '\0';
}

/* While the reel is wound to a frame, input waits its turn, unless it is to give up. */
static void look_for_escape(struct app *app)
{
    SDL_Event keys[64];
    SDL_PumpEvents();
    app->quit = SDL_HasEvent(SDL_QUIT);
    int count = SDL_PeepEvents(keys, SDL_arraysize(keys), SDL_PEEKEVENT, SDL_KEYDOWN, SDL_KEYDOWN);
    for (int i = 0; i < count; i++)
        if (keys[i].key.keysym.sym == SDLK_ESCAPE)
            session_play(&app->session, false);
}

/* Stops after a key or a click, since the next may depend on what that one leads to. True if the
 * window needs drawing. */
static bool take_events(struct app *app, int wait_ms)
{
    bool any = false;
    SDL_Event event;
    for (bool more = SDL_WaitEventTimeout(&event, wait_ms); more; more = SDL_PollEvent(&event)) {
        take_event(app, &event);
        any |= event.type != SDL_USEREVENT && event.type != SDL_KEYUP;
        if (event.type == SDL_KEYDOWN || event.type == SDL_TEXTINPUT || app->ui.mouse.clicked)
            break;
    }
    return any;
}

/* Opens at a draw, if `text` names one. */
static void choose_first_draw(struct app *app, const char *text)
{
    const uint64_t draw = strtoull(text, NULL, 10);
    if (*text && draw >= app->session.whole->draw_count)
        session_tell(&app->session, "This frame has no draw %s.", text);
    else if (*text)
        choose_draw(app, (uint32_t)draw);
    session_refresh(&app->session);
}

static void run(struct app *app, const char *first_draw)
{
    struct session *session = &app->session;
    uint64_t drawn_version = 0, drawn_at = 0;
    for (bool touched = true; !app->quit && !session->failed;) {
        const bool was_winding = session->winding;
        const bool waits = !session->winding || !session_wind(session);
        if (session_refresh(session) && !drawn_version)
            choose_first_draw(app, first_draw);
        if (session->failed) /* its studies may be half made */
            return;
        /* Keys that are typed ahead, or held down, are all taken before the next drawing. */
        bool due = touched || app->ui.stale || session->version != drawn_version ||
                   was_winding != session->winding ||
                   (session->moved && SDL_GetTicks64() > drawn_at + PROGRESS_MS);
        touched = due && SDL_HasEvents(SDL_KEYDOWN, SDL_TEXTINPUT) && !app->ui.mouse.clicked &&
                  !session->winding;
        if (due && !touched) {
            screen_draw(app);
            drawn_version = session->version;
            drawn_at = SDL_GetTicks64();
        }
        if (session->winding && !session->playing && !(was_winding && waits))
            look_for_escape(app);
        else if (!session->failed && (!app->ui.stale || touched))
            touched |= take_events(app, !waits ? 0 : session->winding ? WAIT_MS : -1);
    }
}

static int number_in(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

int main(int argc, char **argv)
{
    static struct app app = {.session.draw = WHOLE_FRAME};
    const bool live = argc == 4 && strcmp(argv[1], "live") == 0;
    if (!live && (argc < 6 || strcmp(argv[1], "file") != 0)) {
        say("start the inspector with `multum inspect` or `multum run --inspect`");
        return EXIT_USAGE;
    }
    if (!ui_open(&app.ui)) {
        ui_close(&app.ui);
        return EXIT_USAGE;
    }
    if (live) {
        reel_open(&app.session.reel, (struct reel_source){.stream = number_in(argv[2])});
        session_play(&app.session, true);
        app.quit = write(number_in(argv[3]), "", 1) != 1;
    } else {
        reel_open(&app.session.reel, (struct reel_source){.path = argv[2],
                                                          .board = *argv[5] ? argv[5] : NULL,
                                                          .settings = (const char **)argv + 6,
                                                          .setting_count = (size_t)argc - 6});
        session_go_to(&app.session, strtoull(argv[3], NULL, 10));
    }
    run(&app, live ? "" : argv[4]);

    /* The window has told of a capture that ends badly, but a script sees no window. */
    const struct reel *reel = &app.session.reel;
    const bool failed = app.session.failed || reel->ending == CAPTURE_FAILED;
    if (!app.session.failed && !live && reel->ending >= CAPTURE_CUT_SHORT)
        say("%s", reel->reading.error);
    session_close(&app.session);
    ui_close(&app.ui);
    free(app.frame_painting.pixels);
    free(app.texture_painting.pixels);
    free(app.trial_paintings[0].pixels);
    free(app.trial_paintings[1].pixels);
    return failed ? EXIT_USAGE : EXIT_SUCCESS;
}
