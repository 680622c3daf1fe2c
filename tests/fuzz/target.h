/* What the libFuzzer targets in targets/ share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each target defines this. It aborts if the input shows a fault. */
void fuzz_one_input(const uint8_t *bytes, size_t size);

/* A path at which these bytes can be read as a file, until the next call. */
const char *fuzz_file(const void *bytes, size_t size);
