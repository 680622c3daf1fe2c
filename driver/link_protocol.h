/* What passes between the driver and the launcher, over a Unix stream socket in a private folder.
 *
 * On each connection the launcher sends a link_welcome. The driver sends messages, a hello
 * first. Both ends come from one build, so structures go as they lie in memory.
 */
#pragma once

#include "driver/capture_records.h"
#include "driver/link.h"

/* The environment variable that holds the socket's path. */
#define LINK_VARIABLE "MULTUM_LINK"

enum {
    LINK_VERSION = 2,
    LINK_MOST_PAYLOAD_BYTES = 32768,
    LINK_API_BYTES = 64,
    /* Pictures take turns in two slots, so that a crash leaves the last one whole. */
    LINK_PICTURE_SLOTS = 2,
    LINK_SLOT_BYTES = 1 << 30, /* sparse: only what is drawn takes memory */
};

/* If pictures are wanted, a descriptor of their shared memory comes with it. */
struct link_welcome {
    uint32_t version;
    uint32_t bytes;       /* of this structure */
    uint64_t frames_left; /* until the launcher ends the program; 0 is no limit */
    uint32_t threads;
    uint32_t isa; /* enum card_isa */
    bool skip_model, classify, trace, debug, pace, hud;
    /* After each recorded frame the driver waits for a byte, which says whether to do so again. */
    bool lockstep;
    struct link_range recorded;
    struct card_rom rom;
};

enum link_kind {
    LINK_HELLO,   /* struct link_hello */
    LINK_TEXTURE, /* struct link_texture */
    LINK_TRACE,   /* an array of struct card_access_record */
    LINK_FRAME,   /* struct link_frame_end */
    LINK_REFUSAL, /* LINK_API_BYTES of text */
    LINK_RECORDS, /* whole records of a capture */
};

struct link_header {
    uint32_t kind;  /* enum link_kind */
    uint32_t bytes; /* of the payload that follows */
};

struct link_hello {
    uint64_t process; /* the same if a process has to connect again */
};

struct link_picture {
    uint32_t width, height; /* 0 if the frame has no picture */
    uint32_t slot;
};

struct link_frame_end {
    struct link_frame frame;
    struct link_picture picture;
    struct link_recorded recorded;
};
