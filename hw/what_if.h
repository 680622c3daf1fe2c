/* Asks how other caches and memories would fare, while the card draws only once.
 *
 * A what-if is a board that differs from the card's only in its cache.* and memory.* keys. It has
 * tags and clocks of its own, and counts exactly what a card of that board would. What-ifs change
 * none of the card's own pixels and counters. */
#pragma once

#include "hw/bus.h"

bool card_what_if_may_vary(enum board_key key);

/* Whether two boards can be what-ifs of one card. A board with no cache cannot. */
bool card_what_ifs_agree(const struct card_rom *a, const struct card_rom *b);

/* The board of the card that carries such what-ifs at the least cost. */
void card_what_if_carrier(struct card_rom *carrier, const struct card_rom *boards, size_t count);

/* Gives a card its what-ifs, before its first packet. Its board must be their carrier, and its
 * model on. False if that is not so, or if the host has too little memory. */
bool card_add_what_ifs(struct card *card, const struct card_rom *boards, size_t count,
                       bool classify);

/* What command.latch_counters would now give on board `index`. False if the host ran out of memory
 * on the way, so that the counts are wrong. */
bool card_what_if_counters(struct card *card, size_t index, uint64_t counters[COUNTER_COUNT]);

/* For analyses of look-ups. Each of these tells a card_tracer about one generator's cache. */
struct card_tracer {
    void (*trace)(void *user, const struct card_access_record *records, size_t count);
    void *user;
};

/* What card_options.trace does for generator 0. Call it before the card's first packet, with the
 * model on. False if the host has too little memory. */
bool card_trace_generator(struct card *card, unsigned generator, struct card_tracer tracer);

/* Lists the lines that the cache now holds, as if each were looked up. */
void card_list_cache(struct card *card, unsigned generator, struct card_tracer tracer);
