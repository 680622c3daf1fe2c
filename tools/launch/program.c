/* The program that the user named, and the signals that the launcher takes while it runs. */
#include "tools/launch/program.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/cli/messages.h"

bool program_hold_signals(struct program *program)
{
    static const int INTERRUPTS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t watched;
    sigemptyset(&watched);
    for (size_t i = 0; i < sizeof INTERRUPTS / sizeof *INTERRUPTS; i++) {
        /* One that is ignored, as under nohup, stays so. */
        struct sigaction action;
        if (sigaction(INTERRUPTS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&watched, INTERRUPTS[i]);
    }
    sigaddset(&watched, SIGCHLD);

    /* With these blocked, a write fails with a cause that can be reported. */
    sigset_t blocked = watched;
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    sigprocmask(SIG_BLOCK, &blocked, &program->original_mask);
    program->signals = signalfd(-1, &watched, SFD_CLOEXEC | SFD_NONBLOCK);
    return program->signals >= 0 || say("cannot watch for signals: %s", strerror(errno));
}

/* Returns the cause of a failure, or 0. execvp, unlike posix_spawnp, runs a script with no #!. */
static int spawn(struct program *program, char *const *command)
{
    int report[2], cause = 0;
    if (pipe2(report, O_CLOEXEC) != 0)
        return errno;
    program->pid = fork();
    if (program->pid == 0) {
        sigprocmask(SIG_SETMASK, &program->original_mask, NULL);
        execvp(command[0], command);
        cause = errno;
        _exit(write(report[1], &cause, sizeof cause) < 0 ? 126 : 127);
    }
    if (program->pid < 0)
        cause = errno;
    close(report[1]);
    if (read(report[0], &cause, sizeof cause) > 0)
        waitpid(program->pid, NULL, 0);
    close(report[0]);
    return cause;
}

bool program_start(struct program *program, char *const *command)
{
    int cause = spawn(program, command);
    if (cause == ENOENT && !strchr(command[0], '/'))
        return say("cannot run '%s': no such program is found on PATH", command[0]);
    return !cause || say("cannot run '%s': %s", command[0], strerror(cause));
}

bool program_take_news(struct program *program)
{
    bool interrupted = false;
    struct signalfd_siginfo news;
    while (read(program->signals, &news, sizeof news) == sizeof news) {
        if (news.ssi_signo != SIGCHLD) {
            program->interrupt = (int)news.ssi_signo;
            program->interrupt_is_private = news.ssi_code != SI_KERNEL || news.ssi_signo == SIGHUP;
            interrupted = true;
        }
    }
    if (program->pid && waitpid(program->pid, &program->ending, WNOHANG) == program->pid)
        program->pid = 0;
    return interrupted;
}

int program_exit_status(const struct program *program)
{
    return WIFSIGNALED(program->ending) ? 128 + WTERMSIG(program->ending)
                                        : WEXITSTATUS(program->ending);
}
