/* The capture, which was packed as the run went on. */
#include "tools/output/writers.h"

int write_capture(struct recording *recording, FILE *stream)
{
    struct spool *spool = &recording->capture;
    char buffer[1 << 17];
    for (uint64_t offset = 0; offset < spool->bytes && !ferror(stream); offset += sizeof buffer) {
        size_t bytes =
            spool->bytes - offset < sizeof buffer ? spool->bytes - offset : sizeof buffer;
        if (!spool_read(spool, offset, buffer, bytes))
            break;
        fwrite(buffer, 1, bytes, stream);
    }
    return spool->error;
}
