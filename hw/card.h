/* The inside of the card. Data flows through its folders in this order:
 *
 *   command -> geometry -> raster -> texture -> combiner -> pixel -> display
 *
 * with timing/ keeping the clocks, and host/ holding what is about the emulator, not the card. */
#pragma once

#include "hw/command/dma.h"
#include "hw/geometry/geometry.h"
#include "hw/host/kernels.h"
#include "hw/host/scheduler.h"
#include "hw/raster/bus.h"
#include "hw/raster/generator.h"
#include "hw/raster/state.h"
#include "hw/texture/ram.h"
#include "hw/timing/timeline.h"

#define GROUP_BIT(group) ((uint64_t)1 << (group))
#define GROUP_SPAN(first, last) (GROUP_BIT((last) + 1) - GROUP_BIT(first))
_Static_assert(GROUP_COUNT < 64, "a set of groups is one word");

struct card {
    struct card_rom rom;
    struct card_options options;

    union {
        struct card_registers registers;
        uint32_t register_words[CARD_REGISTER_WORDS];
    };
    uint8_t group_at[CARD_REGISTER_WORDS]; /* GROUP_COUNT where there is no register */
    /* Register groups written since each decoder last looked. */
    uint64_t changed_for_geometry, changed_for_fragments;
    volatile bool submitting;
    struct dma_channel channels[CHANNEL_COUNT];
    uint64_t counters[COUNTER_COUNT]; /* those of the command and geometry units */

    struct geometry geometry;
    struct chunk chunk;
    struct fragment_decoder fragment;
    struct triangle_bus bus;

    /* The rest is shared with worker threads. */
    _Alignas(128) struct tiling tiling;
    struct generator *generators;
    struct texture_ram texture_ram;
    const struct kernels *kernels;
    struct scheduler *scheduler;
    struct watch *watch;
    struct what_ifs *what_ifs;
    uint8_t *workspaces;
    size_t workspace_bytes;
    unsigned threads;
    _Alignas(128) struct timeline timeline;
    struct surface surfaces[CARD_SURFACES];
    uint32_t surfaces_end; /* no higher number was ever used */
};
