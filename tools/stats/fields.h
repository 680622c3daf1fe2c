/* The fields of a frame, or of the totals: one list for every format. */
#pragma once

#include "tools/stats/recording.h"

struct field {
    const char *name;
    bool is_word; /* else a number */
    char value[32];
};

struct fields {
    size_t count;
    struct field field[COUNTER_COUNT + 8];
};

/* Whether the statistics have this counter. */
bool counter_is_present(const struct recording *recording, enum card_counter counter);

/* Only what adds up over frames. */
void fields_of_totals(struct fields *fields, const struct recording *recording);

void fields_of_frame(struct fields *fields, const struct recording *recording,
                     const struct link_frame *frame);

void fields_add_count(struct fields *fields, const char *name, uint64_t count);

/* A unit's name in the statistics, and in plain words. */
const char *unit_name(uint32_t unit);
const char *unit_description(uint32_t unit);
