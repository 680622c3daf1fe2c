#include "hw/watch/watch.h"

#include "hw/card.h"
#include "hw/host/memory.h"

void watch_free(struct watch *watch)
{
    if (watch)
        pthread_mutex_destroy(&watch->mutex);
    memory_release(watch, sizeof *watch);
}

bool card_watch(struct card *card, const struct card_watcher *watcher)
{
    bus_drain(card);
    watch_free(card->watch);
    card->watch = watcher ? memory_reserve(sizeof *card->watch) : NULL;
    for (unsigned i = 0; i < card->tiling.generators; i++)
        card->generators[i].watch = card->watch;
    if (!card->watch)
        return !watcher;
    card->watch->watcher = *watcher;
    card->watch->card = card;
    pthread_mutex_init(&card->watch->mutex, NULL);
    return true;
}
