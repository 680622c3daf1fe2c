/* The launcher's end of the channel to one process. */
#include "tools/launch/connection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/cli/messages.h"

static bool send_welcome(const struct connection *connection, const struct link_welcome *welcome)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))] = "";
    struct iovec data = {(void *)welcome, sizeof *welcome};
    struct msghdr message = {.msg_iov = &data, .msg_iovlen = 1};
    if (connection->source.picture_memory >= 0) {
        message.msg_control = control;
        message.msg_controllen = sizeof control;
        struct cmsghdr *passed = CMSG_FIRSTHDR(&message);
        *passed = (struct cmsghdr){
            .cmsg_len = CMSG_LEN(sizeof(int)), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
        memcpy(CMSG_DATA(passed), &connection->source.picture_memory, sizeof(int));
    }
    return sendmsg(connection->socket, &message, MSG_NOSIGNAL) == sizeof *welcome;
}

struct connection *connection_open(int socket, const struct link_welcome *welcome,
                                   struct recording *recording, struct capturer *capturer)
{
    /* Only the user can enter the socket's folder; this holds even if that is opened up. */
    struct ucred peer;
    bool trusted =
        getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0 &&
        (peer.uid == geteuid() || peer.uid == 0);
    struct connection *connection = trusted ? calloc(1, sizeof *connection) : NULL;
    if (!connection) {
        close(socket);
        return NULL;
    }
    connection->socket = socket;
    connection->pid = peer.pid;
    connection->lockstep = welcome->lockstep;
    connection->recording = recording;
    connection->capturer = capturer;
    recording_add_source(recording, &connection->source);
    if (send_welcome(connection, welcome))
        return connection;
    connection_close(connection);
    return NULL;
}

void connection_close(struct connection *connection)
{
    if (connection->seat)
        connection->seat->connected = false;
    close(connection->socket);
    source_free(&connection->source);
    free(connection);
}

void connection_release(struct connection *connection)
{
    const struct viewer *viewer = &connection->capturer->viewer;
    if (!connection->waiting || (viewer->stream >= 0 && viewer->frames_wanted <= 0))
        return;
    connection->waiting = false;
    connection->lockstep = viewer->stream >= 0;
    send(connection->socket, &connection->lockstep, 1, MSG_NOSIGNAL | MSG_DONTWAIT);
}

static void take_records(struct connection *connection, const void *records, size_t bytes)
{
    if (!connection->seat)
        connection->seat =
            capturer_seat(connection->capturer, connection->source.process, connection->pid);
    capturer_add_records(connection->capturer, connection->seat, records, bytes);
}

static void take_frame(struct connection *connection, const struct link_frame_end *end)
{
    recording_add_frame(connection->recording, &connection->source, end);
    capturer_end_frame(connection->capturer, connection->seat, end);
    connection->waiting = connection->lockstep && end->recorded.done;
}

/* False if the message makes no sense. */
static bool take_message(struct connection *connection, struct link_header header,
                         const char *payload)
{
    struct source *source = &connection->source;
    struct recording *recording = connection->recording;
    union {
        struct link_hello hello;
        struct link_texture texture;
        struct link_frame_end end;
        char api[LINK_API_BYTES];
    } message;
    memcpy(&message, payload, header.bytes < sizeof message ? header.bytes : sizeof message);

    if (header.kind == LINK_HELLO && header.bytes == sizeof message.hello)
        source->process = message.hello.process;
    else if (header.kind == LINK_TEXTURE && header.bytes == sizeof message.texture)
        recording_add_texture(recording, source, &message.texture);
    else if (header.kind == LINK_TRACE && header.bytes % sizeof(struct card_access_record) == 0)
        traces_add(&recording->traces, source->process, payload, header.bytes);
    else if (header.kind == LINK_RECORDS)
        take_records(connection, payload, header.bytes);
    else if (header.kind == LINK_FRAME && header.bytes == sizeof message.end)
        take_frame(connection, &message.end);
    else if (header.kind == LINK_REFUSAL && header.bytes == sizeof message.api)
        memcpy(recording->refused_api, message.api, sizeof message.api - 1);
    else
        return false;
    return true;
}

static bool take_messages(struct connection *connection)
{
    const char *next = connection->buffer, *end = next + connection->used;
    struct link_header header;
    while ((size_t)(end - next) >= sizeof header && !recording_is_full(connection->recording)) {
        memcpy(&header, next, sizeof header);
        if (header.bytes > LINK_MOST_PAYLOAD_BYTES)
            return false;
        if ((size_t)(end - next) < sizeof header + header.bytes)
            break;
        if (!take_message(connection, header, next + sizeof header))
            return false;
        next += sizeof header + header.bytes;
    }
    connection->used = (size_t)(end - next);
    memmove(connection->buffer, next, connection->used);
    return true;
}

size_t connection_read(struct connection *connection)
{
    /* More than a socket holds, yet a busy program cannot keep the launcher here for ever. */
    enum { ENOUGH_BYTES = 16 << 20 };
    size_t total = 0;
    while (!connection->ended && !recording_is_full(connection->recording) &&
           total < ENOUGH_BYTES) {
        ssize_t bytes = recv(connection->socket, connection->buffer + connection->used,
                             sizeof connection->buffer - connection->used, MSG_DONTWAIT);
        if (bytes <= 0) {
            connection->ended = bytes == 0 || errno != EAGAIN;
            break;
        }
        total += (size_t)bytes;
        connection->used += (size_t)bytes;
        if (!take_messages(connection)) {
            say("process %d sent a damaged message; its later frames are not counted",
                connection->pid);
            connection->ended = true;
        }
    }
    return total;
}
