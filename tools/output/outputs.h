/* The files that the user asked for. Each failure gets one line that names the file and cause. */
#pragma once

#include "tools/stats/recording.h"

/* What the recording must keep for an output. */
enum output_need {
    NEEDS_FRAMES = 1 << 0,
    NEEDS_TEXTURES = 1 << 1,
    NEEDS_TRACE = 1 << 2,
    NEEDS_PICTURE = 1 << 3,
    NEEDS_CAPTURE = 1 << 4, /* a temporary one, if the user asked for none */
};

struct output_kind {
    unsigned needs; /* of enum output_need */
    /* Returns 0, or an errno for a failure other than the stream's own, which the caller checks. */
    int (*write)(struct recording *recording, FILE *stream);
};

extern const struct output_kind OUTPUT_JSON, OUTPUT_CSV, OUTPUT_SCREENSHOT, OUTPUT_DIN,
    OUTPUT_CAPTURE;

struct output {
    const struct output_kind *kind;
    const char *path;
};

/* Before a run: checks that each can be written, and has the recording keep what they need. */
bool outputs_prepare(const struct output *outputs, size_t count, struct recording *recording);

/* Writes as many as it can. */
bool outputs_save(const struct output *outputs, size_t count, struct recording *recording);

/* The same while the run goes on, for those that can be replaced later. */
void outputs_save_early(const struct output *outputs, size_t count, struct recording *recording);
