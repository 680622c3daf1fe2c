/* A card's what-ifs: a shadow for each generator, and a timeline for each board. */
#pragma once

#include "hw/raster/batch.h"
#include "hw/texture/ram.h"

struct card;

/* Takes batch `number`, which every generator has drawn, through each board's timeline. */
void what_ifs_retire(struct card *card, const struct batch *batch, uint64_t number);

/* These two do nothing on a card that has none. */
void what_ifs_invalidate(struct card *card, struct address_range range);
void what_ifs_free(struct card *card);
