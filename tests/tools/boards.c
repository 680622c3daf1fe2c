/* Boards: the built-in ones, bases, settings, and the check of a whole ROM. */
#include <stdlib.h>

#include "hw/board/board.h"
#include "tests/tools/helpers.h"

static char error[CARD_ERROR_BYTES];

static struct card_rom load(const char *board, const char *setting)
{
    struct card_rom rom;
    ck_assert_msg(board_load(&rom, board, &setting, setting != NULL, error), "%s", error);
    return rom;
}

static const char *refusal(const char *board, const char *setting)
{
    struct card_rom rom;
    ck_assert(!board_load(&rom, board, &setting, setting != NULL, error));
    return error;
}

static const char *text_of(struct card_rom rom, enum board_key key)
{
    return test_format("%s", board_value(&rom, key, (char[BOARD_VALUE_BYTES]){0}));
}

static void assert_prints_as_itself(struct card_rom rom)
{
    FILE *file = fopen(temp_path("printed.ini"), "w");
    board_print(&rom, file);
    fclose(file);
    struct card_rom again = load(temp_path("printed.ini"), NULL);
    ck_assert_mem_eq(&again, &rom, sizeof rom);
}

TEST(default_rom_is_the_board_multum)
{
    struct card_rom rom, named = load("multum", NULL);
    card_default_rom(&rom);
    ck_assert_mem_eq(&rom, &named, sizeof rom);
    ck_assert_uint_eq(rom.value[KEY_TEXTURE_RAM], 64 << 20);
    ck_assert_uint_eq(rom.value[KEY_TEXTURE_MAX_SIZE], 4096);
    ck_assert_uint_eq(rom.value[KEY_TEXTURE_UNITS], 4);
    ck_assert_str_eq(text_of(rom, KEY_GL_VERSION), "1.5");
}

TEST(default_board_gives_every_key)
{
    const char *text = read_file(source_path("roms/boards/multum.ini"), NULL);
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        const char *name = board_key_info(key)->name, *dot = strchr(name, '.');
        const char *section = strstr(text, test_format("\n[%.*s]", (int)(dot - name), name));
        ck_assert_msg(section, "%s", name);
        const char *line = strstr(section, test_format("\n%s =", dot + 1));
        const char *next = strstr(section + 1, "\n[");
        ck_assert_msg(line && (!next || line < next), "%s is missing", name);
    }
}

TEST(builtin_boards_print_as_themselves)
{
    size_t count = 0;
    for (const char *name; (name = board_builtin_name(count)); count++) {
        ck_assert_str_eq(text_of(load(name, NULL), KEY_BOARD_NAME), name);
        assert_prints_as_itself(load(name, NULL));
    }
    ck_assert_uint_ge(count, 6);
}

TEST(every_figure_of_a_builtin_board_is_marked)
{
    for (size_t i = 0; board_builtin_name(i); i++) {
        const char *path = source_path(test_format("roms/boards/%s.ini", board_builtin_name(i)));
        char *rest = read_file(path, NULL);
        for (const char *line; (line = strsep(&rest, "\n"));) {
            const char *value = strstr(line, " = ");
            if (*line != ';' && value && value[3] >= '0' && value[3] <= '9' &&
                strncmp(line, "description", strlen("description")) != 0)
                ck_assert_msg(strstr(line, "; published") || strstr(line, "; fitted") ||
                                  strstr(line, "; estimated"),
                              "%s: %s", path, line);
        }
    }
}

static const char *const AWKWARD_SETTINGS[] = {
    "board.name=Card #1; mine", "board.name=\"quoted\"", "board.name=Bob's // card \\",
    "board.description=",       "board.name=Grüße",      "gl.extensions=none",
    "cache.ways=full",          "texture.ram=5000",      "cache.seed=4294967295",
    "board.name=\ufeff ;",      "board.name=a\u00a0b",   "board.name=\xef\xbb\u200b\xbf!",
    "cache.size=\u00a08K",
};

TEST_EACH(awkward_values_print_as_themselves, ARRAY_LENGTH(AWKWARD_SETTINGS))
{
    assert_prints_as_itself(load("multum", AWKWARD_SETTINGS[_i]));
}

TEST(a_stored_board_file_of_format_1_still_loads)
{
    struct card_rom rom = load(source_path("tests/tools/data/format-1.ini"), NULL);
    ck_assert_str_eq(text_of(rom, KEY_BOARD_NAME), "format 1");
    ck_assert_uint_eq(rom.value[KEY_CACHE_SIZE], 12 << 10);
    ck_assert_uint_eq(rom.value[KEY_CACHE_WAYS], 3);
    ck_assert_uint_eq(rom.value[KEY_CACHE_L2_WAYS], 0);
    ck_assert_str_eq(text_of(rom, KEY_TEXTURE_LAYOUT), "6d");
    ck_assert_str_eq(text_of(rom, KEY_GL_EXTENSIONS), "GL_ARB_multitexture GL_EXT_bgra");
}

