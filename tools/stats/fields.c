/* The fields of a frame, or of the totals. */
#include "tools/stats/fields.h"

#include <string.h>

#include "hw/board/board.h"

enum when { ALWAYS, MODEL, CLASSIFY };

static const struct {
    const char *name;
    enum when when;
} COUNTERS[COUNTER_COUNT] = {
#define COUNTER(id, name, when, meaning) {name, when},
#include "hw/registers/counters.def"
};

#define UNIT_WORDS(unit, name, article, title) [unit] = {name, article title},
static const struct {
    const char *name, *description;
} UNITS[UNIT_COUNT + 1] = {[UNIT_COUNT] = {"none", "none"}, CARD_UNIT_WORDS(UNIT_WORDS)};

const char *unit_name(uint32_t unit)
{
    return UNITS[unit < UNIT_COUNT ? unit : UNIT_COUNT].name;
}

const char *unit_description(uint32_t unit)
{
    return UNITS[unit < UNIT_COUNT ? unit : UNIT_COUNT].description;
}

/* Format 1 promises these in every file; without the model, or if withheld, they are 0. */
static bool is_promised(enum card_counter counter)
{
    return counter == COUNTER_CACHE_LOOKUPS || counter == COUNTER_CACHE_HITS ||
           counter == COUNTER_CACHE_MISSES || counter == COUNTER_MISS_BYTES ||
           counter == COUNTER_CYCLES;
}

bool counter_is_present(const struct recording *recording, enum card_counter counter)
{
    if (board_withholds_counter(&recording->rom, counter))
        return is_promised(counter);
    enum when when = COUNTERS[counter].when;
    return when == ALWAYS || (when == MODEL && recording->model) ||
           (when == CLASSIFY && recording->classify) || is_promised(counter);
}

static struct field *add_field(struct fields *fields, const char *name, bool is_word)
{
    struct field *field = &fields->field[fields->count++];
    field->name = name;
    field->is_word = is_word;
    return field;
}

/* By hand: a long run has millions of these to write, perhaps with SIGKILL on its way. */
void fields_add_count(struct fields *fields, const char *name, uint64_t count)
{
    char digits[24], *first = digits + sizeof digits;
    *--first = '\0';
    do
        *--first = (char)('0' + count % 10);
    while (count /= 10);
    memcpy(add_field(fields, name, false)->value, first, (size_t)(digits + sizeof digits - first));
}

static void start_with_counters(struct fields *fields, const struct recording *recording,
                                const uint64_t counters[COUNTER_COUNT])
{
    fields->count = 0;
    for (enum card_counter counter = 0; counter < COUNTER_COUNT; counter++)
        if (counter_is_present(recording, counter))
            fields_add_count(fields, COUNTERS[counter].name, counters[counter]);
    struct field *seconds = add_field(fields, "seconds", false);
    snprintf(seconds->value, sizeof seconds->value, "%.15g",
             recording_seconds(recording, counters[COUNTER_CYCLES]));
}

void fields_of_totals(struct fields *fields, const struct recording *recording)
{
    start_with_counters(fields, recording, recording->totals);
}

void fields_of_frame(struct fields *fields, const struct recording *recording,
                     const struct link_frame *frame)
{
    start_with_counters(fields, recording, frame->counters);
    fields_add_count(fields, "textures_used", frame->textures_used);
    fields_add_count(fields, "texture_bytes_used", frame->texture_bytes_used);
    fields_add_count(fields, "resident_bytes", frame->resident_bytes);
    if (recording->model) {
        struct field *bottleneck = add_field(fields, "bottleneck", true);
        snprintf(bottleneck->value, sizeof bottleneck->value, "%s", unit_name(frame->bottleneck));
    }
}
