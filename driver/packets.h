/* The command buffer. State is written to a copy of the register file; a command first sends, for
 * each group that was touched, one packet with the span that differs from what the card has. */
#pragma once

#include <string.h>

#include "hw/bus.h"

union register_file {
    struct card_registers registers;
    uint32_t words[CARD_REGISTER_WORDS];
};

/* Room for every register, each group's header, and a command. */
enum { PACKETS_MOST_WORDS = CARD_REGISTER_WORDS + GROUP_COUNT + 2 };

struct host_memory {
    const void *memory;
    size_t bytes;
};

struct packets {
    struct card *card;         /* NULL if the packets are only to be recorded */
    struct recorder *recorder; /* NULL if they are not */
    union register_file wanted, sent;
    uint64_t touched; /* a bit for each group */
    struct host_memory channels[CHANNEL_COUNT];
    uint32_t newly_mapped; /* a bit for each channel, since the last command */
    bool submitted;        /* anything, ever */
    volatile bool sending;
};

/* The wanted registers, for the caller to change those of `group`. */
static inline struct card_registers *packets_edit(struct packets *packets, unsigned group)
{
    packets->touched |= UINT64_C(1) << group;
    return &packets->wanted.registers;
}

/* Points a DMA channel at host memory, for the next command. */
static inline void packets_map(struct packets *packets, unsigned channel, const void *memory,
                               size_t bytes)
{
    packets->channels[channel] = (struct host_memory){memory, memory ? bytes : 0};
    packets->newly_mapped |= 1U << channel;
    if (packets->card)
        card_map(packets->card, channel, memory, bytes);
}

/* Sends the touched state, then a command. `word` points at the 32 bits of its register. */
enum card_fault packets_draw(struct packets *packets, uint32_t address, const void *word);

/* The same for a command that needs no state but the transfer group. Leaving the rest unsent
 * means that looking at the card moves no traffic from one frame to another. */
enum card_fault packets_transfer(struct packets *packets, uint32_t address, const void *word);
