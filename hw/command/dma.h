/* DMA channels: the card's only view of host memory. Every use is checked against the mapping. */
#pragma once

#include "hw/host/vector.h"

struct dma_channel {
    uint8_t *memory;
    size_t bytes;
};

/* Whether the channel holds `count` items of `item_bytes`, each `stride` after the last. */
INLINE bool dma_holds(const struct dma_channel *channel, uint64_t count, uint32_t stride,
                      uint64_t item_bytes)
{
    return count == 0 || (count - 1) * stride + item_bytes <= channel->bytes;
}
