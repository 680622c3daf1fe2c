/* Finds the distinct cache lines that a stamp's taps touch in one level, in address order, by
 * sorting them. Part of the filters; window.h has a quicker way for the usual case. */
#pragma once

#include "hw/texture/taps.h"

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

INLINE uint32_t *append_distinct_few(uint32_t *to, const vi *lines, unsigned entries_log,
                                     uint32_t flag)
{
    vi in_registers[4 * PARTS];
    memcpy(in_registers, lines, sizeof(int32_t) << entries_log);
    sort_lines(in_registers, entries_log);
    return append_sorted(to, in_registers, (1U << entries_log) / LANES, flag);
}

/* `lines` has 16 entries for each of `taps`, and room for up to twice that. Unused entries hold
 * NO_LINE. Each line that is appended has `flag` added. */
static uint32_t *append_distinct(uint32_t *to, vi *lines, unsigned taps, uint32_t flag)
{
    if (taps == 1)
        return append_distinct_few(to, lines, 4, flag);
    if (taps == 4)
        return append_distinct_few(to, lines, 6, flag);
    unsigned entries = STAMP_PIXELS;
    while (entries < taps * STAMP_PIXELS)
        entries *= 2;
    for (unsigned i = taps * PARTS; i < entries / LANES; i++)
        lines[i] = splat_i(NO_LINE);
    for (unsigned merged = 2; merged <= entries; merged *= 2)
        for (unsigned step = merged; step > 1; step /= 2)
            order_pairs(lines, entries / LANES, step == merged ? merged - 1 : step / 2);
    return append_sorted(to, lines, taps * PARTS, flag);
}
