#include "tools/capture/packer.h"

#include <stdlib.h>
#include <zstd.h>

#include "tools/capture/container.h"

/* The driver has already taken out what repeats, and the program needs the processor. */
enum { LEVEL = -1, WINDOW_LOG = 21, BLOCK_BYTES = 1 << 18 };

struct packer {
    packer_sink *sink;
    void *user;
    ZSTD_CCtx *zstd;
    ZSTD_outBuffer out;
    uint32_t blocks;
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
    return !bytes || compress(packer, (ZSTD_inBuffer){records, bytes, 0}, ZSTD_e_continue);
}

bool packer_add(struct packer *packer, enum capture_kind kind, const void *payload, size_t bytes)
{
    uint32_t header = capture_header(kind, (uint32_t)bytes);
    return packer_add_records(packer, &header, sizeof header) &&
           packer_add_records(packer, payload, bytes) &&
           packer_add_records(packer, &(uint32_t){0}, -bytes % sizeof header);
}

bool packer_flush(struct packer *packer)
{
    bool flushed = compress(packer, (ZSTD_inBuffer){0}, ZSTD_e_flush);
    end_block(packer);
    return flushed;
}
