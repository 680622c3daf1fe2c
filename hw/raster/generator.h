/* A fragment generator: one of several that share the screen, each with its own texel cache and
 * clock. It scans its tiles of each primitive into 4x4 stamps, and takes them through the texture
 * unit, the combiners and its image engines. generator.simd.c is that journey.
 *
 * After Akeley, "RealityEngine Graphics" (1993). It omits that machine's multisampling. */
#pragma once

#include "hw/raster/tiling.h"
#include "hw/texture/memory.h"
#include "hw/timing/pipeline.h"

struct generator {
    _Alignas(128) unsigned number;
    bool modelled; /* the cache and timing model is on */
    const struct tiling *tiling;
    struct watch *watch;   /* NULL unless the card is watched */
    struct shadow *shadow; /* NULL unless it has what-ifs */
    uint64_t counters[COUNTER_COUNT];
    struct texture_memory memory;
    struct pipeline pipeline;
    bool tag_used[CARD_TEXTURE_TAGS]; /* so that collecting need not read the others' counters */
    struct card_texture_counters by_tag[CARD_TEXTURE_TAGS];
};

/* A texture's counters, to add to. */
INLINE struct card_texture_counters *counters_of_tag(struct generator *generator, uint32_t tag)
{
    generator->tag_used[tag] = true;
    return &generator->by_tag[tag];
}
