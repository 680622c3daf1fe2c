/* The usual footprint: a stamp's taps in one level fall within a window of a few cache lines.
 * Marking them there gives the distinct lines with no sorting. And where a line is one vector, the
 * texels can be picked out of those vectors, which is several times faster than gathering them.
 * Part of plain_filter.simd.c. */
#pragma once

#include "hw/texture/taps.h"

enum { WINDOW_SIDE = 4 };

/* A place is a line's row in the high half of a lane, and its column in the low. */
struct window {
    vi corner;          /* the place of the lower left line, in every lane */
    vi place[PARTS][2]; /* of the first and second taps, from the corner */
    unsigned marked;    /* a bit for each line that is touched, row by row; 0 if they do not fit */
};

/* Every lane gets the least of all lanes' high halves, and the least of their low halves. */
INLINE vh least_of_lanes(vh value)
{
    FOR_UNROLLED (int distance = 1; distance < LANES; distance *= 2)
        value = min_h(value, (vh)swap_lanes((vi)value, distance));
    return value;
}

/* `taps` is the count along each axis. The level's lines must be rectangles. */
INLINE void find_window(struct window *window, const struct sampler_level *level,
                        struct axis_taps axes[PARTS][2], const vmask active[PARTS], unsigned taps)
{
    vh corner = splat_h(INT16_MAX);
    FOR_EACH_PART (part) {
        vi *place = window->place[part];
        FOR_UNROLLED (unsigned i = 0; i < 2; i++)
            place[i] = axes[part][1].texel[i % taps] >> level->line_height_log << 16 |
                       axes[part][0].texel[i % taps] >> level->line_width_log;
        corner = select_h(active[part], min_h(corner, min_h((vh)place[0], (vh)place[1])), corner);
    }
    window->corner = (vi)least_of_lanes(corner);

    /* A tap beyond the window leaves a mark above the window's own 16. */
    vi marks = {0};
    FOR_EACH_PART (part) {
        vi a = window->place[part][0] -= window->corner;
        vi b = window->place[part][1] -= window->corner;
        vi columns = splat_i(1) << (a & 3) | splat_i(1) << (b & 3);
        vi rows = columns << (a >> 14 & 12) | columns << (b >> 14 & 12);
        rows = select_i(equal_i((a | b) & ~0x00030003, splat_i(0)), rows, splat_i(-1));
        marks |= select_i(active[part], rows, splat_i(0));
    }
    int32_t marked = or_of_lanes(marks)[0];
    window->marked = (unsigned)max_int(marked, 0);
}

/* Appends the marked lines, each with `flag` added. */
INLINE uint32_t *append_window(uint32_t *to, const struct window *window,
                               const struct sampler *sampler, const struct sampler_level *level,
                               uint32_t flag)
{
    const int32_t first = (int32_t)(level->layout.address >> sampler->line_log | flag);
    FOR_EACH_PART (part) {
        vi row = (window->corner >> 16) + lane_numbers(part) / WINDOW_SIDE;
        vi column = (window->corner & 0xffff) + lane_numbers(part) % WINDOW_SIDE;
        to = append_lanes(to, first + row * (int32_t)level->lines_across + column,
                          part_bits(window->marked, part));
    }
    return to;
}

#if LANES == 16
/* `word` numbers the 16 of a line, with the low bit of the line's column above them. */
INLINE vi pick_from_row(const vi *lines, unsigned side, vi word, vmask in_first_pair)
{
    vi picked = permute_pair(lines[0], lines[1], word);
    if (side == 2)
        return picked;
    return select_i(in_first_pair, picked,
                    side == 3 ? permute(lines[2], word) : permute_pair(lines[2], lines[3], word));
}

/* Picks each tap's word from the window's first `side` lines along each axis. */
INLINE void pick_within(vi words[4], const struct window *window, const vi *lines,
                        uint32_t lines_across, unsigned taps, unsigned side)
{
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++) {
        const vi word = words[tap];
        const vmask in_first_pair = equal_i(window->place[0][tap % 2] & 2, splat_i(0));
        FOR_UNROLLED (unsigned row = 0; row < side; row++) {
            vi picked =
                pick_from_row(lines + (size_t)row * lines_across, side, word, in_first_pair);
            vmask below = less_i(window->place[0][tap / 2], splat_i((int32_t)row << 16));
            words[tap] = row ? select_i(below, words[tap], picked) : picked;
        }
    }
}

/* Gives what gathering would, in the bits that a texel has. Needs line_is_blocks. */
INLINE void pick_texels(vi texels[4], const struct window *window, const uint8_t *ram,
                        const struct sampler_level *level, const struct axis_taps axes[2],
                        unsigned taps)
{
    const uint32_t corner = (uint32_t)window->corner[0], across = level->lines_across;
    const vi *lines = (const vi *)(ram + level->layout.address) + (size_t)(corner >> 16) * across +
                      (corner & 0xffff);
    const int per_word_log = 2 - level->layout.element_log;
    const vi left = (window->corner & 0xffff) << level->line_width_log;
    vi texel[4]; /* its number along the window's row of blocks */
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++) {
        vi x = axes[0].texel[tap % 2] - left, y = axes[1].texel[tap / 2];
        texels[tap] = texel[tap] = ((x & ~3) << 2 | (x & 3)) | (y & 3) << 2;
        if (per_word_log)
            texels[tap] >>= per_word_log;
    }
    if (!(window->marked & ~0x33U))
        pick_within(texels, window, lines, across, taps, 2);
    else if (!(window->marked & ~0x777U))
        pick_within(texels, window, lines, across, taps, 3);
    else
        pick_within(texels, window, lines, across, taps, WINDOW_SIDE);
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++)
        if (per_word_log)
            texels[tap] >>= (vi)((vu)texel[tap] << (5 - per_word_log)) & 31;
}
#endif
