/* Records what passes on the bus, and what the driver alone knows of textures, for a capture.
 * It only looks: the card does and counts the same with it as without it.
 *
 * Outside the recorded frames there is no recorder, and a note to NULL does nothing. */
#pragma once

#include "driver/capture_records.h"
#include "driver/packets.h"
#include "driver/texture.h"

struct recorder;

/* Between frames: starts or stops recording, as the range of frames asks. */
void recorder_follow_range(struct drv *drv);

/* Ends a frame, and says what became of it. */
struct link_recorded recorder_end_frame(struct drv *drv);

void recorder_free(struct recorder *recorder);

/* Words that are about to be submitted, ending in a command. */
void recorder_note_packets(struct recorder *recorder, const struct packets *packets,
                           const uint32_t *words, size_t count);

/* A texture is about to be loaded, or is resident and has a new priority. */
void recorder_note_resident(struct recorder *recorder, const struct drv_texture *texture);

/* A texture is about to lose its room, if it has any. */
void recorder_note_leaving(struct recorder *recorder, const struct drv_texture *texture,
                           bool evicted);

/* A texture's report is being sent. */
void recorder_note_news(struct recorder *recorder, const struct drv_texture *texture);

void recorder_note_picture(struct recorder *recorder, uint32_t surface);
