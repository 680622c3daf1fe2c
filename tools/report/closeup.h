/* What only a capture can add to a report: heat maps, thumbnails, the draws behind the costliest
 * textures, and when each texture is in texture RAM. */
#pragma once

#include "tools/analysis/overlay.h"
#include "tools/report/report.h"
#include "tools/stats/recording.h"

enum {
    MOST_THUMBNAILS = 200,
    MOST_CULPRITS = 3,
    MOST_RESIDENTS = 24,
    MOST_SLOW_DRAWS = 6,
    /* Draws are skipped, but for the frames that are studied and this many before each. */
    WARM_UP_FRAMES = 2,
};

struct png {
    void *data; /* NULL if there is no picture */
    size_t bytes;
};

/* The draw in which a texture costs most, within the frame in which it does. */
struct culprit {
    bool found;
    uint64_t frame;
    uint32_t draw;
    unsigned level;
    double cost, frame_cost, triangles;
};

struct slow_draw {
    uint32_t number;
    enum draw_kind kind;
    enum card_unit limit;
    double counters[COUNTER_COUNT];
    double texture_name; /* NAN if it has none */
};

enum residence { WAS_RESIDENT = 1, WAS_EVICTED = 2 };

struct resident {
    const struct report_texture *texture;
    bool resident_now;
    uint8_t periods[MOST_PERIODS]; /* of enum residence */
};

struct closeup {
    char failure[CARD_ERROR_BYTES]; /* why it is not whole; or "" */
    uint64_t first_frame;           /* of the recorded run */

    /* Of the report's costliest frame. */
    struct png maps[OVERLAY_COUNT];
    struct legend legends[OVERLAY_COUNT];
    double cycles;
    struct slow_draw slow_draws[MOST_SLOW_DRAWS];
    size_t slow_draw_count;

    /* In the order of the report's textures. */
    struct png thumbnails[MOST_THUMBNAILS];
    struct culprit culprits[MOST_CULPRITS];

    struct resident residents[MOST_RESIDENTS];
    size_t resident_count;
};

/* Plays the capture of a ranked report's run. NULL if there is no memory. */
struct closeup *closeup_create(const struct report *report, const struct recording *run);
void closeup_free(struct closeup *closeup);
