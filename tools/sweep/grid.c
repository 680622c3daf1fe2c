#include "tools/sweep/grid.h"

#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"

static bool find_key(const char *setting, enum board_key *key, char *error)
{
    char name[128];
    setting += strspn(setting, " \t");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(setting, "= \t"), setting);
    return board_find_key(name, key, error);
}

bool setting_needs_driver(const char *setting)
{
    char error[CARD_ERROR_BYTES];
    enum board_key key;
    return !find_key(setting, &key, error) || capture_key_needs_driver(key);
}

/* Spells the value as a board file would, so that 8192 and 8k are seen to be the same. */
static bool add_value(struct variation *variation, const char *text, size_t length)
{
    char error[CARD_ERROR_BYTES], value[CARD_TEXT_ROM_BYTES], buffer[BOARD_VALUE_BYTES], *setting;
    struct card_rom rom;
    card_default_rom(&rom);
    for (; length && *text == ' '; length--)
        text++;
    snprintf(value, sizeof value, "%.*s", (int)length, text);
    if (!board_parse(&rom, variation->key, value, error))
        return say("--vary: %s", error);
    if (asprintf(&setting, "%s=%s", board_key_info(variation->key)->name,
                 board_value(&rom, variation->key, buffer)) < 0)
        return say("out of memory");
    variation->settings[variation->count++] = setting;
    for (size_t i = 0; i + 1 < variation->count; i++)
        if (strcmp(variation->settings[i], setting) == 0)
            return say("--vary has %s twice", setting);
    return true;
}

bool grid_add_variation(struct sweep *sweep, const char *argument)
{
    char error[CARD_ERROR_BYTES];
    const char *values = strchr(argument, '=');
    enum board_key key;
    if (!values || !values[1])
        return say("--vary takes KEY=A,B,C..., such as cache.size=4K,8K,16K, not '%.80s'",
                   argument);
    if (!find_key(argument, &key, error))
        return say("--vary: %s", error);
    if (sweep->variation_count == MOST_VARIATIONS)
        return say("a sweep varies at most %d keys", MOST_VARIATIONS);

    size_t count = 1, rows = 1;
    for (const char *comma = values; (comma = strchr(comma + 1, ','));)
        count++;
    for (size_t i = 0; i < sweep->variation_count; i++) {
        if (sweep->variations[i].key == key)
            return say("%s is varied twice; give all its values to one --vary",
                       board_key_info(key)->name);
        rows *= sweep->variations[i].count;
    }
    if (rows * count > MOST_ROWS)
        return say("a sweep has at most %d combinations, and with %s this one has %zu", MOST_ROWS,
                   board_key_info(key)->name, rows * count);

    struct variation *variation = &sweep->variations[sweep->variation_count++];
    *variation = (struct variation){key, 0, calloc(count, sizeof *variation->settings)};
    if (!variation->settings)
        return say("out of memory");
    for (size_t length; *values++; values += length)
        if (!add_value(variation, values, length = strcspn(values, ",")))
            return false;
    return true;
}

bool grid_check_settings(const struct sweep *sweep)
{
    const struct options *options = sweep->options;
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    card_default_rom(&rom);
    for (size_t i = 0; i < options->setting_count; i++) {
        const char *setting = options->settings[i], *equals = strchr(setting, '=');
        enum board_key key;
        if (!equals)
            return say("--set takes KEY=VALUE, such as cache.size=8K, not '%.80s'", setting);
        if (!find_key(setting, &key, error) ||
            !board_parse(&rom, key, equals + 1 + strspn(equals + 1, " \t"), error))
            return say("--set: %s", error);
    }
    if (options->board && !board_load(&rom, options->board, NULL, 0, error))
        return say("%s", error);
    return !rom.value[KEY_BOARD_SECRET] || say("a sweep would give a secret board away");
}

