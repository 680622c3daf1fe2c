#include "hw/what_if/sieves.h"

#include <stdlib.h>

/* What it takes to find or make a sieve for a board. */
struct builder {
    struct sieves *sieves;
    const struct question *question;
    const uint32_t *board;
};

static uint32_t parts_of(const uint32_t *key)
{
    return key[KEY_CACHE_SPLIT] ? 2 : 1;
}

static uint32_t sets_of(const uint32_t *key)
{
    uint32_t lines = key[KEY_CACHE_SIZE] / key[KEY_CACHE_LINE] / parts_of(key);
    return key[KEY_CACHE_WAYS] ? lines / key[KEY_CACHE_WAYS] : 1;
}

/* The carrier's board, with these of the what-if's keys; the list ends in KEY_COUNT. */
static struct card_rom borrow_keys(const struct builder *builder, const enum board_key *keys)
{
    struct card_rom rom = *builder->question->carrier;
    for (; *keys != KEY_COUNT; keys++)
        rom.value[*keys] = builder->board[*keys];
    return rom;
}

/* Finds the sieve of this board, or makes it. With no cache, it only lengthens lines. */
static struct sieve *sieve_for(const struct builder *builder, const struct card_rom *rom,
                               bool classifies, const struct stream *source)
{
    struct sieve **link = &builder->sieves->first;
    for (; *link; link = &(*link)->next)
        if (!memcmp((*link)->key, rom->value, sizeof rom->value) &&
            (*link)->classifies == classifies)
            return *link;
    struct sieve *sieve = *link = calloc(1, sizeof *sieve);
    if (!sieve || !(sieve->passed = malloc(sizeof *sieve->passed)))
        return NULL;
    memcpy(sieve->key, rom->value, sizeof rom->value);
    sieve->classifies = classifies;
    sieve->source = source;
    sieve->lengthening = (unsigned)__builtin_ctz(rom->value[KEY_CACHE_LINE] /
                                                 builder->question->carrier->value[KEY_CACHE_LINE]);
    const struct card_options options = {.classify = classifies};
    bool ready = !rom->value[KEY_CACHE_SIZE] ||
                 texture_memory_init(&sieve->memory, rom, &options, 0, sieve->counters);
    return ready ? sieve : NULL;
}

static struct sieve *lines_sieve(const struct builder *builder)
{
    struct card_rom rom = borrow_keys(builder, (enum board_key[]){KEY_CACHE_LINE, KEY_COUNT});
    rom.value[KEY_CACHE_SIZE] = 0;
    return sieve_for(builder, &rom, false, &builder->sieves->stretch.stream);
}

static struct sieve *direct_mapped(const struct builder *builder, uint32_t sets, bool classifies,
                                   const struct sieve *source)
{
    struct card_rom rom =
        borrow_keys(builder, (enum board_key[]){KEY_CACHE_LINE, KEY_CACHE_SPLIT, KEY_COUNT});
    rom.value[KEY_CACHE_SIZE] = sets * rom.value[KEY_CACHE_LINE] * parts_of(rom.value);
    rom.value[KEY_CACHE_WAYS] = 1;
    return source ? sieve_for(builder, &rom, classifies, source->passed) : NULL;
}

/* The direct-mapped sieve with so many sets, after one for each lesser number that a board has. */
static const struct sieve *stripped(const struct builder *builder, uint32_t sets)
{
    const struct question *question = builder->question;
    uint64_t counts = sets; /* each is a power of two */
    for (size_t i = 0; i < question->count; i++) {
        const uint32_t *other = question->boards[i].value;
        if (other[KEY_CACHE_LINE] == builder->board[KEY_CACHE_LINE] &&
            parts_of(other) == parts_of(builder->board) && sets_of(other) < sets)
            counts |= sets_of(other);
    }
    const struct sieve *sieve = lines_sieve(builder);
    FOR_EACH_BIT (sets_log, counts)
        sieve = direct_mapped(builder, 1U << sets_log, false, sieve);
    return sieve;
}

static const struct sieve *cache_sieve(const struct builder *builder, const struct card_rom *rom)
{
    const struct sieve *source = stripped(builder, sets_of(rom->value));
    return source ? sieve_for(builder, rom, false, source->passed) : NULL;
}

