/* Short seeded runs of tests/fuzz/calls/. */
#include "hw/board/board.h"
#include "tests/tools/helpers.h"

static struct outcome play(const char *options, int first_seed, int seeds)
{
    struct outcome outcome =
        shell(0, test_format("multum run %s --stats s.json %s %d %d", options,
                             build_path("tests/fuzz/random-calls"), first_seed, seeds));
    assert_lacks(outcome.err, "the card refused");
    return outcome;
}

TEST(random_calls_draw_the_same_on_any_host)
{
    const char *pictures = play("--threads 1 --isa baseline", 1, 20).out;
    json_t *totals = json_incref(json_object_get(load_stats("s.json"), "totals"));
    ck_assert_int_gt(count_of(totals, "fragments"), 10000);
    ck_assert_int_gt(count_of(totals, "texel_reads"), 10000);
    ck_assert_str_eq(play("--threads 3", 1, 20).out, pictures);
    ck_assert(json_equal(json_object_get(load_stats("s.json"), "totals"), totals));
    json_decref(totals);
}

TEST(random_calls_break_no_board)
{
    for (int i = 1; board_builtin_name(i); i++)
        play(test_format("--board %s", board_builtin_name(i)), 100 * i, 3);
    play("--set texture.ram=8K", 1000, 5);
}
