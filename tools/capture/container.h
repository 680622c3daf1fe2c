/* The file around a capture's records: a signature, then checked blocks of one zstd stream. */
#pragma once

#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "driver/link_protocol.h"

/* The first byte is not text, and the last shows if line ends were converted. */
#define CONTAINER_MAGIC "\x89MULTUM\n"

enum {
    CONTAINER_FORMAT = 1,
    CONTAINER_MOST_BLOCK_BYTES = 1 << 20,
    CONTAINER_MOST_WINDOW_LOG = 23,
};

struct container_signature {
    char magic[8];
    uint32_t format;
};

static inline bool container_begins(const void *data, size_t bytes)
{
    return bytes >= strlen(CONTAINER_MAGIC) &&
           !memcmp(data, CONTAINER_MAGIC, strlen(CONTAINER_MAGIC));
}

/* The header has a check of its own, which tells a damaged length from a file cut short. */
struct container_block {
    uint32_t bytes;
    uint32_t data_check;
    uint32_t header_check;
};

/* Seeded by the block's number, from 0, so that no block can go missing unseen. */
static inline uint32_t container_header_check(const struct container_block *block, uint32_t number)
{
    return XXH32(block, offsetof(struct container_block, header_check), number);
}
