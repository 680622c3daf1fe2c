/* One writer for each kind of output. Each returns 0, or an errno for a failure other than the
 * stream's own, which the caller checks. */
#pragma once

#include <jansson.h>

#include "tools/stats/recording.h"

int write_json(struct recording *recording, FILE *stream);
int write_csv(struct recording *recording, FILE *stream);
int write_screenshot(struct recording *recording, FILE *stream);
int write_capture(struct recording *recording, FILE *stream);
int write_din(struct recording *recording, FILE *stream);

/* Parts of the JSON statistics. NULL if there is no memory. */
json_t *describe_board(const struct card_rom *rom);
json_t *describe_texture(const struct texture_record *record);
