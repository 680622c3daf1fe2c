#include "tools/capture/capture.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "hw/board/board.h"
#include "tools/capture/assembler.h"
#include "tools/capture/container.h"
#include "tools/capture/unpacker.h"

struct capture {
    struct capture_info info;
    char name[512];
    char board_text[CAPTURE_MOST_RECORD_BYTES];
    int live_stream; /* -1 if it is not one */

    struct unpacker *unpacker;
    struct assembler assembler;
    uint64_t whole_frames;
    bool may_end;               /* the last record said so */
    enum capture_status ending; /* CAPTURE_FRAME until there is one */
    char cause[CARD_ERROR_BYTES];
    uint32_t payload[CAPTURE_MOST_RECORD_BYTES / 4];
};

static enum unpacked read_record(struct capture *capture, struct record *record)
{
    uint32_t header;
    enum unpacked result = unpacker_read(capture->unpacker, &header, sizeof header, capture->cause);
    if (result != UNPACKED)
        return result;
    *record = (struct record){header & 0xff, header >> 8, capture->payload};
    if (record->bytes > CAPTURE_MOST_RECORD_BYTES) {
        capture_fail(capture->cause,
                     "it is damaged: a record has %" PRIu32 " bytes, and the limit is %d",
                     record->bytes, CAPTURE_MOST_RECORD_BYTES);
        return UNPACKED_ERROR;
    }
    result = unpacker_read(capture->unpacker, capture->payload, (record->bytes + 3) & ~3U,
                           capture->cause);
    return result == UNPACKED_END ? UNPACKED_SHORT : result;
}

static bool read_run(struct capture *capture)
{
    struct record record;
    enum unpacked result = read_record(capture, &record);
    if (result != UNPACKED)
        return result != UNPACKED_ERROR &&
               capture_fail(capture->cause, "it is cut short, within its header");
    const char *program = (const char *)record.payload + sizeof(struct capture_run);
    const char *end = (const char *)record.payload + record.bytes;
    if (record.kind != CAPTURE_RUN || program >= end || end[-1] || strchr(program, 0) + 1 == end)
        return capture_fail(capture->cause, "it is damaged: it does not begin with its board");
    struct capture_run run = {record.payload[0], record.payload[1]};
    struct capture_info *info = &capture->info;
    info->skip_model = run.flags & CAPTURE_SKIPPED_MODEL;
    info->classify = run.flags & CAPTURE_CLASSIFIED;
    info->first_frame = run.first_frame;
    snprintf(info->program, sizeof info->program, "%.255s", program);
    snprintf(capture->board_text, sizeof capture->board_text, "%s", strchr(program, 0) + 1);
    return board_load_text(&info->rom, "its board", capture->board_text, NULL, 0, capture->cause);
}

/* Takes over the file, which is NULL, with errno set, if it could not be opened. */
static struct capture *open_file(FILE *file, const char *name, bool bare, char *error)
{
    struct capture *capture = file ? calloc(1, sizeof *capture) : NULL;
    if (!capture) {
        capture_fail(error, "cannot read %.511s: %s", name, strerror(errno));
        if (file)
            fclose(file);
        return NULL;
    }
    snprintf(capture->name, sizeof capture->name, "%s", name);
    capture->live_stream = -1;
    capture->unpacker = unpacker_open(file, bare, capture->cause);
    if (capture->unpacker && read_run(capture))
        return capture;
    capture_fail(error, "cannot read %s: %s", capture->name, capture->cause);
    capture_close(capture);
    return NULL;
}

struct capture *capture_open(const char *path, char error[CARD_ERROR_BYTES])
{
    return open_file(fopen(path, "rbe"), path, false, error);
}

struct capture *capture_open_stream(int descriptor, char error[CARD_ERROR_BYTES])
{
    FILE *file = fdopen(descriptor, "rb");
    struct capture *capture = open_file(file, "the live capture", false, error);
    if (capture)
        capture->live_stream = descriptor;
    if (!file)
        close(descriptor);
    return capture;
}

