/* A study's maps of the screen, and its list of what touched one pixel. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tools/analysis/tally.h"

static size_t stamps_along(uint32_t pixels)
{
    return (pixels + CARD_STAMP_SIDE - 1) / CARD_STAMP_SIDE;
}

static size_t stamp_index(const struct study *study, uint32_t x, uint32_t y)
{
    return y / CARD_STAMP_SIDE * stamps_along(study->width) + x / CARD_STAMP_SIDE;
}

const struct stamp_facts *study_stamp_at(const struct study *study, uint32_t x, uint32_t y)
{
    return &study->stamps[stamp_index(study, x, y)];
}

uint64_t outcome_misses(const uint32_t outcomes[OUTCOME_COUNT])
{
    return (uint64_t)outcomes[OUTCOME_MISS] + outcomes[OUTCOME_COLD] + outcomes[OUTCOME_CAPACITY] +
           outcomes[OUTCOME_CONFLICT];
}

void tally_fit_maps(struct study *study)
{
    uint32_t width, height;
    if (study->options.follows_pixel ||
        !peek_surface_size(player_card(study->player), study->options.surface, &width, &height) ||
        (width == study->width && height == study->height))
        return;
    free(study->picture);
    free(study->pixels);
    free(study->stamps);
    study->picture = calloc((size_t)width * height, sizeof *study->picture);
    study->pixels = calloc((size_t)width * height, sizeof *study->pixels);
    study->stamps = calloc(stamps_along(width) * stamps_along(height), sizeof *study->stamps);
    study->width = width;
    study->height = height;
    if (!study->picture || !study->pixels || !study->stamps) {
        free(study->picture);
        study->picture = NULL;
        study->width = study->height = 0;
        study->failed = true;
    }
}

static bool draws_to_mapped_surface(const struct study *study)
{
    const uint32_t *targets = peek_registers(player_card(study->player))->target.color;
    return targets[0] == study->options.surface || targets[1] == study->options.surface;
}

static void map_pixels(struct study *study, const struct card_stamp *stamp)
{
    const struct card_stamp_sampling *first =
        stamp->samplers ? &stamp->sampling[__builtin_ctz(stamp->samplers)] : NULL;
    const struct pixel_registers *writing = &peek_registers(player_card(study->player))->pixel;
    const bool hides = !writing->blend.blend && writing->color_mask & 0xffffff;
    for (unsigned i = 0; i < CARD_STAMP_PIXELS; i++) {
        uint32_t x = stamp->x + i % CARD_STAMP_SIDE, y = stamp->y + i / CARD_STAMP_SIDE;
        if (!(stamp->covered >> i & 1) || x >= study->width || y >= study->height)
            continue;
        struct pixel_facts *pixel = &study->pixels[(size_t)y * study->width + x];
        const bool written = stamp->written >> i & 1;
        pixel->last_written =
            written || (pixel->last_written && pixel->last_draw == study->draw_count + 1);
        pixel->last_draw = (uint32_t)study->draw_count + 1;
        pixel->covered += pixel->covered < UINT16_MAX;
        pixel->shaded += pixel->shaded < UINT16_MAX && stamp->shaded >> i & 1;
        if (written && first && first->fragments >> i & 1) {
            pixel->textured = true;
            pixel->level = first->level[i];
        } else if (written && hides) {
            pixel->textured = false;
        }
    }
}

void tally_clear(struct study *study)
{
    const struct rectangle *area = &peek_registers(player_card(study->player))->target.scissor;
    if (!draws_to_mapped_surface(study))
        return;
    for (int64_t y = MAX(area->y, 0); y < MIN(area->y + (int64_t)area->height, study->height); y++)
        for (int64_t x = MAX(area->x, 0); x < MIN(area->x + (int64_t)area->width, study->width);
             x++)
            study->pixels[y * study->width + x].textured = false;
}

void tally_stamp(void *user, const struct card_stamp *stamp)
{
    struct study *study = user;
    struct stamp_facts elsewhere = {0}, *facts = &elsewhere;
    if (stamp->x < study->width && stamp->y < study->height && draws_to_mapped_surface(study)) {
        facts = &study->stamps[stamp_index(study, stamp->x, stamp->y)];
        map_pixels(study, stamp);
    }
    facts->generator = stamp->generator + 1;
    facts->cycles += stamp->cycles;
    for (uint32_t left = stamp->samplers; left; left &= left - 1) {
        const unsigned sampler = (unsigned)__builtin_ctz(left);
        tally_sampling(study, sampler, &stamp->sampling[sampler]);
        for (unsigned outcome = 0; outcome < OUTCOME_COUNT; outcome++)
            facts->outcomes[outcome] += stamp->sampling[sampler].outcomes[outcome];
    }
}

static void add_touch(struct study *study, uint32_t draw, uint32_t after, struct card_story *story)
{
    if (study->touch_count == STUDY_STORIES) {
        free(study->touches[0].story);
        memmove(study->touches, study->touches + 1, --study->touch_count * sizeof *study->touches);
        study->touches_dropped++;
    }
    study->touches[study->touch_count++] =
        (struct touch){draw, study->followed_color, after, story};
    study->followed_color = after;
}

void tally_story(void *user, const struct card_story *story)
{
    struct study *study = user;
    if (!draws_to_mapped_surface(study))
        return;
    struct card_story *copy = malloc(sizeof *copy);
    study->failed |= !copy;
    if (copy) {
        *copy = *story;
        add_touch(study, (uint32_t)study->draw_count,
                  story->fate == FATE_WRITTEN ? story->after : study->followed_color, copy);
    }
}

void tally_other_touch(struct study *study, uint32_t draw)
{
    const struct study_options *options = &study->options;
    uint32_t color =
        peek_pixel(player_card(study->player), options->surface, options->x, options->y);
    if (color != study->followed_color)
        add_touch(study, draw, color, NULL);
}
