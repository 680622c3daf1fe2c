#include "tools/analysis/overlay.h"

#include <stdio.h>

#include "tools/analysis/colors.h"

enum { NOTHING = -1, FULL = 200, CYCLES_A_STEP = 16, LEVELS_SHOWN = 9 };

/* An entry of the legend, or NOTHING; and how strongly its colour covers the picture, of 255. */
struct shade {
    int entry;
    unsigned strength;
};

static void add_entry(struct legend *legend, uint32_t color, const char *format, unsigned first,
                      unsigned second)
{
    struct legend_entry *entry = &legend->entry[legend->count++];
    *entry = (struct legend_entry){.color = color};
    snprintf(entry->label, sizeof entry->label, format, first, second);
}

void legend_of_heat(struct legend *legend, unsigned unit)
{
    legend->count = 0;
    for (unsigned step = 0; step < HEAT_STEPS; step++) {
        unsigned most = unit << step, least = step ? most / 2 + 1 : 1;
        const char *format = step == HEAT_STEPS - 1 ? "%u+" : least == most ? "%u" : "%u–%u";
        add_entry(legend, heat_color(step), format, least, most);
    }
}

static struct shade shade_time(const struct pixel_facts *pixel, const struct stamp_facts *stamp)
{
    (void)pixel;
    uint64_t steps = ((uint64_t)stamp->cycles + CYCLES_A_STEP - 1) / CYCLES_A_STEP;
    return (struct shade){steps ? (int)heat_step(steps) : NOTHING, FULL};
}

static struct shade shade_misses(const struct pixel_facts *pixel, const struct stamp_facts *stamp)
{
    (void)pixel;
    uint64_t misses = outcome_misses(stamp->outcomes);
    return (struct shade){misses ? (int)heat_step(misses) : NOTHING, FULL};
}

static struct shade shade_class(const struct pixel_facts *pixel, const struct stamp_facts *stamp)
{
    (void)pixel;
    const uint32_t *misses = &stamp->outcomes[OUTCOME_COLD];
    int most = 0;
    for (int i = 1; i <= OUTCOME_CONFLICT - OUTCOME_COLD; i++)
        most = misses[i] > misses[most] ? i : most;
    return (struct shade){misses[most] ? most : NOTHING, 70 + 26 * heat_step(misses[most])};
}

static struct shade shade_level(const struct pixel_facts *pixel, const struct stamp_facts *stamp)
{
    (void)stamp;
    int level = pixel->level < LEVELS_SHOWN - 1 ? (int)(pixel->level + 0.5F) : LEVELS_SHOWN - 1;
    return (struct shade){!pixel->textured ? NOTHING : pixel->level < 0 ? 0 : 1 + level, 165};
}

static struct shade shade_overdraw(const struct pixel_facts *pixel, const struct stamp_facts *stamp)
{
    (void)stamp;
    return (struct shade){(pixel->shaded < HEAT_STEPS ? pixel->shaded : HEAT_STEPS) - 1, FULL};
}

static struct shade shade_generator(const struct pixel_facts *pixel,
                                    const struct stamp_facts *stamp)
{
    (void)pixel;
    return (struct shade){(int)stamp->generator - 1, 140};
}

static const struct {
    const char *name, *meaning;
    struct shade (*shade)(const struct pixel_facts *pixel, const struct stamp_facts *stamp);
} OVERLAYS[OVERLAY_COUNT] = {
    {"Picture", "The picture as the card drew it", NULL},
    {"Time", "Cycles for which each 4x4 stamp held up its generator", shade_time},
    {"Misses", "Cache misses in each 4x4 stamp", shade_misses},
    {"Miss class", "Each stamp's commonest class of miss; stronger for more", shade_class},
    {"Mip level", "The nearest mip level of the last textured fragment", shade_level},
    {"Overdraw", "Fragments shaded at each pixel", shade_overdraw},
    {"Generator", "The fragment generator that drew each stamp", shade_generator},
};

const char *overlay_name(enum overlay overlay)
{
    return OVERLAYS[overlay].name;
}

const char *overlay_meaning(enum overlay overlay)
{
    return OVERLAYS[overlay].meaning;
}

static void make_legend(struct legend *legend, enum overlay overlay, unsigned generators)
{
    legend->count = 0;
    if (overlay == OVERLAY_TIME || overlay == OVERLAY_MISSES) {
        legend_of_heat(legend, overlay == OVERLAY_TIME ? CYCLES_A_STEP : 1);
    } else if (overlay == OVERLAY_MISS_CLASS) {
        add_entry(legend, outcome_color(OUTCOME_COLD), "cold", 0, 0);
        add_entry(legend, outcome_color(OUTCOME_CAPACITY), "capacity", 0, 0);
        add_entry(legend, outcome_color(OUTCOME_CONFLICT), "conflict", 0, 0);
    } else if (overlay == OVERLAY_MIP_LEVEL) {
        add_entry(legend, 0xe6e6e6, "magnified", 0, 0);
        for (unsigned i = 0; i < LEVELS_SHOWN; i++)
            add_entry(legend, level_color(i), i + 1 < LEVELS_SHOWN ? "%u" : "%u+", i, 0);
    } else if (overlay == OVERLAY_OVERDRAW) {
        for (unsigned i = 0; i < HEAT_STEPS; i++)
            add_entry(legend, heat_color(i), i + 1 < HEAT_STEPS ? "%u" : "%u+", i + 1, 0);
    } else if (overlay == OVERLAY_GENERATOR) {
        for (unsigned i = 0; i < generators; i++)
            add_entry(legend, category_color(i), "%u", i, 0);
    }
}

static uint32_t tint(uint32_t color, struct shade shade, struct legend *legend)
{
    uint32_t grey = color_grey(color);
    if (shade.entry == NOTHING)
        return color_mix(0, grey, 70);
    struct legend_entry *entry = &legend->entry[shade.entry];
    entry->pixels++;
    /* A weak shade is to look dark, even over a light picture. */
    return color_mix(color_mix(0, grey, shade.strength * 170 / FULL), entry->color, shade.strength);
}

void overlay_paint(const struct study *study, enum overlay overlay, uint32_t *pixels,
                   struct legend *legend)
{
    const uint32_t *picture = study->picture;
    make_legend(legend, overlay, study->generator_count);
    for (uint32_t y = study->height; y-- > 0;)
        for (uint32_t x = 0; x < study->width; x++, picture++) {
            const struct pixel_facts *facts = &study->pixels[(size_t)y * study->width + x];
            *pixels++ =
                overlay == OVERLAY_NONE
                    ? *picture & 0xffffff
                    : tint(*picture, OVERLAYS[overlay].shade(facts, study_stamp_at(study, x, y)),
                           legend);
        }
}
