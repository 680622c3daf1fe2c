/* An array that grows. All zeros is an empty one. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct list {
    void *items;
    size_t count, room;
};

/* Adds `more` items, and returns the first for the caller to fill in; NULL if there is no memory.
 */
void *list_extend(struct list *list, size_t more, size_t item_bytes);

/* Fills an empty list. False if there is no memory. */
bool list_copy(struct list *to, const struct list *from, size_t item_bytes);

void list_free(struct list *list);
