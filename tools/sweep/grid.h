/* Crosses the varied keys into rows, and finds each row's board. */
#pragma once

#include "tools/sweep/sweep.h"

enum { LABEL_BYTES = 512 };

/* These two are false, after one line, for a wrong key or value, or too many combinations. */
bool grid_add_variation(struct sweep *sweep, const char *argument);
bool grid_cross(struct sweep *sweep);
void grid_free(struct sweep *sweep);

/* False, after one line, if --board or a --set is wrong whatever the varied keys are. */
bool grid_check_settings(const struct sweep *sweep);

/* Which of a variation's values a row has. */
size_t grid_choice(const struct sweep *sweep, size_t row, size_t variation);

/* Each --set and then the row's own settings, ending in NULL. The caller frees the list, which is
 * NULL if there is no memory. */
const char **grid_settings(const struct sweep *sweep, size_t row, size_t *count);

/* Whether a KEY=VALUE, known to be well formed, is one that a replay cannot change. */
bool setting_needs_driver(const char *setting);

/* Finds a waiting row's board, from a capture's or, if that is NULL, from --board. If there can be
 * no such board, says why and marks the row. */
void grid_find_board(struct sweep *sweep, size_t row, const struct capture *capture);

/* Names a row by the variations that have a bit in `shown`: "cache.size=8K, cache.ways=2". */
const char *grid_label(const struct sweep *sweep, size_t row, unsigned shown,
                       char label[LABEL_BYTES]);

size_t grid_count(const struct sweep *sweep, enum row_state state);
