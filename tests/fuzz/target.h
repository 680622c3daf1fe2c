/* What the libFuzzer targets in targets/ share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each target defines this. It aborts if the input shows a fault. */
void fuzz_one_input(const uint8_t *bytes, size_t size);

/* A path at which these bytes can be read as a file, until the next call. */
const char *fuzz_file(const void *bytes, size_t size);

/* Takes the next 1 to 4 bytes of an input as a number. Past the end, they are zero. */
struct fuzz_input {
    const uint8_t *next, *end;
};

uint32_t fuzz_take(struct fuzz_input *input, unsigned bytes);
