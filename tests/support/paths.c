/* Where tests find files, and put their own. */
#include "tests/support/paths.h"

#include <ftw.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/test.h"

#ifndef SOURCE_ROOT
#define SOURCE_ROOT "."
#endif

static char *temp_root;

const char *source_path(const char *name)
{
    return test_format("%s/%s", SOURCE_ROOT, name);
}

const char *build_path(const char *name)
{
    char *program = test_keep(realpath("/proc/self/exe", NULL));
    return test_format("%s/%s", dirname(dirname(program)), name);
}

const char *temp_path(const char *name)
{
    const char *folder = test_format("%s/%d", temp_root, getpid());
    mkdir(folder, 0700);
    return test_format("%s/%s", folder, name);
}

char *read_file(const char *path, size_t *size)
{
    struct stat status = {0};
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file && fstat(fileno(file), &status) == 0, "cannot read %s", path);
    char *bytes = test_keep(calloc((size_t)status.st_size + 1, 1));
    size_t count = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    if (size)
        *size = count;
    return bytes;
}

const char *write_temp_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = temp_path(name);
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
                  "cannot write %s", path);
    return path;
}

const char *write_temp_file(const char *name, const char *text)
{
    return write_temp_bytes(name, text, strlen(text));
}

void temp_root_create(void)
{
    const char *parent = getenv("TMPDIR");
    temp_root = test_format("%s/multum-test-XXXXXX", parent && *parent ? parent : "/tmp");
    if (!mkdtemp(temp_root)) {
        perror(temp_root);
        exit(EXIT_FAILURE);
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void temp_root_remove(void)
{
    nftw(temp_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}
