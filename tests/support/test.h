/* Tests that register themselves with Check. A folder is a suite, and a file is a test case.
 *
 *     TEST(clear_fills_the_scissor) { ck_assert_int_eq(...); }
 *     TEST_EACH(wraps, ARRAY_LENGTH(modes)) { ... modes[_i] ... }
 *
 * Each test runs in a process of its own, with no DISPLAY. A test program's arguments choose the
 * tests whose file or name contains one of them. CK_FORK=no helps under a debugger. */
#pragma once

#include <check.h>
#include <stdbool.h>
#include <string.h>

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Whether this is the build of `make check-asan` or `make check-tsan`. */
#ifndef SANITIZED
#define SANITIZED 0
#endif

/* ThreadSanitizer is so slow that tests which only repeat others' use of threads are cut short. */
#ifdef __SANITIZE_THREAD__
#define RACES_CHECKED 1
#else
#define RACES_CHECKED 0
#endif

#define TEST(name) TEST_EACH(name, 1)

#define TEST_EACH(name, count)                                                         \
    static void test_##name(int _i);                                                   \
    static void start_##name(int _i)                                                   \
    {                                                                                  \
        test_note_start(__FILE__, #name, _i);                                          \
        test_##name(_i);                                                               \
    }                                                                                  \
    __attribute__((constructor)) static void register_##name(void)                     \
    {                                                                                  \
        test_register((TTest){#name, start_##name, __FILE__, __LINE__}, (int)(count)); \
    }                                                                                  \
    static void test_##name(__attribute__((unused)) int _i)

/* Functions, either of which may be NULL, to run around each test of this file. */
#define AROUND_EACH(setup, teardown)                                   \
    __attribute__((constructor)) static void around_each_##setup(void) \
    {                                                                  \
        test_register_fixture(__FILE__, true, setup, teardown);        \
    }

/* Functions to run once around all the tests of this file, which inherit what `setup` did. */
#define AROUND_FILE(setup, teardown)                                   \
    __attribute__((constructor)) static void around_file_##setup(void) \
    {                                                                  \
        test_register_fixture(__FILE__, false, setup, teardown);       \
    }

/* Gives the tests of this file longer than the usual minute. */
#define ALLOW_SECONDS(seconds)                                   \
    __attribute__((constructor)) static void allow_seconds(void) \
    {                                                            \
        test_register_time(__FILE__, seconds);                   \
    }

#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" is not in \"%.1500s\"", part, text)

#define assert_lacks(text, part) \
    ck_assert_msg(strstr(text, part) == NULL, "\"%s\" is in \"%.1500s\"", part, text)

/* For a test that needs another board. It runs the present test again under `multum run` with
 * these options (ending in NULL), and is true only in that second run:
 *
 *     if (!test_under_launcher("--set", "texture.clamp=edge", NULL))
 *         return;
 */
bool test_under_launcher(const char *option, ...);

/* Formats a string that lasts until the test ends. */
char *test_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Makes memory from malloc, which must not be NULL, last until the test ends. */
void *test_keep(void *memory);

/* For the macros above. */
void test_note_start(const char *file, const char *name, int index);
void test_register(TTest test, int count);
void test_register_time(const char *file, int seconds);
void test_register_fixture(const char *file, bool around_each, SFun setup, SFun teardown);