/* The rows from one of a variation's values to the next. */
static size_t stride_of(const struct sweep *sweep, size_t variation)
{
    size_t stride = 1;
    while (++variation < sweep->variation_count)
        stride *= sweep->variations[variation].count;
    return stride;
}

size_t grid_choice(const struct sweep *sweep, size_t row, size_t variation)
{
    return row / stride_of(sweep, variation) % sweep->variations[variation].count;
}

bool grid_cross(struct sweep *sweep)
{
    size_t count = sweep->variation_count ? sweep->variations[0].count * stride_of(sweep, 0) : 1;
    sweep->rows = calloc(count, sizeof *sweep->rows);
    if (!sweep->rows)
        return say("out of memory");
    sweep->row_count = count;
    for (size_t row = 0; row < count; row++)
        for (size_t i = 0; i < sweep->variation_count; i++)
            if (capture_key_needs_driver(sweep->variations[i].key))
                sweep->rows[row].source += grid_choice(sweep, row, i) * stride_of(sweep, i);
    return true;
}

void grid_free(struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->variation_count; i++) {
        for (size_t value = 0; value < sweep->variations[i].count; value++)
            free(sweep->variations[i].settings[value]);
        free(sweep->variations[i].settings);
    }
    for (size_t row = 0; row < sweep->row_count; row++)
        free(sweep->rows[row].curve);
    free(sweep->rows);
}

const char **grid_settings(const struct sweep *sweep, size_t row, size_t *count)
{
    const struct options *options = sweep->options;
    const char **settings = calloc(options->setting_count + MOST_VARIATIONS + 1, sizeof *settings);
    if (!settings)
        return NULL;
    memcpy(settings, options->settings, options->setting_count * sizeof *settings);
    *count = options->setting_count;
    for (size_t i = 0; i < sweep->variation_count; i++)
        settings[(*count)++] = sweep->variations[i].settings[grid_choice(sweep, row, i)];
    return settings;
}

static bool load_board(const struct sweep *sweep, size_t row, const struct capture *capture,
                       char *error)
{
    const char *board = sweep->options->board;
    struct card_rom *rom = &sweep->rows[row].rom;
    size_t count;
    const char **settings = grid_settings(sweep, row, &count);
    if (!settings) {
        snprintf(error, CARD_ERROR_BYTES, "out of memory");
        return false;
    }
    /* The sweep's own captures were made on --board, and have a demo's settings too. */
    bool loaded =
        capture ? capture_board(capture, sweep->capture_path ? board : NULL, settings, count, rom,
                                error)
                : board_load(rom, board ? board : board_builtin_name(0), settings, count, error);
    free(settings);
    return loaded;
}

void grid_find_board(struct sweep *sweep, size_t row, const struct capture *capture)
{
    static const char PLACE[] = "--set: ";
    char error[CARD_ERROR_BYTES], label[LABEL_BYTES];
    if (sweep->rows[row].state != ROW_WAITING || load_board(sweep, row, capture, error))
        return;
    sweep->rows[row].state = ROW_IMPOSSIBLE;
    if (!sweep->variation_count)
        say("%s", error);
    else
        say("no row for %s: %s", grid_label(sweep, row, ~0U, label),
            error + (strstr(error, PLACE) == error ? strlen(PLACE) : 0));
}

const char *grid_label(const struct sweep *sweep, size_t row, unsigned shown,
                       char label[LABEL_BYTES])
{
    *label = '\0';
    for (size_t i = 0; i < sweep->variation_count; i++) {
        size_t used = strlen(label);
        if (shown >> i & 1)
            snprintf(label + used, LABEL_BYTES - used, "%s%s", used ? ", " : "",
                     sweep->variations[i].settings[grid_choice(sweep, row, i)]);
    }
    return label;
}

size_t grid_count(const struct sweep *sweep, enum row_state state)
{
    size_t count = 0;
    for (size_t row = 0; row < sweep->row_count; row++)
        count += sweep->rows[row].state == state;
    return count;
}
