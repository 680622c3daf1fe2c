/* Within a study: what the watcher's events, and the player's, add to it. */
#pragma once

#include "tools/analysis/study.h"

/* Gives an array with `count` items room for one more. NULL, and the study fails, if there is no
 * memory; the array is then as it was. */
void *study_grow(struct study *study, void *items, size_t count, size_t item_bytes);

/* ---- textures.c ---- */

void tally_residents(struct study *study);
void tally_residency_events(struct study *study);

/* The index of the texture that these registers describe; NO_TEXTURE if it is not in the RAM. */
uint32_t tally_texture(struct study *study, const struct texture_storage *storage);

/* The use of a sampler by the draw in hand, begun if need be; NULL if the sampler is off. */
struct texture_use *tally_use(struct study *study, unsigned sampler);

void tally_sampling(struct study *study, unsigned sampler, const struct card_stamp_sampling *work);

/* Gives the draw in hand its uses, and adds them to their textures. */
void tally_close_uses(struct study *study, struct studied_draw *draw);

void tally_free_textures(struct study *study);

/* ---- pixels.c ---- */

/* Makes the maps fit the surface, if it is new or has a new size. */
void tally_fit_maps(struct study *study);

void tally_stamp(void *user, const struct card_stamp *stamp);
void tally_story(void *user, const struct card_story *story);

/* After a command: notes a change to the chosen pixel that no fragment made. */
void tally_other_touch(struct study *study, uint32_t draw);

/* After a clear of colour: no texture is to be seen within the scissor. */
void tally_clear(struct study *study);