bool sieves_add_board(struct sieves *sieves, struct board_sieves *added,
                      const struct question *question, size_t board)
{
    static const enum board_key TAG_KEYS[] = {
        KEY_CACHE_L2_SIZE, KEY_CACHE_L2_WAYS, KEY_MEMORY_BANKS, KEY_CACHE_WAYS,  KEY_CACHE_SIZE,
        KEY_CACHE_LINE,    KEY_CACHE_POLICY,  KEY_CACHE_SEED,   KEY_CACHE_SPLIT, KEY_COUNT};
    const struct builder builder = {sieves, question, question->boards[board].value};
    struct card_rom rom = borrow_keys(&builder, TAG_KEYS);
    added->lines = lines_sieve(&builder);
    added->cache = added->lines ? cache_sieve(&builder, &rom) : NULL;
    if (!added->cache || !question->classify)
        return added->cache != NULL;

    rom.value[KEY_CACHE_WAYS] = rom.value[KEY_CACHE_L2_SIZE] = 0;
    rom.value[KEY_MEMORY_BANKS] = 1;
    added->fully_associative = cache_sieve(&builder, &rom);
    /* A cold miss gets through every sieve, so the least cache can count them, behind any. */
    added->cold = direct_mapped(&builder, 1, true, added->fully_associative);
    return added->cold != NULL;
}

void sieves_free(struct sieves *sieves)
{
    for (struct sieve *sieve = sieves->first, *next; sieve; sieve = next) {
        next = sieve->next;
        texture_memory_free(&sieve->memory);
        free(sieve->passed);
        free(sieve);
    }
}

/* A visit's lines are in address order, so those within one longer line are together. */
static void lengthen_lines(struct sieve *sieve, const struct stretch *stretch)
{
    const unsigned shift = sieve->lengthening;
    uint32_t count = 0, last = 0;
    for (uint32_t i = 0, end = stretch->stream.count; i < end; i++) {
        uint32_t lookup = stretch->stream.lookups[i];
        lookup = (lookup & ~ODD_LEVEL) >> shift | (lookup & ODD_LEVEL);
        sieve->passed->lookups[count] = lookup;
        sieve->passed->origins[count] = (uint16_t)i;
        count += stretch->starts_visit[i] | (lookup != last);
        last = lookup;
    }
    sieve->passed->count = count;
}

static void pass_misses(struct sieve *sieve, uint32_t *missed)
{
    const struct stream *restrict source = sieve->source;
    struct stream *restrict passed = sieve->passed;
    const uint32_t count = source->count;
    texture_memory_look_up(&sieve->memory, source->lookups, count, missed, passed->sources);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = missed[i];
        passed->lookups[place] = source->lookups[i];
        passed->origins[place] = source->origins[i];
    }
    passed->count = missed[count];
}

void sieves_run(struct sieves *sieves)
{
    for (struct sieve *sieve = sieves->first; sieve; sieve = sieve->next) {
        if (sieve->memory.cached)
            pass_misses(sieve, sieves->missed);
        else
            lengthen_lines(sieve, &sieves->stretch);
        sieve->passed_in_all += sieve->passed->count;
    }
}

static void mark(struct sieves *sieves, const struct stream *stream, bool value)
{
    for (uint32_t i = 0, count = stream->count; i < count; i++)
        sieves->marked[stream->origins[i]] = value;
}

void sieves_classify(struct sieves *sieves, struct board_sieves *board)
{
    if (!board->fully_associative)
        return;
    const struct stream *misses = board->cache->passed;
    mark(sieves, misses, true);
    mark(sieves, board->fully_associative->passed, false);
    for (uint32_t i = 0; i < misses->count; i++)
        board->conflicts += sieves->marked[misses->origins[i]];
}

void sieves_invalidate(struct sieves *sieves, struct address_range range)
{
    for (struct sieve *sieve = sieves->first; sieve; sieve = sieve->next)
        if (sieve->memory.cached)
            texture_memory_invalidate(&sieve->memory, range);
}

void sieves_add_counters(const struct board_sieves *board, uint64_t counters[COUNTER_COUNT])
{
    const uint64_t lookups = board->lines->passed_in_all, misses = board->cache->passed_in_all;
    counters[COUNTER_CACHE_LOOKUPS] += lookups;
    counters[COUNTER_CACHE_HITS] += lookups - misses;
    counters[COUNTER_CACHE_MISSES] += misses;
    counters[COUNTER_MISS_BYTES] += board->cache->counters[COUNTER_MISS_BYTES];
    counters[COUNTER_L2_HITS] += board->cache->counters[COUNTER_L2_HITS];
    counters[COUNTER_L2_MISSES] += board->cache->counters[COUNTER_L2_MISSES];
    if (!board->cold)
        return;
    const uint64_t cold = board->cold->counters[COUNTER_COLD_MISSES];
    counters[COUNTER_COLD_MISSES] += cold;
    counters[COUNTER_CAPACITY_MISSES] += misses - cold - board->conflicts;
    counters[COUNTER_CONFLICT_MISSES] += board->conflicts;
}
