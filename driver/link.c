/* The driver's end of the channel to the launcher. Messages gather in a buffer, which goes out in
 * one write at the end of a frame. */
#include "driver/link.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#include "driver/link_protocol.h"

enum { BUFFER_BYTES = 2 * LINK_MOST_PAYLOAD_BYTES, SOCKET_BUFFER_BYTES = 4 << 20 };

struct slot {
    void *pixels; /* NULL if pictures are not wanted */
    size_t bytes;
};

struct link {
    pthread_mutex_t lock;
    struct sockaddr_un address;
    int socket; /* -1 once the launcher has gone */
    struct stat socket_identity;
    pid_t pid;
    struct link_hello hello;
    uint64_t frames_left;
    bool lockstep;
    struct slot slots[LINK_PICTURE_SLOTS];
    struct link_picture picture;
    size_t used;
    char buffer[BUFFER_BYTES];
};

static bool send_all(int socket, const void *data, size_t bytes)
{
    for (const char *next = data; bytes;) {
        ssize_t sent = TEMP_FAILURE_RETRY(send(socket, next, bytes, MSG_NOSIGNAL));
        if (sent < 0)
            return false;
        next += sent;
        bytes -= (size_t)sent;
    }
    return true;
}

static void unmap_slots(struct link *link)
{
    for (struct slot *slot = link->slots; slot < link->slots + LINK_PICTURE_SLOTS; slot++) {
        if (slot->pixels)
            munmap(slot->pixels, slot->bytes);
        *slot = (struct slot){0};
    }
}

/* A mapping can grow without its descriptor, so that need not stay open. */
static void map_slots(struct link *link, int memory)
{
    for (off_t i = 0; i < LINK_PICTURE_SLOTS; i++) {
        void *pixels =
            mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_SHARED, memory, i * LINK_SLOT_BYTES);
        if (pixels != MAP_FAILED)
            link->slots[i] = (struct slot){pixels, 1};
        else
            fprintf(stderr, "multum: cannot map memory for pictures (%s); some are left out\n",
                    strerror(errno));
    }
    close(memory);
}

static bool receive_welcome(struct link *link, struct link_welcome *welcome)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
    struct iovec data = {welcome, sizeof *welcome};
    struct msghdr message = {.msg_iov = &data,
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    ssize_t bytes = TEMP_FAILURE_RETRY(recvmsg(link->socket, &message, MSG_CMSG_CLOEXEC));
    if (bytes < 0)
        return false;
    const struct cmsghdr *passed = CMSG_FIRSTHDR(&message);
    if (passed && passed->cmsg_type == SCM_RIGHTS) {
        int memory;
        memcpy(&memory, CMSG_DATA(passed), sizeof memory);
        map_slots(link, memory);
    }
    errno = EPROTO;
    return bytes == sizeof *welcome && welcome->version == LINK_VERSION &&
           welcome->bytes == sizeof *welcome;
}

static bool send_hello(const struct link *link)
{
    struct {
        struct link_header header;
        struct link_hello hello;
    } message = {{LINK_HELLO, sizeof link->hello}, link->hello};
    return send_all(link->socket, &message, sizeof message);
}

static void disconnect(struct link *link)
{
    int cause = errno;
    close(link->socket);
    link->socket = -1;
    errno = cause;
}

/* Process numbers repeat, across exec and between namespaces; with the time, they do not. */
static void note_new_process(struct link *link)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    link->pid = getpid();
    link->hello.process =
        ((uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec) ^ (uint64_t)link->pid << 42;
    link->used = 0;
}

/* Once a launcher has gone, somebody else could put a socket where its own was. */
static bool is_the_users(int socket)
{
    struct ucred peer;
    if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) != 0)
        return false;
    errno = EACCES;
    return peer.uid == geteuid() || geteuid() == 0;
}

static bool connect_to_launcher(struct link *link, struct link_welcome *welcome)
{
    unmap_slots(link);
    link->picture = (struct link_picture){0};
    link->socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (link->socket < 0)
        return false;
    setsockopt(link->socket, SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BUFFER_BYTES}, sizeof(int));
    const struct sockaddr *address = (const struct sockaddr *)&link->address;
    if (TEMP_FAILURE_RETRY(connect(link->socket, address, sizeof link->address)) != 0 ||
        !is_the_users(link->socket) || fstat(link->socket, &link->socket_identity) != 0 ||
        !receive_welcome(link, welcome) || !send_hello(link)) {
        disconnect(link);
        return false;
    }
    link->frames_left = welcome->frames_left;
    link->lockstep = welcome->lockstep;
    return true;
}

/* A program may close descriptors that are not its own, and reuse their numbers. */
static bool socket_is_still_ours(const struct link *link)
{
    struct stat now;
    return fstat(link->socket, &now) == 0 && now.st_dev == link->socket_identity.st_dev &&
           now.st_ino == link->socket_identity.st_ino;
}

static bool stay_connected(struct link *link)
{
    /* A child made without fork's handlers must not write into its parent's stream. */
    if (link->socket < 0 || getpid() != link->pid)
        return false;
    struct link_welcome welcome;
    return socket_is_still_ours(link) || connect_to_launcher(link, &welcome);
}

static void flush(struct link *link)
{
    if (stay_connected(link) && !send_all(link->socket, link->buffer, link->used))
        disconnect(link);
    link->used = 0;
}

static void append(struct link *link, enum link_kind kind, const void *payload, size_t bytes)
{
    struct link_header header = {kind, (uint32_t)bytes};
    if (link->used + sizeof header + bytes > sizeof link->buffer)
        flush(link);
    memcpy(mempcpy(link->buffer + link->used, &header, sizeof header), payload, bytes);
    link->used += sizeof header + bytes;
}

