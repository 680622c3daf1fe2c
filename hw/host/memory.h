/* Host memory for the card's large stores: texture RAM, surfaces, batches and workspaces. */
#pragma once

#include <stddef.h>

/* Zeroed and page-aligned; a page costs the host nothing until it is touched. NULL on failure. */
void *memory_reserve(size_t bytes);
void memory_release(void *memory, size_t bytes);
