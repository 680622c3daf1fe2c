/* The usual footprint: a stamp's taps in one level fall within a window of a few cache lines.
 * Marking them there gives the distinct lines with no sorting. And where a line is one vector, the
 * texels can be picked out of those vectors, which is several times faster than gathering them.
 * Part of plain_filter.simd.c. */
#pragma once

#include "hw/texture/taps.h"

enum { WINDOW_SIDE = 4 };

/* A place is a line's row in the high half of a lane, and its column in the low. */
struct window {

    uint32_t corner; /* the place of the lower left line */
    uint32_t marked; /* a bit for each line that is touched, row by row; 0 if they do not fit */
};

/* The places of the first and second taps. The level's lines must be rectangles. */
INLINE void find_places(vi place[2], const struct sampler_level *level,
                        const struct axis_taps axes[2])
{
    FOR_UNROLLED (unsigned i = 0; i < 2; i++)
        place[i] = axes[1].texel[i] >> level->line_height_log << 16 |
                   axes[0].texel[i] >> level->line_width_log;
}

/* Takes active lanes' places into account, for LEAST_HALVES to find the corner. */
INLINE vi lower_corner(vi corner, const vi place[2], vmask active)
{
    return select_i(active, (vi)min_h((vh)corner, min_h((vh)place[0], (vh)place[1])), corner);
}

/* Each active lane's marks, for OR_OF_LANES to collect; all ones if a tap is beyond the window. */
INLINE vi mark_lines(const vi place[2], uint32_t corner, vmask active)
{
    vi a = place[0] - (int32_t)corner, b = place[1] - (int32_t)corner;
    vi columns = splat_i(1) << (a & 3) | splat_i(1) << (b & 3);
    vi marks = columns << (a >> 14 & 12) | columns << (b >> 14 & 12);
    marks = select_i(equal_i((a | b) & ~0x00030003, splat_i(0)), marks, splat_i(-1));
    return select_i(active, marks, splat_i(0));
}

/* The corner's line, counted from the level's first. */
INLINE uint32_t corner_line(struct window window, const struct sampler_level *level)
{
    return (window.corner >> 16) * level->lines_across + (window.corner & 0xffff);
}

/* Appends the marked lines, each with `flag` added. */
INLINE uint32_t *append_window(uint32_t *to, struct window window, const struct sampler *sampler,
                               const struct sampler_level *level, uint32_t flag)
{
    const uint32_t first =
        (level->layout.address >> sampler->line_log) + corner_line(window, level);
    FOR_EACH_PART (part) {
        vi row = lane_numbers(part) / WINDOW_SIDE, column = lane_numbers(part) % WINDOW_SIDE;
        to = append_lanes(to, row * (int32_t)level->lines_across + column + (int32_t)(first | flag),
                          part_bits(window.marked, part));
    }
    return to;
}

#if LANES == 16
/* `word` counts along the row of lines. */
INLINE vi pick_from_row(const vi *lines, unsigned side, vi word, vmask in_first_pair)
{
    vi picked = permute_pair(lines[0], lines[1], word);
    if (side == 2)
        return picked;
    return select_i(in_first_pair, picked,
                    side == 3 ? permute(lines[2], word) : permute_pair(lines[2], lines[3], word));
}

/* Picks each tap's word from the window's first `side` lines along each axis. */
INLINE void pick_within(vi words[4], const vi rows[2], const vi *lines, uint32_t lines_across,
                        unsigned taps, unsigned side)
{
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++) {
        const vi word = words[tap];
        const vmask in_first_pair = less_i(word, splat_i(2 * LANES));
        FOR_UNROLLED (unsigned row = 0; row < side; row++) {
            vi picked =
                pick_from_row(lines + (size_t)row * lines_across, side, word, in_first_pair);
            vmask below = less_i(rows[tap / 2], splat_i((int32_t)row * 4));
            words[tap] = row ? select_i(below, words[tap], picked) : picked;
        }
    }
}

/* Gives what gathering would, in the bits that a texel has. Needs line_is_blocks. */
INLINE void pick_texels(vi texels[4], struct window window, const uint8_t *ram,
                        const struct sampler_level *level, const struct axis_taps axes[2],
                        unsigned taps)
{
    const uint32_t across = level->lines_across;
    const vi *lines = (const vi *)(ram + level->layout.address) + corner_line(window, level);
    const int per_word_log = 2 - level->layout.element_log;
    const int32_t left = (int32_t)(window.corner & 0xffff) << level->line_width_log;
    const int32_t bottom = (int32_t)(window.corner >> 16) * 4;
    const vi rows[2] = {axes[1].texel[0] - bottom, axes[1].texel[1] - bottom};
    vi texel[4]; /* its number along the window's row of blocks */
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++) {
        vi x = axes[0].texel[tap % 2] - left, y = axes[1].texel[tap / 2];
        texels[tap] = texel[tap] = ((x & ~3) << 2 | (x & 3)) | (y & 3) << 2;
        if (per_word_log)
            texels[tap] >>= per_word_log;
    }
    if (!(window.marked & ~0x33U))
        pick_within(texels, rows, lines, across, taps, 2);
    else if (!(window.marked & ~0x777U))
        pick_within(texels, rows, lines, across, taps, 3);
    else
        pick_within(texels, rows, lines, across, taps, WINDOW_SIDE);
    FOR_UNROLLED (unsigned tap = 0; tap < taps * taps; tap++)
        if (per_word_log)
            texels[tap] >>= (vi)((vu)texel[tap] << (5 - per_word_log)) & 31;
}
#endif
