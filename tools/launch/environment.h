/* The files that come with the command, and the environment that sends a program to the card. */
#pragma once

#include <limits.h>
#include <stdbool.h>

/* Finds a file of lib/multum/, beside the command's own bin/. False, after one line, if none. */
bool find_support_file(const char *name, char path[PATH_MAX]);

/* Changes this process's environment, for the program to inherit. */
bool environment_select_card(const char *socket_path);
