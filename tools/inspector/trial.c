/* Changes to the trial board, on which the present frame is played again. */
#include <string.h>

#include "hw/board/board.h"
#include "tools/inspector/app.h"

/* The next value to consider; or the same, at the end of the range. */
static uint32_t neighbour(enum board_key key, uint32_t value, bool up)
{
    enum { MOST_WAYS = 64, FULL = 0 };
    const struct board_key_info *info = board_key_info(key);
    if (info->kind == BOARD_CHOICE)
        return up ? value + 1 : value - (value > 0);
    if (key == KEY_CACHE_WAYS || key == KEY_CACHE_L2_WAYS) {
        if (value == FULL)
            return up ? FULL : MOST_WAYS;
        return !up ? SDL_max(value / 2, 1) : value < MOST_WAYS ? 2 * value : FULL;
    }
    if (!up)
        return value / 2;
    return value > info->most / 2 ? value : SDL_max(2 * value, 1);
}

void trial_step(struct session *session, enum board_key key, bool up)
{
    enum { TRIES = 32 };
    struct card_rom rom = session->trial;
    char error[CARD_ERROR_BYTES];
    for (unsigned i = 0; i < TRIES; i++) {
        rom.value[key] = neighbour(key, rom.value[key], up);
        if (rom.value[key] != session->trial.value[key] && board_check(&rom, error)) {
            session->trial = rom;
            return;
        }
    }
    session_tell(session, "%s can go no %s with the other settings as they are.",
                 board_key_info(key)->name, up ? "higher" : "lower");
}

static bool may_be_set(struct session *session, const char *setting)
{
    for (unsigned key = 0; key < KEY_COUNT; key++) {
        const char *name = board_key_info(key)->name;
        if (strcspn(setting, "=") == strlen(name) && !strncmp(setting, name, strlen(name)) &&
            !peek_copy_may_change(key))
            return session_tell(session,
                                "Only cache and memory keys can change here; for %s, "
                                "start again with --set.",
                                name);
    }
    return true;
}

/* The board parser does the work, on the default board with the trial's values of these keys. */
void trial_set(struct session *session, char *text)
{
    char own[KEY_COUNT][2 * BOARD_VALUE_BYTES], error[CARD_ERROR_BYTES];
    const char *settings[2 * KEY_COUNT];
    size_t count = 0;
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (peek_copy_may_change(key)) {
            snprintf(own[key], sizeof *own, "%s=%s", board_key_info(key)->name,
                     board_value(&session->trial, key, (char[BOARD_VALUE_BYTES]){0}));
            settings[count++] = own[key];
        }
    for (const char *word; count < 2 * KEY_COUNT && (word = strsep(&text, " "));) {
        if (!may_be_set(session, word))
            return;
        settings[count] = word;
        count += *word != '\0';
    }
    struct card_rom parsed;
    if (!board_load(&parsed, board_builtin_name(0), settings, count, error)) {
        session_tell(session, "%s", error);
        return;
    }
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (peek_copy_may_change(key))
            session->trial.value[key] = parsed.value[key];
}
