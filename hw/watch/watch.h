/* The inside of the probe that hw/watch.h offers. It belongs to the emulator, not to the card. */
#pragma once

#include <pthread.h>

#include "hw/watch.h"

struct watch {
    struct card_watcher watcher;
    const struct card *card;
    pthread_mutex_t mutex; /* held by the generator whose stamp this is */

    struct card_stamp stamp;
    uint16_t survivors[FATE_LATE_TEST + 1]; /* of the test that each fate names */
    uint32_t addresses[CARD_SAMPLERS][CARD_STAMP_PIXELS * CARD_MOST_TAPS];
    uint32_t missed[CARD_SAMPLERS][CARD_STAMP_PIXELS * CARD_MOST_TAPS];
    uint8_t classes[CARD_SAMPLERS * CARD_STAMP_PIXELS * CARD_MOST_TAPS];

    unsigned subject; /* the bit of the stamp's fragment whose story is wanted, or 0 */
    struct card_story story;
};

void watch_free(struct watch *watch);
