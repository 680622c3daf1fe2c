/* The inspector: a session, a window, and the state of each view. */
#pragma once

#include "tools/inspector/session.h"
#include "tools/inspector/ui/page.h"

enum view {
    VIEW_FRAME,
    VIEW_TEXTURES,
    VIEW_RAM,
    VIEW_CACHE,
    VIEW_WHAT_IF,
    VIEW_UNITS,
    VIEW_STATE,
    VIEW_COUNT
};

/* What the panel beside the frame tells of. */
enum subject { SUBJECT_FRAME, SUBJECT_DRAW, SUBJECT_PIXEL };

enum prompt { PROMPT_NONE, PROMPT_FRAME, PROMPT_PIXEL, PROMPT_SETTING };

/* A picture that is painted only when what it shows has changed. */
struct painting {
    uint64_t key[5];
    uint32_t *pixels;
    uint32_t width, height;
    struct legend legend;
};

struct app {
    struct session session;
    struct ui ui;
    bool quit, shows_help, hides_list;
    void (*last_action)(struct app *app, int which); /* of a key */
    enum view view;
    unsigned mode[VIEW_COUNT]; /* each view's own choice of what to show */
    int scroll[VIEW_COUNT][2], draws_scroll, textures_scroll, help_scroll;
    bool reveal; /* the list is to scroll to what is chosen */

    enum prompt prompt;
    char typed[128];

    enum subject subject;
    bool plain_draw;   /* the chosen draw's pixels are not picked out */
    size_t open_touch; /* 1 plus the fragment that the user chose to be told in full; or 0 */
    int touch_steps;   /* by which keys have since moved that choice */
    struct lens frame_lens, texture_lens;
    struct painting frame_painting, texture_painting, trial_paintings[2];

    struct player_texture texture; /* the chosen one, if the frame has it */
    unsigned level, layer;
    bool flips_textures;
    unsigned generator;
    enum peek_cache cache_part;
    uint32_t cache_set;
    uint64_t open_groups; /* a bit for each register group that is listed in full */
};

/* ---- screen.c ---- */

void screen_draw(struct app *app);

/* The present view as text, to be freed; NULL for lack of memory. */
char *screen_transcript(struct app *app);

unsigned view_mode_count(enum view view);
bool view_lists_textures(enum view view);

/* ---- keys.c ---- */

void keys_take(struct app *app, const SDL_Event *event);
void keys_draw_bar(struct app *app, SDL_Rect row);
void keys_draw_help(struct app *app, SDL_Rect area);

/* ---- saving.c ---- */

void save_text(struct app *app);
void save_picture(struct app *app);
void copy_text(struct app *app);

/* ---- trial.c ---- */

/* Moves a key of the trial board to its next larger or smaller value. */
void trial_step(struct session *session, enum board_key key, bool up);

/* Applies each KEY=VALUE in `text`, or else tells what is wrong. */
void trial_set(struct session *session, char *text);
