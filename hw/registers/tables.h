/* C names for the rows of the counter and board key tables. */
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
