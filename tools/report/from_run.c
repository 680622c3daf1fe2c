/* Makes a report from what the launcher has recorded of a run. */
#include "tools/report/from_run.h"

#include <errno.h>
#include <math.h>

#include "tools/cli/messages.h"
#include "tools/output/writers.h"
#include "tools/report/closeup.h"
#include "tools/stats/fields.h"

static void measure(const struct recording *recording, const struct link_frame *frame,
                    double measures[MEASURE_COUNT])
{
    for (enum card_counter counter = 0; counter < COUNTER_COUNT; counter++)
        measures[counter] =
            counter_is_present(recording, counter) ? (double)frame->counters[counter] : NAN;
    measures[MEASURE_SECONDS] = recording_seconds(recording, frame->counters[COUNTER_CYCLES]);
    measures[MEASURE_TEXTURE_BYTES_USED] = (double)frame->texture_bytes_used;
    measures[MEASURE_RESIDENT_BYTES] = (double)frame->resident_bytes;
}

static void add_frames(struct report *report, struct recording *recording)
{
    struct link_frame frame;
    for (uint64_t index = 0; recording_read_frame(recording, index, &frame); index++) {
        double measures[MEASURE_COUNT];
        measure(recording, &frame, measures);
        report_add_frame(report, measures, recording->model ? frame.bottleneck : UNIT_COUNT);
    }
    for (unsigned i = 0; i < MEASURE_COUNT; i++)
        report->totals[i] = report->whole.sum[i];
}

/* By way of the statistics file's fields, so that both give the same report. */
static bool add_textures(struct report *report, struct recording *recording)
{
    struct texture_record record;
    for (uint64_t index = 0; texture_table_read(&recording->textures, index, &record); index++) {
        json_t *fields = describe_texture(&record);
        const bool added = fields && report_read_texture(report, fields);
        json_decref(fields);
        if (!added)
            return false;
        report->textures[index].serial = record.sum.serial;
        report->textures[index].costliest_frame = record.costliest_frame;
    }
    report_rank(report);
    return true;
}

static int fill(struct report *report, struct recording *recording)
{
    report->model = recording->model;
    report->thrashing_frames = (double)recording->thrashing_frames;
    report->board = describe_board(&recording->rom);
    add_frames(report, recording);
    if (!report->board || !add_textures(report, recording))
        return ENOMEM;
    if (recording->frames.error || recording->textures.records.error)
        return recording->frames.error ? recording->frames.error
                                       : recording->textures.records.error;
    if (!recording->capture_path || !report->frame_count)
        return 0;
    report->closeup = closeup_create(report, recording);
    if (report->closeup && report->closeup->failure[0])
        say("the report lacks its close look at the capture: %s", report->closeup->failure);
    return report->closeup ? 0 : ENOMEM;
}

static int write_report(struct recording *recording, FILE *stream)
{
    struct report *report = report_create(recording->name);
    const int cause = report ? fill(report, recording) : ENOMEM;
    if (!cause)
        report_write(report, stream);
    report_free(report);
    return cause;
}

const struct output_kind OUTPUT_REPORT = {NEEDS_FRAMES | NEEDS_TEXTURES | NEEDS_CAPTURE,
                                          write_report};
