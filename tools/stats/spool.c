/* A nameless file that holds what would otherwise grow in memory over a long run. */
#include "tools/stats/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

const char *temp_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

/* For a file system that cannot make a file with no name. */
static int create_and_unlink(const char *folder)
{
    char path[PATH_MAX + 16];
    snprintf(path, sizeof path, "%s/.multum-XXXXXX", folder);
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(path);
    return descriptor;
}

bool spool_open(struct spool *spool, const char *folder)
{
    if (spool->file)
        return true;
    int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (descriptor < 0 && (descriptor = create_and_unlink(folder)) < 0)
        return false;
    spool->file = fdopen(descriptor, "w");
    if (!spool->file)
        close(descriptor);
    return spool->file != NULL;
}

void spool_close(struct spool *spool)
{
    if (spool->file)
        fclose(spool->file);
    *spool = (struct spool){0};
}

static bool is_sound(const struct spool *spool)
{
    return spool->file && !spool->error;
}

/* A short transfer that sets no errno is put down to a full disk. */
static bool note_result(struct spool *spool, bool done)
{
    if (!done)
        spool->error = errno ? errno : ENOSPC;
    return done;
}

void spool_append(struct spool *spool, const void *data, size_t bytes)
{
    errno = 0;
    if (is_sound(spool) && note_result(spool, fwrite(data, 1, bytes, spool->file) == bytes))
        spool->bytes += bytes;
}

void spool_flush(struct spool *spool)
{
    errno = 0;
    if (is_sound(spool))
        note_result(spool, fflush(spool->file) == 0);
}

bool spool_read(struct spool *spool, uint64_t offset, void *data, size_t bytes)
{
    errno = 0;
    return is_sound(spool) &&
           note_result(spool, fflush(spool->file) == 0 && pread(fileno(spool->file), data, bytes,
                                                                (off_t)offset) == (ssize_t)bytes);
}

void spool_overwrite(struct spool *spool, uint64_t offset, const void *data, size_t bytes)
{
    errno = 0;
    if (is_sound(spool))
        note_result(spool, fflush(spool->file) == 0 && pwrite(fileno(spool->file), data, bytes,
                                                              (off_t)offset) == (ssize_t)bytes);
}
