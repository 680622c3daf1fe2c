/* The value of one board key: its range, and reading and writing it as text. */
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/encoding.h"
#include "hw/board/keys.h"

static const char FULL[] = "full";

/* These keys store `full` as 0. */
static bool counts_ways(enum board_key key)
{
    return key == KEY_CACHE_WAYS || key == KEY_CACHE_L2_WAYS;
}

static bool needs_power_of_two(enum board_key key)
{
    return board_key_info(key)->kind == BOARD_POWER || key == KEY_CACHE_LINE;
}

/* Copies out a choice's word; false if there is none at that position. */
static bool choice_word(enum board_key key, uint64_t position, char word[BOARD_VALUE_BYTES])
{
    const char *words = board_key_info(key)->words;
    for (; position; position--) {
        words = strchr(words, ' ');
        if (!words)
            return false;
        words++;
    }
    snprintf(word, BOARD_VALUE_BYTES, "%.*s", (int)strcspn(words, " "), words);
    return true;
}

bool board_in_range(enum board_key key, uint64_t value)
{
    const struct board_key_info *info = board_key_info(key);
    char word[BOARD_VALUE_BYTES];
    if (info->kind == BOARD_CHOICE)
        return choice_word(key, value, word);
    return value >= info->least && value <= info->most &&
           !(needs_power_of_two(key) && (value & (value - 1)));
}

const char *board_format(enum board_key key, uint32_t value, char buffer[BOARD_VALUE_BYTES])
{
    enum board_kind kind = board_key_info(key)->kind;
    if (kind == BOARD_CHOICE && choice_word(key, value, buffer))
        return buffer;
    if (counts_ways(key) && value == 0)
        return FULL;
    const char *unit = "";
    if (kind == BOARD_BYTES && value && value % (1 << 10) == 0) {
        bool megabytes = value % (1 << 20) == 0;
        unit = megabytes ? "M" : "K";
        value >>= megabytes ? 20 : 10;
    }
    snprintf(buffer, BOARD_VALUE_BYTES, "%" PRIu32 "%s", value, unit);
    return buffer;
}

const char *board_value(const struct card_rom *rom, enum board_key key,
                        char buffer[BOARD_VALUE_BYTES])
{
    if (board_key_info(key)->kind == BOARD_TEXT)
        return rom->text + rom->value[key];
    return board_format(key, rom->value[key], buffer);
}

bool board_is_number(const struct card_rom *rom, enum board_key key)
{
    enum board_kind kind = board_key_info(key)->kind;
    return kind != BOARD_TEXT && kind != BOARD_CHOICE && !(counts_ways(key) && !rom->value[key]);
}

bool board_fail_nearest(char *error, enum board_key key, int64_t below, int64_t above)
{
    char buffer[BOARD_VALUE_BYTES];
    if (below < 0 && above < 0)
        return false;
    board_fail_more(error, "; the nearest valid %s is %s", board_key_info(key)->name,
                    board_format(key, (uint32_t)(below < 0 ? above : below), buffer));
    if (below >= 0 && above >= 0)
        board_fail_more(error, " or %s", board_format(key, (uint32_t)above, buffer));
    return false;
}

/* Ends an error with what a key takes. */
static bool list_choices(char *error, enum board_key key)
{
    const struct board_key_info *info = board_key_info(key);
    char least[BOARD_VALUE_BYTES], most[BOARD_VALUE_BYTES];
    if (info->kind == BOARD_CHOICE) {
        for (unsigned i = 0; choice_word(key, i, least); i++)
            board_fail_more(error, "%s %s", i ? "," : "; the choices are", least);
        return false;
    }
    const char *what = info->kind == BOARD_BYTES ? "a size" : "a whole number";
    return board_fail_more(
        error, "; it takes %s from %s to %s%s", needs_power_of_two(key) ? "a power of two" : what,
        board_format(key, counts_ways(key) ? 1 : info->least, least),
        board_format(key, info->most, most), counts_ways(key) ? ", or full" : "");
}

static bool suggest_in_range(char *error, enum board_key key, uint64_t value)
{
    const struct board_key_info *info = board_key_info(key);
    uint32_t least = counts_ways(key) ? 1 : info->least;
    if (value < least || value > info->most)
        return board_fail_nearest(error, key, value < least ? least : info->most, -1);
    int64_t below = INT64_C(1) << (63 - __builtin_clzll(value));
    return board_fail_nearest(error, key, below, 2 * below);
}

bool board_fail_range(char *error, enum board_key key, uint64_t value)
{
    board_fail(error, "%s cannot be %" PRIu64, board_key_info(key)->name, value);
    list_choices(error, key);
    return board_key_info(key)->kind != BOARD_CHOICE && suggest_in_range(error, key, value);
}

static bool fail_value(char *error, enum board_key key, const char *text)
{
    const char *name = board_key_info(key)->name;
    if (*text)
        board_fail(error, "%s cannot be '%.80s'", name, text);
    else
        board_fail(error, "%s has no value", name);
    return list_choices(error, key);
}

