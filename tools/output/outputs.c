/* The files that the user asked for. */
#include "tools/output/outputs.h"

#include <errno.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/output/atomic_file.h"
#include "tools/output/writers.h"

const struct output_kind OUTPUT_JSON = {NEEDS_FRAMES | NEEDS_TEXTURES, write_json},
                         OUTPUT_CSV = {NEEDS_FRAMES, write_csv},
                         OUTPUT_SCREENSHOT = {NEEDS_PICTURE, write_screenshot},
                         OUTPUT_DIN = {NEEDS_TRACE, write_din},
                         OUTPUT_CAPTURE = {NEEDS_CAPTURE, write_capture};

static bool say_failure(const struct output *output, int cause)
{
    return say("cannot write %s: %s", output->path, strerror(cause));
}

/* Spools lie beside their output, since the temporary folder is often in memory. */
static bool keep_material(unsigned needs, const char *folder, struct recording *recording)
{
    recording->picture.wanted |= (needs & NEEDS_PICTURE) != 0;
    return (!(needs & NEEDS_FRAMES) || spool_open(&recording->frames, folder)) &&
           (!(needs & NEEDS_TEXTURES) || spool_open(&recording->textures.records, folder)) &&
           (!(needs & NEEDS_TRACE) || spool_open(&recording->traces.parts, folder)) &&
           (!(needs & NEEDS_CAPTURE) || recording_keep_capture(recording, folder));
}

bool outputs_prepare(const struct output *outputs, size_t count, struct recording *recording)
{
    for (const struct output *output = outputs; output < outputs + count; output++) {
        struct atomic_file file;
        if (!atomic_file_probe(&file, output->path) ||
            !keep_material(output->kind->needs, file.direct ? temp_folder() : file.folder,
                           recording))
            return say_failure(output, errno);
        for (const struct output *earlier = outputs; earlier < output && !file.direct; earlier++)
            if (is_same_file(earlier->path, output->path))
                return say("%s is named for two outputs; give each its own file", output->path);
    }
    return true;
}

static bool save(const struct output *output, struct recording *recording)
{
    if (output->kind == &OUTPUT_SCREENSHOT && recording->picture.error)
        return say_failure(output, recording->picture.error);
    if (output->kind->needs & NEEDS_CAPTURE && recording->capture.error)
        return say_failure(output, recording->capture.error);
    if (output->kind == &OUTPUT_SCREENSHOT && recording->picture.memory < 0) {
        say("%s is not written: there was no frame to show", output->path);
        return true;
    }
    struct atomic_file file;
    if (!atomic_file_locate(&file, output->path) || !atomic_file_open(&file))
        return say_failure(output, errno);
    int cause = output->kind->write(recording, file.stream);
    if (cause) {
        atomic_file_abandon(&file);
        return say_failure(output, cause);
    }
    return atomic_file_commit(&file) || say_failure(output, errno);
}

/* A capture can be large, so once it is finished its spool becomes the file, if that can be. */
static bool save_in_place(const struct output *output, struct recording *recording)
{
    struct atomic_file file;
    return output->kind == &OUTPUT_CAPTURE && !recording->capture.error &&
           atomic_file_locate(&file, output->path) &&
           atomic_file_adopt(&file, fileno(recording->capture.file));
}

bool outputs_save(const struct output *outputs, size_t count, struct recording *recording)
{
    bool saved = true;
    for (size_t i = 0; i < count; i++)
        saved &= save_in_place(&outputs[i], recording) || save(&outputs[i], recording);
    return saved;
}

void outputs_save_early(const struct output *outputs, size_t count, struct recording *recording)
{
    struct atomic_file file;
    for (size_t i = 0; i < count && recording->frame_count; i++)
        if (atomic_file_locate(&file, outputs[i].path) && !file.direct)
            save(&outputs[i], recording);
}
