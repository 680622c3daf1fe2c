/* Finds the distinct cache lines that a stamp's taps touch in one level, in address order, by
 * sorting them. Part of the filters; window.h has a quicker way for the usual case. */
#pragma once

#include "hw/texture/taps.h"

enum { MOST_LINES = STAMP_PIXELS * 4 * MOST_PROBES };

/* The lines of one visit, with the repeats that are cheap to spot left out. */
struct footprint {
    vi recent[8]; /* for each tap, its lines when it was last noted */
    uint32_t *end;
    _Alignas(vi) uint32_t lines[MOST_LINES + STAMP_PIXELS];
};

INLINE void begin_footprint(struct footprint *footprint, unsigned taps)
{
    footprint->end = footprint->lines;
    for (unsigned tap = 0; tap < taps; tap++)
        footprint->recent[tap] = splat_i(NO_LINE);
}

/* `tap` has a bit for each axis on which it is the second; taps come in that order. */
INLINE void note_tap(struct footprint *footprint, unsigned tap, vi lines, vmask fetched)
{
    const vi *recent = footprint->recent;
    vmask repeats = equal_i(lines, recent[tap]) | equal_i(lines, recent[tap & ~1U]) |
                    equal_i(lines, recent[tap & ~2U]);
    footprint->end = append_lanes(footprint->end, lines, bits_of(fetched & ~repeats));
    footprint->recent[tap] = select_i(fetched, lines, splat_i(NO_LINE));
}

/* One step of a bitonic sort: each entry meets the one whose number differs by `pattern`, and the
 * lesser goes first. */
INLINE void order_pairs(vi *lines, unsigned vectors, unsigned pattern)
{
    const vi partner = lane_numbers(0) ^ (int32_t)(pattern % LANES);
    const unsigned top_bit = 1U << (31 - __builtin_clz(pattern));
    FOR_UNROLLED (unsigned i = 0; i < vectors; i++) {
        unsigned j = i ^ pattern / LANES;
        if (j < i)
            continue;
        vi mine = lines[i], theirs = pattern % LANES ? permute(lines[j], partner) : lines[j];
        vi lesser = min_i(mine, theirs), greater = max_i(mine, theirs);
        if (i == j) {
            vmask goes_first = equal_i(lane_numbers(0) & (int32_t)top_bit, splat_i(0));
            lines[i] = select_i(goes_first, lesser, greater);
        } else {
            lines[i] = lesser;
            lines[j] = pattern % LANES ? permute(greater, partner) : greater;
        }
    }
}

/* Sorts 2 to the power `entries_log` entries. */
INLINE void sort_lines(vi *lines, unsigned entries_log)
{
    const unsigned vectors = (1U << entries_log) / LANES;
    FOR_UNROLLED (unsigned merged = 1; merged <= entries_log; merged++) {
        order_pairs(lines, vectors, (1U << merged) - 1);
        FOR_UNROLLED (unsigned step = merged - 1; step > 0; step--)
            order_pairs(lines, vectors, 1U << (step - 1));
    }
}

INLINE uint32_t *append_sorted(uint32_t *to, const vi *lines, unsigned vectors, uint32_t flag)
{
    const vi shift_up = lane_numbers(0) - 1;
    vi before = splat_i(-1);
    for (unsigned i = 0; i < vectors; i++) {
        vi rotated = permute(lines[i], shift_up);
        vi previous = select_i(mask_of(1), before, rotated);
        vmask skip = equal_i(lines[i], previous) | equal_i(lines[i], splat_i(NO_LINE));
        to = append_lanes(to, lines[i] | (int32_t)flag, bits_of(skip) ^ ALL_LANES);
        before = rotated;
    }
    return to;
}

INLINE uint32_t *append_distinct_few(uint32_t *to, const uint32_t *lines, unsigned count,
                                     unsigned entries_log, uint32_t flag)
{
    const unsigned vectors = (1U << entries_log) / LANES;
    vi in_registers[4 * PARTS];
    FOR_UNROLLED (unsigned i = 0; i < vectors; i++)
        in_registers[i] = select_i(less_i(lane_numbers(i), splat_i((int32_t)count)),
                                   ((const vi *)lines)[i], splat_i(NO_LINE));
    sort_lines(in_registers, entries_log);
    return append_sorted(to, in_registers, vectors, flag);
}

/* Appends each of the footprint's lines once, with `flag` added. */
__attribute__((unused)) static uint32_t *append_distinct(uint32_t *to, struct footprint *footprint,
                                                         uint32_t flag)
{
    const unsigned count = (unsigned)(footprint->end - footprint->lines);
    if (count <= 32)
        return append_distinct_few(to, footprint->lines, count, 5, flag);
    if (count <= 64)
        return append_distinct_few(to, footprint->lines, count, 6, flag);
    const unsigned entries = 1U << (32 - __builtin_clz(count - 1));
    vi *lines = (vi *)footprint->lines;
    for (unsigned i = count; i < entries; i += LANES)
        store_i(&footprint->lines[i], splat_i(NO_LINE));
    for (unsigned merged = 2; merged <= entries; merged *= 2)
        for (unsigned step = merged; step > 1; step /= 2)
            order_pairs(lines, entries / LANES, step == merged ? merged - 1 : step / 2);
    return append_sorted(to, lines, (count + LANES - 1) / LANES, flag);
}
