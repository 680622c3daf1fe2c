/* Primitive assembly: joins a chunk's vertices as their topology says. */
#pragma once

#include "hw/geometry/emit.h"

/* As much of a range as lies in one chunk. A later piece of a range repeats the vertices that it
 * shares with the one before, and a loop's last piece ends with its first vertex. */
struct piece {
    uint8_t topology; /* enum card_topology */
    bool begins, ends;
    uint16_t count;
};

/* `slots` has the piece's vertices. Returns the points, lines or triangles assembled. */
unsigned assemble(struct emitter *emitter, struct piece piece, const uint8_t *slots);
