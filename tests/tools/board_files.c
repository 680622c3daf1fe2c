/* Board files as people type and save them. */
#include <iconv.h>

#include "hw/board/board.h"
#include "tests/tools/helpers.h"

static char error[CARD_ERROR_BYTES];

static struct card_rom load(const char *path)
{
    struct card_rom rom;
    ck_assert_msg(board_load(&rom, path, NULL, 0, error), "%s", error);
    return rom;
}

static void assert_means(const char *path, const char *plain_text)
{
    struct card_rom rom = load(path), plain = load(write_temp_file("plain.ini", plain_text));
    ck_assert_mem_eq(&rom, &plain, sizeof rom);
}

static const char *const SPELLINGS[] = {
    "\ufeff[cache]\r\nsize = 32K\r\nsplit = on\r\n",
    "[cache]\rsize = 32K\rsplit = on",
    "[CACHE]\nSize = 32 KB\nSPLIT = On\n",
    "[ cache ]\n\tsize=32k\n\tsplit=yes\n",
    "[cache]\nsize: 32KiB\nsplit: true\n",
    "[cache]\nsize = 32768 bytes\n\n[cache]\nsplit = 1\n",
    "[cache]\nsize\u00a0=\u00a00x8000\nsplit = 'on'\n",
    "[cache]\nsize = \"32K\"\nsplit = on\n\x1a",
    "[cache]\nsize = 0.03125M\nsplit = on\n",
    "cache.size = 32K\n[cache]\ncache.split = on\n",
    "# caf\xe9\n[cache] ; a = b\nsize = 32K # c\n  // d = e\nsplit = on;f\n",
    "[cache]\nsize = \\\n32K\nsplit =\n    on\n",
};

TEST_EACH(each_spelling_gives_the_same_board, ARRAY_LENGTH(SPELLINGS))
{
    const char *path = write_temp_file("mine.ini", SPELLINGS[_i]);
    ck_assert_uint_eq(load(path).value[KEY_CACHE_SIZE], 32768);
    assert_means(path, "[cache]\nsize = 32768\nsplit = on\n");
}

static const char *const ENCODINGS[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

TEST_EACH(wide_encodings_are_read_with_or_without_a_mark, 2 * ARRAY_LENGTH(ENCODINGS))
{
    static const char TEXT[] = "[board]\r\nname = Größe\r\n";
    char *from = test_format("%s%s", _i % 2 ? "\ufeff" : "", TEXT), bytes[256], *to = bytes;
    size_t left = strlen(from), room = sizeof bytes;
    iconv_t converter = iconv_open(ENCODINGS[_i / 2], "UTF-8");
    ck_assert_uint_eq(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    assert_means(write_temp_bytes("wide.ini", bytes, (size_t)(to - bytes)), TEXT);
}

TEST(long_lines_are_read_whole)
{
    struct card_rom rom;
    card_default_rom(&rom);
    const char *all = rom.text + rom.value[KEY_GL_EXTENSIONS];
    const char *text = test_format("; %5000s size = 1\n[gl]\nextensions = %s\n", "", all);
    assert_means(write_temp_file("long.ini", text), "");
}

TEST(a_list_continues_past_comments_and_blank_lines)
{
    const char *text =
        "[gl]\nextensions = GL_EXT_bgra, ; one\n; two\n\n  GL_EXT_abgr\n  version = 1.2";
    assert_means(write_temp_file("list.ini", text),
                 "[gl]\nextensions = GL_EXT_abgr GL_EXT_bgra\nversion = 1.2\n");
}

static const struct {
    const char *text, *message;
} WRONG[] = {
    {"[cache]\nsize = 16K\n\nways = 3\n", "bad.ini:4: cache.ways cannot be 3"},
    {"[cache]\r\nways = 4\r\nsize = 12K\r\n", "bad.ini:3: cache.size cannot be 12K"},
    {"[cache]\nsize = 4K\nSIZE = 8K\n", "bad.ini:3: cache.SIZE is already set on line 2"},
    {"[cache]\nsise = 4K\n", "bad.ini:2: unknown key 'cache.sise'; the nearest is cache.size"},
    {"size = 4K\n", "bad.ini:1: unknown key 'size'; the nearest is cache.size"},
    {"\n[cahce]\n", "bad.ini:2: unknown section [cahce]; the nearest is [cache]"},
    {"[cache] size = 4K\n", "bad.ini:1: '[cache] size = 4K'"},
    {"[cache\nsize = 4K\n", "bad.ini:1: '[cache'"},
    {"[cache]\nsize 4K\n", "bad.ini:2: 'size 4K' is neither"},
    {"[cache]\nsize = 4K\n  ways 2\n", "bad.ini:2: cache.size cannot be '4K ways 2'"},
    {"[cache]\nsize = \"4K ; small\"\n", "bad.ini:2: cache.size cannot be '4K ; small'"},
    {"[cache]\nsize =\n", "bad.ini:2: cache.size has no value"},
    {"[cache]\nsize = 16,384\n", "bad.ini:2: cache.size cannot be '16,384'"},
    {"[board]\nname = caf\xe9\n", "bad.ini:2: board.name is in an old code page"},
    {"[board]\nbase = nowhere\n", "bad.ini:2: no board or file is named"},
    {"[board]\nbasis = lab\n", "bad.ini:2: unknown key 'board.basis'; the nearest is base"},
};

TEST_EACH(a_wrong_file_is_refused_with_line_and_cause, ARRAY_LENGTH(WRONG))
{
    struct card_rom rom;
    ck_assert(!board_load(&rom, write_temp_file("bad.ini", WRONG[_i].text), NULL, 0, error));
    assert_contains(error, WRONG[_i].message);
}

TEST(a_zero_byte_does_not_hide_the_rest_of_a_file)
{
    static const char BYTES[] = "[cache]\n\0size = 4K\n";
    struct card_rom rom;
    ck_assert(
        !board_load(&rom, write_temp_bytes("bad.ini", BYTES, sizeof BYTES - 1), NULL, 0, error));
    assert_contains(error, "not a text file");
}
