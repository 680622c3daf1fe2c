/* Builds the tree of sieves that a set of boards needs. */
#include <stdlib.h>

#include "hw/what_if/sieves.h"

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

/* Of each part. */
static uint32_t lines_of(const uint32_t *key)
{
    return key[KEY_CACHE_SIZE] / key[KEY_CACHE_LINE] / parts_of(key);
}

static uint32_t sets_of(const uint32_t *key)
{
    return key[KEY_CACHE_WAYS] ? lines_of(key) / key[KEY_CACHE_WAYS] : 1;
}

static bool have_like_lines(const uint32_t *a, const uint32_t *b)
{
    return a[KEY_CACHE_LINE] == b[KEY_CACHE_LINE] && parts_of(a) == parts_of(b);
}

/* The carrier's board, with these of the what-if's keys; the list ends in KEY_COUNT. */
static struct card_rom borrow_keys(const struct builder *builder, const enum board_key *keys)
{
    struct card_rom rom = *builder->question->carrier;
    for (; *keys != KEY_COUNT; keys++)
        rom.value[*keys] = builder->board[*keys];
    return rom;
}

/* Finds the sieve of this board, or makes it. With no `source`, it only lengthens lines. */
static struct sieve *sieve_for(const struct builder *builder, const struct card_rom *rom,
                               bool classifies, struct sieve *source)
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
    sieve->source = source ? source->passed : &builder->sieves->stretch.stream;
    if (source)
        source->is_source = true;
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
    return sieve_for(builder, &rom, false, NULL);
}

static struct sieve *direct_mapped(const struct builder *builder, uint32_t sets, bool classifies,
                                   struct sieve *source)
{
    struct card_rom rom =
        borrow_keys(builder, (enum board_key[]){KEY_CACHE_LINE, KEY_CACHE_SPLIT, KEY_COUNT});
    rom.value[KEY_CACHE_SIZE] = sets * rom.value[KEY_CACHE_LINE] * parts_of(rom.value);
    rom.value[KEY_CACHE_WAYS] = 1;
    return source ? sieve_for(builder, &rom, classifies, source) : NULL;
}

static uint32_t most_sets(const struct builder *builder)
{
    uint32_t most = 1;
    for (size_t i = 0; i < builder->question->count; i++) {
        const uint32_t *other = builder->question->boards[i].value;
        if (have_like_lines(other, builder->board) && sets_of(other) > most)
            most = sets_of(other);
    }
    return most;
}

/* The direct-mapped sieve with so many sets, after one for each lesser number that a board has. */
static struct sieve *stripped(const struct builder *builder, uint32_t sets)
{
    const struct question *question = builder->question;
    uint64_t counts = sets; /* each is a power of two */
    for (size_t i = 0; i < question->count; i++) {
        const uint32_t *other = question->boards[i].value;
        if (have_like_lines(other, builder->board) && sets_of(other) < sets)
            counts |= sets_of(other);
    }
    struct sieve *sieve = lines_sieve(builder);
    FOR_EACH_BIT (sets_log, counts)
        sieve = direct_mapped(builder, 1U << sets_log, false, sieve);
    return sieve;
}

static struct sieve *cache_sieve(const struct builder *builder, const struct card_rom *rom)
{
    struct sieve *source = stripped(builder, sets_of(rom->value));
    return source ? sieve_for(builder, rom, false, source) : NULL;
}

static const struct yardstick *yardstick_for(const struct builder *builder)
{
    const struct question *question = builder->question;
    struct sieve *source = stripped(builder, 1);
    struct yardstick **link = &builder->sieves->yardsticks;
    for (; *link; link = &(*link)->next)
        if ((*link)->source == source)
            return *link;
    uint32_t *sizes = source ? calloc(question->count, sizeof *sizes) : NULL;
    struct yardstick *yardstick = *link = sizes ? calloc(1, sizeof *yardstick) : NULL;
    bool ready = yardstick != NULL;
    for (size_t i = 0; ready && i < question->count; i++) {
        const uint32_t *other = question->boards[i].value;
        sizes[i] = lines_of(have_like_lines(other, builder->board) ? other : builder->board);
    }
    for (unsigned part = 0; ready && part < parts_of(builder->board); part++)
        ready = (yardstick->part[part] = ladder_create(sizes, question->count)) != NULL;
    free(sizes);
    if (!ready)
        return NULL;
    yardstick->source = source;
    source->is_source = true;
    return yardstick;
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

    for (uint16_t i = 0; !sieves->classifies && i < STRETCH_LOOKUPS; i++)
        sieves->stretch.stream.origins[i] = i;
    sieves->classifies = true;
    if (rom.value[KEY_CACHE_POLICY] == POLICY_LRU) {
        added->yardstick = yardstick_for(&builder);
        added->capacity = lines_of(rom.value);
    } else {
        rom.value[KEY_CACHE_WAYS] = rom.value[KEY_CACHE_L2_SIZE] = 0;
        rom.value[KEY_MEMORY_BANKS] = 1;
        added->fully_associative = cache_sieve(&builder, &rom);
    }
    /* A cold miss gets through every sieve, so the least cache can count them, behind the best. */
    added->cold = direct_mapped(&builder, 1, true, stripped(&builder, most_sets(&builder)));
    return added->cold && (added->yardstick || added->fully_associative);
}

void sieves_free(struct sieves *sieves)
{
    for (struct sieve *sieve = sieves->first, *next; sieve; sieve = next) {
        next = sieve->next;
        texture_memory_free(&sieve->memory);
        free(sieve->passed);
        free(sieve);
    }
    for (struct yardstick *yardstick = sieves->yardsticks, *next; yardstick; yardstick = next) {
        next = yardstick->next;
        ladder_destroy(yardstick->part[0]);
        ladder_destroy(yardstick->part[1]);
        free(yardstick);
    }
}
