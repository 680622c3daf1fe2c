#include "tools/sweep/optimal.h"

#include <stdlib.h>
#include <string.h>

#include "tools/sweep/heap.h"

void access_log_append(void *user, const struct card_access_record *records, size_t count)
{
    struct access_log *log = user;
    if (!log->open || log->out_of_memory)
        return;
    if (log->count + count > log->room) {
        size_t room = 2 * (log->count + count);
        void *more = room < UINT32_MAX ? reallocarray(log->records, room, sizeof *records) : NULL;
        if (!more) {
            log->out_of_memory = true;
            return;
        }
        log->records = more;
        log->room = room;
    }
    memcpy(log->records + log->count, records, count * sizeof *records);
    log->count += count;
}

/* Time is a record's index; the log's length stands for never. */
struct oracle {
    const struct access_log *log;
    uint32_t line_bytes, parts, sets, ways;
    uint32_t *next_use; /* of each look-up's line */
    uint64_t *by_set;   /* the look-ups, each as its set above its time */
    size_t lookups;
    bool *will_hit;   /* at each time: the line wanted then is in the cache now */
    struct heap uses; /* of one set's lines. Past ones sink, and are never reached. */
};

/* Goes backwards. A line that is invalidated before its next use is as good as never used. */
static bool foresee(struct oracle *oracle, uint32_t ram_bytes)
{
    const uint32_t never = (uint32_t)oracle->log->count;
    uint32_t(*upcoming)[2] = calloc(ram_bytes / oracle->line_bytes + 1, sizeof *upcoming);
    if (!upcoming)
        return false;
    for (uint32_t time = never; time-- > 0;) {
        const struct card_access_record *record = &oracle->log->records[time];
        const uint32_t line = record->address / oracle->line_bytes;
        const uint32_t part = record->odd_level % oracle->parts;
        if (record->invalidate) {
            upcoming[line][0] = upcoming[line][1] = 0;
            continue;
        }
        oracle->next_use[time] = upcoming[line][part] ? upcoming[line][part] : never;
        upcoming[line][part] = time;
        oracle->by_set[oracle->lookups++] =
            (uint64_t)(part * oracle->sets + line % oracle->sets) << 32 | time;
    }
    free(upcoming);
    return true;
}

static int ascending(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static uint64_t count_misses(struct oracle *oracle)
{
    uint64_t misses = 0;
    uint32_t filled = 0;
    qsort(oracle->by_set, oracle->lookups, sizeof *oracle->by_set, ascending);
    for (size_t i = 0; i < oracle->lookups; i++) {
        const uint32_t time = (uint32_t)oracle->by_set[i];
        if (i && oracle->by_set[i] >> 32 != oracle->by_set[i - 1] >> 32)
            filled = oracle->uses.count = 0;
        if (!oracle->will_hit[time]) {
            misses += time >= oracle->log->held;
            if (filled < oracle->ways)
                filled++;
            else
                oracle->will_hit[heap_pop(&oracle->uses)] = false;
        }
        oracle->will_hit[oracle->next_use[time]] = true;
        heap_push(&oracle->uses, oracle->next_use[time]);
    }
    return misses;
}

bool optimal_add_misses(const struct access_log *log, const struct card_rom *rom, uint64_t *misses)
{
    const uint32_t *key = rom->value;
    const uint32_t parts = key[KEY_CACHE_SPLIT] ? 2 : 1;
    const uint32_t lines = key[KEY_CACHE_SIZE] / key[KEY_CACHE_LINE] / parts;
    const uint32_t ways = key[KEY_CACHE_WAYS] ? key[KEY_CACHE_WAYS] : lines;
    struct oracle oracle = {.log = log,
                            .line_bytes = key[KEY_CACHE_LINE],
                            .parts = parts,
                            .sets = lines / ways,
                            .ways = ways,
                            .next_use = calloc(log->count + 1, sizeof *oracle.next_use),
                            .by_set = calloc(log->count + 1, sizeof *oracle.by_set),
                            .will_hit = calloc(log->count + 1, sizeof *oracle.will_hit),
                            .uses.entries = calloc(log->count + 1, sizeof *oracle.uses.entries)};
    bool ready = !log->out_of_memory && oracle.next_use && oracle.by_set && oracle.will_hit &&
                 oracle.uses.entries && foresee(&oracle, key[KEY_TEXTURE_RAM]);
    if (ready)
        *misses += count_misses(&oracle);
    free(oracle.next_use);
    free(oracle.by_set);
    free(oracle.will_hit);
    free(oracle.uses.entries);
    return ready;
}
