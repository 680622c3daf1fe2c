#include "tools/capture/assembler.h"

#include <stdlib.h>
#include <string.h>

#include "tools/capture/unpacker.h"

_Static_assert(CHANNEL_INDICES == 20 && CHANNEL_RESULT == 23, "format 1 fixes the channels");

enum { PART_BYTES = 16 << 20 };
static const uint64_t MOST_BYTES = UINT64_C(2) << 30; /* in a frame, and in all the slots */

struct source_process {
    struct capture_process identity;
    struct capture_frame *frame; /* in progress, or NULL */
    uint32_t mapped;             /* a bit for each channel, since the last command */
    struct datum *filling;
    uint32_t filled;
    uint32_t slots_end; /* no higher one was ever used */
    struct datum *slots[CAPTURE_SLOTS];
};

static bool damaged(char *error, const char *cause)
{
    return capture_fail(error, "it is damaged: %s", cause);
}

static bool out_of_memory(char *error)
{
    return capture_fail(error, "out of memory");
}

static void empty_slot(struct assembler *assembler, struct datum **slot)
{
    if (!*slot)
        return;
    assembler->held_bytes -= (*slot)->bytes;
    datum_release(*slot);
    *slot = NULL;
}

static void free_process(struct assembler *assembler, struct source_process *process)
{
    if (!process)
        return;
    for (uint32_t slot = 0; slot < process->slots_end; slot++)
        empty_slot(assembler, &process->slots[slot]);
    capture_frame_free(process->frame);
    free(process);
}

void assembler_free(struct assembler *assembler)
{
    for (unsigned seat = 0; seat < CAPTURE_SEATS; seat++)
        free_process(assembler, assembler->seats[seat]);
}

static bool take_process(struct assembler *assembler, struct record record, char *error)
{
    struct capture_process identity = {record.payload[0], record.payload[1]};
    if (identity.seat >= CAPTURE_SEATS)
        return damaged(error, "a process has no valid seat");
    struct source_process **seat = &assembler->seats[identity.seat];
    if (!*seat || (*seat)->identity.number != identity.number) {
        free_process(assembler, *seat);
        *seat = calloc(1, sizeof **seat);
    }
    assembler->speaker = *seat;
    if (!*seat)
        return out_of_memory(error);
    (*seat)->identity = identity;
    return true;
}

static bool fill(struct source_process *process, const void *data, uint32_t bytes, char *error)
{
    struct datum *datum = process->filling;
    if (!datum || bytes > datum->bytes - process->filled)
        return !bytes || damaged(error, "there is more data than its slot was made for");
    memcpy(datum->contents + process->filled, data, bytes);
    process->filled += bytes;
    if (process->filled == datum->bytes)
        process->filling = NULL;
    return true;
}

static bool take_data(struct assembler *assembler, struct record record, char *error)
{
    struct source_process *process = assembler->speaker;
    struct capture_data data = {record.payload[0], record.payload[1]};
    if (data.slot >= CAPTURE_SLOTS)
        return damaged(error, "data has no valid slot");
    empty_slot(assembler, &process->slots[data.slot]);
    if (data.bytes > CAPTURE_MOST_DATA_BYTES || assembler->held_bytes + data.bytes > MOST_BYTES)
        return damaged(error, "its data is over the limit of 1 GB in a slot, or 2 GB in all");
    if (data.bytes) {
        struct datum *datum = malloc(sizeof *datum + data.bytes);
        if (!datum)
            return out_of_memory(error);
        *datum = (struct datum){.users = 1, .bytes = data.bytes};
        process->slots[data.slot] = process->filling = datum;
        process->filled = 0;
        process->slots_end = data.slot < process->slots_end ? process->slots_end : data.slot + 1;
        assembler->held_bytes += data.bytes;
    }
    return fill(process, record.payload + 2, record.bytes - (uint32_t)sizeof data, error);
}

/* Gives the frame a share in the data, and puts its place in the record. */
static bool share_data(struct capture_frame *frame, struct datum *datum, uint32_t *slot)
{
    if (datum->last_frame != frame->serial) {
        struct datum **entry = list_extend(&frame->data, 1, sizeof(struct datum *));
        if (!entry)
            return false;
        *entry = datum;
        datum->users++;
        datum->last_frame = frame->serial;
        datum->place = (uint32_t)frame->data.count - 1;
        frame->bytes += datum->bytes;
    }
    *slot = datum->place;
    return true;
}

static bool claim_channel(struct source_process *process, unsigned channel)
{
    bool unclaimed = !(process->mapped >> channel & 1);
    process->mapped |= 1U << channel;
    return unclaimed;
}

static bool take_map(struct source_process *process, struct record record, uint32_t *kept,
                     char *error)
{
    struct datum *datum = *kept < CAPTURE_SLOTS ? process->slots[*kept] : NULL;
    if (!datum)
        return damaged(error, "an empty slot is mapped");
    if (!share_data(process->frame, datum, kept))
        return out_of_memory(error);
    struct mapping mapping = frame_mapping(process->frame, record);
    struct capture_map map = mapping.map;
    bool valid = map.bytes <= CAPTURE_MOST_DATA_BYTES &&
                 (map.item_bytes ? map.item_bytes : datum->bytes) <= map.bytes;
    for (size_t i = 0; valid && i < mapping.view_count; i++)
        valid = view_channel(mapping.views[i]) < CHANNEL_RESULT &&
                view_skip(mapping.views[i]) <= map.bytes &&
                claim_channel(process, view_channel(mapping.views[i]));
    return valid || damaged(error, "a DMA channel is mapped wrongly");
}

