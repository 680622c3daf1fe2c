#include "tools/sweep/progress.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tools/launch/clock.h"

enum { BAR_CELLS = 30, TERMINAL_MS = 100, LOG_MS = 5000, SETTLING_MS = 1000, USUAL_COLUMNS = 80 };

void progress_start(struct progress *progress)
{
    *progress = (struct progress){.on_terminal = isatty(STDERR_FILENO), .start_ms = now_ms()};
    progress->next_ms = progress->start_ms + (progress->on_terminal ? 0 : LOG_MS);
}

static int columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col
                                                                       : USUAL_COLUMNS;
}

void progress_show(struct progress *progress, double share, const char *doing)
{
    const int64_t now = now_ms(), spent = now - progress->start_ms;
    if (now < progress->next_ms)
        return;
    progress->next_ms = now + (progress->on_terminal ? TERMINAL_MS : LOG_MS);

    char bar[BAR_CELLS + 1] = "", left[48] = "", line[256];
    for (int cell = 0; cell < BAR_CELLS; cell++)
        bar[cell] = cell + 1 <= share * BAR_CELLS ? '#' : '.';
    if (spent >= SETTLING_MS && share >= 0.01) {
        long seconds = lround(ceil((double)spent / 1000 * (1 - share) / share));
        snprintf(left, sizeof left, ", %ld:%02ld left", seconds / 60, seconds % 60);
    }
    snprintf(line, sizeof line, "[%s] %3d%%  %s%s", bar, (int)(100 * share), doing, left);
    if (progress->on_terminal)
        fprintf(stderr, "\r%.*s\033[K", columns() - 1, line);
    else
        fprintf(stderr, "%s\n", line);
    progress->drawn = progress->on_terminal;
}

void progress_hide(struct progress *progress)
{
    if (progress->drawn)
        fputs("\r\033[K", stderr);
    progress->drawn = false;
}