/* What a unit of size multiplies by, or 0 if it is none. */
static uint64_t unit_scale(const char *unit)
{
    static const char PREFIXES[] = "kmg";
    static const char *const ENDINGS[] = {"", "b", "ib", "byte", "bytes"};
    const char *prefix = *unit ? strchr(PREFIXES, tolower((unsigned char)*unit)) : NULL;
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++)
        if (strcasecmp(prefix ? unit + 1 : unit, ENDINGS[i]) == 0)
            return prefix ? UINT64_C(1) << 10 * (prefix - PREFIXES + 1) : 1;
    return 0;
}

/* Decimal or 0x hexadecimal. A fraction needs a unit, as in 1.5M: "1.000" could mean 1000. */
static bool read_number(const char *text, bool takes_unit, uint64_t *value)
{
    if (!isdigit((unsigned char)text[*text == '+']))
        return false;
    char *end;
    uint64_t whole = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    uint64_t numerator = 0, denominator = 1;
    if (*end == '.')
        for (end++; isdigit((unsigned char)*end) && denominator < 1000000; end++) {
            numerator = 10 * numerator + (uint64_t)(*end - '0');
            denominator *= 10;
        }
    end += strspn(end, " \t");
    uint64_t scale = takes_unit ? unit_scale(end) : !*end;
    if (!scale || (denominator > 1 && scale == 1) || numerator * scale % denominator)
        return false;
    *value = whole > UINT32_MAX ? UINT64_MAX : whole * scale + numerator * scale / denominator;
    return true;
}

static bool parse_number(uint32_t *result, enum board_key key, const char *text, char *error)
{
    uint64_t value = 0;
    if (!counts_ways(key) || strcasecmp(text, FULL) != 0) {
        if (!read_number(text, board_key_info(key)->kind != BOARD_NUMBER, &value))
            return fail_value(error, key, text);
        if (!board_in_range(key, value) || (counts_ways(key) && value == 0)) {
            fail_value(error, key, text);
            return suggest_in_range(error, key, value);
        }
    }
    *result = (uint32_t)value;
    return true;
}

static const char *usual_switch_word(const char *text)
{
    static const char *const WORDS[][2] = {{"no", "off"}, {"false", "off"}, {"0", "off"},
                                           {"yes", "on"}, {"true", "on"},   {"1", "on"}};
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
        if (strcasecmp(text, WORDS[i][0]) == 0)
            return WORDS[i][1];
    return text;
}

static bool parse_choice(uint32_t *result, enum board_key key, const char *text, char *error)
{
    char word[BOARD_VALUE_BYTES];
    bool is_switch = strcmp(board_key_info(key)->words, "off on") == 0;
    uint32_t nearest = 0;
    unsigned least = UINT_MAX;
    for (uint32_t i = 0; choice_word(key, i, word); i++) {
        unsigned distance = board_word_distance(is_switch ? usual_switch_word(text) : text, word);
        bool version_is_later = key == KEY_GL_VERSION && strverscmp(text, word) > 0;
        if (distance < least || version_is_later) {
            least = distance;
            nearest = i;
        }
    }
    if (least == 0) {
        *result = nearest;
        return true;
    }
    fail_value(error, key, text);
    return *text && board_fail_nearest(error, key, nearest, -1);
}

/* Packs the text ROM afresh, so that equal boards have equal ROMs. */
static bool store_text(struct card_rom *rom, enum board_key key, const char *text, char *error)
{
    struct card_rom packed = *rom;
    memset(packed.text, 0, sizeof packed.text);
    size_t used = 0;
    for (enum board_key other = 0; other < KEY_COUNT; other++) {
        if (board_key_info(other)->kind != BOARD_TEXT)
            continue;
        const char *string = other == key ? text : rom->text + rom->value[other];
        size_t bytes = strlen(string) + 1;
        if (bytes > sizeof packed.text - used)
            return board_fail(error, "%s is too long: a board's text must fit in %zu bytes",
                              board_key_info(key)->name, sizeof packed.text);
        memcpy(packed.text + used, string, bytes);
        packed.value[other] = (uint32_t)used;
        used += bytes;
    }
    *rom = packed;
    return true;
}

static bool parse_text(struct card_rom *rom, enum board_key key, const char *text, char *error)
{
    const char *name = board_key_info(key)->name;
    for (const char *c = text; *c; c++)
        if ((unsigned char)*c < ' ' && *c != '\t')
            return board_fail(error, "%s cannot hold a control character", name);
    if (strchr(text, '"') && strchr(text, '\''))
        return board_fail(error, "%s cannot hold both kinds of quotation mark", name);
    if (!board_is_utf8(text))
        return board_fail(error, "%s is in an old code page; save the file as UTF-8", name);
    return store_text(rom, key, text, error);
}

bool board_parse(struct card_rom *rom, enum board_key key, const char *text, char *error)
{
    switch (board_key_info(key)->kind) {
    case BOARD_TEXT:
        return parse_text(rom, key, text, error);
    case BOARD_CHOICE:
        return parse_choice(&rom->value[key], key, text, error);
    default:
        return parse_number(&rom->value[key], key, text, error);
    }
}
