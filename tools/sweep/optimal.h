/* The fewest misses that any replacement policy could have (Belady, 1966): with the future known,
 * a set gives up the line that it will want last. As on the card, a miss always takes a place. */
#pragma once

#include "hw/bus.h"

/* What happened to one generator's cache. All zeros is an empty log. */
struct access_log {
    struct card_access_record *records;
    size_t count, room;
    size_t held; /* so many records at the start are lines that the cache already holds */
    bool open;   /* else records are dropped */
    bool out_of_memory;
};

/* A card_tracer's function, whose user is the log. */
void access_log_append(void *user, const struct card_access_record *records, size_t count);

/* Adds the log's fewest misses in the cache of a board that has one. False if memory runs out. */
bool optimal_add_misses(const struct access_log *log, const struct card_rom *rom, uint64_t *misses);
