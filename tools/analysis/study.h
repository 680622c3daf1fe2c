/* Plays one frame under the card's watcher, and works out where its time and misses went: by draw,
 * by texture and mip level, by pixel and by generator. A study changes no counter and no pixel, so
 * its player can go on to the next frame. Misses have classes only if the card classifies. */
#pragma once

#include "hw/peek.h"
#include "hw/watch.h"
#include "tools/analysis/texture_picture.h"
#include "tools/capture/player.h"

enum { STUDY_GENERATORS = 64, STUDY_STORIES = 200 };

static const uint32_t NO_TEXTURE = UINT32_MAX;

/* What was asked of one texture. */
struct traffic {
    uint64_t fragments, reads, lookups, misses;
    uint64_t outcomes[OUTCOME_COUNT];
    uint64_t level_reads[CARD_TEXTURE_LEVELS], level_misses[CARD_TEXTURE_LEVELS];
};

/* A texture that was in texture RAM at some time in the frame. */
struct studied_texture {
    struct player_texture about; /* as it last was there; serial 0 if no driver told of it */
    bool resident;
    uint32_t draws, loads, evictions;
    uint64_t upload_bytes;
    struct traffic traffic;
    uint32_t level_end[CARD_TEXTURE_LEVELS]; /* bytes from its start */

    /* NULL until it is read. Counts stop at 255. */
    uint8_t *reads;    /* of each texel, or compressed block, in address order */
    uint8_t *fetches;  /* of each cache line's worth, by all the generators */
    uint32_t *palette; /* of its first draw, if its texels are indices */
    struct thumbnail *thumbnail;
};

/* A texture's part in a draw. */
struct texture_use {
    uint32_t draw, texture; /* indices */
    unsigned sampler;
    struct texture_filter filter;
    struct traffic traffic;
};

enum draw_kind {
    DRAW_PRIMITIVES,
    DRAW_IMAGE,
    DRAW_CLEAR,
    DRAW_ACCUMULATE,
    DRAW_FEEDBACK,
    DRAW_UPLOAD, /* all those in a row to one texture */
    DRAW_READ,
    DRAW_WRITE,
    DRAW_IMAGING,
};

/* A draw, or any other command that takes the card's time. Its cycles are those by which it puts
 * off the moment when all work so far is done, so the draws' cycles add up to the frame's. */
struct studied_draw {
    enum draw_kind kind;
    uint32_t commands; /* of the frame, up to its end */
    uint32_t surface;  /* the first colour target */
    uint32_t texture;  /* the one that it uploads, or that missed most; or NO_TEXTURE */
    uint32_t first_use, use_count;
    uint64_t counters[COUNTER_COUNT];
    uint64_t load[UNIT_COUNT]; /* each unit's busy cycles, in the generator where they are most */
};

struct pixel_facts {
    uint32_t last_draw; /* 1 plus the index of the last that covered it */
    bool last_written;  /* by that draw */
    bool textured;      /* a textured fragment shows in it */
    uint16_t covered, shaded;
    float level; /* of the last such fragment's first texture, as in struct card_stamp_sampling */
};

struct stamp_facts {
    uint32_t outcomes[OUTCOME_COUNT];
    uint32_t cycles;
    uint32_t generator; /* 1 plus its number; 0 if nothing was drawn here */
};

/* A fragment at the chosen pixel; or with no story, another command that changed the pixel. */
struct touch {
    uint32_t draw;
    uint32_t before, after;
    struct card_story *story;
};

struct study_options {
    uint32_t surface;   /* the one to map; 0 for the one that the frame shows */
    bool follows_pixel; /* collect touches, in place of maps and traffic */
    uint32_t x, y;
};

struct study {
    struct player *player;
    struct study_options options;
    uint32_t commands; /* played so far */
    bool finished, failed;
    unsigned line_log; /* of the bytes that an entry of `fetches` stands for */

    uint64_t counters[COUNTER_COUNT];
    unsigned generator_count;
    uint64_t generators[STUDY_GENERATORS][COUNTER_COUNT];

    struct studied_draw *draws;
    struct texture_use *uses;
    struct studied_texture *textures;
    size_t draw_count, use_count, texture_count;

    /* All NULL while there is no such surface. */
    uint32_t width, height;
    uint32_t *picture;          /* top row first */
    struct pixel_facts *pixels; /* bottom row first */
    struct stamp_facts *stamps;

    struct touch touches[STUDY_STORIES]; /* the last ones */
    size_t touch_count, touches_dropped;

    /* Working space. */
    size_t events_seen;
    uint64_t at_start[COUNTER_COUNT], generators_at_start[STUDY_GENERATORS][COUNTER_COUNT];
    uint32_t first_open_use, open_samplers, use_of_sampler[CARD_SAMPLERS];
    uint32_t followed_color;
};

/* Begins the frame on the player; both must outlast the study. NULL if there is no memory. */
struct study *study_begin(struct player *player, const struct capture_frame *frame,
                          struct study_options options);

/* Plays on until this many of the frame's commands are done, or all of them. False if the host
 * had too little memory. */
bool study_play(struct study *study, uint32_t commands);

void study_free(struct study *study);

const struct stamp_facts *study_stamp_at(const struct study *study, uint32_t x, uint32_t y);

/* Index of the resident texture that holds a byte of texture RAM, or NO_TEXTURE. */
uint32_t study_texture_at(const struct study *study, uint32_t address);

/* Index of the texture that another study knows as `about`, or NO_TEXTURE. */
uint32_t study_find_texture(const struct study *study, const struct player_texture *about);

/* NULL if the texture was neither read nor is in texture RAM now; or for lack of memory, which
 * fails the study. */
const struct thumbnail *study_thumbnail(struct study *study, uint32_t texture);

/* The mip level that holds a byte, `offset` from the texture's start. */
unsigned texture_level_at(const struct studied_texture *texture, uint32_t offset);

/* The level with the most misses, or failing any, the most reads. */
unsigned traffic_main_level(const struct traffic *traffic);

uint64_t outcome_misses(const uint32_t outcomes[OUTCOME_COUNT]);

/* The counter of a unit's busy cycles; that of its stalls is the next. */
enum card_counter unit_busy_counter(enum card_unit unit);
bool unit_is_in_generator(enum card_unit unit);

const char *draw_kind_name(enum draw_kind kind);

/* The unit with the heaviest load. */
enum card_unit draw_limit(const struct studied_draw *draw);
