/* A colour table at work on vectors. */
#pragma once

#include "hw/host/simd.h"
#include "hw/imaging/color_table.h"

/* Replaces red, green, blue and alpha, each by its own entry, where the table says so. */
INLINE void apply_table(const struct color_table *table, vf channels[4])
{
    static const int SHIFT[4] = {16, 8, 0, 24};
    if (!table_is_on(table))
        return;
    const float last = (float)(min_int(table->control.entries, CARD_TABLE_ENTRIES) - 1);
    FOR_UNROLLED (unsigned c = 0; c < 4; c++) {
        if (!(table->control.channels >> c & 1))
            continue;
        vi entry = round_to_int(clamp_f(channels[c], 0, 1) * last);
        channels[c] =
            to_float(gather((const uint8_t *)table->entry, 4 * entry) >> SHIFT[c] & 0xff) / 255;
    }
}
