/* The processes of a run, which may be many: a wrapper script, the program, and its helpers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum { FAMILY_MOST = 4096 };

struct family {
    pid_t member[FAMILY_MOST];
    size_t count;
};

/* False once it has ended, even if nobody has collected its status. */
bool process_is_running(pid_t pid);

void family_add(struct family *family, pid_t pid);

/* Adds the children of the members, their children, and so on. */
void family_add_descendants(struct family *family);

/* Adds the processes that were started with this NAME=VALUE in their environment. */
void family_add_by_environment(struct family *family, const char *setting);

void family_signal(struct family *family, int signal);

/* After SIGTERM: gives the members a while to end, and then kills those that have not. */
void family_finish_off(struct family *family);
