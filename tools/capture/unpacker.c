#include "tools/capture/unpacker.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "tools/capture/container.h"

struct unpacker {
    FILE *file;
    uint64_t position;
    uint32_t blocks;
    ZSTD_DCtx *zstd; /* NULL for bare records */
    ZSTD_inBuffer in;
    size_t taken, made; /* bytes of `plain` */
    char plain[1 << 17];
    char block[CONTAINER_MOST_BLOCK_BYTES];
};

bool capture_fail(char *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error, CARD_ERROR_BYTES, format, arguments);
    va_end(arguments);
    return false;
}

static enum unpacked read_file(struct unpacker *unpacker, void *to, size_t bytes, char *error)
{
    size_t got = fread(to, 1, bytes, unpacker->file);
    unpacker->position += got;
    if (got == bytes)
        return UNPACKED;
    /* The other end of a live stream may leave without reading what was asked of it. */
    if (!ferror(unpacker->file) || errno == ECONNRESET)
        return got ? UNPACKED_SHORT : UNPACKED_END;
    capture_fail(error, "%s", strerror(errno));
    return UNPACKED_ERROR;
}

static bool check_signature(struct unpacker *unpacker, char *error)
{
    struct container_signature signature = {0};
    enum unpacked result = read_file(unpacker, &signature, sizeof signature, error);
    size_t known = result == UNPACKED || unpacker->position > sizeof signature.magic
                       ? sizeof signature.magic
                       : unpacker->position;
    if (result == UNPACKED_ERROR)
        return false;
    if (result == UNPACKED_END)
        return capture_fail(error, "it is empty, and not a capture");
    if (memcmp(signature.magic, CONTAINER_MAGIC, known) != 0)
        return capture_fail(error, "it is not a capture; `multum run --record FILE` makes one");
    if (result == UNPACKED_SHORT)
        return capture_fail(error, "it is cut short, within its header");
    if (signature.format > CONTAINER_FORMAT)
        return capture_fail(error,
                            "it has format version %" PRIu32 ", and this Multum reads up to %d; it "
                            "needs a newer one",
                            signature.format, CONTAINER_FORMAT);
    return signature.format || capture_fail(error, "it is damaged: it has format version 0");
}

struct unpacker *unpacker_open(FILE *file, bool bare, char error[CARD_ERROR_BYTES])
{
    capture_fail(error, "out of memory");
    struct unpacker *unpacker = calloc(1, sizeof *unpacker);
    if (!unpacker) {
        fclose(file);
        return NULL;
    }
    unpacker->file = file;
    if (bare)
        return unpacker;
    if (!check_signature(unpacker, error) || !(unpacker->zstd = ZSTD_createDCtx())) {
        unpacker_close(unpacker);
        return NULL;
    }
    ZSTD_DCtx_setParameter(unpacker->zstd, ZSTD_d_windowLogMax, CONTAINER_MOST_WINDOW_LOG);
    return unpacker;
}

void unpacker_close(struct unpacker *unpacker)
{
    if (!unpacker)
        return;
    fclose(unpacker->file);
    ZSTD_freeDCtx(unpacker->zstd);
    free(unpacker);
}

static enum unpacked refuse_block(uint64_t position, const char *cause, char *error)
{
    capture_fail(error, "it is damaged: the block at byte %" PRIu64 " %s", position, cause);
    return UNPACKED_ERROR;
}

static enum unpacked read_block(struct unpacker *unpacker, char *error)
{
    uint64_t position = unpacker->position;
    struct container_block header;
    enum unpacked result = read_file(unpacker, &header, sizeof header, error);
    if (result != UNPACKED)
        return result;
    if (header.header_check != container_header_check(&header, unpacker->blocks++))
        return refuse_block(position, "fails its header's checksum", error);
    if (header.bytes > CONTAINER_MOST_BLOCK_BYTES)
        return refuse_block(position, "is over the limit of 1 MB", error);
    result = read_file(unpacker, unpacker->block, header.bytes, error);
    if (result != UNPACKED)
        return result == UNPACKED_END ? UNPACKED_SHORT : result;
    if (header.data_check != XXH32(unpacker->block, header.bytes, 0))
        return refuse_block(position, "fails its checksum", error);
    unpacker->in = (ZSTD_inBuffer){unpacker->block, header.bytes, 0};
    return UNPACKED;
}

/* Reads a block only when it has to, since that may wait for a live program. */
static enum unpacked refill(struct unpacker *unpacker, char *error)
{
    ZSTD_outBuffer out = {unpacker->plain, sizeof unpacker->plain, 0};
    enum unpacked result = UNPACKED;
    while (result == UNPACKED && !out.pos) {
        size_t outcome = ZSTD_decompressStream(unpacker->zstd, &out, &unpacker->in);
        if (ZSTD_isError(outcome)) {
            bool no_memory = ZSTD_getErrorCode(outcome) == ZSTD_error_memory_allocation;
            capture_fail(error, "%s: zstd says \"%s\"",
                         no_memory ? "out of memory" : "it is damaged", ZSTD_getErrorName(outcome));
            return UNPACKED_ERROR;
        }
        if (!out.pos && unpacker->in.pos == unpacker->in.size)
            result = read_block(unpacker, error);
    }
    unpacker->taken = 0;
    unpacker->made = out.pos;
    return result;
}

enum unpacked unpacker_read(struct unpacker *unpacker, void *to, size_t bytes,
                            char error[CARD_ERROR_BYTES])
{
    if (!unpacker->zstd)
        return read_file(unpacker, to, bytes, error);
    for (size_t done = 0; done < bytes;) {
        enum unpacked result =
            unpacker->taken < unpacker->made ? UNPACKED : refill(unpacker, error);
        if (result != UNPACKED)
            return result == UNPACKED_END && done ? UNPACKED_SHORT : result;
        size_t part = unpacker->made - unpacker->taken;
        part = part < bytes - done ? part : bytes - done;
        memcpy((char *)to + done, unpacker->plain + unpacker->taken, part);
        unpacker->taken += part;
        done += part;
    }
    return UNPACKED;
}
