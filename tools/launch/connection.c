/* The launcher's end of the channel to one process. */
#include "tools/launch/connection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/cli/messages.h"

static int create_picture_memory(struct recording *recording)
{
    int memory = memfd_create("multum-pictures", MFD_CLOEXEC);
    if (memory >= 0 && ftruncate(memory, (off_t)LINK_PICTURE_SLOTS * LINK_SLOT_BYTES) == 0)
        return memory;
    recording->picture.error = errno;
    if (memory >= 0)
        close(memory);
    return -1;
}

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
                                   struct recording *recording)
{
    struct connection *connection = calloc(1, sizeof *connection);
    if (!connection) {
        close(socket);
        return NULL;
    }
    struct ucred peer = {0};
    getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer});
    connection->socket = socket;
    connection->pid = peer.pid;
    recording_add_source(recording, &connection->source,
                         recording->picture.wanted ? create_picture_memory(recording) : -1);
    if (send_welcome(connection, welcome))
        return connection;
    connection_close(connection);
    return NULL;
}

void connection_close(struct connection *connection)
{
    close(connection->socket);
    source_free(&connection->source);
    free(connection);
}

/* False if the message makes no sense. */
static bool take_message(struct source *source, struct link_header header, const char *payload,
                         struct recording *recording)
{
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
        spool_append(&recording->trace, payload, header.bytes);
    else if (header.kind == LINK_FRAME && header.bytes == sizeof message.end)
        recording_add_frame(recording, source, &message.end);
    else if (header.kind == LINK_REFUSAL && header.bytes == sizeof message.api)
        memcpy(recording->refused_api, message.api, sizeof message.api - 1);
    else
        return false;
    return true;
}

static bool take_messages(struct connection *connection, struct recording *recording)
{
    const char *next = connection->buffer, *end = next + connection->used;
    struct link_header header;
    while ((size_t)(end - next) >= sizeof header && !recording_is_full(recording)) {
        memcpy(&header, next, sizeof header);
        if (header.bytes > LINK_MOST_PAYLOAD_BYTES)
            return false;
        if ((size_t)(end - next) < sizeof header + header.bytes)
            break;
        if (!take_message(&connection->source, header, next + sizeof header, recording))
            return false;
        next += sizeof header + header.bytes;
    }
    connection->used = (size_t)(end - next);
    memmove(connection->buffer, next, connection->used);
    return true;
}

size_t connection_read(struct connection *connection, struct recording *recording)
{
    /* More than a socket holds, yet a busy program cannot keep the launcher here for ever. */
    enum { ENOUGH_BYTES = 4 << 20 };
    size_t total = 0;
    while (!connection->ended && !recording_is_full(recording) && total < ENOUGH_BYTES) {
        ssize_t bytes = recv(connection->socket, connection->buffer + connection->used,
                             sizeof connection->buffer - connection->used, MSG_DONTWAIT);
        if (bytes <= 0) {
            connection->ended = bytes == 0 || errno != EAGAIN;
            break;
        }
        total += (size_t)bytes;
        connection->used += (size_t)bytes;
        if (!take_messages(connection, recording)) {
            say("process %d sent a damaged message; its later frames are not counted",
                connection->pid);
            connection->ended = true;
        }
    }
    return total;
}
