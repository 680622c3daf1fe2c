/* What a stamp asks of the texel cache, or with no cache of the banks, and of the clock. */
#include <stdlib.h>

#include "tests/reference/model/model.h"

enum { MOST_FETCHES = sizeof((struct fetches *)0)->list / sizeof(struct fetch) };

static int by_level_and_address(const void *left, const void *right)
{
    const struct fetch *a = left, *b = right;
    return a->level != b->level ? a->level - b->level
                                : (a->address > b->address) - (a->address < b->address);
}

static uint32_t with_level_flag(uint32_t lookup, const struct fetch *fetch)
{
    return fetch->level % 2 ? lookup | ODD_LEVEL : lookup;
}

/* Each level's distinct lines are looked up in address order. Misses add to `sources`. */
static void read_through_cache(const struct drawing *drawing,
                               const struct texture_registers *texture, struct fetches *fetches,
                               struct stamp_load *load, uint8_t *sources)
{
    const uint32_t line_bytes = drawing->card->rom.value[KEY_CACHE_LINE];
    struct card_texture_counters *counters = counters_of_tag(drawing->generator, texture->tag);
    qsort(fetches->list, fetches->count, sizeof *fetches->list, by_level_and_address);
    for (const struct fetch *fetch = fetches->list; fetch < fetches->list + fetches->count;
         fetch++) {
        const uint32_t line = fetch->address / line_bytes, lookup = with_level_flag(line, fetch);
        if (fetch > fetches->list && fetch[-1].level == fetch->level &&
            fetch[-1].address / line_bytes == line)
            continue;
        uint32_t missed[2];
        sources[load->fetches] = 0;
        texture_memory_look_up(&drawing->generator->memory, &lookup, 1, missed,
                               &sources[load->fetches]);
        load->fetches += missed[1];
        counters->lookups++;
        counters->misses += missed[1];
    }
}

/* A fragment takes as many rounds of the banks as it has texels in its busiest one. */
static void read_from_banks(const struct drawing *drawing, const struct texture_registers *texture,
                            struct fetches *fetches, struct stamp_load *load)
{
    const uint32_t banks = drawing->card->rom.value[KEY_MEMORY_BANKS];
    uint32_t lookups[MOST_FETCHES], reads[STAMP_PIXELS][MOST_BANKS] = {0};
    for (uint32_t i = 0; i < fetches->count; i++) {
        const struct fetch *fetch = &fetches->list[i];
        lookups[i] = with_level_flag(fetch->address, fetch);
        reads[fetch->fragment][fetch->parity % banks]++;
    }

    uint32_t fragments = 0, rounds = 0;
    for (unsigned fragment = 0; fragment < STAMP_PIXELS; fragment++) {
        uint64_t busiest = 0;
        for (unsigned bank = 0; bank < banks; bank++)
            busiest = max_u64(busiest, reads[fragment][bank]);
        fragments += busiest != 0;
        rounds += (uint32_t)busiest;
    }
    unsigned element_log =
        (unsigned)__builtin_ctz(card_texel_info(texture->storage.format.texel)->bytes);
    load->fetches += fragments;
    load->bank_cycles += texture_memory_read_uncached(
        &drawing->generator->memory, lookups, fetches->count, element_log, fragments, rounds);
    counters_of_tag(drawing->generator, texture->tag)->lookups += fetches->count;
    counters_of_tag(drawing->generator, texture->tag)->misses += fetches->count;
}

void model_keep_time(const struct drawing *drawing, struct fetches fetches[CARD_SAMPLERS],
                     unsigned textured, unsigned kept)
{
    const uint32_t *key = drawing->card->rom.value;
    uint8_t sources[CARD_SAMPLERS * MOST_FETCHES];
    struct stamp_load load = {.fragments = kept,
                              .texels =
                                  (uint32_t)divide_up((uint64_t)model_shading_cycles(drawing) *
                                                          key[KEY_TEXTURE_RATE] * textured,
                                                      STAMP_PIXELS),
                              .sources = sources,
                              .cost = &drawing->cost->pipeline};
    for (unsigned number = 0; number < CARD_SAMPLERS; number++) {
        struct texture_registers texture;
        load.texels += fetches[number].texels;
        if (!fetches[number].count || !model_sampler(drawing->registers, number, &texture))
            continue;
        if (key[KEY_CACHE_SIZE])
            read_through_cache(drawing, &texture, &fetches[number], &load, sources);
        else
            read_from_banks(drawing, &texture, &fetches[number], &load);
    }

    const struct blend_control blend = drawing->registers->pixel.blend;
    int32_t pairs = max_int((drawing->registers->final_combiner.control.stages + 1) / 2, 1);
    pipeline_run(
        &drawing->generator->pipeline, &load, 1, (uint32_t)pairs * key[KEY_COMBINER_CYCLES],
        key[KEY_PIXEL_CYCLES] + (blend.blend || blend.logic ? key[KEY_PIXEL_BLEND_CYCLES] : 0));
}
