/* Records the host memory that a command reads. A channel may be mapped far beyond what the program
 * owns, so this works out which bytes the card does read, and touches no others. */
#pragma once

#include "driver/packets.h"
#include "driver/record/stream.h"

/* Room in which scattered vertices or rows are gathered. */
struct gathering {
    uint8_t *items;
    size_t room;
};

/* For the command at `address`, with the registers as sent and the channels as mapped. */
void dma_record(struct record_stream *stream, struct gathering *gathering,
                const struct packets *packets, uint32_t address, uint32_t word);
