/* A frame in memory: its records, which the reader has checked, and the data that they map. */
#pragma once

#include <stdatomic.h>

#include "driver/link_protocol.h"
#include "tools/capture/capture.h"
#include "tools/capture/list.h"

/* A slot's contents, shared by the frames that use them. */
struct datum {
    atomic_uint users;
    uint32_t bytes;
    uint64_t last_frame; /* for the reader: the last to use it, by serial, */
    uint32_t place;      /* and its place in that frame's list */
    _Alignas(16) uint8_t contents[];
};

void datum_release(struct datum *datum);

struct capture_frame {
    struct capture_process process;
    /* Of words. DATA and MORE are left out, and a MAP's slot is a place in `data`. */
    struct list records;
    struct list data; /* of pointers to struct datum */
    size_t start;     /* words that only prepare the card */
    uint32_t shown;   /* the surface of the picture, or 0 */
    bool whole;
    uint64_t serial;
    uint64_t bytes; /* of the records and the data */
};

struct record {
    enum capture_kind kind;
    uint32_t bytes;
    const uint32_t *payload;
};

/* Takes the record at word `*position`, and moves past it. False at the frame's end. */
static inline bool frame_next_record(const struct capture_frame *frame, size_t *position,
                                     struct record *record)
{
    if (*position >= frame->records.count)
        return false;
    const uint32_t *words = (const uint32_t *)frame->records.items + *position;
    *record = (struct record){*words & 0xff, *words >> 8, words + 1};
    *position += 1 + (record->bytes + 3) / 4;
    return true;
}

/* A MAP record, taken apart. */
struct mapping {
    struct capture_map map;
    const struct datum *datum;
    const uint32_t *views;
    size_t view_count;
};

struct mapping frame_mapping(const struct capture_frame *frame, struct record record);

static inline unsigned view_channel(uint32_t view)
{
    return view & 0xff;
}

static inline uint32_t view_skip(uint32_t view)
{
    return view >> 8;
}

struct texture_storage storage_of(const struct capture_texture *texture);
