/* Random arguments. They may be wrong in any way that OpenGL must survive, but a pointer always
 * has the memory behind it that the call is entitled to. */
#pragma once

#include <stdbool.h>

#include "tests/fuzz/calls/table.h"

/* False if there is no memory. */
bool arguments_start(void);

/* Most of them follow the example, if there is one. They last until the next call. */
void arguments_choose(union argument *arguments, const struct command *command,
                      const struct example *example);
