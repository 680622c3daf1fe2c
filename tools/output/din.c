/* Generator 0's cache traffic, in the extended "din" format of Dinero IV. */
#include <inttypes.h>

#include "tools/output/writers.h"

static bool print_records(void *stream, const struct card_access_record *records, size_t count)
{
    /* The next process starts with an empty cache, and a size of 0 invalidates every line. */
    if (!count)
        fputs("v 0 0\n", stream);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%c %" PRIx32 " %x\n", records[i].invalidate ? 'v' : 'r',
                records[i].address, records[i].bytes);
    return !ferror(stream);
}

int write_din(struct recording *recording, FILE *stream)
{
    traces_read(&recording->traces, print_records, stream);
    return recording->traces.parts.error;
}
