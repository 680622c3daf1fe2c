#include "tools/launch/capturer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/launch/family.h"

static void pass_on(void *user, const void *data, size_t bytes)
{
    struct capturer *capturer = user;
    spool_append(capturer->file, data, bytes);
    viewer_queue(&capturer->viewer, data, bytes);
}

/* The file is then not written, and the cause is given when it would have been. */
static void give_up(struct capturer *capturer, int cause)
{
    if (capturer->viewer.stream >= 0)
        say("the live capture stops here: %s", strerror(cause));
    if (!capturer->file->error)
        capturer->file->error = cause;
    viewer_hang_up(&capturer->viewer);
    packer_close(capturer->packer);
    capturer->packer = NULL;
}

static bool add_run(struct packer *packer, const struct options *options,
                    const struct recording *recording)
{
    char payload[CAPTURE_MOST_RECORD_BYTES];
    FILE *stream = fmemopen(payload, sizeof payload, "w");
    if (!stream)
        return false;
    struct capture_run run = {(recording->model ? 0 : CAPTURE_SKIPPED_MODEL) |
                                  (recording->classify ? CAPTURE_CLASSIFIED : 0),
                              (uint32_t)options->recorded.first};
    fwrite(&run, sizeof run, 1, stream);
    fprintf(stream, "%.255s%c", recording->name, '\0');
    board_print(&recording->rom, stream);
    fputc('\0', stream);
    size_t bytes = (size_t)ftell(stream);
    return fclose(stream) == 0 && packer_add(packer, CAPTURE_RUN, payload, bytes) &&
           packer_flush(packer);
}

bool capturer_start(struct capturer *capturer, const struct options *options,
                    struct recording *recording)
{
    capturer->file = &recording->capture;
    if (!viewer_start(&capturer->viewer, options))
        return false;
    if (!capturer->file->file && !capturer->viewer.pid)
        return true;
    capturer->packer = packer_open(pass_on, capturer);
    return (capturer->packer && add_run(capturer->packer, options, recording)) ||
           say("out of memory");
}

void capturer_free(struct capturer *capturer)
{
    viewer_end(&capturer->viewer);
    packer_close(capturer->packer);
}

/* A player frees a process's card when another takes its seat, so the first free one is best. */
struct capturer_seat *capturer_seat(struct capturer *capturer, uint64_t process, pid_t pid)
{
    struct capturer_seat *seat, *end = capturer->seats + CAPTURE_SEATS;
    if (!capturer->packer)
        return NULL;
    for (seat = capturer->seats; seat < end && seat->process != process; seat++)
        continue;
    if (seat == end) {
        for (seat = capturer->seats; seat < end; seat++)
            if (!seat->process ||
                (!seat->connected && (seat->pid == pid || !process_is_running(seat->pid))))
                break;
        if (seat == end) {
            say("a capture cannot hold over %d processes that use the card at once", CAPTURE_SEATS);
            give_up(capturer, EUSERS);
            return NULL;
        }
        *seat = (struct capturer_seat){process, pid, capturer->process_count++, true};
        capturer->speaker = NULL;
    }
    seat->connected = true;
    return seat;
}

static bool give_the_floor(struct capturer *capturer, const struct capturer_seat *seat)
{
    struct capture_process process = {(uint32_t)(seat - capturer->seats), seat->number};
    bool has_it = capturer->speaker == seat;
    capturer->speaker = seat;
    return has_it || packer_add(capturer->packer, CAPTURE_PROCESS, &process, sizeof process);
}

void capturer_add_records(struct capturer *capturer, const struct capturer_seat *seat,
                          const void *records, size_t bytes)
{
    if (capturer->packer && seat &&
        !(give_the_floor(capturer, seat) && packer_add_records(capturer->packer, records, bytes)))
        give_up(capturer, ENOMEM);
}

/* Each frame is flushed, so that a file that is cut short loses only the frame at the cut. */
void capturer_end_frame(struct capturer *capturer, const struct capturer_seat *seat,
                        const struct link_frame_end *end)
{
    if (capturer->packer && end->recorded.error)
        give_up(capturer, end->recorded.error);
    if (!capturer->packer || !seat || !end->recorded.done)
        return;
    struct capture_frame_end record = {capture_count_of(end->frame.textures_used),
                                       capture_count_of(end->frame.texture_bytes_used),
                                       capture_count_of(end->frame.resident_bytes)};
    capturer->frames++;
    capturer->viewer.frames_wanted--;
    if (!give_the_floor(capturer, seat) ||
        !packer_add(capturer->packer, CAPTURE_FRAME_END, &record, sizeof record) ||
        !packer_flush(capturer->packer))
        give_up(capturer, ENOMEM);
    else if (capturer->file->error && capturer->viewer.stream < 0)
        give_up(capturer, capturer->file->error);
}

void capturer_seal(struct capturer *capturer)
{
    if (capturer->packer &&
        !(packer_add(capturer->packer, CAPTURE_WHOLE, "", 0) && packer_flush(capturer->packer)))
        give_up(capturer, ENOMEM);
    spool_flush(capturer->file);
}
