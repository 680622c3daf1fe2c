/* Plays a capture's frames through the bus alone, on a card of any board.
 *
 * A frame leaves the card ready for the next. To see one again, or on another board, play it on a
 * copy of the player as it was before.
 * Players share nothing, so each thread may have its own. */
#pragma once

#include "driver/link_protocol.h"
#include "tools/capture/capture.h"

struct player;

struct player *player_open(const struct card_rom *rom, const struct card_options *options,
                           char error[CARD_ERROR_BYTES]);
void player_close(struct player *player);

/* Each process of the recorded run had a card. This is the one that the present frame plays on;
 * before any frame, the one that the first will. */
struct card *player_card(const struct player *player);

/* Calls the hook for that card now, and for each later one before it gets a packet. The hook, and
 * this function, are false if there is no memory. */
typedef bool player_hook(void *user, struct card *card);
bool player_on_card(struct player *player, player_hook *opened, void *user);

/* While this is set, draws, images, clears and accumulations do not reach the card. */
void player_skip_draws(struct player *player, bool skip);

/* Whether the host has had too little memory. Nothing is played after that. */
bool player_failed(const struct player *player);

/* Starts a frame, which must stay valid until it is finished. If it opens with a snapshot, that is
 * played now, and is not counted. False if the host has too little memory. */
bool player_begin(struct player *player, const struct capture_frame *frame);

/* Plays up to and including the next command, and gives the address and value of its register, as
 * in REG(command.draw). False once the frame is finished. Pixels may still be in flight. */
struct player_command {
    uint32_t address, value;
};
bool player_step(struct player *player, struct player_command *command);

/* Begins a frame and plays all of it. False if the host had too little memory. */
bool player_play(struct player *player, const struct capture_frame *frame);

/* Waits for the card to finish all that it has been sent, and gives its counters so far, unless
 * `counters` is NULL. That changes none of them. */
void player_settle(struct player *player, uint64_t counters[COUNTER_COUNT]);

/* Between frames: a player that will go on as this one would, on cards made by `copy_card`, such as
 * peek_copy. */
typedef struct card *player_card_copier(const struct card *card, const struct card_rom *rom,
                                        char error[CARD_ERROR_BYTES]);
struct player *player_copy(const struct player *player, const struct card_rom *rom,
                           player_card_copier *copy_card, char error[CARD_ERROR_BYTES]);

/* Once a frame has begun: the surface that it will show, or 0. */
uint32_t player_frame_surface(const struct player *player);

/* ---- Results. A pointer is valid until the player next plays. ---- */

/* The last finished frame, as the driver would have reported it on this board. */
struct player_statistics {
    uint32_t process; /* from 0 */
    struct link_frame frame;
    const struct link_texture *textures; /* those with news; one may come more than once */
    size_t texture_count;
};

const struct player_statistics *player_statistics(const struct player *player);

/* 0xAARRGGBB, top row first. */
struct player_picture {
    uint32_t width, height;
    const uint32_t *pixels;
};

/* The last finished frame's picture, if it had one; or any colour or depth surface as it is now.
 * Neither changes a counter. */
bool player_picture(struct player *player, struct player_picture *picture);
bool player_read_surface(struct player *player, uint32_t surface, struct player_picture *picture);

/* A texture in texture RAM. */
struct player_texture {
    uint64_t serial; /* as in struct link_texture: it outlasts evictions */
    uint32_t name;
    float priority;
    struct texture_storage storage; /* with its address */
    uint64_t bytes;
    uint32_t tag; /* as of the last draw that used it; PLAYER_NO_TAG if none did in this frame */
};

enum { PLAYER_NO_TAG = CARD_TEXTURE_TAGS };

/* The textures that are resident now, in order of address. */
const struct player_texture *player_textures(const struct player *player, size_t *count);

/* The one that holds a byte of texture RAM, such as a unit's storage.address; or NULL. */
const struct player_texture *player_texture_at(const struct player *player, uint32_t address);

enum player_change { PLAYER_LOADED, PLAYER_EVICTED, PLAYER_RELEASED /* deleted or redefined */ };

struct player_event {
    enum player_change change;
    uint32_t draws; /* draw commands of the frame before it */
    struct player_texture texture;
};

/* The changes to texture RAM since the frame began. */
const struct player_event *player_events(const struct player *player, size_t *count);
