/* The records of a capture, format 1; docs/captures.md describes them, and the file around them.
 *
 * Every member is a little-endian word, and these layouts are frozen. The driver makes most
 * records; the launcher adds those about processes and frames. */
#pragma once

#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "records are used as they lie in memory");

enum {
    CAPTURE_MOST_RECORD_BYTES = 32764, /* of a payload */
    CAPTURE_MOST_DATA_BYTES = 1 << 30, /* in a slot, or in view of a channel */
    CAPTURE_SLOTS = 1 << 16,
    CAPTURE_SEATS = 64, /* processes that can draw at once */
};

enum capture_kind {
    CAPTURE_RUN =
        1, /* struct capture_run, then the program's name and the board file, as strings */
    CAPTURE_PROCESS,   /* struct capture_process: whose records follow */
    CAPTURE_PACKETS,   /* words for the command FIFO, with a command only at the end */
    CAPTURE_DATA,      /* struct capture_data, then the first of its bytes */
    CAPTURE_MORE,      /* the next of them */
    CAPTURE_MAP,       /* struct capture_map, then a CAPTURE_VIEW for each channel */
    CAPTURE_RESULT,    /* a word: the bytes that the next command may write to the host */
    CAPTURE_RESIDENT,  /* struct capture_texture: about to be loaded, or given a new priority */
    CAPTURE_EVICTED,   /* a word: the address of a texture */
    CAPTURE_RELEASED,  /* the same, for one that is deleted or redefined */
    CAPTURE_NEWS,      /* struct capture_news */
    CAPTURE_PICTURE,   /* a word: the surface that now holds the frame's picture */
    CAPTURE_START,     /* nothing: the process's records so far only prepare its card */
    CAPTURE_FRAME_END, /* struct capture_frame_end */
    CAPTURE_WHOLE,     /* nothing: a file that ends here was not cut short */
    CAPTURE_KIND_END
};

/* A record is this word, its payload, and zeros up to the next word. */
static inline uint32_t capture_header(enum capture_kind kind, uint32_t bytes)
{
    return bytes << 8 | kind;
}

struct capture_count {
    uint32_t low, high;
};

static inline struct capture_count capture_count_of(uint64_t number)
{
    return (struct capture_count){(uint32_t)number, (uint32_t)(number >> 32)};
}

static inline uint64_t capture_number_of(struct capture_count count)
{
    return (uint64_t)count.high << 32 | count.low;
}

enum { CAPTURE_SKIPPED_MODEL = 1 << 0, CAPTURE_CLASSIFIED = 1 << 1 };

struct capture_run {
    uint32_t flags;
    uint32_t first_frame;
};

/* A new number in a seat is a new process, with a new card and empty slots. */
struct capture_process {
    uint32_t seat;
    uint32_t number;
};

/* Replaces a slot's contents. Data that comes again is mapped again, and not sent again. */
struct capture_data {
    uint32_t slot;
    uint32_t bytes;
};

/* Host memory for the next command. If item_bytes is 0, the slot holds the last of it. Otherwise it
 * holds items, each after a word that says how many strides in it lies. The card reads no more. */
struct capture_map {
    uint32_t slot;
    uint32_t bytes;
    uint32_t item_bytes, stride;
};

/* A channel that sees that memory from byte `skip` on. */
#define CAPTURE_VIEW(channel, skip) ((uint32_t)(skip) << 8 | (channel))

struct capture_texture {
    struct capture_count serial;
    uint32_t name;
    float priority;
    uint32_t address, format, size[3]; /* as in a texture_storage register */
};

/* What the driver counted for a texture. The card's own counts are those that the last
 * command.read_texture_counters gave for the tag, if the texture has one. */
struct capture_news {
    struct capture_texture texture;
    uint32_t tag;
    struct capture_count draws, uploads, upload_bytes, evictions, reloads;
};

enum { CAPTURE_NO_TAG = 0xffffff };

struct capture_frame_end {
    struct capture_count textures_used, texture_bytes_used, resident_bytes;
};
