/* The socket at which a run's processes report. */
#include "tools/launch/server.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/cli/messages.h"

/* To be woken by every frame would cost a fast program a good part of a processor. So the launcher
 * naps while frames come, for as long as lets a small part of the socket's buffer fill.
 * A capture comes in bursts, which would fill it without warning. */
enum { LONGEST_NAP_MS = 20, LONGEST_CAPTURE_NAP_MS = 4, NAP_BYTES = 32768 };

enum { MOST_WATCHED = 256 };

static bool make_folder(struct server *server, const char *parent)
{
    int length = snprintf(server->folder, sizeof server->folder, "%s/multum-XXXXXX", parent);
    if (*parent == '/' && length < (int)sizeof server->folder && mkdtemp(server->folder))
        return true;
    server->folder[0] = '\0';
    return false;
}

bool server_open(struct server *server)
{
    server->listener = -1;
    /* A socket's path is short, so TMPDIR may not do. */
    if (!make_folder(server, temp_folder()) && !make_folder(server, "/tmp"))
        return say("cannot make a folder in /tmp: %s; set TMPDIR", strerror(errno));
    server->address.sun_family = AF_UNIX;
    snprintf(server->address.sun_path, sizeof server->address.sun_path, "%s/link", server->folder);
    if (!janitor_start(&server->janitor, server->folder, server->address.sun_path,
                       server->recording->frame_limit != 0))
        return say("cannot start a process: %s", strerror(errno));
    server->listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (server->listener < 0 ||
        bind(server->listener, (struct sockaddr *)&server->address, sizeof server->address) != 0 ||
        listen(server->listener, SOMAXCONN) != 0)
        return say("cannot listen at %s: %s", server->address.sun_path, strerror(errno));
    return true;
}

void server_hang_up(struct server *server)
{
    if (server->listener >= 0)
        close(server->listener);
    server->listener = -1;
    while (server->connections) {
        struct connection *connection = server->connections;
        server->connections = connection->next;
        connection_close(connection);
    }
}

void server_close(struct server *server)
{
    server_hang_up(server);
    if (server->folder[0]) {
        unlink(server->address.sun_path);
        rmdir(server->folder);
    }
    janitor_dismiss(&server->janitor);
}

void server_wait(const struct server *server, int other, int most_ms)
{
    struct pollfd watched[MOST_WATCHED] = {{other, POLLIN, 0},
                                           {server->listener, POLLIN, 0},
                                           viewer_interest(&server->capturer->viewer)};
    nfds_t count = 3;
    const struct connection *connection = server->connections;
    for (; connection && count < MOST_WATCHED && !server->receiving; connection = connection->next)
        watched[count++] = (struct pollfd){connection->socket, POLLIN, 0};
    if (connection && (most_ms < 0 || server->nap_ms < most_ms))
        most_ms = server->nap_ms;
    poll(watched, count, most_ms);
}

static size_t read_connections(struct server *server)
{
    size_t most_bytes = 0;
    for (struct connection **place = &server->connections; *place;) {
        struct connection *connection = *place;
        size_t bytes = connection_read(connection);
        most_bytes = bytes > most_bytes ? bytes : most_bytes;
        if (connection->ended) {
            *place = connection->next;
            connection_close(connection);
        } else {
            place = &connection->next;
        }
    }
    return most_bytes;
}

static uint64_t frames_until(const struct server *server, uint64_t frame)
{
    uint64_t counted = server->recording->frame_count;
    return frame > counted ? frame - counted : 0;
}

/* A process that starts later has fewer frames to go. */
static void update_welcome(struct server *server)
{
    struct link_range none = {0}, recorded = server->capturer->packer ? server->recorded : none;
    server->welcome.frames_left = frames_until(server, server->recording->frame_limit);
    server->welcome.recorded = (struct link_range){frames_until(server, recorded.first),
                                                   frames_until(server, recorded.end)};
    server->welcome.lockstep = server->capturer->viewer.stream >= 0;
}

/* Connections are kept oldest first, so that programs run in turn have their frames in order. */
static void accept_connections(struct server *server)
{
    struct connection **end = &server->connections;
    while (*end)
        end = &(*end)->next;
    update_welcome(server);
    for (int socket; (socket = accept4(server->listener, NULL, NULL, SOCK_CLOEXEC)) >= 0;)
        if ((*end = connection_open(socket, &server->welcome, server->recording, server->capturer)))
            end = &(*end)->next;
}

void server_serve(struct server *server)
{
    size_t bytes = read_connections(server);
    viewer_serve(&server->capturer->viewer);
    /* A program in step with a viewer would have to wait out each nap. */
    server->receiving = bytes > 0 && server->capturer->viewer.stream < 0;
    if (bytes > NAP_BYTES)
        server->nap_ms /= 2;
    else if (server->nap_ms < (server->capturer->packer ? LONGEST_CAPTURE_NAP_MS : LONGEST_NAP_MS))
        server->nap_ms++;
    if (recording_is_full(server->recording))
        return;
    for (struct connection *c = server->connections; c; c = c->next)
        connection_release(c);
    accept_connections(server);
}
