/* The colours of heat maps and charts, as 0xRRGGBB. */
#pragma once

#include "hw/watch.h"

enum { HEAT_STEPS = 8 };

/* From dark violet to pale yellow, ever lighter, so that the order survives colour blindness. */
uint32_t heat_color(unsigned step);

/* The step for a count, where each holds twice as much as the last: 1, 2, 3-4, 5-8 and so on. */
unsigned heat_step(uint64_t count);

/* For things that have no order. Neighbouring numbers are far apart. */
uint32_t category_color(uint64_t number);

uint32_t level_color(unsigned level);
uint32_t outcome_color(enum card_outcome outcome);

/* `share` of `to`, out of 255, and the rest of `from`. */
uint32_t color_mix(uint32_t from, uint32_t to, unsigned share);
uint32_t color_grey(uint32_t color);
