/* Makes one capture of the records that a run's processes send, for a file and for a viewer. */
#pragma once

#include "tools/capture/packer.h"
#include "tools/launch/viewer.h"

/* A process, as the capture knows it. */
struct capturer_seat {
    uint64_t process; /* 0 if the seat is free */
    pid_t pid;
    uint32_t number;
    bool connected;
};

struct capturer {
    struct packer *packer; /* NULL if nothing is recorded, or no longer */
    struct spool *file;
    struct viewer viewer;
    uint64_t frames;
    uint32_t process_count;
    struct capturer_seat seats[CAPTURE_SEATS];
    const struct capturer_seat *speaker;
};

/* Starts the viewer, and the capture if anybody wants one. False, after one line, on failure. */
bool capturer_start(struct capturer *capturer, const struct options *options,
                    struct recording *recording);
void capturer_free(struct capturer *capturer);

/* NULL if nothing is recorded. A process that connects again gets the seat that it had. */
struct capturer_seat *capturer_seat(struct capturer *capturer, uint64_t process, pid_t pid);

void capturer_add_records(struct capturer *capturer, const struct capturer_seat *seat,
                          const void *records, size_t bytes);
void capturer_end_frame(struct capturer *capturer, const struct capturer_seat *seat,
                        const struct link_frame_end *end);

/* Makes the capture whole as it stands. More may follow. */
void capturer_seal(struct capturer *capturer);
