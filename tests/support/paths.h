/* Where tests find files, and put their own. Every result lasts until the test ends. */
#pragma once

#include <stddef.h>

/* A file of the source tree, as in source_path("tests/demo/golden/tunnel.png"). */
const char *source_path(const char *name);

/* A file of the build, as in build_path("bin/multum") or build_path("tests/gl/programs/NAME"). */
const char *build_path(const char *name);

/* A name in a folder that is the test's own, starts empty, and is removed after the run. */
const char *temp_path(const char *name);

/* A file's bytes, with a zero after them; `size` may be NULL. A missing file fails the test. */
char *read_file(const char *path, size_t *size);

/* Writes a file at temp_path(name), and returns that path. */
const char *write_temp_bytes(const char *name, const void *bytes, size_t size);
const char *write_temp_file(const char *name, const char *text);

/* For main. */
void temp_root_create(void);
void temp_root_remove(void);
