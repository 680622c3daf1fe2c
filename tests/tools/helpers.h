/* What the tests of the multum command share. */
#pragma once

#include <jansson.h>

#include "tests/support/paths.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

enum { SQUARE_PIXELS = 256 * 256 };

/* Starts a shell command in the test's own folder. In it, `multum` and `painter` are the built
 * programs, and TMPDIR is an empty folder, tmp. */
struct child start_shell(const char *command);

/* The same, to its end; the test fails unless the status is as given. */
struct outcome shell(int status, const char *command);

/* Waits for a painter's `wait` step, and returns that process. */
pid_t await_painter(struct child child);

/* Reads a JSON file of the test's folder. It lasts until the next call. */
json_t *load_stats(const char *name);

/* A member that must be a whole number. */
json_int_t count_of(const json_t *object, const char *name);

size_t frame_count(const json_t *stats);
size_t count_lines(const char *text);