/* False without a launcher, and in a signal handler that interrupted this very code. */
static bool enter(struct link *link)
{
    return link && pthread_mutex_lock(&link->lock) == 0;
}

static void leave(struct link *link)
{
    pthread_mutex_unlock(&link->lock);
}

static void send_trace(void *user, const struct card_access_record *records, size_t count)
{
    enum { MOST_RECORDS = LINK_MOST_PAYLOAD_BYTES / sizeof *records };
    struct link *link = user;
    if (!enter(link))
        return;
    for (size_t done = 0; done < count; done += MOST_RECORDS) {
        size_t part = count - done < MOST_RECORDS ? count - done : MOST_RECORDS;
        append(link, LINK_TRACE, records + done, part * sizeof *records);
    }
    leave(link);
}

static struct link *create_link(const char *path, struct link_welcome *welcome)
{
    struct link *link = calloc(1, sizeof *link);
    if (!link)
        return NULL;
    link->lock = (pthread_mutex_t)PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    link->address.sun_family = AF_UNIX;
    snprintf(link->address.sun_path, sizeof link->address.sun_path, "%s", path);
    note_new_process(link);
    if (connect_to_launcher(link, welcome))
        return link;
    unmap_slots(link);
    free(link);
    return NULL;
}

static void read_settings(struct link *link, const struct link_welcome *welcome,
                          struct link_settings *settings)
{
    *settings = (struct link_settings){
        .rom = welcome->rom,
        .options = {.threads = welcome->threads,
                    .isa = welcome->isa,
                    .skip_model = welcome->skip_model,
                    .classify = welcome->classify,
                    .trace = welcome->trace ? send_trace : NULL,
                    .trace_user = link},
        .debug = welcome->debug,
        .pace = welcome->pace,
        .hud = welcome->hud,
        .recorded = welcome->recorded,
        .wants_pictures = link->slots[0].pixels != NULL,
    };
}

struct link *link_open(struct link_settings *settings)
{
    const char *path = secure_getenv(LINK_VARIABLE);
    struct link_welcome welcome;
    struct link *link = path ? create_link(path, &welcome) : NULL;
    if (!link) {
        if (path)
            fprintf(stderr, "multum: cannot reach the launcher (%s); using the default board\n",
                    strerror(errno));
        *settings = (struct link_settings){0};
        card_default_rom(&settings->rom);
        return NULL;
    }
    read_settings(link, &welcome, settings);
    return link;
}

void link_leave_to_parent(struct link *link)
{
    if (!link)
        return;
    link->lock = (pthread_mutex_t)PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    if (socket_is_still_ours(link))
        close(link->socket);
    link->socket = -1;
    unmap_slots(link);
}

bool link_rejoin(struct link *link, struct link_settings *settings)
{
    struct link_welcome welcome;
    note_new_process(link);
    if (!connect_to_launcher(link, &welcome))
        return false;
    read_settings(link, &welcome, settings);
    return true;
}

void link_send_records(struct link *link, const uint32_t *records, size_t bytes)
{
    if (!enter(link))
        return;
    append(link, LINK_RECORDS, records, bytes);
    leave(link);
}

void link_send_texture(struct link *link, const struct link_texture *texture)
{
    if (!enter(link))
        return;
    append(link, LINK_TEXTURE, texture, sizeof *texture);
    leave(link);
}

static bool grow_slot(struct slot *slot, uint64_t bytes)
{
    if (!slot->pixels || bytes > LINK_SLOT_BYTES)
        return false;
    if (bytes <= slot->bytes)
        return true;
    void *pixels = mremap(slot->pixels, slot->bytes, bytes, MREMAP_MAYMOVE);
    if (pixels == MAP_FAILED)
        return false;
    *slot = (struct slot){pixels, bytes};
    return true;
}

uint32_t *link_picture(struct link *link, uint32_t width, uint32_t height)
{
    if (!enter(link))
        return NULL;
    uint32_t *pixels = NULL;
    if (stay_connected(link) &&
        grow_slot(&link->slots[link->picture.slot], (uint64_t)width * height * sizeof *pixels)) {
        pixels = link->slots[link->picture.slot].pixels;
        link->picture.width = width;
        link->picture.height = height;
    }
    leave(link);
    return pixels;
}

/* The launcher hangs up once it has signalled the program, which may then tidy up and exit. */
static void wait_for_the_end(struct link *link)
{
    char nothing;
    TEMP_FAILURE_RETRY(recv(link->socket, &nothing, 1, 0));
    disconnect(link);
}

static void wait_for_the_viewer(struct link *link)
{
    char again = 0;
    TEMP_FAILURE_RETRY(recv(link->socket, &again, 1, 0));
    link->lockstep = again;
}

void link_send_frame(struct link *link, const struct link_frame *frame,
                     struct link_recorded recorded)
{
    if (!enter(link))
        return;
    append(link, LINK_FRAME, &(struct link_frame_end){*frame, link->picture, recorded},
           sizeof(struct link_frame_end));
    if (link->picture.width)
        link->picture =
            (struct link_picture){.slot = (link->picture.slot + 1) % LINK_PICTURE_SLOTS};
    flush(link);
    if (link->socket >= 0 && link->frames_left && --link->frames_left == 0)
        wait_for_the_end(link);
    else if (link->socket >= 0 && link->lockstep && recorded.done)
        wait_for_the_viewer(link);
    leave(link);
}

void link_send_refusal(struct link *link, const char *api)
{
    if (!enter(link))
        return;
    char text[LINK_API_BYTES] = "";
    snprintf(text, sizeof text, "%s", api);
    append(link, LINK_REFUSAL, text, sizeof text);
    flush(link);
    leave(link);
}
