/* Other programs, as a test runs them: the multum command, any command, and an X server. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <sys/types.h>

enum { MAX_COMMAND_WORDS = 64 };

/* The strings last until the test ends. */
struct outcome {
    int status; /* the exit status, or 128 plus the signal that ended it */
    const char *out;
    const char *err;
};

/* Runs a command, whose words end in NULL, to its end. */
struct outcome run_command(const char *const *words);

/* Runs the built multum command with these arguments, which end in NULL. */
struct outcome run_multum(const char *argument, ...);

/* The two halves of run_command, for a test that acts on a command while it runs. */
struct child {
    pid_t pid;
    const char *out_path;
    const char *err_path;
};

struct child start_command(const char *const *words);
struct outcome finish_command(struct child child);

/* Adds `first` and the rest, up to NULL, to `count` words, leaving room for one more and NULL. */
size_t append_words(const char *words[MAX_COMMAND_WORDS], size_t count, const char *first,
                    va_list rest);

/* Leaves this test and its commands 512 MB each, and 10 seconds of processor time. A sanitizer's
 * build cannot run in so little, and gets no caps. */
void cap_memory_and_time(void);

/* Starts a private Xvfb, 1280x1024 at depth 24, and points DISPLAY at it. It ends with the calling
 * process at the latest. To share one in a file: AROUND_FILE(x_server_start, x_server_stop) */
void x_server_start(void);
void x_server_stop(void);

/* The same, with more arguments for Xvfb, ending in NULL, such as "-extension", "MIT-SHM". */
void x_server_start_with(const char *argument, ...);
