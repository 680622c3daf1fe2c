/* What the user is looking at, and the studies of the present frame that show it. Views and keys
 * only change the choices; session_refresh then makes whichever studies are missing. */
#pragma once

#include "tools/analysis/overlay.h"
#include "tools/inspector/reel.h"

static const uint32_t WHOLE_FRAME = UINT32_MAX;

enum draw_order { ORDER_BY_TIME, ORDER_BY_MISSES, ORDER_AS_SENT, ORDER_COUNT };

struct session {
    struct reel reel;
    bool playing;
    bool winding; /* towards `target` */
    uint64_t target;
    bool moved;         /* the studies are of another frame, and stay in view during winding */
    uint64_t studied;   /* that frame */
    uint64_t study_due; /* while playing: when to study a frame again, in SDL's milliseconds */

    struct card_rom trial; /* the board as the user has changed it */
    uint32_t draw;         /* the card is shown as this one leaves it; or WHOLE_FRAME */
    enum draw_order order;
    bool picked;
    uint32_t pixel[2];

    /* Each study has a player of its own. Until a frame has come, all are NULL. */
    struct player *origin; /* at the frame's start, on the trial board */
    struct study *whole;
    struct study *part;   /* up to `draw` */
    struct study *before; /* the whole frame on the reel's board, if the trial differs */
    struct study *story;  /* of the picked pixel */
    uint32_t *draw_ranks, *texture_ranks; /* indices of `whole`, in the order that lists show */
    uint64_t version;                     /* changes whenever a study does */

    char notice[CARD_ERROR_BYTES]; /* for the user, until the next key */
    bool failed;                   /* for good, after one line on standard error */
};

void session_close(struct session *session);

/* Returns false, as a failing function may. */
bool session_tell(struct session *session, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Zeroed memory for a view. A view that lacked it would mislead, so NULL fails the session. */
void *session_allocate(struct session *session, size_t count, size_t size);

/* ---- Choices ---- */

/* `index` counts from the capture's first frame; one beyond its last means the last. */
void session_go_to(struct session *session, uint64_t index);
void session_play(struct session *session, bool playing);
void session_choose_draw(struct session *session, uint32_t draw);
void session_pick(struct session *session, uint32_t x, uint32_t y);
bool session_is_trying(const struct session *session);

/* ---- Work ---- */

/* Winds for a moment at most. False if it must now wait, for the program or the clock. */
bool session_wind(struct session *session);

/* False if there is no frame to show. */
bool session_refresh(struct session *session);

/* The study that views show, and its card. */
struct study *session_shown(const struct session *session);
const struct card *session_card(const struct session *session);

/* The present frame's number in the recorded run. */
uint64_t session_frame_number(const struct session *session);

/* The frame's own bottleneck, as the statistics give it. */
enum card_unit study_bottleneck(const struct study *whole);
