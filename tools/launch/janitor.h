/* A small process that tidies up after the launcher, however that ends: by SIGKILL, say. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

struct janitor {
    pid_t pid;    /* 0 if there is none */
    int lifeline; /* the janitor wakes when this closes */
};

/* If `ends_program`, it also ends every process that was told of the socket: they were to be ended
 * by the launcher, and would otherwise run for ever. Sets errno on failure. */
bool janitor_start(struct janitor *janitor, const char *folder, const char *socket_path,
                   bool ends_program);

/* The launcher has tidied up by itself. */
void janitor_dismiss(struct janitor *janitor);
