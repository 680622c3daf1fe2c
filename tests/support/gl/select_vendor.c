/* Points libglvnd at the built vendor library, for the test program that uses GL. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/paths.h"
#include "tests/support/test.h"

/* The loader reads its path at start-up, so the program starts again once that is set. */
__attribute__((constructor)) static void select_vendor(int argc, char **argv)
{
    (void)argc;
    const char *folder = build_path("lib/multum");
    const char *path = getenv("LD_LIBRARY_PATH");
    if (path && strncmp(path, folder, strlen(folder)) == 0)
        return;
    setenv("LD_LIBRARY_PATH", path && *path ? test_format("%s:%s", folder, path) : folder, 1);
    setenv("__GLX_VENDOR_LIBRARY_NAME", "multum", 1);
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES", test_format("%s/egl_vendor.json", folder), 1);
    execv(test_keep(realpath("/proc/self/exe", NULL)), argv);
    perror("cannot restart the test program");
    exit(EXIT_FAILURE);
}
