/* The rules that join board keys, and the check of a whole ROM. */
#include "hw/board/rules.h"

#include <string.h>

#include "hw/board/extensions.h"
#include "hw/board/keys.h"

enum { MOST_KEYS = 4, MOST_CACHE_LINES = 1 << 26 };

struct rule {
    bool (*holds)(const uint32_t *value);
    const char *need;
    unsigned key_count;
    enum board_key keys[MOST_KEYS];
};

static bool divides_into_sets(uint64_t size, uint64_t line, uint64_t ways)
{
    if (ways == 0)
        return size % line == 0;
    uint64_t sets = size / (line * ways);
    return size % (line * ways) == 0 && (sets & (sets - 1)) == 0;
}

static bool cache_has_sets(const uint32_t *value)
{
    return divides_into_sets(value[KEY_CACHE_SIZE], value[KEY_CACHE_LINE], value[KEY_CACHE_WAYS]);
}

static bool halves_have_sets(const uint32_t *value)
{
    return !value[KEY_CACHE_SPLIT] ||
           divides_into_sets(value[KEY_CACHE_SIZE], 2 * value[KEY_CACHE_LINE],
                             value[KEY_CACHE_WAYS]);
}

static bool l2_has_sets(const uint32_t *value)
{
    return divides_into_sets(value[KEY_CACHE_L2_SIZE], value[KEY_CACHE_LINE],
                             value[KEY_CACHE_L2_WAYS]);
}

static bool l2_has_first_level(const uint32_t *value)
{
    return value[KEY_CACHE_SIZE] || !value[KEY_CACHE_L2_SIZE];
}

static bool units_have_stages(const uint32_t *value)
{
    return value[KEY_COMBINER_STAGES] >= value[KEY_TEXTURE_UNITS];
}

/* The host keeps a tag for each. */
static bool tags_fit_the_host(const uint32_t *value)
{
    uint64_t bytes = (uint64_t)value[KEY_CACHE_SIZE] + value[KEY_CACHE_L2_SIZE];
    return bytes / value[KEY_CACHE_LINE] * value[KEY_RASTER_GENERATORS] <= MOST_CACHE_LINES;
}

static const struct rule RULES[] = {
    {cache_has_sets,
     "the size must be line x ways x a power of two",
     3,
     {KEY_CACHE_WAYS, KEY_CACHE_SIZE, KEY_CACHE_LINE}},
    {halves_have_sets,
     "each half must be line x ways x a power of two",
     4,
     {KEY_CACHE_SIZE, KEY_CACHE_WAYS, KEY_CACHE_LINE, KEY_CACHE_SPLIT}},
    {l2_has_sets,
     "the size must be line x ways x a power of two",
     3,
     {KEY_CACHE_L2_WAYS, KEY_CACHE_L2_SIZE, KEY_CACHE_LINE}},
    {l2_has_first_level,
     "a second-level cache needs a first",
     2,
     {KEY_CACHE_L2_SIZE, KEY_CACHE_SIZE}},
    {units_have_stages,
     "each texture unit needs a combiner stage",
     2,
     {KEY_COMBINER_STAGES, KEY_TEXTURE_UNITS}},
    {tags_fit_the_host,
     "all the generators' caches together can have at most 64M lines",
     4,
     {KEY_CACHE_SIZE, KEY_CACHE_L2_SIZE, KEY_CACHE_LINE, KEY_RASTER_GENERATORS}},
};

/* The values next to a key's own with which a rule holds; negative where there is none. */
struct neighbours {
    int64_t below, above;
};

static void try_value(const struct card_rom *rom, const struct rule *rule, enum board_key key,
                      int64_t candidate, struct neighbours *found)
{
    uint32_t value[KEY_COUNT];
    memcpy(value, rom->value, sizeof value);
    value[key] = (uint32_t)candidate;
    if (!board_in_range(key, (uint64_t)candidate) || !rule->holds(value))
        return;
    if (candidate < rom->value[key] && candidate > found->below)
        found->below = candidate;
    if (candidate > rom->value[key] && (found->above < 0 || candidate < found->above))
        found->above = candidate;
}

/* A value that mends a rule is 0, a power of two, or one of the rule's values times such a power.
 */
static struct neighbours find_neighbours(const struct card_rom *rom, const struct rule *rule,
                                         enum board_key key)
{
    struct neighbours found = {-1, -1};
    try_value(rom, rule, key, 0, &found);
    for (unsigned i = 0; i <= rule->key_count; i++) {
        uint32_t seed = i < rule->key_count ? rom->value[rule->keys[i]] : 1;
        int64_t odd = seed ? seed >> __builtin_ctz(seed) : 1;
        for (int64_t candidate = odd; candidate <= UINT32_MAX; candidate *= 2)
            try_value(rom, rule, key, candidate, &found);
    }
    return found;
}

static bool explain(const struct card_rom *rom, const struct rule *rule, enum board_key blamed,
                    char *error)
{
    char buffer[BOARD_VALUE_BYTES];
    board_fail(error, "%s cannot be %s with", board_key_info(blamed)->name,
               board_value(rom, blamed, buffer));
    const char *comma = "";
    for (const enum board_key *key = rule->keys; key < rule->keys + rule->key_count; key++) {
        if (*key != blamed) {
            board_fail_more(error, "%s %s = %s", comma, board_key_info(*key)->name,
                            board_value(rom, *key, buffer));
            comma = ",";
        }
    }
    board_fail_more(error, ": %s", rule->need);

    /* If no value of the blamed key will do, another key must change. */
    enum board_key key = blamed;
    struct neighbours found = find_neighbours(rom, rule, key);
    for (unsigned i = 0; i < rule->key_count && found.below < 0 && found.above < 0; i++) {
        key = rule->keys[i];
        found = find_neighbours(rom, rule, key);
    }
    return board_fail_nearest(error, key, found.below, found.above);
}

bool board_check_rules(const struct card_rom *rom, const unsigned recency[KEY_COUNT],
                       enum board_key *blamed, char *error)
{
    for (const struct rule *rule = RULES; rule < RULES + sizeof RULES / sizeof *RULES; rule++) {
        if (rule->holds(rom->value))
            continue;
        *blamed = rule->keys[0];
        for (unsigned i = 1; i < rule->key_count; i++)
            if (recency[rule->keys[i]] > recency[*blamed])
                *blamed = rule->keys[i];
        return explain(rom, rule, *blamed, error);
    }
    return true;
}

bool board_check(const struct card_rom *rom, char error[CARD_ERROR_BYTES])
{
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        uint32_t value = rom->value[key];
        if (board_key_info(key)->kind != BOARD_TEXT) {
            if (!board_in_range(key, value))
                return board_fail_range(error, key, value);
        } else if (value >= sizeof rom->text ||
                   !memchr(rom->text + value, '\0', sizeof rom->text - value)) {
            return board_fail(error, "%s runs beyond the text ROM", board_key_info(key)->name);
        }
    }
    static const unsigned ALL_ALIKE[KEY_COUNT];
    enum board_key blamed;
    return board_check_rules(rom, ALL_ALIKE, &blamed, error) && board_check_extensions(rom, error);
}
