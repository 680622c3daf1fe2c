#include "driver/record/stream.h"

#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum {
    WAYS = 4,
    SWEEP_FRAMES = 64,
    SWEEP_BYTES = 4 << 20,
    MID_FRAME_SWEEP_BYTES = 16 << 20,
    ONCE_USED_FRAMES = 2, /* how long data is kept after its last use */
    REPEATED_FRAMES = 256,
    MOST_IDLE_BYTES = 32 << 20, /* beyond this, only what the last frame used is kept */
    MOST_HELD_BYTES = 256 << 20,
};

static void flush(struct record_stream *stream)
{
    if (stream->used)
        link_send_records(stream->link, stream->buffer, 4 * stream->used);
    stream->used = 0;
}

void *stream_add(struct record_stream *stream, enum capture_kind kind, size_t bytes)
{
    size_t words = 1 + (bytes + 3) / 4;
    if (4 * (stream->used + words) > sizeof stream->buffer)
        flush(stream);
    uint32_t *record = stream->buffer + stream->used;
    stream->used += words;
    record[words - 1] = 0;
    record[0] = capture_header(kind, (uint32_t)bytes);
    return record + 1;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void fill_slot(struct record_stream *stream, struct record_slot *slot, const char *data,
                      uint32_t bytes)
{
    struct capture_data header = {(uint32_t)(slot - stream->slots), bytes};
    size_t part = least(bytes, CAPTURE_MOST_RECORD_BYTES - sizeof header);
    char *payload = stream_add(stream, CAPTURE_DATA, sizeof header + part);
    memcpy(mempcpy(payload, &header, sizeof header), data, part);
    for (size_t done = part; done < bytes; done += part) {
        part = least(bytes - done, CAPTURE_MOST_RECORD_BYTES);
        memcpy(stream_add(stream, CAPTURE_MORE, part), data + done, part);
    }
}

/* Empties the slots that were last used at least so many frames ago. */
static void sweep(struct record_stream *stream, uint32_t once_used_age, uint32_t repeated_age)
{
    for (struct record_slot *slot = stream->slots; slot < stream->slots + CAPTURE_SLOTS; slot++) {
        uint32_t age = stream->frame - slot->last_frame;
        if (slot->held && age >= (slot->repeated ? repeated_age : once_used_age)) {
            fill_slot(stream, slot, "", 0);
            stream->held_bytes -= slot->bytes;
            slot->held = false;
        }
    }
    stream->swept_frame = stream->frame;
    stream->unswept_bytes = 0;
}

/* The slot that knows this data; or else the stalest of its set, made ready for it. */
static struct record_slot *find_slot(struct record_stream *stream, XXH128_hash_t hash,
                                     uint32_t bytes)
{
    struct record_slot *set = &stream->slots[hash.low64 % (CAPTURE_SLOTS / WAYS) * WAYS];
    struct record_slot *stalest = set;
    for (struct record_slot *slot = set; slot < set + WAYS; slot++) {
        if (slot->hash[0] == hash.low64 && slot->hash[1] == hash.high64 && slot->bytes == bytes) {
            slot->repeated |= slot->last_frame != stream->frame;
            return slot;
        }
        if (slot->held != stalest->held ? stalest->held : slot->last_frame < stalest->last_frame)
            stalest = slot;
    }
    if (stalest->held)
        stream->held_bytes -= stalest->bytes;
    *stalest = (struct record_slot){.hash = {hash.low64, hash.high64}, .bytes = bytes};
    return stalest;
}

uint32_t stream_store(struct record_stream *stream, const void *data, uint32_t bytes)
{
    struct record_slot *slot = find_slot(stream, XXH3_128bits(data, bytes), bytes);
    slot->last_frame = stream->frame;
    if (!slot->held) {
        if (stream->held_bytes + bytes > MOST_HELD_BYTES)
            sweep(stream, 0, 0);
        else if (stream->unswept_bytes > MID_FRAME_SWEEP_BYTES)
            sweep(stream, 0, REPEATED_FRAMES);
        fill_slot(stream, slot, data, bytes);
        slot->held = true;
        stream->held_bytes += bytes;
        stream->unswept_bytes += bytes;
    }
    return (uint32_t)(slot - stream->slots);
}

void stream_end_frame(struct record_stream *stream)
{
    if (stream->unswept_bytes >= SWEEP_BYTES ||
        stream->frame - stream->swept_frame >= SWEEP_FRAMES) {
        sweep(stream, ONCE_USED_FRAMES, REPEATED_FRAMES);
        if (stream->held_bytes > MOST_IDLE_BYTES)
            sweep(stream, 1, 1);
    }
    stream->frame++;
    flush(stream);
}
