/* Each texture's figures over a whole run. They lie in a spool, since a program may make a new
 * texture in every frame. */
#pragma once

#include "driver/link_protocol.h"
#include "tools/stats/spool.h"

struct texture_record {
    struct link_texture sum; /* the last description, with the counts of every frame */
    uint32_t process;        /* from 0, in order of first appearance */
    /* The frame with most of its misses, or if it has none, of its reads; and their numbers. */
    uint64_t costliest_frame, most_misses, most_reads;
};

struct process_textures {
    uint64_t process;
    uint32_t *place; /* by serial: 1 plus the record's index, or 0 */
    size_t room;
};

struct texture_table {
    struct spool records;
    struct process_textures *processes;
    size_t process_count;
};

void texture_table_add(struct texture_table *table, uint64_t process, uint64_t frame,
                       const struct link_texture *news);

/* Records are in order of first appearance. False beyond the last, or if the spool has failed. */
bool texture_table_read(struct texture_table *table, uint64_t index, struct texture_record *record);

void texture_table_free(struct texture_table *table);
