/* All that the launcher has learnt of a run. Only finished frames count, so every part of it agrees
 * with every other, however the program ends. */
#pragma once

#include "driver/link_protocol.h"
#include "tools/stats/spool.h"
#include "tools/stats/textures.h"
#include "tools/stats/traces.h"

/* A process that reports, and its frame in progress. */
struct source {
    uint64_t number; /* from 1 */
    uint64_t process;
    int picture_memory;   /* -1 if there is none */
    struct list textures; /* of struct link_texture */
    bool reloaded;        /* in its last frame */
};

struct last_picture {
    bool wanted;
    int error; /* an errno, if memory could not be shared */
    uint64_t source;
    int memory; /* -1 until there is a picture */
    struct link_picture place;
};

struct recording {
    const char *name;         /* of the program, or of the capture that is played */
    const char *capture_path; /* where outputs can open the run's capture; NULL if nowhere */
    struct card_rom rom;
    bool model, classify, is_replay;
    uint64_t frame_limit; /* 0 is none */

    uint64_t source_count;
    char refused_api[LINK_API_BYTES]; /* the last that needed shaders, if any */

    uint64_t frame_count;
    uint64_t totals[COUNTER_COUNT];
    uint64_t bottleneck_cycles[UNIT_COUNT]; /* of the frames that each unit held back */
    uint64_t thrashing_frames;
    uint64_t most_texture_bytes_used;

    /* An output opens the spools that it needs. */
    struct spool frames; /* of struct link_frame */
    struct texture_table textures;
    struct traces traces;
    struct spool capture;
    char capture_spool_path[32];
    struct last_picture picture;
};

void recording_start(struct recording *recording, const struct card_rom *rom,
                     const struct card_options *options, uint64_t frame_limit);
void recording_free(struct recording *recording);

/* Opens the spool for the capture, unless this is a replay of one. Sets errno on failure. */
bool recording_keep_capture(struct recording *recording, const char *folder);

/* Gives the source memory for its pictures, if they are wanted. */
void recording_add_source(struct recording *recording, struct source *source);
void source_free(struct source *source);

void recording_add_texture(struct recording *recording, struct source *source,
                           const struct link_texture *texture);
void recording_add_frame(struct recording *recording, struct source *source,
                         const struct link_frame_end *end);

/* Whether it holds the frames that the user asked for. */
bool recording_is_full(const struct recording *recording);

/* False beyond the last frame, or if the spool has failed. */
bool recording_read_frame(struct recording *recording, uint64_t index, struct link_frame *frame);

double recording_seconds(const struct recording *recording, uint64_t cycles);

/* The unit that held back the frames which took the most time together. */
enum card_unit recording_bottleneck(const struct recording *recording);
