/* The host memory that a player shows to its card. A channel is mapped for one command only, and
 * only ever to memory that is really there. */
#pragma once

#include "tools/capture/frame.h"

/* Address space, of which only what is written takes memory. */
struct scratch {
    uint8_t *memory;
    size_t bytes;
};

struct channels {
    uint32_t mapped; /* a bit for each */
    struct scratch scratch[CHANNEL_COUNT];
};

/* Each is false if there is no memory. Growing loses the contents. */
bool scratch_reserve(struct scratch *scratch, size_t bytes);
bool channels_map(struct channels *channels, struct card *card, struct mapping mapping);
bool channels_map_result(struct channels *channels, struct card *card, size_t bytes);

void channels_unmap(struct channels *channels, struct card *card);

void scratch_free(struct scratch *scratch);
void channels_free(struct channels *channels);
