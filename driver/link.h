/* The driver's end of the channel to the launcher, which writes all the files.
 * Every function takes NULL, for a program that runs without the launcher, and none fails:
 * if the launcher goes away, the program carries on. */
#pragma once

#include "hw/bus.h"

struct link;

/* The frames from `first` to just before `end`, counted from a process's next one. */
struct link_range {
    uint64_t first, end;
};

/* What the launcher asks for. */
struct link_settings {
    struct card_rom rom;
    struct card_options options; /* with the trace hook set, for --din */
    bool debug;
    bool pace;
    bool hud;
    bool wants_pictures;
    struct link_range recorded; /* zeros, if there is no capture */
};

/* Fills in the settings, with the defaults if there is no launcher; then the result is NULL. */
struct link *link_open(struct link_settings *settings);

/* In the child of a fork: lets go of the parent's connection; and later, makes one of its own. */
void link_leave_to_parent(struct link *link);
bool link_rejoin(struct link *link, struct link_settings *settings);

/* A texture's description, and what happened to it since it was last sent. */
struct link_texture {
    uint64_t serial; /* from 1, never reused in a process */
    uint32_t name;
    float priority;
    struct texture_storage storage; /* less the address */
    uint64_t bytes;                 /* of texture RAM */
    uint64_t draws;
    uint64_t uploads; /* whole loads, and updates of a part */
    uint64_t upload_bytes;
    uint64_t evictions;
    uint64_t reloads;
    struct card_texture_counters counters;
};

struct link_frame {
    uint64_t counters[COUNTER_COUNT]; /* of this frame alone */
    uint64_t textures_used;
    uint64_t texture_bytes_used; /* the RAM that those textures need together */
    uint64_t resident_bytes;     /* at the frame's end */
    uint32_t bottleneck;         /* enum card_unit */
};

/* Textures and the picture belong to the frame that is sent next, and count only if it is. */
void link_send_texture(struct link *link, const struct link_texture *texture);

/* Room for the frame's picture, 0xAARRGGBB and top row first, to be filled at once; or NULL. */
uint32_t *link_picture(struct link *link, uint32_t width, uint32_t height);

/* Whole records of a capture, as in driver/capture_records.h. */
void link_send_records(struct link *link, const uint32_t *records, size_t bytes);

struct link_recorded {
    bool done;     /* all the frame's records have been sent */
    int32_t error; /* an errno, if they should have been */
};

/* After the last frame that the user asked for, this waits for the launcher to end the program.
 * It also waits while a viewer of the capture is paused. */
void link_send_frame(struct link *link, const struct link_frame *frame,
                     struct link_recorded recorded);

/* The program asked for an API that needs shaders. Any thread may call this, with no lock. */
void link_send_refusal(struct link *link, const char *api);
