/* What the board offers to programs: features, and the strings that announce them. */
#pragma once

#include "driver/driver.h"

enum gl_need {
#define FEATURE(name, ...) NEED_##name,
#include "gl/context/features.def"
#undef FEATURE
    NEED_COUNT
};

struct gl_board {
    struct drv_info info;
    bool offers[NEED_COUNT];
    char version[32];
    char renderer[256];
    char extensions[CARD_TEXT_ROM_BYTES + 1];
};

/* The board of the process's card. Needs the driver's lock. */
const struct gl_board *gl_board(struct drv *drv);
