/* The short form of `make validate`. Every time in it is emulated, so the host's speed is no
 * matter. */
#include "tests/support/paths.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static void validate(const char *check)
{
    struct outcome outcome =
        run_command((const char *[]){"python3", "-B", source_path("tests/validate/validate.py"),
                                     build_path("."), "--quick", "--only", check, NULL});
    ck_assert_msg(outcome.status == 0, "%.1500s", outcome.err);
    assert_contains(outcome.out, "| ok ");
}

TEST(misses_equal_those_of_a_naive_simulator)
{
    validate("misses");
}

TEST(cycles_are_near_those_of_a_ticked_card)
{
    validate("cycles");
}

TEST_EACH(boards_are_near_their_published_speeds, !RACES_CHECKED)
{
    validate("boards");
}