static bool packets_are_sound(const uint32_t *words, size_t count)
{
    const uint32_t commands = REG(command), commands_end = REG(transfer);
    const uint32_t *last = words + count - 2;
    while (words < last) {
        uint32_t first = *words & 0xffff, length = *words >> 16;
        if (length >= (size_t)(last - words) || (first < commands_end && first + length > commands))
            return false;
        words += 1 + length;
    }
    return *last >= card_packet(commands, 1) && *last < card_packet(commands_end, 1);
}

/* `record` is the frame's own copy, whose payload is `kept`. */
static bool take_step(struct source_process *process, struct record record, uint32_t *kept,
                      char *error)
{
    struct capture_frame *frame = process->frame;
    switch (record.kind) {
    case CAPTURE_PACKETS:
        process->mapped = 0;
        return packets_are_sound(kept, record.bytes / 4) ||
               damaged(error, "packets do not end in their one command");
    case CAPTURE_MAP:
        return take_map(process, record, kept, error);
    case CAPTURE_RESULT:
        return (*kept <= CAPTURE_MOST_DATA_BYTES && claim_channel(process, CHANNEL_RESULT)) ||
               damaged(error, "the result channel is mapped wrongly");
    case CAPTURE_PICTURE:
        frame->shown = *kept;
        return *kept < CARD_SURFACES || damaged(error, "a picture has no valid surface");
    case CAPTURE_START:
        frame->start = frame->records.count;
        frame->shown = 0;
        return true;
    case CAPTURE_FRAME_END:
        return frame->whole = true;
    default:
        return true;
    }
}

static bool add_step(struct assembler *assembler, struct record record, char *error)
{
    struct source_process *process = assembler->speaker;
    if (!process->frame) {
        if (!(process->frame = calloc(1, sizeof *process->frame)))
            return out_of_memory(error);
        process->frame->process = process->identity;
        process->frame->serial = ++assembler->frames_begun;
    }
    struct capture_frame *frame = process->frame;
    frame->bytes += sizeof(uint32_t) + record.bytes;
    if (frame->bytes > MOST_BYTES)
        return capture_fail(error, "a frame is over the limit of 2 GB; only replay can play it");
    uint32_t *kept = list_extend(&frame->records, 1 + record.bytes / 4, sizeof *kept);
    if (!kept)
        return out_of_memory(error);
    *kept++ = capture_header(record.kind, record.bytes);
    record.payload = memcpy(kept, record.payload, record.bytes);
    return take_step(process, record, kept, error);
}

static bool has_its_size(struct record record)
{
    static const uint8_t LEAST_BYTES[CAPTURE_KIND_END] = {
        [CAPTURE_PROCESS] = sizeof(struct capture_process),
        [CAPTURE_PACKETS] = 8,
        [CAPTURE_DATA] = sizeof(struct capture_data),
        [CAPTURE_MAP] = sizeof(struct capture_map) + 4,
        [CAPTURE_RESULT] = 4,
        [CAPTURE_RESIDENT] = sizeof(struct capture_texture),
        [CAPTURE_EVICTED] = 4,
        [CAPTURE_RELEASED] = 4,
        [CAPTURE_NEWS] = sizeof(struct capture_news),
        [CAPTURE_PICTURE] = 4,
        [CAPTURE_FRAME_END] = sizeof(struct capture_frame_end),
    };
    bool is_words = record.kind != CAPTURE_DATA && record.kind != CAPTURE_MORE;
    return record.bytes >= LEAST_BYTES[record.kind] && !(is_words && record.bytes % 4);
}

bool assembler_take(struct assembler *assembler, struct record record, struct capture_frame **frame,
                    char error[CARD_ERROR_BYTES])
{
    struct source_process *process = assembler->speaker;
    if (record.kind <= CAPTURE_RUN || record.kind >= CAPTURE_KIND_END || !has_its_size(record))
        return damaged(error, "a record has no valid kind and size");
    if (record.kind == CAPTURE_WHOLE)
        return true;
    if (record.kind == CAPTURE_PROCESS)
        return take_process(assembler, record, error);
    if (!process)
        return damaged(error, "a record belongs to no process");
    if (record.kind == CAPTURE_MORE)
        return fill(process, record.payload, record.bytes, error);
    if (process->filling)
        return damaged(error, "a slot's data stops early");
    if (record.kind == CAPTURE_DATA)
        return take_data(assembler, record, error);
    if (!add_step(assembler, record, error))
        return false;
    if (process->frame->whole || (assembler->splits_frames && record.kind == CAPTURE_PACKETS &&
                                  process->frame->bytes >= PART_BYTES)) {
        *frame = process->frame;
        process->frame = NULL;
    }
    return true;
}
