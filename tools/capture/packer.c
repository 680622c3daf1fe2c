#include "tools/capture/packer.h"

#include <stdlib.h>
#include <zstd.h>

#include "tools/capture/container.h"

/* The driver has already taken out what repeats, and the program needs the processor. */
enum { LEVEL = -1, WINDOW_LOG = 21, BLOCK_BYTES = 1 << 18 };

/* Once some large frames in a row have hardly shrunk, as a video's do not, zstd is told not to try,
 * but for a frame now and then. */
enum { LARGE_FRAME_BYTES = 1 << 18, PATIENCE_FRAMES = 2, RETRY_FRAMES = 32 };

struct packer {
    packer_sink *sink;
    void *user;
    ZSTD_CCtx *zstd;
    ZSTD_outBuffer out;
    uint32_t blocks;
    uint64_t bytes_in, bytes_out; /* since the last flush */
    unsigned unshrunk_frames;     /* in a row */
    char block[BLOCK_BYTES];
};

struct packer *packer_open(packer_sink *sink, void *user)
{
    struct packer *packer = calloc(1, sizeof *packer);
    if (!packer || !(packer->zstd = ZSTD_createCCtx())) {
        free(packer);
        return NULL;
    }
    ZSTD_CCtx_setParameter(packer->zstd, ZSTD_c_compressionLevel, LEVEL);
    ZSTD_CCtx_setParameter(packer->zstd, ZSTD_c_windowLog, WINDOW_LOG);
    packer->sink = sink;
    packer->user = user;
    packer->out = (ZSTD_outBuffer){packer->block, sizeof packer->block, 0};
    struct container_signature signature = {.format = CONTAINER_FORMAT};
    memcpy(signature.magic, CONTAINER_MAGIC, sizeof signature.magic);
    sink(user, &signature, sizeof signature);
    return packer;
}

void packer_close(struct packer *packer)
{
    if (packer)
        ZSTD_freeCCtx(packer->zstd);
    free(packer);
}

static void end_block(struct packer *packer)
{
    size_t bytes = packer->out.pos;
    if (!bytes)
        return;
    struct container_block header = {(uint32_t)bytes, XXH32(packer->block, bytes, 0), 0};
    header.header_check = container_header_check(&header, packer->blocks++);
    packer->sink(packer->user, &header, sizeof header);
    packer->sink(packer->user, packer->block, bytes);
    packer->bytes_out += bytes;
    packer->out.pos = 0;
}

static bool compress(struct packer *packer, ZSTD_inBuffer in, ZSTD_EndDirective directive)
{
    for (;;) {
        size_t unflushed = ZSTD_compressStream2(packer->zstd, &packer->out, &in, directive);
        if (ZSTD_isError(unflushed))
            return false;
        if (packer->out.pos == packer->out.size)
            end_block(packer);
        if (in.pos == in.size && (directive == ZSTD_e_continue || !unflushed))
            return true;
    }
}

bool packer_add_records(struct packer *packer, const void *records, size_t bytes)
{
    packer->bytes_in += bytes;
    return !bytes || compress(packer, (ZSTD_inBuffer){records, bytes, 0}, ZSTD_e_continue);
}

bool packer_add(struct packer *packer, enum capture_kind kind, const void *payload, size_t bytes)
{
    uint32_t header = capture_header(kind, (uint32_t)bytes);
    return packer_add_records(packer, &header, sizeof header) &&
           packer_add_records(packer, payload, bytes) &&
           packer_add_records(packer, &(uint32_t){0}, -bytes % sizeof header);
}

static int level_after(unsigned unshrunk_frames)
{
    bool gives_up = unshrunk_frames >= PATIENCE_FRAMES && unshrunk_frames % RETRY_FRAMES;
    return gives_up ? ZSTD_minCLevel() : LEVEL;
}

/* A level can change only between two of zstd's own frames. */
static bool choose_level(struct packer *packer)
{
    const int before = level_after(packer->unshrunk_frames);
    const bool unshrunk =
        packer->bytes_in >= LARGE_FRAME_BYTES && packer->bytes_out > packer->bytes_in / 10 * 9;
    packer->unshrunk_frames = unshrunk ? packer->unshrunk_frames + 1 : 0;
    packer->bytes_in = packer->bytes_out = 0;
    const int level = level_after(packer->unshrunk_frames);
    return level == before ||
           (compress(packer, (ZSTD_inBuffer){0}, ZSTD_e_end) &&
            !ZSTD_isError(ZSTD_CCtx_setParameter(packer->zstd, ZSTD_c_compressionLevel, level)));
}

bool packer_flush(struct packer *packer)
{
    bool flushed = compress(packer, (ZSTD_inBuffer){0}, ZSTD_e_flush);
    end_block(packer);
    return flushed && choose_level(packer);
}
