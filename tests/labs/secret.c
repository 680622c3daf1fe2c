/* board.secret: two boards that differ in what they withhold can be told apart by time alone. */
#include "hw/board/board.h"
#include "tests/tools/helpers.h"

static const char *const SECRETS[] = {
    "[cache]\nsize = 6K\nways = 3\nl2_size = 64K\n[memory]\nlatency = 77\n",
    "[cache]\nsize = 0\n[memory]\nbanks = 8\n[texture]\nlayout = morton\n"};

static const char *write_board(int which)
{
    return write_temp_file("secret.ini", test_format("[board]\nsecret = on\n%s", SECRETS[which]));
}

/* All that Multum says of a run on the board, less the figures of time. */
static const char *all_that_is_said(int which)
{
    write_board(which);
    shell(
        0,
        "multum boards secret.ini >said && multum run --board secret.ini --stats s.json "
        "--stats s.csv -- painter frames=2 2>>said && cat s.json >>said && head -n 1 s.csv >>said");
    return shell(0, "sed -E 's/\"(cycles|seconds|bottleneck)\": [^,}]*//g; "
                    "/^  (emulated frame rate|bottleneck)/d' said")
        .out;
}

TEST(a_run_tells_nothing_but_time)
{
    const char *first = all_that_is_said(0);
    json_int_t cycles = count_of(json_object_get(load_stats("s.json"), "totals"), "cycles");
    assert_contains(first, "; cache.size = withheld\n");
    assert_contains(first, "cache hit rate       withheld");
    ck_assert_str_eq(first, all_that_is_said(1));
    const json_t *totals = json_object_get(load_stats("s.json"), "totals");
    ck_assert_int_gt(count_of(totals, "texel_reads"), 0);
    ck_assert_int_ne(count_of(totals, "cycles"), cycles);
}

TEST(the_config_rom_tells_nothing)
{
    char error[CARD_ERROR_BYTES];
    struct card *cards[2];
    for (int i = 0; i < 2; i++) {
        struct card_rom rom;
        ck_assert(board_load(&rom, write_board(i), NULL, 0, error));
        ck_assert((cards[i] = card_open(&rom, &(struct card_options){.threads = 1}, error)));
    }
    for (uint32_t address = 0; address < CARD_REGISTER_WORDS; address++)
        ck_assert_uint_eq(card_read(cards[0], address), card_read(cards[1], address));
    ck_assert_uint_eq(card_read(cards[0], REG(config.value[KEY_CACHE_LINE])), 0);
    ck_assert_uint_eq(card_read(cards[0], REG(config.value[KEY_BOARD_CLOCK])), 200);
    card_close(cards[0]);
    card_close(cards[1]);
}

static const char *const PRYING[] = {
    "run --board mystery-a --classify -- true",
    "run --board mystery-a --din out -- true",
    "run --board mystery-a --record out -- true",
    "run --board mystery-a --report out -- true",
    "run --board mystery-a --inspect -- true",
    "run --board mystery-a --set cache.ways=5 -- true",
    "run --board unmasked.ini -- true",
    "boards mystery-a --set board.secret=off",
    "replay --board mystery-a --din out old.cap",
    "report --board mystery-a -o out old.cap",
    "inspect --board mystery-a old.cap",
    "sweep --board mystery-a --curve out old.cap",
    "sweep --board mystery-a --vary board.secret=off,on --csv out -- true",
};

TEST_EACH(what_would_give_it_away_is_refused, ARRAY_LENGTH(PRYING))
{
    write_temp_file("unmasked.ini", "[board]\nbase = mystery-a\nsecret = off\n");
    shell(0, test_format("cp '%s' old.cap", source_path("tests/tools/data/format-1.cap")));
    const char *said = shell(2, test_format("multum %s", PRYING[_i])).err;
    assert_contains(said, "a secret board");
    ck_assert_uint_eq(count_lines(said), 1);
    shell(1, "test -e out");
}

TEST(a_secret_board_is_not_listed_and_prints_as_a_file_that_loads_it)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom own, printed;
    assert_lacks(shell(0, "multum boards").out, "mystery");
    shell(0, "multum boards mystery-b >printed.ini");
    ck_assert(board_load(&own, "mystery-b", NULL, 0, error));
    ck_assert_msg(board_load(&printed, temp_path("printed.ini"), NULL, 0, error), "%s", error);
    ck_assert_mem_eq(&own, &printed, sizeof own);
}
