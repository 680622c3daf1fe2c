/* Power on and off, and reading registers. */
#include "hw/card.h"

#include <stdio.h>

#include "hw/board/board.h"
#include "hw/host/memory.h"
#include "hw/watch/watch.h"
#include "hw/what_if/what_ifs.h"

_Static_assert(KEY_COUNT <= sizeof(struct config_registers) / 4, "config ROM too small");
_Static_assert(COUNTER_COUNT <= sizeof(struct counters_registers) / 8, "too many counters");

static void reset_registers(struct card *card)
{
    card->registers.status.identity = CARD_IDENTITY;
    for (enum board_key key = 0; key < KEY_COUNT; key++)
        if (!board_withholds_key(&card->rom, key))
            card->registers.config.value[key] = card->rom.value[key];
    memset(card->group_at, GROUP_COUNT, sizeof card->group_at);
    for (int group = 0; group < GROUP_COUNT; group++)
        memset(&card->group_at[CARD_GROUPS[group].first], group, CARD_GROUPS[group].words);
    card->changed_for_geometry = card->changed_for_fragments = UINT64_MAX;
}

static bool build_generators(struct card *card)
{
    card->generators = memory_allocate(card->tiling.generators * sizeof *card->generators);
    if (!card->generators)
        return false;
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        struct generator *generator = &card->generators[i];
        generator->number = i;
        generator->tiling = &card->tiling;
        generator->modelled = !card->options.skip_model;
        pipeline_init(&generator->pipeline, &card->rom, generator->counters);
        if (generator->modelled && !texture_memory_init(&generator->memory, &card->rom,
                                                        &card->options, i, generator->counters))
            return false;
    }
    return true;
}

static bool build(struct card *card)
{
    reset_registers(card);
    tiling_init(&card->tiling, &card->rom);
    timeline_init(&card->timeline, &card->rom);
    card->threads = scheduler_threads(card->options.threads, card->tiling.generators);
    card->workspace_bytes = card->kernels->workspace_bytes;
    card->workspaces = memory_reserve(card->threads * card->workspace_bytes);
    return card->workspaces && texture_ram_init(&card->texture_ram, &card->rom) &&
           build_generators(card) && bus_init(card, card->threads);
}

struct card *card_open(const struct card_rom *rom, const struct card_options *options,
                       char error[CARD_ERROR_BYTES])
{
    if (!board_check(rom, error))
        return NULL;
    const struct kernels *kernels = kernels_for(options->isa);
    if (!kernels) {
        snprintf(error, CARD_ERROR_BYTES, "this processor lacks the instruction set asked for");
        return NULL;
    }
    struct card *card = memory_allocate(sizeof *card);
    if (card) {
        card->rom = *rom;
        card->rom.text[CARD_TEXT_ROM_BYTES - 1] = '\0';
        card->options = *options;
        card->kernels = kernels;
        if (build(card))
            return card;
    }
    card_close(card);
    snprintf(error, CARD_ERROR_BYTES, "the host has too little memory for this board");
    return NULL;
}

void card_close(struct card *card)
{
    if (!card)
        return;
    bus_free(card);
    what_ifs_free(card);
    watch_free(card->watch);
    for (uint32_t i = 0; i < card->surfaces_end; i++)
        surface_free(&card->surfaces[i]);
    for (unsigned i = 0; card->generators && i < card->tiling.generators; i++)
        texture_memory_free(&card->generators[i].memory);
    memory_free(card->generators);
    texture_ram_free(&card->texture_ram);
    memory_release(card->workspaces, card->threads * card->workspace_bytes);
    memory_free(card);
}

void card_forget_threads(struct card *card)
{
    scheduler_forget_threads(card->scheduler);
}

uint32_t card_read(const struct card *card, uint32_t address)
{
    return address < CARD_REGISTER_WORDS ? card->register_words[address] : 0;
}

const char *card_read_text(const struct card *card, uint32_t offset)
{
    return offset < CARD_TEXT_ROM_BYTES ? &card->rom.text[offset] : "";
}

void card_map(struct card *card, unsigned channel, const void *memory, size_t bytes)
{
    if (channel < CHANNEL_COUNT)
        card->channels[channel] = (struct dma_channel){(uint8_t *)memory, memory ? bytes : 0};
}
