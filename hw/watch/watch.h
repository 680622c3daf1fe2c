/* The inside of the probe that hw/watch.h offers. It belongs to the emulator, not to the card. */
#pragma once

#include <pthread.h>

#include "hw/watch.h"

struct watch {
    struct card_watcher watcher;
    const struct card *card;
    pthread_mutex_t mutex; /* held by the generator whose stamp this is */
};

void watch_free(struct watch *watch);
