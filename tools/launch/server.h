/* The socket at which a run's processes report. A path in a private folder, unlike an inherited
 * descriptor or an abstract name, survives wrapper scripts and a new network namespace. */
#pragma once

#include <sys/un.h>

#include "tools/launch/connection.h"
#include "tools/launch/janitor.h"

struct server {
    struct sockaddr_un address;
    char folder[96];
    int listener;
    struct connection *connections;
    struct link_welcome welcome;
    struct link_range recorded; /* frames of the whole run */
    struct recording *recording;
    struct capturer *capturer;
    struct janitor janitor;
    int nap_ms;     /* how long frames are left to gather before they are read */
    bool receiving; /* whether any came the last time */
};

/* The caller has filled in the welcome and what is recorded. False, after one line, on failure. */
bool server_open(struct server *server);
void server_close(struct server *server);

/* Waits for work, for `other` to be readable, or for `most_ms` if that is not negative. */
void server_wait(const struct server *server, int other, int most_ms);

/* Takes new connections, and records all that has arrived. */
void server_serve(struct server *server);

/* Stops listening, and hangs up on every process. */
void server_hang_up(struct server *server);
