/* The files that the user asked for. Each failure gets one line that names the file and cause. */
#pragma once

#include "tools/stats/recording.h"

enum output_kind { OUTPUT_JSON, OUTPUT_CSV, OUTPUT_SCREENSHOT, OUTPUT_DIN };

struct output {
    enum output_kind kind;
    const char *path;
};

/* Before a run: checks that each can be written, and has the recording keep what they need. */
bool outputs_prepare(const struct output *outputs, size_t count, struct recording *recording);

/* Writes as many as it can. */
bool outputs_save(const struct output *outputs, size_t count, struct recording *recording);

/* The same while the run goes on, for those that can be replaced later. */
void outputs_save_early(const struct output *outputs, size_t count, struct recording *recording);
