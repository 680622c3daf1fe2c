/* Host memory for the card. All of it comes zeroed, and each function gives NULL on failure. */
#pragma once

#include <stddef.h>

/* For the large stores: texture RAM, surfaces, batches and workspaces. It is page-aligned, and a
 * page costs the host nothing until it is touched. Leak checkers do not look inside it. */
void *memory_reserve(size_t bytes);
void memory_release(void *memory, size_t bytes);

/* For a structure that owns other memory: from the heap, and aligned for any of the card's. */
void *memory_allocate(size_t bytes);
void memory_free(void *memory);
