/* Heat maps of a study, painted over its picture, each with a legend. Their scales are fixed, so
 * that two frames or two boards can be compared by eye. */
#pragma once

#include "tools/analysis/study.h"

enum overlay {
    OVERLAY_NONE,
    OVERLAY_TIME,
    OVERLAY_MISSES,
    OVERLAY_MISS_CLASS,
    OVERLAY_MIP_LEVEL,
    OVERLAY_OVERDRAW,
    OVERLAY_GENERATOR,
    OVERLAY_COUNT
};

struct legend {
    size_t count;
    struct legend_entry {
        uint32_t color;
        char label[24];
        uint64_t pixels;
    } entry[STUDY_GENERATORS];
};

const char *overlay_name(enum overlay overlay);
const char *overlay_meaning(enum overlay overlay);

/* Fills the study's width x height `pixels`, as 0xRRGGBB, top row first. Where an overlay has
 * nothing to say, the picture is dark grey. */
void overlay_paint(const struct study *study, enum overlay overlay, uint32_t *pixels,
                   struct legend *legend);

/* Labels the steps of heat_step, where the first holds up to `unit`. */
void legend_of_heat(struct legend *legend, unsigned unit);
