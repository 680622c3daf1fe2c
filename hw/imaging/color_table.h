/* Colour tables, as in SGI_color_table. The imaging unit has three, and each texture unit one. */
#pragma once

#include "hw/bus.h"
#include "hw/host/vector.h"

INLINE bool table_is_on(const struct color_table *table)
{
    return table->control.entries && table->control.channels;
}