TEST(bases_chain_from_beside_the_file_wherever_the_key_stands)
{
    write_temp_file("middle.ini", "[cache]\nsize = 2K\nline = 32\n[board]\nbase = LAB\n");
    struct card_rom rom =
        load(write_temp_file("top.ini", "[cache]\nline = 16\n[board]\nbase = middle.ini"), NULL);
    ck_assert_uint_eq(rom.value[KEY_RASTER_GENERATORS], 1);
    ck_assert_uint_eq(rom.value[KEY_CACHE_SIZE], 2048);
    ck_assert_uint_eq(rom.value[KEY_CACHE_LINE], 16);
}

TEST(a_loop_of_bases_is_refused)
{
    write_temp_file("b.ini", "\n[board]\nbase = ./a.ini\n");
    assert_contains(refusal(write_temp_file("a.ini", "[board]\nbase = b.ini\n"), NULL),
                    "b.ini:3: base makes a loop");
}

TEST(an_error_in_a_base_names_the_base)
{
    write_temp_file("base.ini", "[cache]\n\nways = 3\n");
    const char *top = write_temp_file("top.ini", "[board]\nbase = base.ini\n");
    assert_contains(refusal(top, NULL), "base.ini:3: cache.ways cannot be 3");
    ck_assert_uint_eq(load(top, "cache.size=12K").value[KEY_CACHE_WAYS], 3);
}

TEST(extensions_can_be_taken_from_and_added_to_the_base)
{
    const char *list =
        text_of(load("voodoo", "gl.extensions=-GL_EXT_abgr, +gl_arb_shadow"), KEY_GL_EXTENSIONS);
    assert_lacks(list, "GL_EXT_abgr");
    assert_contains(list, "GL_ARB_shadow GL_EXT_bgra");
}

static const struct {
    const char *board, *setting, *message;
} IMPOSSIBLE[] = {
    {"multum", "cache.ways=3", "the nearest valid cache.ways is 2 or 4"},
    {"multum", "cache.size=20K", "the nearest valid cache.size is 16K or 32K"},
    {"multum", "cache.line=48", "the nearest valid cache.line is 32 or 64"},
    {"multum", "cache.ways=0", "the nearest valid cache.ways is 1"},
    {"multum", "cache.l2_size=100K", "the nearest valid cache.l2_size is 64K or 128K"},
    {"re2", "cache.l2_size=64K", "a second-level cache needs a first"},
    {"voodoo", "texture.units=2", "each texture unit needs a combiner stage"},
    {"multum", "texture.ram=8G", "the nearest valid texture.ram is 1024M"},
    {"multum", "cache.seed=99999999999999999999999", "cache.seed is 4294967295"},
    {"multum", "raster.generators=-1", "a whole number from 1 to 64"},
    {"multum", "bus.bandwidth=1.000", "cannot be '1.000'"},
    {"multum", "cache.size=16 kilos", "cannot be '16 kilos'"},
    {"multum", "cache.policy=lur", "the choices are lru, fifo, random"},
    {"multum", "gl.version=2.1", "the nearest valid gl.version is 1.5"},
    {"multum", "gl.extensions=GL_ARB_multitextur", "the nearest is GL_ARB_multitexture"},
    {"multum", "cache.sise=4K", "the nearest is cache.size"},
    {"multum", "memory.policy=lru", "the nearest is cache.policy"},
    {"multum", "cache.size", "KEY=VALUE"},
    {"vodoo", NULL, "the nearest is voodoo"},
    {"/", NULL, "Is a directory"},
    {"/dev/zero", NULL, "cannot be over 1 MB"},
};

TEST_EACH(an_impossible_board_is_refused_with_what_would_do, ARRAY_LENGTH(IMPOSSIBLE))
{
    assert_contains(refusal(IMPOSSIBLE[_i].board, IMPOSSIBLE[_i].setting), IMPOSSIBLE[_i].message);
}

TEST(each_half_of_a_split_cache_needs_a_set)
{
    const char *board = write_temp_file("split.ini", "[cache]\nsplit = on\nsize = 256\n");
    assert_contains(refusal(board, NULL), "split.ini:3: cache.size cannot be 256");
    ck_assert_uint_eq(load(board, "cache.size=512").value[KEY_CACHE_SIZE], 512);
}

TEST_EACH(board_check_refuses_any_value_out_of_range, KEY_COUNT)
{
    struct card_rom rom;
    card_default_rom(&rom);
    rom.value[_i] = UINT32_MAX;
    ck_assert(board_check(&rom, error) == (_i == KEY_CACHE_SEED));
    if (_i != KEY_CACHE_SEED)
        assert_contains(error, board_key_info(_i)->name);
}

TEST(board_check_refuses_an_extension_that_the_card_lacks)
{
    struct card_rom rom;
    card_default_rom(&rom);
    rom.text[rom.value[KEY_GL_EXTENSIONS]] = 'X';
    ck_assert(!board_check(&rom, error));
    assert_contains(error, "the card has no 'XL_");
}
