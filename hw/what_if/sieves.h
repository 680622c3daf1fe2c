/* The tags of one generator's what-ifs, as a tree of sieves. Each sieve takes the look-ups that
 * its source lets through, and lets through those that miss. Boards that need the same sieve
 * share it.
 *
 *   the card's look-ups --> longer lines --> direct-mapped --> direct-mapped, more sets --> ...
 *                                                 '--> the caches with as many sets
 *
 * A hit in a direct-mapped cache is a look-up of the line that its set saw last. In any cache with
 * as many sets or more, that hits too and changes nothing, so it can be left out (Puzak's "trace
 * stripping", 1985). Most look-ups therefore stop at the first sieves. */
#pragma once

#include "hw/texture/memory.h"
#include "hw/what_if/ladder.h"

enum {
    STRETCH_STAMPS = 256,
    STRETCH_LOOKUPS = 20480, /* at most; an index into them has 16 bits */
};

/* Some of the look-ups of a stretch of stamps, in order. */
struct stream {
    uint32_t count;
    uint16_t ends[STRETCH_STAMPS];         /* how many there are up to each stamp's end */
    uint32_t lookups[STRETCH_LOOKUPS + 1]; /* only if something reads on from here */
    uint16_t origins[STRETCH_LOOKUPS + 1]; /* to class misses: indices among the card's own */
    uint8_t sources[STRETCH_LOOKUPS];      /* of misses, as texture_memory_look_up gives them */
};

/* The card's own look-ups for a stretch of stamps. */
struct stretch {
    struct stream stream;
    unsigned stamp_count;
    bool starts_visit[STRETCH_LOOKUPS]; /* it is the first of a stamp in a sampler's level */
};

struct sieve {
    struct sieve *next;
    uint32_t key[KEY_COUNT]; /* its board, less what makes no difference to it */
    bool classifies, is_source;
    const struct stream *source;
    struct texture_memory memory; /* unless it only lengthens lines */
    unsigned lengthening;         /* the log of the ratio of its line to the card's */
    uint64_t counters[COUNTER_COUNT];
    uint64_t passed_in_all;
    struct stream *passed;
};

/* For classing misses under LRU: the fully associative caches of all the boards with one source. */
struct yardstick {
    struct yardstick *next;
    const struct sieve *source;
    struct ladder *part[2];                 /* the second is for the odd levels of a split cache */
    uint32_t lines_needed[STRETCH_LOOKUPS]; /* for a hit, by each look-up's origin */
};

/* The sieves that one board reads. */
struct board_sieves {
    const struct sieve *lines, *cache;
    const struct sieve *cold; /* NULL unless misses are classed, by one of these two: */
    const struct sieve *fully_associative;
    const struct yardstick *yardstick;
    uint32_t capacity; /* in lines, to read the yardstick by */
    uint64_t conflicts;
};

struct sieves {
    struct sieve *first; /* each comes after its source */
    struct yardstick *yardsticks;
    struct stretch stretch;
    bool classifies;
    uint32_t passed_before[STRETCH_LOOKUPS + 1]; /* each look-up, in the present sieve */
    bool marked[STRETCH_LOOKUPS];
};

/* The boards, and the card that carries them. */
struct question {
    const struct card_rom *carrier, *boards;
    size_t count;
    bool classify;
};

/* `sieves` starts as zeros. False if the host has too little memory. */
bool sieves_add_board(struct sieves *sieves, struct board_sieves *added,
                      const struct question *question, size_t board);
void sieves_free(struct sieves *sieves);

/* Takes the stretch through every sieve. */
void sieves_run(struct sieves *sieves);

/* After that, classes one board's misses. */
void sieves_classify(struct sieves *sieves, struct board_sieves *board);

void sieves_invalidate(struct sieves *sieves, struct address_range range);

/* Adds a board's look-ups, hits, misses and their classes. */
void sieves_add_counters(const struct board_sieves *board, uint64_t counters[COUNTER_COUNT]);
