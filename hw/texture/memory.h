/* A generator's way to texture RAM: the texel cache, an optional second level, and the banks.
 *
 * Stamps look up their lines one stamp after another; within a stamp, sampler by sampler; within
 * one, level by level from the largest; and within a level, each distinct line once, in address
 * order. A texel outside the texture, which takes the border colour, is not fetched.
 *
 * Misses are classed as Dinero IV does it, beside a fully associative cache of the same size and
 * policy. The second level sees only the first's misses, and neither includes the other. */
#pragma once

#include "hw/texture/cache.h"
#include "hw/texture/ram.h"
#include "hw/what_if.h"

/* A look-up is a line's number, or with no cache a texel's address, with this bit added for an
 * odd mip level. */
static const uint32_t ODD_LEVEL = 1U << 31;

/* The whole cache; or if it is split, the part for even or odd levels. */
struct cache_part {
    struct cache cache;
    struct cache fully_associative; /* these two for classing misses */
    uint8_t *seen;                  /* a bit for each line that an infinite cache would hold */
};

struct texture_memory {
    struct cache_part part[2];
    struct cache second_level;
    bool cached, split;
    bool names_sources; /* the pipeline needs to know where each missed line comes from */
    unsigned line_log;  /* 0 with no cache */
    uint32_t banks, bank_width, bank_cycles;
    uint64_t *counters;
    void (*trace)(void *user, const struct card_access_record *records, size_t count);
    void *trace_user;
    uint8_t *traced;  /* a bit for each line that is in the trace, and not invalidated since */
    uint8_t *classes; /* if set, each miss that is classed appends its enum card_counter here */
};

bool texture_memory_init(struct texture_memory *memory, const struct card_rom *rom,
                         const struct card_options *options, unsigned generator,
                         uint64_t *counters);
void texture_memory_free(struct texture_memory *memory);

/* What card_trace_generator and card_list_cache come to. */
bool texture_memory_trace(struct texture_memory *memory, const struct card_rom *rom,
                          struct card_tracer tracer);
void texture_memory_list(const struct texture_memory *memory, struct card_tracer tracer);

/* Looks lines up, and counts. Sets `missed` as cache_look_up_all does. If names_sources is set,
 * gives each miss an entry of `sources`: its bank, or FROM_SECOND_LEVEL. */
void texture_memory_look_up(struct texture_memory *memory, const uint32_t *lookups, size_t count,
                            uint32_t *missed, uint8_t *sources);

/* With no cache, every texel fetched is a look-up that misses. Counts those of one stamp and unit,
 * and returns the cycles for which they hold the banks. A fragment reads from all banks at once, so
 * `fragments` of them take more `rounds` than that only if they need a bank twice. */
uint32_t texture_memory_read_uncached(struct texture_memory *memory, const uint32_t *lookups,
                                      size_t count, unsigned element_log, uint32_t fragments,
                                      uint32_t rounds);

void texture_memory_invalidate(struct texture_memory *memory, struct address_range range);
