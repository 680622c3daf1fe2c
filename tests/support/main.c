/* Gathers the registered tests into Check suites, and runs them. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/paths.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

/* Long enough for a busy machine: the limit is there to end a hang. */
enum { TIMEOUT_SECONDS = SANITIZED ? 240 : 60 };

/* Holds "FILE:NAME:INDEX" in the second run that test_under_launcher makes. */
static const char RERUN_VARIABLE[] = "MULTUM_TEST_RERUN";

struct test {
    TTest check;
    int count;
};

struct fixture {
    const char *file;
    bool around_each;
    SFun setup, teardown;
    int seconds; /* if it only sets the time limit */
};

static struct test *tests;
static size_t test_count;
static struct fixture *fixtures;
static size_t fixture_count;
static const char *running_id;

static void *grow(void *array, size_t count, size_t size)
{
    array = reallocarray(array, count + 1, size);
    if (!array)
        abort();
    return array;
}

void test_register(TTest test, int count)
{
    tests = grow(tests, test_count, sizeof *tests);
    tests[test_count++] = (struct test){test, count};
}

void test_register_fixture(const char *file, bool around_each, SFun setup, SFun teardown)
{
    fixtures = grow(fixtures, fixture_count, sizeof *fixtures);
    fixtures[fixture_count++] = (struct fixture){file, around_each, setup, teardown, 0};
}

void test_register_time(const char *file, int seconds)
{
    test_register_fixture(file, false, NULL, NULL);
    fixtures[fixture_count - 1].seconds = seconds;
}

void test_note_start(const char *file, const char *name, int index)
{
    running_id = test_format("%s:%s:%d", file, name, index);
}

void *test_keep(void *memory)
{
    static void **kept;
    static size_t count;
    if (!memory)
        abort();
    kept = grow(kept, count, sizeof *kept);
    return kept[count++] = memory;
}

bool test_under_launcher(const char *option, ...)
{
    if (getenv(RERUN_VARIABLE))
        return true;
    const char *words[MAX_COMMAND_WORDS] = {build_path("bin/multum"), "run"};
    va_list more;
    va_start(more, option);
    size_t count = append_words(words, 2, option, more);
    va_end(more);
    words[count] = test_keep(realpath("/proc/self/exe", NULL));

    setenv(RERUN_VARIABLE, running_id, 1);
    struct outcome rerun = run_command(words);
    unsetenv(RERUN_VARIABLE);
    ck_assert_msg(rerun.status == 0, "under the launcher: %.1000s%.1000s", rerun.out, rerun.err);
    return false;
}

static bool is_chosen(const TTest *test, char **patterns)
{
    const char *id = test_format("%s:%s:", test->file, test->name);
    const char *rerun = getenv(RERUN_VARIABLE);
    if (rerun)
        return strncmp(id, rerun, strlen(id)) == 0;
    for (char **pattern = patterns; *pattern; pattern++)
        if (strstr(id, *pattern))
            return true;
    return !*patterns;
}

static int by_place(const void *left, const void *right)
{
    const TTest *a = left, *b = right;
    int order = strcmp(a->file, b->file);
    return order ? order : a->line - b->line;
}

static TCase *create_case(const char *file)
{
    TCase *tcase = tcase_create(file);
    tcase_set_timeout(tcase, TIMEOUT_SECONDS);
    for (const struct fixture *f = fixtures; f < fixtures + fixture_count; f++) {
        if (strcmp(f->file, file) != 0)
            continue;
        if (f->seconds)
            tcase_set_timeout(tcase, f->seconds);
        else if (f->around_each)
            tcase_add_checked_fixture(tcase, f->setup, f->teardown);
        else
            tcase_add_unchecked_fixture(tcase, f->setup, f->teardown);
    }
    return tcase;
}

static void add_test(TCase *tcase, const struct test *test)
{
    const char *rerun = getenv(RERUN_VARIABLE);
    int first = rerun ? (int)strtol(strrchr(rerun, ':') + 1, NULL, 10) : 0;
    tcase_add_loop_test(tcase, &test->check, first, rerun ? first + 1 : test->count);
}

static SRunner *create_runner(char **patterns)
{
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    TCase *tcase = NULL;
    const char *last_folder = "", *last_file = "";
    if (test_count)
        qsort(tests, test_count, sizeof *tests, by_place);
    for (const struct test *test = tests; test < tests + test_count; test++) {
        const char *file = test->check.file;
        if (!is_chosen(&test->check, patterns))
            continue;
        const char *folder = test_format("%.*s", (int)(strrchr(file, '/') - file), file);
        if (strcmp(folder, last_folder) != 0) {
            suite = suite_create(folder);
            srunner_add_suite(runner, suite);
        }
        if (strcmp(file, last_file) != 0) {
            tcase = create_case(file);
            suite_add_tcase(suite, tcase);
        }
        add_test(tcase, test);
        last_folder = folder;
        last_file = file;
    }
    return runner;
}

int main(int argc, char **argv)
{
    bool must_match = argc > 1 || getenv(RERUN_VARIABLE);
    if (!getenv(RERUN_VARIABLE)) {
        unsetenv("DISPLAY");
        unsetenv("WAYLAND_DISPLAY");
    }
    temp_root_create();
    SRunner *runner = create_runner(argv + 1);
    srunner_run_all(runner, CK_ENV);
    bool failed = srunner_ntests_failed(runner) || (must_match && !srunner_ntests_run(runner));
    srunner_free(runner);
    temp_root_remove();
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