struct capture *capture_open_memory(const void *data, size_t bytes, char error[CARD_ERROR_BYTES])
{
    return open_file(fmemopen((void *)data, bytes, "rb"), "the capture", false, error);
}

struct capture *capture_open_records(const void *data, size_t bytes, char error[CARD_ERROR_BYTES])
{
    return open_file(fmemopen((void *)data, bytes, "rb"), "the records", true, error);
}

void capture_close(struct capture *capture)
{
    if (!capture)
        return;
    unpacker_close(capture->unpacker);
    assembler_free(&capture->assembler);
    free(capture);
}

bool capture_is_one(const char *path)
{
    char start[sizeof CONTAINER_MAGIC];
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    bool is_one = container_begins(start, fread(start, 1, sizeof start, file));
    fclose(file);
    return is_one;
}

const struct capture_info *capture_info(const struct capture *capture)
{
    return &capture->info;
}

bool capture_key_needs_driver(enum board_key key)
{
    static const char *const PREFIXES[] = {
        "gl.",           "driver.",        "texture.ram",    "texture.units",  "texture.max_",
        "texture.clamp", "texture.texel_", "raster.fastest", "combiner.stages"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++)
        if (strncmp(board_key_info(key)->name, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            return true;
    return false;
}

bool capture_board(const struct capture *capture, const char *board, const char *const *settings,
                   size_t setting_count, struct card_rom *rom, char error[CARD_ERROR_BYTES])
{
    if (board ? !board_load(rom, board, settings, setting_count, error)
              : !board_load_text(rom, "the recorded board", capture->board_text, settings,
                                 setting_count, error))
        return false;
    if (rom->value[KEY_BOARD_SECRET])
        return capture_fail(error, "playing a capture would give a secret board away");
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        char buffers[2][BOARD_VALUE_BYTES];
        const char *name = board_key_info(key)->name;
        const char *recorded = board_value(&capture->info.rom, key, buffers[0]);
        const char *wanted = board_value(rom, key, buffers[1]);
        if (capture_key_needs_driver(key) && strcmp(recorded, wanted) != 0)
            return capture_fail(
                error,
                "a replay cannot change %s from %.40s to %.40s: it needs the driver, "
                "whose work a capture holds; sweep the program instead, with "
                "multum sweep --vary %s=A,B --csv FILE -- PROGRAM",
                name, recorded, wanted, name);
    }
    return true;
}

void capture_split_frames(struct capture *capture)
{
    capture->assembler.splits_frames = true;
}

static enum capture_status read_frame(struct capture *capture, struct capture_frame **frame)
{
    if (capture->live_stream >= 0)
        send(capture->live_stream, "", 1, MSG_NOSIGNAL); /* asks for the frame */
    while (!*frame) {
        struct record record;
        enum unpacked result = read_record(capture, &record);
        if (result == UNPACKED_END && capture->may_end)
            return CAPTURE_END;
        if (result != UNPACKED)
            return result == UNPACKED_ERROR ? CAPTURE_FAILED : CAPTURE_CUT_SHORT;
        if (!assembler_take(&capture->assembler, record, frame, capture->cause))
            return CAPTURE_FAILED;
        capture->may_end = record.kind == CAPTURE_WHOLE;
    }
    capture->whole_frames += (*frame)->whole;
    return CAPTURE_FRAME;
}

enum capture_status capture_read_frame(struct capture *capture, struct capture_frame **frame,
                                       char error[CARD_ERROR_BYTES])
{
    *frame = NULL;
    if (capture->ending == CAPTURE_FRAME)
        capture->ending = read_frame(capture, frame);
    uint64_t count = capture->whole_frames;
    if (capture->ending == CAPTURE_CUT_SHORT)
        capture_fail(error, "warning: %s is cut short, after %" PRIu64 " whole frame%s",
                     capture->name, count, count == 1 ? "" : "s");
    else if (capture->ending == CAPTURE_FAILED)
        capture_fail(error, "cannot read frame %" PRIu64 " of %s: %s", count, capture->name,
                     capture->cause);
    return capture->ending;
}
