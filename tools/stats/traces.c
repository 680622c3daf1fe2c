#include "tools/stats/traces.h"

#include <errno.h>

/* In the spool, this comes before each batch of records. */
struct part {
    uint64_t process, bytes;
};

/* Where a process's parts lie, among the others. */
struct extent {
    uint64_t process, start, finished_end;
};

static struct extent *find(const struct traces *traces, uint64_t process)
{
    struct extent *extents = traces->processes.items;
    for (size_t i = traces->processes.count; i-- > 0;)
        if (extents[i].process == process)
            return &extents[i];
    return NULL;
}

void traces_add(struct traces *traces, uint64_t process, const void *records, size_t bytes)
{
    if (!find(traces, process)) {
        struct extent *extent = list_extend(&traces->processes, 1, sizeof *extent);
        if (extent)
            *extent = (struct extent){process, traces->parts.bytes, 0};
        else
            traces->parts.error = ENOMEM;
    }
    spool_append(&traces->parts, &(struct part){process, bytes}, sizeof(struct part));
    spool_append(&traces->parts, records, bytes);
}

void traces_restart(struct traces *traces, uint64_t process)
{
    struct extent *extent = find(traces, process);
    if (extent)
        extent->start = traces->parts.bytes;
}

void traces_end_frame(struct traces *traces, uint64_t process)
{
    struct extent *extent = find(traces, process);
    if (!extent)
        return;
    extent->finished_end = traces->parts.bytes;
    struct extent *next = (struct extent *)traces->processes.items + traces->finished_count;
    if (extent >= next) {
        struct extent unfinished = *next;
        *next = *extent;
        *extent = unfinished;
        traces->finished_count++;
    }
}

static bool read_part(struct spool *spool, uint64_t offset, uint64_t bytes, trace_taker *take,
                      void *user)
{
    struct card_access_record records[4096];
    for (uint64_t done = 0; done < bytes; done += sizeof records) {
        size_t some = bytes - done < sizeof records ? bytes - done : sizeof records;
        if (!spool_read(spool, offset + done, records, some) ||
            !take(user, records, some / sizeof *records))
            return false;
    }
    return true;
}

void traces_read(struct traces *traces, trace_taker *take, void *user)
{
    const struct extent *extents = traces->processes.items;
    for (size_t i = 0; i < traces->finished_count; i++) {
        if (i && !take(user, NULL, 0))
            return;
        struct part part;
        for (uint64_t at = extents[i].start; at < extents[i].finished_end;
             at += sizeof part + part.bytes)
            if (!spool_read(&traces->parts, at, &part, sizeof part) ||
                (part.process == extents[i].process &&
                 !read_part(&traces->parts, at + sizeof part, part.bytes, take, user)))
                return;
    }
}

void traces_free(struct traces *traces)
{
    spool_close(&traces->parts);
    list_free(&traces->processes);
}
