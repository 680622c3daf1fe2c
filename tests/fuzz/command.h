/* The multum command, run within the target's own process. */
#pragma once

/* Its arguments end in NULL. It must end with a status that it documents, which is returned.
 * An argument that starts with @ names a file in a folder that the target may write to. */
int fuzz_multum(const char *argument, ...);

/* The path of such a file. */
char *fuzz_output_path(const char *name);
