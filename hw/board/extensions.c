/* The key gl.extensions: a choice among the extensions of the default board. */
#include "hw/board/extensions.h"

#include <limits.h>
#include <string.h>

#include "hw/board/keys.h"

enum { MOST_EXTENSIONS = 256, NAME_BYTES = 80 };

static const char SEPARATORS[] = " \t,";

struct choice {
    struct card_rom names; /* the default board, with its list cut into words */
    const char *name[MOST_EXTENSIONS];
    bool chosen[MOST_EXTENSIONS];
    size_t count;
};

static char *list_of(struct card_rom *rom)
{
    return rom->text + rom->value[KEY_GL_EXTENSIONS];
}

static void choose_none(struct choice *choice)
{
    *choice = (struct choice){0};
    card_default_rom(&choice->names);
    char *rest = list_of(&choice->names);
    while (rest && choice->count < MOST_EXTENSIONS)
        choice->name[choice->count++] = strsep(&rest, " ");
}

static bool choose_one(struct choice *choice, const char *name, bool chosen, char *error)
{
    for (size_t i = 0; i < choice->count; i++) {
        if (strcasecmp(name, choice->name[i]) == 0) {
            choice->chosen[i] = chosen;
            return true;
        }
    }
    const char *nearest = "";
    unsigned least = UINT_MAX;
    for (size_t i = 0; i < choice->count; i++) {
        unsigned distance = board_word_distance(name, choice->name[i]);
        if (distance < least) {
            least = distance;
            nearest = choice->name[i];
        }
    }
    return board_fail(error,
                      "gl.extensions: the card has no '%s'; the nearest is %s, and "
                      "`multum boards multum` lists them all",
                      name, nearest);
}

static bool choose(struct choice *choice, const char *list, char *error)
{
    while (*(list += strspn(list, SEPARATORS))) {
        bool chosen = *list != '-';
        list += *list == '-' || *list == '+';
        int length = (int)strcspn(list, SEPARATORS);
        char name[NAME_BYTES];
        snprintf(name, sizeof name, "%.*s", length, list);
        if (!choose_one(choice, name, chosen, error))
            return false;
        list += length;
    }
    return true;
}

bool board_parse_extensions(struct card_rom *rom, const char *text, char *error)
{
    struct choice choice;
    choose_none(&choice);
    if ((*text == '+' || *text == '-') && !choose(&choice, list_of(rom), error))
        return false;
    if (strcasecmp(text, "none") != 0 && !choose(&choice, text, error))
        return false;

    char list[CARD_TEXT_ROM_BYTES] = "", *end = list;
    for (size_t i = 0; i < choice.count; i++)
        if (choice.chosen[i])
            end = stpcpy(stpcpy(end, end == list ? "" : " "), choice.name[i]);
    return board_parse(rom, KEY_GL_EXTENSIONS, list, error);
}

bool board_check_extensions(const struct card_rom *rom, char *error)
{
    struct choice choice;
    choose_none(&choice);
    return choose(&choice, rom->text + rom->value[KEY_GL_EXTENSIONS], error);
}
