/* Seeded random numbers. Each test is a process of its own, so one sequence is enough. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void random_seed(unsigned seed);
uint32_t random_word(void);
void random_bytes(void *to, size_t count);

/* These include both ends. */
int32_t random_int(int32_t least, int32_t most);
float random_float(float least, float most);
void random_floats(float *to, size_t count, float least, float most);

/* From 0 to `count` - 1. */
uint32_t random_below(uint32_t count);
bool one_in(uint32_t count);
