#include "tools/replay/replay.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/capture/player.h"
#include "tools/cli/messages.h"
#include "tools/launch/program.h"
#include "tools/output/atomic_file.h"
#include "tools/stats/summary.h"

struct replay {
    struct capture *capture;
    struct player *player;
    struct recording recording;
    struct source source;   /* stands for each process in turn */
    struct program signals; /* there is no program, but interrupts are taken in the same way */
};

static void take_trace(void *user, const struct card_access_record *records, size_t count)
{
    struct replay *replay = user;
    traces_add(&replay->recording.traces, replay->source.process, records, count * sizeof *records);
}

static struct link_picture keep_picture(struct replay *replay)
{
    struct player_picture picture;
    int memory = replay->source.picture_memory;
    if (memory < 0 || !player_picture(replay->player, &picture))
        return (struct link_picture){0};
    size_t bytes = sizeof *picture.pixels * picture.width * picture.height;
    errno = ENOMEM;
    if (pwrite(memory, picture.pixels, bytes, 0) != (ssize_t)bytes)
        replay->recording.picture.error = errno;
    return (struct link_picture){picture.width, picture.height, 0};
}

static void count_frame(struct replay *replay)
{
    const struct player_statistics *statistics = player_statistics(replay->player);
    for (size_t i = 0; i < statistics->texture_count; i++)
        recording_add_texture(&replay->recording, &replay->source, &statistics->textures[i]);
    recording_add_frame(&replay->recording, &replay->source,
                        &(struct link_frame_end){statistics->frame, keep_picture(replay), {0}});
}

static bool play_frame(struct replay *replay, const struct capture_frame *frame, bool *reloaded)
{
    struct capture_process process = capture_frame_process(frame);
    replay->source.process = process.number;
    if (player_begin(replay->player, frame) && capture_frame_has_snapshot(frame))
        traces_restart(&replay->recording.traces, process.number);
    for (struct player_command command; player_step(replay->player, &command);)
        continue;
    if (!player_failed(replay->player) && capture_frame_is_whole(frame)) {
        replay->source.reloaded = reloaded[process.seat];
        count_frame(replay);
        reloaded[process.seat] = replay->source.reloaded;
    }
    return !player_failed(replay->player) ||
           say("the host has too little memory to play frame %" PRIu64,
               replay->recording.frame_count);
}

static int play(struct replay *replay)
{
    char error[CARD_ERROR_BYTES];
    bool reloaded[CAPTURE_SEATS] = {false};
    while (!recording_is_full(&replay->recording) && !program_take_news(&replay->signals)) {
        struct capture_frame *frame;
        enum capture_status status = capture_read_frame(replay->capture, &frame, error);
        if (status == CAPTURE_CUT_SHORT || status == CAPTURE_FAILED)
            say("%s", error);
        if (status != CAPTURE_FRAME)
            return status == CAPTURE_FAILED ? EXIT_USAGE : EXIT_SUCCESS;
        bool played = play_frame(replay, frame, reloaded);
        capture_frame_free(frame);
        if (!played)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

static bool spares_the_capture(const struct options *options, const char *path)
{
    for (size_t i = 0; i < options->output_count; i++)
        if (is_same_file(path, options->outputs[i].path))
            return say("%s is the capture; give the output another name", options->outputs[i].path);
    return true;
}

static int play_into_outputs(struct replay *replay, const struct options *options)
{
    struct recording *recording = &replay->recording;
    if (!outputs_prepare(options->outputs, options->output_count, recording))
        return EXIT_USAGE;
    recording_add_source(recording, &replay->source);
    struct card_options card = options->card;
    card.trace = options_need(options, NEEDS_TRACE) ? take_trace : NULL;
    card.trace_user = replay;
    char error[CARD_ERROR_BYTES];
    replay->player = player_open(&recording->rom, &card, error);
    if (!replay->player)
        say("%s", error);
    int status = replay->player ? play(replay) : EXIT_FAILURE;
    player_close(replay->player);
    source_free(&replay->source);
    if (status != EXIT_SUCCESS)
        return status;
    if (recording->frame_count)
        summary_print(recording, recording->name, status);
    else
        say("%s holds no whole frame", recording->name);
    if (!outputs_save(options->outputs, options->output_count, recording))
        return EXIT_FAILURE;
    return replay->signals.interrupt ? 128 + replay->signals.interrupt : EXIT_SUCCESS;
}

int replay(const struct options *options, const char *path)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    struct replay replay = {.capture = capture_open(path, error)};
    int status = EXIT_USAGE;
    if (!replay.capture || !capture_board(replay.capture, options->board, options->settings,
                                          options->setting_count, &rom, error)) {
        say("%s", error);
    } else if (spares_the_capture(options, path) && program_hold_signals(&replay.signals)) {
        struct stat file;
        capture_split_frames(replay.capture);
        recording_start(&replay.recording, &rom, &options->card, options->frames);
        replay.recording.name = basename(path);
        replay.recording.is_replay = true;
        replay.recording.capture_path =
            stat(path, &file) == 0 && S_ISREG(file.st_mode) ? path : NULL;
        status = play_into_outputs(&replay, options);
        recording_free(&replay.recording);
    }
    capture_close(replay.capture);
    return status;
}
