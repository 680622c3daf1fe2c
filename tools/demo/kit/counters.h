/* The card's own counters, through GL_MULTUM_counters. */
#pragma once

#include <stdint.h>

/* A total so far, by its name in the statistics, once all drawing is done. 0 on another driver. */
uint64_t counter(const char *name);

/* Calls `draw`, and returns the texels that it has read for each fragment. 0 on another driver. */
float texels_per_fragment(void (*draw)(void));
