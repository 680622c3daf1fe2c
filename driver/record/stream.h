/* Gathers a capture's records, and passes them to the launcher, which compresses them.
 *
 * Bulk data goes into numbered slots, and is known again by its hash. So display lists, buffers and
 * reloaded textures are sent once. Slots that fall out of use are emptied, since whoever plays the
 * capture has to keep them all in memory. */
#pragma once

#include "driver/capture_records.h"
#include "driver/link.h"

struct record_slot {
    uint64_t hash[2];
    uint32_t bytes;
    uint32_t last_frame;
    bool held;     /* the hash outlasts the data, to tell what comes back */
    bool repeated; /* in more than one frame */
};

struct record_stream {
    struct link *link;
    int error; /* an errno, once something could not be recorded */
    uint32_t frame, swept_frame;
    uint64_t held_bytes, unswept_bytes;
    size_t used; /* words */
    uint32_t buffer[1 + CAPTURE_MOST_RECORD_BYTES / 4];
    struct record_slot slots[CAPTURE_SLOTS];
};

/* Adds a record, and returns its payload for the caller to fill in. */
void *stream_add(struct record_stream *stream, enum capture_kind kind, size_t bytes);

/* Returns a slot that holds the data, until the next call. */
uint32_t stream_store(struct record_stream *stream, const void *data, uint32_t bytes);

/* Empties the slots that have had their day, and passes everything on. */
void stream_end_frame(struct record_stream *stream);
