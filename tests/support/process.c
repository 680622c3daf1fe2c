/* Other programs, as a test runs them. */
#include "tests/support/process.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/paths.h"
#include "tests/support/test.h"

static pid_t x_server;

size_t append_words(const char *words[MAX_COMMAND_WORDS], size_t count, const char *first,
                    va_list rest)
{
    for (const char *word = first; word; word = va_arg(rest, const char *)) {
        ck_assert_uint_lt(count, MAX_COMMAND_WORDS - 2);
        words[count++] = word;
    }
    return count;
}

static void redirect(int target, const char *path, int flags)
{
    int file = open(path, flags | O_CLOEXEC, 0600);
    if (file < 0 || dup2(file, target) < 0)
        _exit(126);
}

static void become(const char *const *words)
{
    execvp(words[0], (char *const *)words);
    perror(words[0]);
    _exit(127);
}

struct child start_command(const char *const *words)
{
    static unsigned serial;
    serial++;
    struct child child = {
        .out_path = write_temp_file(test_format(".out-%u", serial), ""),
        .err_path = write_temp_file(test_format(".err-%u", serial), ""),
    };
    child.pid = fork();
    if (child.pid == 0) {
        /* A shell's background jobs start with these ignored. */
        signal(SIGINT, SIG_DFL);
        signal(SIGQUIT, SIG_DFL);
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
        redirect(STDOUT_FILENO, child.out_path, O_WRONLY);
        redirect(STDERR_FILENO, child.err_path, O_WRONLY);
        become(words);
    }
    ck_assert_int_gt(child.pid, 0);
    return child;
}

struct outcome finish_command(struct child child)
{
    int status = 0;
    pid_t ended = waitpid(child.pid, &status, 0);
    ck_assert_int_eq(ended, child.pid);
    return (struct outcome){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .out = read_file(child.out_path, NULL),
        .err = read_file(child.err_path, NULL),
    };
}

struct outcome run_command(const char *const *words)
{
    return finish_command(start_command(words));
}

struct outcome run_multum(const char *argument, ...)
{
    const char *words[MAX_COMMAND_WORDS] = {build_path("bin/multum")};
    va_list rest;
    va_start(rest, argument);
    append_words(words, 1, argument, rest);
    va_end(rest);
    return run_command(words);
}

void cap_memory_and_time(void)
{
    if (SANITIZED)
        return;
    ck_assert_int_eq(setrlimit(RLIMIT_DATA, &(struct rlimit){512 << 20, 512 << 20}), 0);
    ck_assert_int_eq(setrlimit(RLIMIT_CPU, &(struct rlimit){10, 10}), 0);
}

void x_server_start_with(const char *argument, ...)
{
    const char *words[MAX_COMMAND_WORDS] = {"Xvfb",         "-displayfd", "1",   "-screen", "0",
                                            "1280x1024x24", "-nolisten",  "tcp", "-noreset"};
    va_list rest;
    va_start(rest, argument);
    append_words(words, 9, argument, rest);
    va_end(rest);

    int ends[2];
    ck_assert(pipe2(ends, O_CLOEXEC) == 0);
    x_server = fork();
    if (x_server == 0) {
        /* Out of the test's process group, which Check kills, so that it can tidy up. */
        setsid();
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        /* Its own GLX would load the card, which in a sanitizer's build it cannot do. */
        unsetenv("__GLX_VENDOR_LIBRARY_NAME");
        unsetenv("__EGL_VENDOR_LIBRARY_FILENAMES");
        dup2(ends[1], STDOUT_FILENO);
        redirect(STDERR_FILENO, "/dev/null", O_WRONLY);
        become(words);
    }
    close(ends[1]);
    char number[16] = "";
    FILE *reply = fdopen(ends[0], "r");
    ck_assert_msg(reply && fgets(number, sizeof number, reply), "Xvfb did not start");
    fclose(reply);
    setenv("DISPLAY", test_format(":%ld", strtol(number, NULL, 10)), 1);
}

void x_server_start(void)
{
    x_server_start_with(NULL);
}

void x_server_stop(void)
{
    if (x_server > 0 && kill(x_server, SIGTERM) == 0)
        waitpid(x_server, NULL, 0);
    x_server = 0;
    unsetenv("DISPLAY");
}
