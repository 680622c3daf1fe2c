/* multum inspect, and the options --inspect and --hud. */
#include "tools/commands/commands.h"

static const struct option_row HUD_OPTION = {
    "--hud", NULL, OPTIONS_PROGRAM, .flag = offsetof(struct options, hud),
    .meaning = "draw a small live read-out over the program's window"};

__attribute__((constructor)) static void enrol(void)
{
    options_register(&HUD_OPTION);
}
