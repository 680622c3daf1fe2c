#include "tools/analysis/colors.h"

uint32_t heat_color(unsigned step)
{
    static const uint32_t COLORS[HEAT_STEPS] = {0x2a1a6e, 0x5a1f8c, 0x8f2a8c, 0xc43c75,
                                                0xec6150, 0xfb9536, 0xfbcb45, 0xfdf7b0};
    return COLORS[step < HEAT_STEPS ? step : HEAT_STEPS - 1];
}

unsigned heat_step(uint64_t count)
{
    unsigned step = count > 1 ? 64 - (unsigned)__builtin_clzll(count - 1) : 0;
    return step < HEAT_STEPS ? step : HEAT_STEPS - 1;
}

uint32_t category_color(uint64_t number)
{
    static const uint32_t COLORS[] = {0x4e9be0, 0xf2a03d, 0x5cbf6e, 0xe8615f, 0xa986de, 0x4cc6c0,
                                      0xe9d24e, 0xf08fc0, 0xb0835c, 0x9fd05a, 0x6f78e6, 0xb7bec9};
    enum { COUNT = sizeof COLORS / sizeof *COLORS, SHADES = 3 };
    return color_mix(COLORS[number % COUNT], 0, 55 * (unsigned)(number / COUNT % SHADES));
}

uint32_t level_color(unsigned level)
{
    static const uint32_t COLORS[] = {0xe8524f, 0xf59a3c, 0xefd84a, 0x6cc75a, 0x38c5c0,
                                      0x4a90e8, 0x8a6be8, 0xd46ad6, 0xf0b8d8};
    enum { LAST = sizeof COLORS / sizeof *COLORS - 1 };
    return COLORS[level < LAST ? level : LAST];
}

uint32_t outcome_color(enum card_outcome outcome)
{
    static const uint32_t COLORS[OUTCOME_COUNT] = {
        [OUTCOME_HIT] = 0x6fd08c,      [OUTCOME_MISS] = 0xff7b72,     [OUTCOME_COLD] = 0x56b4f5,
        [OUTCOME_CAPACITY] = 0xf5a53c, [OUTCOME_CONFLICT] = 0xf560c8, [OUTCOME_NONE] = 0x98a2b3};
    return COLORS[outcome];
}

uint32_t color_mix(uint32_t from, uint32_t to, unsigned share)
{
    uint32_t mixed = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        mixed |= ((from >> shift & 0xff) * (255 - share) + (to >> shift & 0xff) * share + 127) / 255
                 << shift;
    return mixed;
}

uint32_t color_grey(uint32_t color)
{
    return ((color >> 16 & 0xff) * 77 + (color >> 8 & 0xff) * 150 + (color & 0xff) * 29) / 256 *
           0x010101;
}
