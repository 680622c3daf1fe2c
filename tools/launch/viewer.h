/* A process that reads a run's capture as it is made, and asks for each frame with a byte.
 * The launcher never waits on it, so that signals are still heard while the viewer is paused. */
#pragma once

#include <poll.h>

#include "tools/capture/list.h"
#include "tools/cli/options.h"

struct viewer {
    pid_t pid;  /* 0 if there is none */
    int stream; /* -1 if there is none, or it has gone */
    int64_t frames_wanted;
    struct list queue; /* of bytes */
    size_t sent;       /* of those */
};

/* Does nothing if the options ask for no viewer. False, after one line, on failure. */
bool viewer_start(struct viewer *viewer, const struct options *options);

void viewer_queue(struct viewer *viewer, const void *data, size_t bytes);

/* What to wait for; and then, without waiting, sends what it can and takes the viewer's requests.
 */
struct pollfd viewer_interest(const struct viewer *viewer);
void viewer_serve(struct viewer *viewer);

/* Ends the stream, whatever is still queued. */
void viewer_hang_up(struct viewer *viewer);

/* False once it has ended. */
bool viewer_is_running(struct viewer *viewer);

/* Hangs up, and ends the process. */
void viewer_end(struct viewer *viewer);
