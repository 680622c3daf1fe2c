/* One writer for each kind of output. Each returns 0, or an errno for a failure other than the
 * stream's own, which the caller checks. */
#pragma once

#include "tools/stats/recording.h"

int write_json(struct recording *recording, FILE *stream);
int write_csv(struct recording *recording, FILE *stream);
int write_screenshot(struct recording *recording, FILE *stream);
int write_capture(struct recording *recording, FILE *stream);
int write_din(struct recording *recording, FILE *stream);
