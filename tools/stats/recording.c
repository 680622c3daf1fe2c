/* All that the launcher has learnt of a run. */
#include "tools/stats/recording.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

void recording_start(struct recording *recording, const struct card_rom *rom,
                     const struct card_options *options, uint64_t frame_limit)
{
    *recording = (struct recording){
        .rom = *rom,
        .model = !options->skip_model,
        .classify = options->classify,
        .frame_limit = frame_limit,
        .picture.memory = -1,
    };
}

void recording_free(struct recording *recording)
{
    spool_close(&recording->frames);
    spool_close(&recording->capture);
    traces_free(&recording->traces);
    texture_table_free(&recording->textures);
    if (recording->picture.memory >= 0)
        close(recording->picture.memory);
}

bool recording_keep_capture(struct recording *recording, const char *folder)
{
    if (recording->is_replay)
        return true;
    if (!spool_open(&recording->capture, folder))
        return false;
    snprintf(recording->capture_spool_path, sizeof recording->capture_spool_path,
             "/proc/self/fd/%d", fileno(recording->capture.file));
    recording->capture_path = recording->capture_spool_path;
    return true;
}

static int create_picture_memory(struct recording *recording)
{
    int memory = memfd_create("multum-pictures", MFD_CLOEXEC);
    if (memory >= 0 && ftruncate(memory, (off_t)LINK_PICTURE_SLOTS * LINK_SLOT_BYTES) == 0)
        return memory;
    recording->picture.error = errno;
    if (memory >= 0)
        close(memory);
    return -1;
}

void recording_add_source(struct recording *recording, struct source *source)
{
    *source = (struct source){
        .number = ++recording->source_count,
        .picture_memory = recording->picture.wanted ? create_picture_memory(recording) : -1};
}

void source_free(struct source *source)
{
    list_free(&source->textures);
    if (source->picture_memory >= 0)
        close(source->picture_memory);
}

void recording_add_texture(struct recording *recording, struct source *source,
                           const struct link_texture *texture)
{
    if (!recording->textures.records.file)
        return;
    struct link_texture *kept = list_extend(&source->textures, 1, sizeof *kept);
    if (kept)
        *kept = *texture;
    else
        recording->textures.records.error = ENOMEM;
}

static void keep_picture(struct last_picture *last, const struct source *source,
                         struct link_picture place)
{
    if (last->source != source->number) {
        if (last->memory >= 0)
            close(last->memory);
        last->memory = fcntl(source->picture_memory, F_DUPFD_CLOEXEC, 0);
        last->source = source->number;
    }
    last->place = place;
}

/* One frame of reloads is only a change of scene, unless its textures cannot all fit. */
static void note_thrashing(struct recording *recording, struct source *source,
                           const struct link_frame *frame)
{
    bool reloaded = frame->counters[COUNTER_RELOADS] > 0;
    bool overflows = frame->texture_bytes_used > recording->rom.value[KEY_TEXTURE_RAM];
    recording->thrashing_frames += reloaded && (source->reloaded || overflows);
    source->reloaded = reloaded;
    if (frame->texture_bytes_used > recording->most_texture_bytes_used)
        recording->most_texture_bytes_used = frame->texture_bytes_used;
}

void recording_add_frame(struct recording *recording, struct source *source,
                         const struct link_frame_end *end)
{
    const struct link_frame *frame = &end->frame;
    recording->frame_count++;
    for (enum card_counter counter = 0; counter < COUNTER_COUNT; counter++)
        recording->totals[counter] += frame->counters[counter];
    if (frame->bottleneck < UNIT_COUNT)
        recording->bottleneck_cycles[frame->bottleneck] += frame->counters[COUNTER_CYCLES];
    note_thrashing(recording, source, frame);
    spool_append(&recording->frames, frame, sizeof *frame);

    const struct link_texture *textures = source->textures.items;
    for (size_t i = 0; i < source->textures.count; i++)
        texture_table_add(&recording->textures, source->process, recording->frame_count - 1,
                          &textures[i]);
    source->textures.count = 0;
    traces_end_frame(&recording->traces, source->process);
    if (end->picture.width)
        keep_picture(&recording->picture, source, end->picture);
}

bool recording_is_full(const struct recording *recording)
{
    return recording->frame_limit && recording->frame_count >= recording->frame_limit;
}

bool recording_read_frame(struct recording *recording, uint64_t index, struct link_frame *frame)
{
    return index < recording->frame_count &&
           spool_read(&recording->frames, index * sizeof *frame, frame, sizeof *frame);
}

double recording_seconds(const struct recording *recording, uint64_t cycles)
{
    return (double)cycles / (recording->rom.value[KEY_BOARD_CLOCK] * 1e6);
}

enum card_unit recording_bottleneck(const struct recording *recording)
{
    enum card_unit worst = UNIT_HOST_BUS;
    for (enum card_unit unit = worst; (int)unit < UNIT_COUNT; unit++)
        if (recording->bottleneck_cycles[unit] > recording->bottleneck_cycles[worst])
            worst = unit;
    return worst;
}
