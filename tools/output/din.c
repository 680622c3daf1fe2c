/* Generator 0's cache traffic, in the extended "din" format of Dinero IV. */
#include <inttypes.h>

#include "tools/output/writers.h"

int write_din(struct recording *recording, FILE *stream)
{
    struct card_access_record records[4096];
    uint64_t end = recording->finished_trace_bytes;
    for (uint64_t offset = 0; offset < end && !ferror(stream); offset += sizeof records) {
        size_t bytes = end - offset < sizeof records ? end - offset : sizeof records;
        if (!spool_read(&recording->trace, offset, records, bytes))
            break;
        for (size_t i = 0; i < bytes / sizeof *records; i++)
            fprintf(stream, "%c %" PRIx32 " %x\n", records[i].invalidate ? 'v' : 'r',
                    records[i].address, records[i].bytes);
    }
    return recording->trace.error;
}
