/* Commands that end a frame and collect the units' counters. */
#include "hw/board/board.h"
#include "hw/card.h"
#include "hw/command/commands.h"

enum card_fault command_end_frame(struct card *card, union command_word word)
{
    (void)word;
    bus_exclusive_job(card, 0, 0);
    bus_drain(card);
    card->registers.status.bottleneck = timeline_bottleneck(&card->timeline, card->generators);
    return FAULT_NONE;
}

enum card_fault command_count_event(struct card *card, union command_word word)
{
    if (word.number >= EVENT_COUNT)
        return FAULT_VALUE;
    card->counters[word.number == EVENT_EVICTION ? COUNTER_EVICTIONS : COUNTER_RELOADS]++;
    return FAULT_NONE;
}

enum card_fault command_latch_counters(struct card *card, union command_word word)
{
    (void)word;
    uint64_t totals[COUNTER_COUNT];
    bus_drain(card);
    memcpy(totals, card->counters, sizeof totals);
    for (unsigned i = 0; i < card->tiling.generators; i++)
        for (unsigned counter = 0; counter < COUNTER_COUNT; counter++)
            totals[counter] += card->generators[i].counters[counter];
    timeline_add_counters(&card->timeline, totals);
    for (unsigned counter = 0; counter < COUNTER_COUNT; counter++) {
        if (board_withholds_counter(&card->rom, counter))
            continue;
        card->registers.counters.value[counter][0] = (uint32_t)totals[counter];
        card->registers.counters.value[counter][1] = (uint32_t)(totals[counter] >> 32);
    }
    return FAULT_NONE;
}

static struct card_texture_counters take_texture_counters(struct card *card, uint32_t tag)
{
    struct card_texture_counters total = {0};
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        if (!card->generators[i].tag_used[tag])
            continue;
        card->generators[i].tag_used[tag] = false;
        struct card_texture_counters *share = &card->generators[i].by_tag[tag];
        for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++)
            total.reads[level] += share->reads[level];
        total.lookups += share->lookups;
        total.misses += share->misses;
        total.minified_reads += share->minified_reads;
        *share = (struct card_texture_counters){0};
    }
    if (board_withholds_counter(&card->rom, COUNTER_CACHE_LOOKUPS))
        total.lookups = total.misses = 0;
    return total;
}

enum card_fault command_read_texture_counters(struct card *card, union command_word word)
{
    const struct dma_channel *result = &card->channels[CHANNEL_RESULT];
    const size_t size = sizeof(struct card_texture_counters);
    if (word.number > CARD_TEXTURE_TAGS)
        return FAULT_VALUE;
    if (!dma_holds(result, word.number, size, size))
        return FAULT_DMA;
    bus_drain(card);
    for (uint32_t tag = 0; tag < word.number; tag++) {
        struct card_texture_counters counters = take_texture_counters(card, tag);
        memcpy(result->memory + tag * size, &counters, size);
    }
    return FAULT_NONE;
}
