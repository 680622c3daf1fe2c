/* C names for the rows of the counter and board key tables, and words for the units. */
#pragma once

enum card_counter {
#define COUNTER(name, ...) COUNTER_##name,
#include "hw/registers/counters.def"
#undef COUNTER
    COUNTER_COUNT
};

enum board_key {
#define TEXT(name, ...) KEY_##name,
#define NUMBER TEXT
#define POWER TEXT
#define BYTES TEXT
#define CHOICE TEXT
#include "hw/registers/board_keys.def"
#undef TEXT
#undef NUMBER
#undef POWER
#undef BYTES
#undef CHOICE
    KEY_COUNT
};

/* The timed units: the name in statistics, and the title in a sentence, with its article. */
#define CARD_UNIT_WORDS(ROW)                                       \
    ROW(UNIT_HOST_BUS, "host_bus", "the ", "host bus")             \
    ROW(UNIT_GEOMETRY, "geometry", "the ", "geometry engines")     \
    ROW(UNIT_TRIANGLE_BUS, "triangle_bus", "the ", "triangle bus") \
    ROW(UNIT_RASTER, "raster", "the ", "fragment generators")      \
    ROW(UNIT_MEMORY, "memory", "", "texture memory")               \
    ROW(UNIT_TEXTURE, "texture", "the ", "texture filters")        \
    ROW(UNIT_COMBINER, "combiner", "the ", "combiners")            \
    ROW(UNIT_PIXEL, "pixel", "the ", "image engines")
