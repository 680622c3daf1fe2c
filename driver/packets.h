/* The command buffer. State is written to a copy of the register file; a command first sends, for
 * each group that was touched, one packet with the span that differs from what the card has. */
#pragma once

#include <string.h>

#include "hw/bus.h"

union register_file {
    struct card_registers registers;
    uint32_t words[CARD_REGISTER_WORDS];
};

struct packets {
    struct card *card;
    union register_file wanted, sent;
    uint64_t touched; /* a bit for each group */
};

/* The wanted registers, for the caller to change those of `group`. */
static inline struct card_registers *packets_edit(struct packets *packets, unsigned group)
{
    packets->touched |= UINT64_C(1) << group;
    return &packets->wanted.registers;
}

/* Sends the touched state, then a command. `word` points at the 32 bits of its register. */
enum card_fault packets_draw(struct packets *packets, uint32_t address, const void *word);

/* The same for a command that needs no state but the transfer group. Leaving the rest unsent
 * means that looking at the card moves no traffic from one frame to another. */
enum card_fault packets_transfer(struct packets *packets, uint32_t address, const void *word);
