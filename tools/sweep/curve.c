#include "tools/sweep/curve.h"

#include <stdlib.h>

#include "hw/what_if.h"
#include "tools/sweep/lru_stack.h"

/* One generator's. */
struct curve_tracer {
    struct curve_tracer *next;
    unsigned line_log;
    bool split, out_of_memory;
    struct lru_stack stacks[2]; /* the second is for odd levels, if the cache is split */
    struct curve curve;
};

/* The first point with so many lines or more. */
static size_t point_for(uint32_t lines)
{
    unsigned step_log =
        (unsigned)(__builtin_clz(CURVE_STEPS) - __builtin_clz((lines - 1) | CURVE_STEPS));
    return step_log * CURVE_STEPS + ((lines - 1) >> step_log);
}

uint64_t curve_size(const struct card_rom *rom, size_t point)
{
    size_t step_log = point < CURVE_STEPS ? 0 : point / CURVE_STEPS - 1;
    uint64_t lines = (uint64_t)(point - step_log * CURVE_STEPS + 1) << step_log;
    return lines * rom->value[KEY_CACHE_LINE] * (rom->value[KEY_CACHE_SPLIT] ? 2 : 1);
}

size_t curve_length(const struct curve *curve)
{
    size_t length = CURVE_POINTS;
    while (length > 1 && !curve->first_hits[length - 1])
        length--;
    return length;
}

static void take_records(void *user, const struct card_access_record *records, size_t count)
{
    struct curve_tracer *tracer = user;
    for (const struct card_access_record *record = records; record < records + count; record++) {
        uint32_t line = record->address >> tracer->line_log, distance = NOT_IN_STACK;
        if (record->invalidate) {
            lru_stack_invalidate(&tracer->stacks[0], line);
            lru_stack_invalidate(&tracer->stacks[1], line);
            continue;
        }
        struct lru_stack *stack = &tracer->stacks[tracer->split && record->odd_level];
        tracer->out_of_memory |= !lru_stack_look_up(stack, line, &distance);
        tracer->curve.lookups++;
        if (distance != NOT_IN_STACK)
            tracer->curve.first_hits[point_for(distance)]++;
    }
}

bool curve_trace(struct curve_tracer **list, struct card *card, const struct card_rom *rom)
{
    for (unsigned i = 0; i < rom->value[KEY_RASTER_GENERATORS]; i++) {
        struct curve_tracer *tracer = calloc(1, sizeof *tracer);
        if (!tracer)
            return false;
        tracer->next = *list;
        *list = tracer;
        tracer->line_log = (unsigned)__builtin_ctz(rom->value[KEY_CACHE_LINE]);
        tracer->split = rom->value[KEY_CACHE_SPLIT] != 0;
        tracer->stacks[0].line_count = tracer->stacks[1].line_count =
            (rom->value[KEY_TEXTURE_RAM] >> tracer->line_log) + 1;
        if (!card_trace_generator(card, i, (struct card_tracer){take_records, tracer}))
            return false;
    }
    return true;
}

bool curve_finish(struct curve_tracer *list, struct curve *curve)
{
    bool whole = true;
    for (struct curve_tracer *next; list; list = next) {
        whole &= !list->out_of_memory;
        curve->lookups += list->curve.lookups;
        for (size_t point = 0; point < CURVE_POINTS; point++)
            curve->first_hits[point] += list->curve.first_hits[point];
        lru_stack_free(&list->stacks[0]);
        lru_stack_free(&list->stacks[1]);
        next = list->next;
        free(list);
    }
    return whole;
}
