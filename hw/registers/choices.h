/* The choices that a student is most likely to add to. A row gives the word for a board file, and
 * what the unit makes of it. Row order is frozen once released: add at the end. */
#pragma once

// clang-format off

/* texture.layout: the axis of each bit of a texel's number within its tile, lowest first.
 * "Blocked" and "6D" are those of Hakura and Gupta (1997). See hw/texture/layout.h. */
#define TEXTURE_LAYOUTS(ROW) \
    ROW("linear", "") \
    ROW("blocked", "xxyy") \
    ROW("6d", "xxyyxxxyyy") \
    ROW("morton", "xyxyxyxyxyxyxyxyxyxyxyxyxy")

/* cache.policy: whether a hit renews a line, and the function of hw/texture/cache.c that picks
 * the victim. */
#define CACHE_POLICIES(ROW) \
    ROW("lru", true, oldest) \
    ROW("fifo", false, oldest) \
    ROW("random", false, any)

/* driver.eviction: the function of driver/residency.c that compares two victims. */
#define EVICTION_POLICIES(ROW) \
    ROW("priority", lower_priority) \
    ROW("lru", used_earlier) \
    ROW("mru", used_later)

// clang-format on

/* A table's words, with a space between them. */
#define WORDS_OF(TABLE) &TABLE(SPACE_AND_WORD)[1]
#define SPACE_AND_WORD(word, ...) " " word

/* For a table's unit: a row as an initializer, less its word. */
#define WITHOUT_WORD(word, ...) {__VA_ARGS__},
