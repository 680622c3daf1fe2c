/* A probe on the fragment generators, for tools that show what the card does.
 *
 * Watching changes no pixel and no counter, but the card runs several times slower. A watched card
 * finishes each command before it takes the next, so what a watcher hears during a card_submit with
 * one command in it belongs to that command. It is called from any thread, one at a time. */
#pragma once

#include "hw/bus.h"

enum {
    /* Each unit has a sampler, and a second for its detail texture or its sharpening. Unit u's
     * are numbered u and CARD_TEXTURE_UNITS + u. */
    CARD_SAMPLERS = 2 * CARD_TEXTURE_UNITS,
    CARD_STAMP_SIDE = 4,
    CARD_STAMP_PIXELS = CARD_STAMP_SIDE * CARD_STAMP_SIDE,
    CARD_MOST_TAPS = 128, /* of one fragment in one sampler */
};

/* What became of a look-up. A miss has a class only if the card classifies. */
enum card_outcome {
    OUTCOME_HIT,
    OUTCOME_MISS,
    OUTCOME_COLD,
    OUTCOME_CAPACITY,
    OUTCOME_CONFLICT,
    OUTCOME_NONE, /* there was none: the texel is the border colour, or the model is off */
    OUTCOME_COUNT
};

/* One sampler's work for a stamp. */
struct card_stamp_sampling {
    uint32_t tag;
    uint16_t fragments; /* a bit for each that sampled */
    /* Each one's place in the mip chain, such as 2.25; or -1 if it is magnified. A clipmap counts
     * from its finest clipped level. */
    float level[CARD_STAMP_PIXELS];
    uint32_t outcomes[OUTCOME_COUNT]; /* of the stamp's look-ups */
    uint32_t texel_reads;
    const uint32_t *addresses; /* in texture RAM, of each texel fetched, with repeats */
    uint32_t address_count;
    const uint32_t *missed; /* the address of each line, or with no cache each texel, that missed */
    uint32_t missed_count;
};

/* A 4x4 stamp of a point, line, triangle or image. Bit and array index 4j + i stand for the pixel
 * at (x + i, y + j), where rows count from the bottom. */
struct card_stamp {
    uint32_t x, y;
    uint32_t generator;
    uint16_t covered;  /* by the primitive */
    uint16_t shaded;   /* of those, not dropped by an early depth or stencil test */
    uint16_t written;  /* of those, past every test */
    uint32_t cycles;   /* by which it held up its generator; 0 if the model is off */
    uint32_t samplers; /* a bit for each entry of `sampling` that is filled in */
    struct card_stamp_sampling sampling[CARD_SAMPLERS];
};

/* A texel that a filter took. */
struct card_tap {
    uint32_t level;
    int32_t x, y, layer; /* as stored, from the border's corner */
    uint32_t address;
    uint32_t color;            /* 0xAARRGGBB as the filter saw it */
    float weight;              /* its share of the sampler's result */
    bool border;               /* it took the border colour, and has no address */
    enum card_outcome outcome; /* of its stamp's look-up of its line */
};

struct card_sample_story {
    uint32_t tag;
    uint32_t face;       /* of a cube */
    float coordinate[3]; /* s, t and r, after the division by q and any shader operation */
    float dx[3], dy[3];  /* their derivatives */
    float lod;           /* after bias and limits */
    float level;         /* as in struct card_stamp_sampling */
    uint32_t probes;
    uint32_t tap_count;
    struct card_tap taps[CARD_MOST_TAPS];
};

/* A register that a general combiner wrote. */
struct card_combiner_result {
    uint32_t stage;
    enum card_source target;
    bool rgb, alpha; /* which portions the stage wrote */
    bool known;      /* false if it needs an input that the card left out as of no consequence */
    float color[4];
};

enum card_fate {
    FATE_WRITTEN,
    FATE_EARLY_TEST, /* failed depth or stencil before texturing, so nothing more is filled in */
    FATE_CULLED,     /* by a texture shader */
    FATE_ALPHA_TEST,
    FATE_LATE_TEST, /* failed depth or stencil */
};

/* All that happened to one fragment. Colours are red, green, blue and alpha, with 1 for full. */
struct card_story {
    uint32_t generator;
    enum card_fate fate;
    float depth;                  /* its own, from 0 to 1 */
    uint32_t before, after;       /* the pixel of the first colour target, as 0xAARRGGBB */
    uint32_t inputs;              /* a bit for each enum card_source that `input` has */
    float input[SOURCE_COUNT][4]; /* the colours, each unit's result, and the fog factor */
    uint32_t samplers;            /* a bit for each entry of `sample` that is filled in */
    struct card_sample_story sample[CARD_SAMPLERS];
    uint32_t result_count;
    struct card_combiner_result results[CARD_COMBINER_STAGES * 6];
    float color[4]; /* from the final combiner */
};

/* Either function may be NULL. What they are given lasts until they return. */
struct card_watcher {
    void (*stamp)(void *user, const struct card_stamp *stamp);
    /* For each fragment at pixel (x, y), in the order that they are drawn. */
    void (*story)(void *user, const struct card_story *story);
    uint32_t x, y;
    void *user;
};

/* Copies the watcher; NULL ends the watching. False if the host has too little memory. */
bool card_watch(struct card *card, const struct card_watcher *watcher);
