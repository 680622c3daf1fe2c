/* Builds a ROM in layers: the default board, any chain of bases, the board itself, and --set. */
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "hw/board/encoding.h"
#include "hw/board/extensions.h"
#include "hw/board/file.h"
#include "hw/board/keys.h"
#include "hw/board/rules.h"

enum { MOST_FILE_BYTES = 1 << 20, MOST_BASES = 32, PLACE_BYTES = 512 };

static const struct builtin {
    const char *name;
    const char *text;
} BUILTINS[] = {
#include "roms/boards.inc"
};

enum { BUILTIN_COUNT = sizeof BUILTINS / sizeof *BUILTINS };

/* A ROM in the making, with where and how late each key was set, for errors to point at. */
struct loader {
    struct card_rom rom;
    char place[KEY_COUNT][PLACE_BYTES];
    unsigned recency[KEY_COUNT];
    unsigned clock;
    bool sealed; /* by a secret board, which a change of any key might unmask */
    char *error;
};

/* A board being read, in a chain back to the one that the user named. */
struct layer {
    const char *name;
    struct stat identity;
    const struct layer *derived;  /* the board whose base this is */
    char base_place[PLACE_BYTES]; /* where this board names its own base */
    unsigned depth;
    bool is_text; /* not from a file, and so with no right to open one */
};

static bool load_layer(struct loader *loader, const char *name, const struct layer *derived);

const char *board_builtin_name(size_t index)
{
    return index < BUILTIN_COUNT ? BUILTINS[index].name : NULL;
}

static struct card_rom default_rom;

/* Allocates nothing, and so cannot fail. */
static void build_default_rom(void)
{
    char error[CARD_ERROR_BYTES];
    char *text = strdupa(BUILTINS[0].text);
    struct board_file file;
    if (board_read_file(&file, text, error))
        for (enum board_key key = 0; key < KEY_COUNT; key++)
            if (file.key[key].value)
                board_parse(&default_rom, key, file.key[key].value, error);
}

void card_default_rom(struct card_rom *rom)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_default_rom);
    *rom = default_rom;
}

/* The caller has noted the place. */
static bool set_key(struct loader *loader, enum board_key key, const char *value, unsigned recency)
{
    if (loader->sealed)
        return board_fail(loader->error, "%s: a secret board cannot be changed",
                          loader->place[key]);
    loader->recency[key] = recency;
    bool valid = key == KEY_GL_EXTENSIONS
                     ? board_parse_extensions(&loader->rom, value, loader->error)
                     : board_parse(&loader->rom, key, value, loader->error);
    return valid || board_fail_at(loader->error, loader->place[key]);
}

static void name_place(char place[PLACE_BYTES], const char *file, unsigned line)
{
    snprintf(place, PLACE_BYTES, "%.480s:%u", file, line);
}

static bool apply_file(struct loader *loader, struct layer *layer, char *text)
{
    struct board_file file;
    if (!board_read_file(&file, text, loader->error)) {
        char place[PLACE_BYTES];
        name_place(place, layer->name, file.error_line);
        return board_fail_at(loader->error, place);
    }
    name_place(layer->base_place, layer->name, file.base.line);
    if (file.base.value && layer->is_text)
        return board_fail(loader->error, "%s: this board cannot have a base", layer->base_place);
    if (file.base.value && !load_layer(loader, file.base.value, layer))
        return false;
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        const struct board_entry *entry = &file.key[key];
        if (!entry->value)
            continue;
        name_place(loader->place[key], layer->name, entry->line);
        if (!set_key(loader, key, entry->value, loader->clock + entry->line))
            return false;
    }
    loader->clock += MOST_FILE_BYTES;
    loader->sealed = loader->rom.value[KEY_BOARD_SECRET];
    return true;
}

static void explain_missing(const char *name, char *error)
{
    const struct builtin *nearest = BUILTINS;
    for (const struct builtin *board = BUILTINS; board < BUILTINS + BUILTIN_COUNT; board++)
        if (board_word_distance(basename(name), board->name) <
            board_word_distance(basename(name), nearest->name))
            nearest = board;
    board_fail(error, "no board or file is named '%.400s'; the nearest is %s; the boards are", name,
               nearest->name);
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        board_fail_more(error, "%s %s", i ? "," : "", BUILTINS[i].name);
}

static bool check_chain(const struct layer *layer, char *error)
{
    for (const struct layer *other = layer->derived; other; other = other->derived)
        if (other->identity.st_dev == layer->identity.st_dev &&
            other->identity.st_ino == layer->identity.st_ino)
            return board_fail(error, "base makes a loop: %.400s would be its own base",
                              layer->name);
    return layer->depth <= MOST_BASES ||
           board_fail(error, "a chain of bases cannot be over %d long", MOST_BASES);
}

