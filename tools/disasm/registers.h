/* Registers and their values by name, from the register table. */
#pragma once

#include <stdio.h>

#include "hw/bus.h"

/* As in "texture[0].filter"; NULL where there is no register. */
const char *register_name(uint32_t address);

/* As a number, a word, or fields by name, whichever the register holds. */
void register_print_value(FILE *stream, uint32_t address, uint32_t value);

const char *channel_name(unsigned channel);

/* Of enum card_topology; "?" if it is none. */
const char *topology_name(uint32_t topology);
