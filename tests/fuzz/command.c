#include "tests/fuzz/command.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/test.h"

enum { MOST_WORDS = 16 };

/* The build renames main to this. */
int multum_main(int argc, char **argv);

char *fuzz_output_path(const char *name)
{
    char *folder = test_format("%s.out", program_invocation_name);
    mkdir(folder, 0700);
    return test_format("%s/%s", folder, name);
}

int fuzz_multum(const char *argument, ...)
{
    char *words[MOST_WORDS] = {"multum"};
    int count = 1;
    va_list rest;
    va_start(rest, argument);
    for (; argument && count < MOST_WORDS - 1; argument = va_arg(rest, const char *))
        words[count++] =
            *argument == '@' ? fuzz_output_path(argument + 1) : test_format("%s", argument);
    va_end(rest);

    const int out = dup(STDOUT_FILENO), nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    dup2(nowhere, STDOUT_FILENO);
    const int status = multum_main(count, words);
    dup2(out, STDOUT_FILENO);
    close(out);
    close(nowhere);
    ck_assert_msg(status >= 0 && status <= 2, "multum %s gave status %d", words[1], status);
    return status;
}