static char *read_open_file(FILE *file, char *error)
{
    char *bytes = malloc(MOST_FILE_BYTES + 1), *text = NULL;
    size_t size = bytes ? fread(bytes, 1, MOST_FILE_BYTES + 1, file) : 0;
    if (!bytes || ferror(file))
        board_fail(error, "%s", strerror(errno));
    else if (size > MOST_FILE_BYTES)
        board_fail(error, "a board file cannot be over %d MB", MOST_FILE_BYTES >> 20);
    else
        text = board_decode(bytes, size, error);
    free(bytes);
    return text;
}

/* The decoded text, from malloc. */
static char *read_text(struct layer *layer, char *error)
{
    FILE *file = fopen(layer->name, "rbe");
    if (!file) {
        if (errno == ENOENT)
            explain_missing(layer->name, error);
        else
            board_fail(error, "%.400s: %s", layer->name, strerror(errno));
        return NULL;
    }
    char *text = NULL;
    fstat(fileno(file), &layer->identity);
    if (check_chain(layer, error) && !(text = read_open_file(file, error)))
        board_fail_at(error, layer->name);
    fclose(file);
    return text;
}

static const struct builtin *find_builtin(const char *name)
{
    for (const struct builtin *board = BUILTINS; board < BUILTINS + BUILTIN_COUNT; board++)
        if (strcasecmp(name, board->name) == 0)
            return board;
    return NULL;
}

static bool load_layer(struct loader *loader, const char *name, const struct layer *derived)
{
    struct layer layer = {
        .name = name, .derived = derived, .depth = derived ? derived->depth + 1 : 0};
    const struct builtin *builtin = find_builtin(name);
    char path[2 * PATH_MAX];
    if (!builtin && derived && *name && *name != '/') {
        /* A base lies beside the file that names it. */
        int folder_length = (int)(basename(derived->name) - derived->name);
        snprintf(path, sizeof path, "%.*s%s", folder_length, derived->name, name);
        layer.name = path;
    }
    board_fail(loader->error, "out of memory");
    char *text = builtin ? strdup(builtin->text) : read_text(&layer, loader->error);
    if (!text)
        return derived && board_fail_at(loader->error, derived->base_place);
    bool applied = apply_file(loader, &layer, text);
    free(text);
    return applied;
}

static bool apply_setting(struct loader *loader, char *setting)
{
    board_normalise(setting);
    char *equals = strchr(setting, '=');
    if (!equals)
        return board_fail(loader->error,
                          "--set takes KEY=VALUE, such as cache.size=8K, not '%.80s'", setting);
    *equals = '\0';
    const char *name = board_trim(setting);
    enum board_key key;
    if (strcasecmp(name, "board.base") == 0)
        return board_fail(loader->error, "--set: board.base belongs in a file; use --board");
    if (!board_find_key(name, &key, loader->error))
        return board_fail_at(loader->error, "--set");
    snprintf(loader->place[key], PLACE_BYTES, "--set");
    return set_key(loader, key, board_trim(equals + 1), ++loader->clock);
}

static bool finish(struct loader *loader, struct card_rom *rom, const char *const *settings,
                   size_t setting_count)
{
    for (size_t i = 0; i < setting_count; i++) {
        char *setting = strdup(settings[i]);
        bool applied =
            setting ? apply_setting(loader, setting) : board_fail(loader->error, "out of memory");
        free(setting);
        if (!applied)
            return false;
    }
    enum board_key blamed;
    if (!board_check_rules(&loader->rom, loader->recency, &blamed, loader->error))
        return board_fail_at(loader->error, loader->place[blamed]);
    *rom = loader->rom;
    return board_check(rom, loader->error);
}

bool board_load(struct card_rom *rom, const char *name_or_file, const char *const *settings,
                size_t setting_count, char error[CARD_ERROR_BYTES])
{
    struct loader loader = {.error = error};
    card_default_rom(&loader.rom);
    return load_layer(&loader, name_or_file, NULL) && finish(&loader, rom, settings, setting_count);
}

bool board_load_text(struct card_rom *rom, const char *name, const char *text,
                     const char *const *settings, size_t setting_count,
                     char error[CARD_ERROR_BYTES])
{
    struct loader loader = {.error = error};
    card_default_rom(&loader.rom);
    char *decoded = board_decode(text, strlen(text), error);
    if (!decoded)
        return board_fail_at(error, name);
    bool applied = apply_file(&loader, &(struct layer){.name = name, .is_text = true}, decoded);
    free(decoded);
    return applied && finish(&loader, rom, settings, setting_count);
}
