/* Views of registers, counters, surfaces and caches. */
#include "hw/card.h"
#include "hw/peek.h"

const struct card_rom *peek_rom(const struct card *card)
{
    return &card->rom;
}

const struct card_registers *peek_registers(const struct card *card)
{
    return &card->registers;
}

void peek_generator(const struct card *card, unsigned generator, uint64_t counters[COUNTER_COUNT])
{
    const struct stage *scanner = &card->timeline.generators[generator];
    memcpy(counters, card->generators[generator].counters, COUNTER_COUNT * sizeof *counters);
    counters[COUNTER_RASTER_BUSY] += scanner->busy / TICKS_PER_CYCLE;
    counters[COUNTER_RASTER_STALL] += scanner->stall / TICKS_PER_CYCLE;
}

bool peek_surface_size(const struct card *card, uint32_t surface, uint32_t *width, uint32_t *height)
{
    if (surface >= CARD_SURFACES || !card->surfaces[surface].words ||
        card->surfaces[surface].format != SURFACE_COLOR)
        return false;
    *width = card->surfaces[surface].width;
    *height = card->surfaces[surface].height;
    return true;
}

void peek_picture(const struct card *card, uint32_t surface, uint32_t *pixels)
{
    const struct surface *from = &card->surfaces[surface];
    for (uint32_t y = from->height; y-- > 0;)
        for (uint32_t x = 0; x < from->width; x++)
            *pixels++ = from->words[pixel_index(from->pages_across, x, y)];
}

uint32_t peek_pixel(const struct card *card, uint32_t surface, uint32_t x, uint32_t y)
{
    uint32_t width, height;
    if (!peek_surface_size(card, surface, &width, &height) || x >= width || y >= height)
        return 0;
    return card->surfaces[surface].words[pixel_index(card->surfaces[surface].pages_across, x, y)];
}

static const struct cache *cache_of(const struct card *card, unsigned generator,
                                    enum peek_cache cache)
{
    const struct texture_memory *memory = &card->generators[generator].memory;
    return cache == PEEK_SECOND_LEVEL ? &memory->second_level : &memory->part[cache].cache;
}

bool peek_cache_shape(const struct card *card, enum peek_cache cache, uint32_t *sets,
                      uint32_t *ways)
{
    const struct cache *first = cache_of(card, 0, cache);
    *sets = first->set_mask + 1;
    *ways = first->ways;
    return first->tags != NULL;
}

void peek_cache_set(const struct card *card, unsigned generator, enum peek_cache cache,
                    uint32_t set, uint32_t *addresses)
{
    const struct cache *chosen = cache_of(card, generator, cache);
    const unsigned line_log = card->generators[generator].memory.line_log;
    cache_list_set(chosen, set, addresses);
    for (uint32_t way = 0; way < chosen->ways; way++)
        addresses[way] = addresses[way] == NO_LINE ? PEEK_EMPTY_WAY : addresses[way] << line_log;
}
