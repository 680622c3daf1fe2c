/* Finds the distinct cache lines that a stamp's taps touch in one level, in address order.
 * A stage of filter.simd.c. There are two ways, with the same result: marking the lines in a small
 * window, if they fit in one, and sorting. */
#pragma once

#include "hw/texture/taps.h"

enum { WINDOW_SIDE = 4 };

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

/* Every lane gets the least of all lanes' high halves, and the least of their low halves. */
INLINE vh least_of_lanes(vh value)
{
    FOR_UNROLLED (int distance = 1; distance < LANES; distance *= 2)
        value = min_h(value, (vh)swap_lanes((vi)value, distance));
    return value;
}

/* Appends the lines if they lie within a window of WINDOW_SIDE lines a side; else returns NULL.
 * `taps` is the count along each axis, and the level's lines must be rectangles. */
INLINE uint32_t *append_window(uint32_t *to, const struct sampler *sampler,
                               const struct sampler_level *level, struct axis_taps axes[PARTS][3],
                               const vmask active[PARTS], unsigned taps, uint32_t flag)
{
    /* A line's place: its row in the high half, and its column in the low. */
    vi place[PARTS][2];
    vh corner = splat_h(INT16_MAX);
    FOR_EACH_PART (part) {
        FOR_UNROLLED (unsigned i = 0; i < 2; i++)
            place[part][i] = axes[part][1].texel[i % taps] >> level->line_height_log << 16 |
                             axes[part][0].texel[i % taps] >> level->line_width_log;
        corner = select_h(active[part],
                          min_h(corner, min_h((vh)place[part][0], (vh)place[part][1])), corner);
    }
    corner = least_of_lanes(corner);

    vi marks = {0};
    vmask strays = mask_of(0);
    FOR_EACH_PART (part) {
        vi a = select_i(active[part], place[part][0] - (vi)corner, splat_i(0));
        vi b = select_i(active[part], place[part][1] - (vi)corner, splat_i(0));
        strays |= ~equal_i((a | b) & ~0x00030003, splat_i(0));
        vi columns = splat_i(1) << (a & 3) | splat_i(1) << (b & 3);
        vi rows = columns << (a >> 14 & 12) | columns << (b >> 14 & 12);
        marks |= select_i(active[part], rows, splat_i(0));
    }
    if (bits_of(strays))
        return NULL;

    const unsigned marked = (unsigned)or_of_lanes(marks)[0];
    const int32_t first = (int32_t)(level->layout.address >> sampler->line_log | flag);
    FOR_EACH_PART (part) {
        vi row = ((vi)corner >> 16) + lane_numbers(part) / WINDOW_SIDE;
        vi column = ((vi)corner & 0xffff) + lane_numbers(part) % WINDOW_SIDE;
        to = append_lanes(to, first + row * (int32_t)level->lines_across + column,
                          part_bits(marked, part));
    }
    return to;
}
