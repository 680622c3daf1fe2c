#include "tools/launch/janitor.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/link_protocol.h"
#include "tools/launch/family.h"

static void end_program(const char *socket_path)
{
    static struct family family;
    char setting[256];
    snprintf(setting, sizeof setting, "%s=%s", LINK_VARIABLE, socket_path);
    family_add_by_environment(&family, setting);
    family_add_descendants(&family);
    family_signal(&family, SIGTERM);
    family_finish_off(&family);
}

/* In a session and under a name of its own, it escapes a signal that is meant for the whole run. */
static void keep_watch(int lifeline, const char *folder, const char *socket_path, bool ends_program)
{
    setsid();
    prctl(PR_SET_NAME, "janitor");
    dup2(lifeline, STDIN_FILENO);
    closefrom(STDIN_FILENO + 1);
    char nothing;
    TEMP_FAILURE_RETRY(read(STDIN_FILENO, &nothing, 1));
    unlink(socket_path);
    rmdir(folder);
    if (ends_program)
        end_program(socket_path);
    _exit(0);
}

bool janitor_start(struct janitor *janitor, const char *folder, const char *socket_path,
                   bool ends_program)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    pid_t pid = fork();
    if (pid == 0)
        keep_watch(ends[0], folder, socket_path, ends_program);
    int cause = errno;
    close(ends[0]);
    if (pid < 0)
        close(ends[1]);
    else
        *janitor = (struct janitor){pid, ends[1]};
    errno = cause;
    return pid > 0;
}

void janitor_dismiss(struct janitor *janitor)
{
    if (!janitor->pid)
        return;
    kill(janitor->pid, SIGKILL);
    waitpid(janitor->pid, NULL, 0);
    close(janitor->lifeline);
    janitor->pid = 0;
}
