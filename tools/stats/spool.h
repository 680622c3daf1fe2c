/* A nameless file that holds what would otherwise grow in memory over a long run. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* All zeros is a spool that nobody wants: it takes writes, and drops them. */
struct spool {
    FILE *file;
    uint64_t bytes;
    int error; /* the first errno; once set, the contents are not whole */
};

/* TMPDIR, or /tmp. */
const char *temp_folder(void);

/* Does nothing if the spool is open already. Sets errno on failure. */
bool spool_open(struct spool *spool, const char *folder);
void spool_close(struct spool *spool);

void spool_append(struct spool *spool, const void *data, size_t bytes);

/* So that the file can be read by another descriptor. */
void spool_flush(struct spool *spool);

/* These reach what has been appended. */
bool spool_read(struct spool *spool, uint64_t offset, void *data, size_t bytes);
void spool_overwrite(struct spool *spool, uint64_t offset, const void *data, size_t bytes);
