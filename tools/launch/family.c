/* The processes of a run, found through /proc. The program stays in the launcher's process group,
 * so that the terminal and job control treat it as usual; hence a group cannot stand for it. */
#include "tools/launch/family.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/launch/clock.h"

enum { GRACE_MS = 1500, GRACE_CHECK_MS = 2 };

/* A running process's parent, or -1 if it has ended. */
static pid_t parent_of(pid_t pid)
{
    char path[32], line[256] = "";
    snprintf(path, sizeof path, "/proc/%d/stat", pid);
    FILE *file = fopen(path, "re");
    if (!file)
        return -1;
    size_t length = fread(line, 1, sizeof line - 1, file);
    fclose(file);
    /* The line begins "PID (NAME) STATE PARENT", and the name can hold anything. */
    const char *name_end = memrchr(line, ')', length);
    if (!name_end || name_end + 4 >= line + length || name_end[2] == 'Z')
        return -1;
    return (pid_t)strtol(name_end + 4, NULL, 10);
}

bool process_is_running(pid_t pid)
{
    return parent_of(pid) >= 0;
}

static bool is_member(const struct family *family, pid_t pid)
{
    for (size_t i = 0; i < family->count; i++)
        if (family->member[i] == pid)
            return true;
    return false;
}

void family_add(struct family *family, pid_t pid)
{
    if (pid > 0 && family->count < FAMILY_MOST && !is_member(family, pid))
        family->member[family->count++] = pid;
}

void family_add_descendants(struct family *family)
{
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (size_t known = 0; known < family->count; rewinddir(processes)) {
        known = family->count;
        for (const struct dirent *entry; (entry = readdir(processes));) {
            pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
            if (pid > 0 && is_member(family, parent_of(pid)))
                family_add(family, pid);
        }
    }
    closedir(processes);
}

static bool has_setting(pid_t pid, const char *setting)
{
    char path[32], *entry = NULL;
    snprintf(path, sizeof path, "/proc/%d/environ", pid);
    FILE *file = fopen(path, "re");
    bool found = false;
    for (size_t room = 0; file && !found && getdelim(&entry, &room, '\0', file) > 0;)
        found = strcmp(entry, setting) == 0;
    if (file)
        fclose(file);
    free(entry);
    return found;
}

void family_add_by_environment(struct family *family, const char *setting)
{
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);
        if (pid > 0 && has_setting(pid, setting))
            family_add(family, pid);
    }
    closedir(processes);
}

/* Forgets the members that have ended. False if none is left. */
static bool family_is_running(struct family *family)
{
    size_t kept = 0;
    for (size_t i = 0; i < family->count; i++)
        if (process_is_running(family->member[i]))
            family->member[kept++] = family->member[i];
    family->count = kept;
    return kept > 0;
}

void family_signal(struct family *family, int signal)
{
    for (size_t i = 0; i < family->count; i++)
        kill(family->member[i], signal);
}

void family_finish_off(struct family *family)
{
    for (int64_t deadline = now_ms() + GRACE_MS; family_is_running(family) && now_ms() < deadline;)
        nanosleep(&(struct timespec){.tv_nsec = GRACE_CHECK_MS * 1000000L}, NULL);
    family_add_descendants(family);
    family_signal(family, SIGKILL);
}
