/* The board key table, looking names up in it, and the wording of errors. */
#include "hw/board/keys.h"

#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "hw/registers/choices.h"

static const struct board_key_info KEYS[KEY_COUNT] = {
#define TEXT(id, name, meaning) {name, BOARD_TEXT, 0, 0, NULL, meaning},
#define NUMBER(id, name, least, most, meaning) {name, BOARD_NUMBER, least, most, NULL, meaning},
#define POWER(id, name, least, most, meaning) {name, BOARD_POWER, least, most, NULL, meaning},
#define BYTES(id, name, least, most, meaning) {name, BOARD_BYTES, least, most, NULL, meaning},
#define CHOICE(id, name, words, meaning) {name, BOARD_CHOICE, 0, 0, words, meaning},
#include "hw/registers/board_keys.def"
};

const struct board_key_info *board_key_info(enum board_key key)
{
    return &KEYS[key];
}

static void append(char *error, const char *format, va_list arguments)
{
    size_t used = strlen(error);
    vsnprintf(error + used, CARD_ERROR_BYTES - used, format, arguments);
    /* What is quoted from the user must not break the line, or command the terminal. */
    for (char *c = error + used; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
}

bool board_fail(char *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error[0] = '\0';
    append(error, format, arguments);
    va_end(arguments);
    return false;
}

bool board_fail_more(char *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
    return false;
}

bool board_fail_at(char *error, const char *place)
{
    char cause[CARD_ERROR_BYTES];
    snprintf(cause, sizeof cause, "%s", error);
    return board_fail(error, "%s: %s", place, cause);
}

unsigned board_word_distance(const char *a, const char *b)
{
    enum { LONGEST = 64 };
    size_t a_length = strnlen(a, LONGEST), b_length = strnlen(b, LONGEST);
    unsigned row[LONGEST + 1];
    for (unsigned j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (size_t i = 0; i < a_length; i++) {
        unsigned diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            bool same = tolower((unsigned char)a[i]) == tolower((unsigned char)b[j]);
            unsigned replace = diagonal + !same;
            unsigned skip = (row[j] < row[j + 1] ? row[j] : row[j + 1]) + 1;
            diagonal = row[j + 1];
            row[j + 1] = replace < skip ? replace : skip;
        }
    }
    return row[b_length];
}

static int section_length(const char *name)
{
    return (int)strcspn(name, ".");
}

static bool same_section(const char *a, const char *b)
{
    return section_length(a) == section_length(b) &&
           strncasecmp(a, b, (size_t)section_length(a)) == 0;
}

static const char *short_name(const char *name)
{
    const char *dot = strchr(name, '.');
    return dot ? dot + 1 : name;
}

/* The right name in the wrong section is taken for a slip of two letters. */
static const char *nearest_key(const char *name)
{
    const char *nearest = NULL;
    unsigned least = UINT_MAX;
    for (const struct board_key_info *key = KEYS; key < KEYS + KEY_COUNT; key++) {
        unsigned distance = board_word_distance(name, key->name);
        if (distance > 2 && strcasecmp(short_name(name), short_name(key->name)) == 0)
            distance = 2;
        if (distance < least) {
            least = distance;
            nearest = key->name;
        }
    }
    return nearest;
}

/* New keys join the end of the table, so a section's keys need not be neighbours. */
static bool opens_section(const struct board_key_info *key)
{
    const struct board_key_info *first = KEYS;
    while (!same_section(first->name, key->name))
        first++;
    return first == key;
}

static bool list_sections(char *error)
{
    board_fail_more(error, "; the sections are");
    for (const struct board_key_info *key = KEYS; key < KEYS + KEY_COUNT; key++)
        if (opens_section(key))
            board_fail_more(error, "%s %.*s", key == KEYS ? "" : ",", section_length(key->name),
                            key->name);
    return false;
}

bool board_find_key(const char *name, enum board_key *key, char *error)
{
    for (*key = 0; *key < KEY_COUNT; ++*key)
        if (strcasecmp(name, KEYS[*key].name) == 0)
            return true;

    const char *nearest = nearest_key(name);
    board_fail(error, "unknown key '%.80s'; the nearest is %s; [%.*s] has", name, nearest,
               section_length(nearest), nearest);
    const char *comma = "";
    for (const struct board_key_info *other = KEYS; other < KEYS + KEY_COUNT; other++) {
        if (same_section(other->name, nearest)) {
            board_fail_more(error, "%s %s", comma, short_name(other->name));
            comma = ",";
        }
    }
    return same_section(name, nearest) ? false : list_sections(error);
}

bool board_check_section(const char *name, char *error)
{
    char nearest[BOARD_VALUE_BYTES], section[BOARD_VALUE_BYTES];
    unsigned least = UINT_MAX;
    for (const struct board_key_info *key = KEYS; key < KEYS + KEY_COUNT; key++) {
        snprintf(section, sizeof section, "%.*s", section_length(key->name), key->name);
        unsigned distance = board_word_distance(name, section);
        if (distance < least) {
            least = distance;
            memcpy(nearest, section, sizeof nearest);
        }
    }
    if (least == 0)
        return true;
    board_fail(error, "unknown section [%.80s]; the nearest is [%s]", name, nearest);
    return list_sections(error);
}
