/* What a player keeps for one recorded process: its card, and what the driver knew of that card. */
#pragma once

#include "tools/capture/channels.h"
#include "tools/capture/player.h"

struct seat {
    struct card *card;
    uint32_t number; /* of the process */
    bool mid_frame;
    uint64_t before[COUNTER_COUNT]; /* the counters when the frame began */
    uint32_t draws;                 /* in the frame so far */

    struct list resident; /* of struct player_texture, by address */
    struct list events;   /* of struct player_event */
    struct list news;     /* of struct link_texture */

    struct seat_surface {
        uint16_t width, height; /* 0 if there is none, or it is for accumulation */
    } surfaces[CARD_SURFACES];
};

/* Both take over the card, which may be NULL, and are NULL if it is or if there is no memory. */
struct seat *seat_open(struct card *card);
struct seat *seat_copy(const struct seat *seat, struct card *card);
void seat_close(struct seat *seat);

/* Forgets the events, news and tags of the frame so far. */
void seat_start_frame(struct seat *seat);

/* The latched counters; and what they have gained since they were last taken. */
void seat_read_counters(const struct seat *seat, uint64_t totals[COUNTER_COUNT]);
void seat_take_counters(struct seat *seat, uint64_t counters[COUNTER_COUNT]);

/* Keeps track of surfaces and tags, once the card has run a command. */
void seat_note_command(struct seat *seat, struct player_command command);

/* Each is false if there is no memory. `result` is what the card last wrote to the host. */
bool seat_note_resident(struct seat *seat, const struct capture_texture *texture);
bool seat_note_leaving(struct seat *seat, uint32_t address, enum player_change change);
bool seat_note_news(struct seat *seat, const struct capture_news *news,
                    const struct scratch *result);

struct player_texture *seat_texture_at(const struct seat *seat, uint32_t address);

/* Scans a surface out, and leaves the card's registers as they were. */
bool seat_read_surface(struct seat *seat, uint32_t surface, struct scratch *pixels,
                       struct player_picture *picture);
