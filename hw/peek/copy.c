/* A copy of an idle card. What is decoded from the registers is left to be decoded again. */
#include <stdio.h>
#include <stdlib.h>

#include "hw/board/board.h"
#include "hw/card.h"
#include "hw/peek.h"

bool peek_copy_may_change(enum board_key key)
{
    return key >= KEY_CACHE_SIZE && key <= KEY_MEMORY_CYCLES;
}

static bool may_become(const struct card *card, const struct card_rom *rom, char *error)
{
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (rom->value[key] != card->rom.value[key] && !peek_copy_may_change(key)) {
            snprintf(error, CARD_ERROR_BYTES, "%s cannot change while the card is running",
                     board_key_info(key)->name);
            return false;
        }
    return true;
}

/* `to` is zeroed. Pages that would stay so are not written, and so take no host memory. */
static void copy_sparse(uint8_t *to, const uint8_t *from, size_t bytes)
{
    static const uint8_t ZEROS[4096];
    for (size_t at = 0; at < bytes; at += sizeof ZEROS) {
        size_t piece = bytes - at < sizeof ZEROS ? bytes - at : sizeof ZEROS;
        if (memcmp(from + at, ZEROS, piece) != 0)
            memcpy(to + at, from + at, piece);
    }
}

/* Looking each set's lines up, oldest first, leaves them in the same order. */
static bool copy_cache(struct cache *to, const struct cache *from)
{
    if (!to->tags || !from->tags)
        return true;
    uint32_t *lines = calloc(from->ways, sizeof *lines);
    if (!lines)
        return false;
    for (uint32_t set = 0; set <= from->set_mask; set++) {
        cache_list_set(from, set, lines);
        for (uint32_t way = from->ways; way-- > 0;)
            if (lines[way] != NO_LINE)
                cache_look_up(to, lines[way]);
    }
    free(lines);
    return true;
}

static bool copy_memory(struct texture_memory *to, const struct texture_memory *from,
                        uint32_t ram_bytes, bool same_seed)
{
    if (to->line_log != from->line_log || to->split != from->split)
        return true;
    enum { CACHES = 5 };
    struct cache *into[CACHES] = {&to->part[0].cache, &to->part[0].fully_associative,
                                  &to->part[1].cache, &to->part[1].fully_associative,
                                  &to->second_level};
    const struct cache *out_of[CACHES] = {&from->part[0].cache, &from->part[0].fully_associative,
                                          &from->part[1].cache, &from->part[1].fully_associative,
                                          &from->second_level};
    for (size_t i = 0; i < CACHES; i++) {
        if (!copy_cache(into[i], out_of[i]))
            return false;
        if (same_seed && out_of[i]->tags)
            into[i]->random = out_of[i]->random;
    }
    for (unsigned i = 0; i < 2; i++)
        if (from->part[i].seen)
            copy_sparse(to->part[i].seen, from->part[i].seen, (ram_bytes >> to->line_log) / 8 + 1);
    return true;
}

static void copy_clocks(struct pipeline *to, const struct pipeline *from)
{
    to->checked = from->checked;
    to->done = from->done;
    to->stamps = from->stamps;
    /* Its mean over the banks is a counter, which must go on from where it stands. */
    to->bank_time =
        to->banks == from->banks ? from->bank_time : from->bank_time / from->banks * to->banks;
    memcpy(to->bank_free, from->bank_free, sizeof to->bank_free);
    memcpy(to->left_fifo, from->left_fifo, sizeof to->left_fifo);
}

static bool copy_generators(struct card *copy, const struct card *card)
{
    const bool same_seed = copy->rom.value[KEY_CACHE_SEED] == card->rom.value[KEY_CACHE_SEED];
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        struct generator *to = &copy->generators[i];
        const struct generator *from = &card->generators[i];
        memcpy(to->counters, from->counters, sizeof to->counters);
        for (uint32_t tag = 0; tag < CARD_TEXTURE_TAGS; tag++)
            if (from->tag_used[tag])
                *counters_of_tag(to, tag) = from->by_tag[tag];
        copy_clocks(&to->pipeline, &from->pipeline);
        if (!copy_memory(&to->memory, &from->memory, card->texture_ram.size, same_seed))
            return false;
    }
    return true;
}

static bool copy_surfaces(struct card *copy, const struct card *card)
{
    copy->surfaces_end = card->surfaces_end;
    for (uint32_t i = 0; i < card->surfaces_end; i++) {
        const struct surface *from = &card->surfaces[i];
        if (!from->words)
            continue;
        if (!surface_init(&copy->surfaces[i], from->format, from->width, from->height))
            return false;
        copy_sparse((uint8_t *)copy->surfaces[i].words, (const uint8_t *)from->words,
                    surface_bytes(from));
    }
    return true;
}

struct card *peek_copy(const struct card *card, const struct card_rom *rom,
                       char error[CARD_ERROR_BYTES])
{
    struct card_options options = card->options;
    options.trace = NULL;
    struct card *copy = may_become(card, rom, error) ? card_open(rom, &options, error) : NULL;
    if (!copy)
        return NULL;
    const struct config_registers config = copy->registers.config;
    copy->registers = card->registers;
    copy->registers.config = config;
    memcpy(copy->counters, card->counters, sizeof copy->counters);
    copy->bus.uncharged_bytes = card->bus.uncharged_bytes;
    copy->timeline = card->timeline;
    copy_sparse(copy->texture_ram.bytes, card->texture_ram.bytes, card->texture_ram.size);
    if (copy_generators(copy, card) && copy_surfaces(copy, card))
        return copy;
    card_close(copy);
    snprintf(error, CARD_ERROR_BYTES, "the host has too little memory for a copy of the card");
    return NULL;
}
