/* A capture's frames, as something to wind to and fro. The reel stands at the start of one frame.
 * It keeps the last few dozen, with a copy of the card at every eighth, so its memory does not
 * grow with the capture. To go further back it reads a file again; a live stream cannot. */
#pragma once

#include "tools/capture/player.h"

enum { REEL_SPAN = 8, REEL_MARKS = 4, REEL_FRAMES = REEL_SPAN * REEL_MARKS + 2 };

struct reel_source {
    const char *path; /* NULL for a live stream */
    int stream;
    const char *board; /* as for capture_board */
    const char *const *settings;
    size_t setting_count;
};

struct frame_time {
    uint64_t cycles;
    enum card_unit bottleneck;
};

/* One read of the capture. A live one waits for the program, so it has a thread. */
struct reading {
    struct reel_source source;
    struct capture *capture;
    struct SDL_Thread *thread;
    _Atomic bool done;
    enum capture_status status;
    struct capture_frame *frame;
    char error[CARD_ERROR_BYTES];
};

/* Frames are indexed from the capture's first. */
struct reel {
    struct reading reading;
    struct capture_info info;
    struct card_rom rom;
    uint64_t at, first_kept, read; /* the present frame; the oldest; one past the newest */
    struct capture_frame *frames[REEL_FRAMES];
    struct player *start;             /* of the present frame; NULL until there is one */
    struct player *marks[REEL_MARKS]; /* at first_kept, and every REEL_SPAN after it */

    enum capture_status ending;   /* CAPTURE_FRAME until the end; a bad one has a reading.error */
    char error[CARD_ERROR_BYTES]; /* of a failure to play */

    struct frame_time *times; /* of each frame that has ever been played */
    uint64_t time_count;
};

/* The reel must stay where it is for as long as the process lasts. */
void reel_open(struct reel *reel, struct reel_source source);
void reel_close(struct reel *reel);

enum reel_move {
    REEL_THERE,
    REEL_MOVED,   /* nearer: call again */
    REEL_WAITING, /* for the program: an SDL event will come */
    REEL_AT_END,  /* there is no frame further that way */
    REEL_FAILED,  /* for lack of memory; `error` says so */
};

/* Takes one step towards a frame. Any frame that reel_frame gave may then be gone. */
enum reel_move reel_wind(struct reel *reel, uint64_t target);

const struct capture_frame *reel_frame(const struct reel *reel);

/* A new player at the start of the present frame. Under another ROM, it first plays from one to
 * eight earlier frames, to fill its caches. NULL, with the cause in the reel's `error`. */
struct player *reel_player(struct reel *reel, const struct card_rom *rom);

/* Notes the time of the present frame, which this player has just finished. */
bool reel_note_time(struct reel *reel, const struct player *player);
