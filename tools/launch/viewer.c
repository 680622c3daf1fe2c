#include "tools/launch/viewer.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/cli/messages.h"

bool viewer_start(struct viewer *viewer, const struct options *options)
{
    *viewer = (struct viewer){.stream = -1};
    int ends[2];
    if (!options->start_viewer)
        return true;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return say("cannot make a socket for the live capture: %s", strerror(errno));
    pid_t pid = options->start_viewer(options, ends[1]);
    close(ends[1]);
    if (pid <= 0) {
        close(ends[0]);
        return false;
    }
    viewer->pid = pid;
    viewer->stream = ends[0];
    return true;
}

void viewer_hang_up(struct viewer *viewer)
{
    if (viewer->stream >= 0)
        close(viewer->stream);
    viewer->stream = -1;
    list_free(&viewer->queue);
    viewer->sent = 0;
}

void viewer_queue(struct viewer *viewer, const void *data, size_t bytes)
{
    if (viewer->stream < 0)
        return;
    void *room = list_extend(&viewer->queue, bytes, 1);
    if (room) {
        memcpy(room, data, bytes);
    } else {
        say("out of memory; the live capture stops here");
        viewer_hang_up(viewer);
    }
}

struct pollfd viewer_interest(const struct viewer *viewer)
{
    return (struct pollfd){viewer->stream, viewer->queue.count ? POLLIN | POLLOUT : POLLIN, 0};
}

void viewer_serve(struct viewer *viewer)
{
    if (viewer->stream < 0)
        return;
    char requests[256];
    ssize_t bytes = recv(viewer->stream, requests, sizeof requests, MSG_DONTWAIT);
    if (bytes > 0)
        viewer->frames_wanted += bytes;
    bool gone = bytes == 0 || (bytes < 0 && errno != EAGAIN);
    if (!gone && viewer->queue.count) {
        bytes = send(viewer->stream, (char *)viewer->queue.items + viewer->sent,
                     viewer->queue.count - viewer->sent, MSG_DONTWAIT | MSG_NOSIGNAL);
        gone = bytes < 0 && errno != EAGAIN;
        viewer->sent += bytes > 0 ? (size_t)bytes : 0;
        if (viewer->sent == viewer->queue.count)
            viewer->sent = viewer->queue.count = 0;
    }
    if (gone)
        viewer_hang_up(viewer);
}

bool viewer_is_running(struct viewer *viewer)
{
    if (viewer->pid && waitpid(viewer->pid, NULL, WNOHANG) != 0)
        viewer->pid = 0;
    return viewer->pid != 0;
}

void viewer_end(struct viewer *viewer)
{
    viewer_hang_up(viewer);
    /* It has nothing to save, and may have inherited the launcher's blocked signals. */
    if (viewer->pid && kill(viewer->pid, SIGKILL) == 0)
        waitpid(viewer->pid, NULL, 0);
    viewer->pid = 0;
}
