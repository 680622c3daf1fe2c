/* Statistics as CSV, with a row for each frame. No field needs quoting. */
#include <inttypes.h>

#include "tools/output/writers.h"
#include "tools/stats/fields.h"

static void end_row(const struct fields *fields, bool names, FILE *stream)
{
    for (const struct field *field = fields->field; field < fields->field + fields->count;
         field++) {
        fputc_unlocked(',', stream);
        fputs_unlocked(names ? field->name : field->value, stream);
    }
    fputc_unlocked('\n', stream);
}

int write_csv(struct recording *recording, FILE *stream)
{
    struct link_frame frame = {0};
    struct fields fields;
    fields_of_frame(&fields, recording, &frame);
    fputs("frame", stream);
    end_row(&fields, true, stream);
    for (uint64_t index = 0; recording_read_frame(recording, index, &frame); index++) {
        fields_of_frame(&fields, recording, &frame);
        fprintf(stream, "%" PRIu64, index);
        end_row(&fields, false, stream);
    }
    return recording->frames.error;
}
