/* Runs fail_allocations.py, and passes on its count of the sites reached. */
#include <stdio.h>

#include "tests/tools/helpers.h"

ALLOW_SECONDS(1800)

TEST_EACH(a_failed_allocation_gives_an_error_and_no_crash, !RACES_CHECKED)
{
    struct outcome walk = run_command((const char *[]){
        "python3", "-B", source_path("tests/robust/fail_allocations.py"), build_path("."), NULL});
    fputs(walk.out, stdout);
    fflush(stdout);
    ck_assert_msg(walk.status == 0, "%.1500s", walk.err);
}
