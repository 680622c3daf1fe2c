/* The files that come with the command, and the environment that sends a program to the card. */
#include "tools/launch/environment.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/link_protocol.h"
#include "tools/cli/messages.h"

/* The card has no Wayland platform, so toolkits must go through XWayland. */
static const struct {
    const char *name, *value;
} X11_CHOICES[] = {
    {"SDL_VIDEODRIVER", "x11"}, {"GDK_BACKEND", "x11"},  {"QT_QPA_PLATFORM", "xcb"},
    {"CLUTTER_BACKEND", "x11"}, {"FLTK_BACKEND", "x11"},
};

bool find_support_file(const char *name, char path[PATH_MAX])
{
    char command[PATH_MAX];
    if (!realpath("/proc/self/exe", command))
        return say("cannot find its own folder through /proc/self/exe: %s", strerror(errno));
    snprintf(path, PATH_MAX, "%s/lib/multum/%s", dirname(dirname(command)), name);
    return access(path, R_OK) == 0 ||
           say("%s: %s; build or install Multum again", path, strerror(errno));
}

static bool is_set(const char *name)
{
    const char *value = getenv(name);
    return value && *value;
}

static bool set(const char *name, const char *value)
{
    return setenv(name, value, 1) == 0 || say("out of memory");
}

static bool put_first_in_library_path(const char *folder)
{
    static const char NAME[] = "LD_LIBRARY_PATH";
    if (strpbrk(folder, ":;"))
        return say("%s cannot hold %s, which has ':' or ';' in its name; move Multum", NAME,
                   folder);
    if (!is_set(NAME))
        return set(NAME, folder);
    char *path;
    if (asprintf(&path, "%s:%s", folder, getenv(NAME)) < 0)
        return say("out of memory");
    bool done = set(NAME, path);
    free(path);
    return done;
}

/* With no desktop at all, a toolkit is left to find its own way of drawing off screen. */
static bool steer_toolkits_to_x11(void)
{
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return true;
    for (size_t i = 0; i < sizeof X11_CHOICES / sizeof *X11_CHOICES; i++)
        if (!is_set(X11_CHOICES[i].name) && !set(X11_CHOICES[i].name, X11_CHOICES[i].value))
            return false;
    return true;
}

bool environment_select_card(const char *socket_path)
{
    char library[PATH_MAX], egl_vendor[PATH_MAX];
    return find_support_file("libGLX_multum.so.0", library) &&
           find_support_file("egl_vendor.json", egl_vendor) &&
           put_first_in_library_path(dirname(library)) &&
           set("__GLX_VENDOR_LIBRARY_NAME", "multum") &&
           set("__EGL_VENDOR_LIBRARY_FILENAMES", egl_vendor) && set(LINK_VARIABLE, socket_path) &&
           steer_toolkits_to_x11();
}
