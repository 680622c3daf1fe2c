/* Counts and sizes, written for people to read. */
#pragma once

#include <stdint.h>

struct figure {
    char text[32];
};

/* As in 1,234,567 and 1.2 MB. */
struct figure figure_count(uint64_t number);
struct figure figure_size(uint64_t bytes);
