/* Each texture's figures over a whole run. */
#include "tools/stats/textures.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>

static struct process_textures *find_process(struct texture_table *table, uint64_t process)
{
    for (size_t i = table->process_count; i-- > 0;)
        if (table->processes[i].process == process)
            return &table->processes[i];
    struct process_textures *more =
        reallocarray(table->processes, table->process_count + 1, sizeof *more);
    if (!more)
        return NULL;
    table->processes = more;
    more[table->process_count] = (struct process_textures){.process = process};
    return &more[table->process_count++];
}

/* A mapping takes memory only where it is used, and a capture may start at any serial. */
static uint32_t *find_place(struct process_textures *owner, uint64_t serial)
{
    if (serial >= UINT32_MAX)
        return NULL;
    if (serial >= owner->room) {
        size_t room = 2 * serial + 1, size = sizeof *owner->place;
        void *more = owner->place
                         ? mremap(owner->place, owner->room * size, room * size, MREMAP_MAYMOVE)
                         : mmap(NULL, room * size, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (more == MAP_FAILED)
            return NULL;
        owner->place = more;
        owner->room = room;
    }
    return &owner->place[serial];
}

static void add_earlier_counts(struct link_texture *sum, const struct link_texture *earlier)
{
    sum->draws += earlier->draws;
    sum->uploads += earlier->uploads;
    sum->upload_bytes += earlier->upload_bytes;
    sum->evictions += earlier->evictions;
    sum->reloads += earlier->reloads;
    sum->counters.lookups += earlier->counters.lookups;
    sum->counters.misses += earlier->counters.misses;
    sum->counters.minified_reads += earlier->counters.minified_reads;
    for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++)
        sum->counters.reads[level] += earlier->counters.reads[level];
    /* A texture that has lost its images is still known by the last that it had. */
    if (!sum->storage.format.levels) {
        sum->storage = earlier->storage;
        sum->bytes = earlier->bytes;
    }
}

static void keep_costliest(struct texture_record *record, const struct texture_record *earlier)
{
    if (record->most_misses > earlier->most_misses ||
        (!earlier->most_misses && record->most_reads > earlier->most_reads))
        return;
    record->costliest_frame = earlier->costliest_frame;
    record->most_misses = earlier->most_misses;
    record->most_reads = earlier->most_reads;
}

void texture_table_add(struct texture_table *table, uint64_t process, uint64_t frame,
                       const struct link_texture *news)
{
    struct process_textures *owner = find_process(table, process);
    uint32_t *place = owner ? find_place(owner, news->serial) : NULL;
    if (!place) {
        table->records.error = ENOMEM;
        return;
    }
    struct texture_record record = {*news, (uint32_t)(owner - table->processes), frame,
                                    news->counters.misses, 0},
                          earlier;
    for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++)
        record.most_reads += news->counters.reads[level];
    if (!*place) {
        spool_append(&table->records, &record, sizeof record);
        *place = (uint32_t)(table->records.bytes / sizeof record);
    } else if (texture_table_read(table, *place - 1, &earlier)) {
        add_earlier_counts(&record.sum, &earlier.sum);
        keep_costliest(&record, &earlier);
        spool_overwrite(&table->records, (*place - 1) * sizeof record, &record, sizeof record);
    }
}

bool texture_table_read(struct texture_table *table, uint64_t index, struct texture_record *record)
{
    uint64_t offset = index * sizeof *record;
    return offset < table->records.bytes &&
           spool_read(&table->records, offset, record, sizeof *record);
}

void texture_table_free(struct texture_table *table)
{
    for (size_t i = 0; i < table->process_count; i++)
        if (table->processes[i].place)
            munmap(table->processes[i].place, table->processes[i].room * sizeof(uint32_t));
    free(table->processes);
    spool_close(&table->records);
}
