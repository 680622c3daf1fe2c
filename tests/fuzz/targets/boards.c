/* Board files. One is either refused in a line of text, or loads to a ROM that survives printing
 * and loading again. An input's part after a form feed is also tried as a --set. */
#include <ctype.h>
#include <stdlib.h>

#include "hw/board/board.h"
#include "hw/board/encoding.h"
#include "hw/board/file.h"
#include "tests/fuzz/target.h"
#include "tests/support/test.h"

/* A base with a folder in its name could be any file of this machine; a bare one would be one of
 * the descriptors beside the input, if it is a number. */
static bool may_name_another_file(const uint8_t *bytes, size_t size)
{
    char error[CARD_ERROR_BYTES], *text = board_decode((const char *)bytes, size, error);
    struct board_file file;
    bool names = text && board_read_file(&file, text, error) && file.base.value &&
                 (strchr(file.base.value, '/') || isdigit((unsigned char)*file.base.value));
    free(text);
    return names;
}

static void expect_one_line(const char *error)
{
    ck_assert(*error);
    for (const char *c = error; *c; c++)
        ck_assert_msg((unsigned char)*c >= ' ', "%s", error);
}

static void expect_round_trip(const struct card_rom *rom)
{
    char *text = NULL, error[CARD_ERROR_BYTES];
    size_t size = 0;
    FILE *printed = open_memstream(&text, &size);
    board_print(rom, printed);
    fclose(printed);
    struct card_rom again;
    ck_assert_msg(board_load(&again, fuzz_file(test_keep(text), size), NULL, 0, error), "%s",
                  error);
    ck_assert_msg(memcmp(rom, &again, sizeof again) == 0, "%.300s", text);
}

void fuzz_one_input(const uint8_t *bytes, size_t size)
{
    const uint8_t *feed = memchr(bytes, '\f', size);
    const size_t file_size = feed ? (size_t)(feed - bytes) : size;
    const char *setting =
        feed ? test_keep(strndup((const char *)feed + 1, size - file_size - 1)) : NULL;
    if (may_name_another_file(bytes, file_size))
        return;
    struct card_rom rom;
    char error[CARD_ERROR_BYTES] = "";
    if (board_load(&rom, fuzz_file(bytes, file_size), &setting, setting != NULL, error))
        expect_round_trip(&rom);
    else
        expect_one_line(error);
}
