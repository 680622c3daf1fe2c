/* A file that takes its name only once it is whole, so that a good one is never replaced by half
 * of another. A device or a pipe is written directly. Each function sets errno when it fails. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

struct atomic_file {
    FILE *stream;
    bool direct;
    char target[PATH_MAX]; /* with symbolic links followed */
    char folder[PATH_MAX];
    char draft[PATH_MAX + 16];
};

/* Works out where `path` leads, and whether it may be written. */
bool atomic_file_locate(struct atomic_file *file, const char *path);

/* The same, and makes sure that a draft can be made there. It leaves nothing open. */
bool atomic_file_probe(struct atomic_file *file, const char *path);

/* Whether two paths name one ordinary file, which need not exist yet. */
bool is_same_file(const char *path, const char *other_path);

/* After either of the last two, the stream is closed. */
bool atomic_file_open(struct atomic_file *file);
bool atomic_file_commit(struct atomic_file *file);
void atomic_file_abandon(struct atomic_file *file);

/* In place of those three: gives the name to a nameless file that is whole already. That works only
 * once, and within one file system. */
bool atomic_file_adopt(struct atomic_file *file, int descriptor);
