/* Reads a capture, a frame at a time. tools/capture/player.h plays the frames, and
 * docs/captures.md has the format. A function that fails leaves one line in `error`. */
#pragma once

#include "driver/link_protocol.h"

struct capture;

/* A frame's records, with all the data that they use. It outlives its capture, never changes, and
 * can be played by several threads at once. */
struct capture_frame;

struct capture *capture_open(const char *path, char error[CARD_ERROR_BYTES]);

/* The live capture that the launcher gives a viewer; this takes over the descriptor. Opening and
 * reading wait for the program, and the program draws a frame only when one is being read. */
struct capture *capture_open_stream(int descriptor, char error[CARD_ERROR_BYTES]);

/* A file's contents; or bare records, as they are once unpacked. The memory must stay valid. */
struct capture *capture_open_memory(const void *data, size_t bytes, char error[CARD_ERROR_BYTES]);
struct capture *capture_open_records(const void *data, size_t bytes, char error[CARD_ERROR_BYTES]);

void capture_close(struct capture *capture);

/* Whether a file begins as a capture does, of whatever version. */
bool capture_is_one(const char *path);

struct capture_info {
    struct card_rom rom;
    bool skip_model, classify; /* as the recorded run had them */
    char program[256];
    uint64_t first_frame; /* of the run; above 0 if a range was recorded */
};

const struct capture_info *capture_info(const struct capture *capture);

/* The board to play on: the recorded one, or `board` if that is not NULL, with each KEY=VALUE of
 * `settings`. Refuses a change to a key that the driver or the program acts on. */
bool capture_board(const struct capture *capture, const char *board, const char *const *settings,
                   size_t setting_count, struct card_rom *rom, char error[CARD_ERROR_BYTES]);

bool capture_key_needs_driver(enum board_key key);

enum capture_status {
    CAPTURE_FRAME,
    CAPTURE_END,
    CAPTURE_CUT_SHORT, /* an end too, with a warning in `error` */
    CAPTURE_FAILED,
};

/* The caller frees the frame. In a recorded range, the first frame brings the snapshot with it. */
enum capture_status capture_read_frame(struct capture *capture, struct capture_frame **frame,
                                       char error[CARD_ERROR_BYTES]);
void capture_frame_free(struct capture_frame *frame);

struct capture_process capture_frame_process(const struct capture_frame *frame);
bool capture_frame_has_snapshot(const struct capture_frame *frame);

/* From now on a very large frame comes in parts, so that memory does not grow with it. They are
 * played as frames are, but only the last is whole, and has statistics and a picture. */
void capture_split_frames(struct capture *capture);
bool capture_frame_is_whole(const struct capture_frame *frame);
