/* The program that the user named, and the signals that the launcher takes while it runs. */
#pragma once

#include <signal.h>
#include <stdbool.h>

struct program {
    pid_t pid;   /* 0 once it has ended */
    int ending;  /* then, its status as waitpid gives it */
    int signals; /* readable when there is news */
    sigset_t original_mask;
    int interrupt;             /* the last signal that asked the launcher to stop, or 0 */
    bool interrupt_is_private; /* it did not come from the terminal, so the program may lack it */
};

/* From now on no usual signal ends the launcher, which has files to write and to remove. */
bool program_hold_signals(struct program *program);

/* False, after one line, if the command cannot be run. */
bool program_start(struct program *program, char *const *command);

/* Takes the signals that have come, without waiting. True if one of them is an interrupt. */
bool program_take_news(struct program *program);

/* As a shell gives it: 128 plus the number of a signal that ended the program. */
int program_exit_status(const struct program *program);
