/* The launcher's end of the channel to one process. driver/link_protocol.h has the messages. */
#pragma once

#include <sys/types.h>

#include "driver/link_protocol.h"
#include "tools/launch/capturer.h"
#include "tools/stats/recording.h"

struct connection {
    struct connection *next;
    int socket;
    pid_t pid;
    bool ended;
    bool lockstep, waiting; /* whether it waits for leave after a recorded frame, and does now */
    struct source source;
    struct recording *recording;
    struct capturer *capturer;
    struct capturer_seat *seat; /* NULL until it sends records */
    size_t used;
    char buffer[4 * LINK_MOST_PAYLOAD_BYTES];
};

/* Takes over the socket, and sends the welcome. NULL, with the socket closed, if that fails. */
struct connection *connection_open(int socket, const struct link_welcome *welcome,
                                   struct recording *recording, struct capturer *capturer);
void connection_close(struct connection *connection);

/* Records what has arrived, without waiting. Returns its size in bytes. */
size_t connection_read(struct connection *connection);

/* Lets it draw its next frame, if it is waiting and the viewer wants one or has gone. */
void connection_release(struct connection *connection);
