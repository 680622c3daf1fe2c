#include "hw/what_if/what_ifs.h"

#include "hw/board/board.h"
#include "hw/card.h"
#include "hw/host/memory.h"
#include "hw/what_if.h"
#include "hw/what_if/shadow.h"

struct what_ifs {
    size_t count;
    bool incomplete;
    struct timeline timelines[];
};

static size_t bytes_for(size_t count)
{
    return sizeof(struct what_ifs) + count * sizeof(struct timeline);
}

bool card_what_if_may_vary(enum board_key key)
{
    const char *name = board_key_info(key)->name;
    return strstr(name, "cache.") == name || strstr(name, "memory.") == name;
}

bool card_what_ifs_agree(const struct card_rom *a, const struct card_rom *b)
{
    for (enum board_key key = 0; key < KEY_COUNT; key++)
        if (a->value[key] != b->value[key] && !card_what_if_may_vary(key) &&
            board_key_info(key)->kind != BOARD_TEXT)
            return false;
    return a->value[KEY_CACHE_SIZE] && b->value[KEY_CACHE_SIZE];
}

/* Longer lines are found from the carrier's, which must then not straddle two mip levels. */
static uint32_t carrier_line(const struct card_rom *boards, size_t count)
{
    int32_t line = (int32_t)boards->value[KEY_CACHE_LINE];
    for (size_t i = 1; i < count; i++)
        if (boards[i].value[KEY_CACHE_LINE] != (uint32_t)line)
            line =
                min_int(min_int(line, LEVEL_ALIGNMENT), (int32_t)boards[i].value[KEY_CACHE_LINE]);
    return (uint32_t)line;
}

/* Nothing reads the carrier's own cache, so it is the kind that is quickest to model. */
void card_what_if_carrier(struct card_rom *carrier, const struct card_rom *boards, size_t count)
{
    struct card_rom usual;
    card_default_rom(&usual);
    *carrier = *boards;
    for (enum board_key key = 0; key < KEY_COUNT; key++)
        if (card_what_if_may_vary(key))
            carrier->value[key] = usual.value[key];
    carrier->value[KEY_CACHE_LINE] = carrier_line(boards, count);
    carrier->value[KEY_CACHE_SIZE] =
        usual.value[KEY_CACHE_SIZE] / usual.value[KEY_CACHE_LINE] * carrier->value[KEY_CACHE_LINE];
}

static bool can_carry(const struct card *card, const struct card_rom *boards, size_t count)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom carrier;
    if (!count || card->what_ifs || card->bus.sent || card->options.skip_model)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!board_check(&boards[i], error) || !card_what_ifs_agree(&card->rom, &boards[i]))
            return false;
    card_what_if_carrier(&carrier, boards, count);
    return !memcmp(carrier.value, card->rom.value, sizeof carrier.value);
}

bool card_add_what_ifs(struct card *card, const struct card_rom *boards, size_t count,
                       bool classify)
{
    if (!can_carry(card, boards, count))
        return false;
    card->what_ifs = memory_reserve(bytes_for(count));
    if (!card->what_ifs)
        return false;
    card->what_ifs->count = count;
    for (size_t i = 0; i < count; i++)
        timeline_init(&card->what_ifs->timelines[i], &boards[i]);
    const struct question question = {&card->rom, boards, count, classify};
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        card->generators[i].shadow = shadow_create(&question, i);
        if (!card->generators[i].shadow) {
            what_ifs_free(card);
            return false;
        }
    }
    return true;
}

void what_ifs_free(struct card *card)
{
    if (!card->what_ifs)
        return;
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        shadow_destroy(card->generators[i].shadow);
        card->generators[i].shadow = NULL;
    }
    memory_release(card->what_ifs, bytes_for(card->what_ifs->count));
    card->what_ifs = NULL;
}

void what_ifs_invalidate(struct card *card, struct address_range range)
{
    for (unsigned i = 0; card->what_ifs && i < card->tiling.generators; i++)
        shadow_invalidate(card->generators[i].shadow, range);
}

void what_ifs_retire(struct card *card, const struct batch *batch, uint64_t number)
{
    struct what_ifs *what_ifs = card->what_ifs;
    const struct primitive_cost *costs[MOST_GENERATORS];
    for (size_t board = 0; board < what_ifs->count; board++) {
        for (unsigned i = 0; i < card->tiling.generators; i++) {
            costs[i] = shadow_costs(card->generators[i].shadow, number, board);
            what_ifs->incomplete |= !costs[i];
        }
        if (!what_ifs->incomplete)
            timeline_run(&what_ifs->timelines[board], batch, costs);
    }
}

bool card_what_if_counters(struct card *card, size_t index, uint64_t counters[COUNTER_COUNT])
{
    if (!card->what_ifs || index >= card->what_ifs->count)
        return false;
    bus_drain(card);
    memcpy(counters, card->counters, sizeof card->counters);
    for (unsigned i = 0; i < card->tiling.generators; i++) {
        uint64_t share[COUNTER_COUNT];
        memcpy(share, card->generators[i].counters, sizeof share);
        shadow_amend_counters(card->generators[i].shadow, index, share);
        for (unsigned counter = 0; counter < COUNTER_COUNT; counter++)
            counters[counter] += share[counter];
    }
    timeline_add_counters(&card->what_ifs->timelines[index], counters);
    return !card->what_ifs->incomplete;
}

bool card_trace_generator(struct card *card, unsigned generator, struct card_tracer tracer)
{
    return generator < card->tiling.generators && !card->options.skip_model &&
           texture_memory_trace(&card->generators[generator].memory, &card->rom, tracer);
}

void card_list_cache(struct card *card, unsigned generator, struct card_tracer tracer)
{
    bus_drain(card);
    if (generator < card->tiling.generators)
        texture_memory_list(&card->generators[generator].memory, tracer);
}
