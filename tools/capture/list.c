#include "tools/capture/list.h"

#include <stdlib.h>
#include <string.h>

void *list_extend(struct list *list, size_t more, size_t item_bytes)
{
    if (!list->items || list->count + more > list->room) {
        size_t room = 2 * list->room + more + 16;
        void *items = reallocarray(list->items, room, item_bytes);
        if (!items)
            return NULL;
        list->items = items;
        list->room = room;
    }
    list->count += more;
    return (char *)list->items + (list->count - more) * item_bytes;
}

bool list_copy(struct list *to, const struct list *from, size_t item_bytes)
{
    void *items = from->count ? list_extend(to, from->count, item_bytes) : NULL;
    if (items)
        memcpy(items, from->items, from->count * item_bytes);
    return items || !from->count;
}

void list_free(struct list *list)
{
    free(list->items);
    *list = (struct list){0};
}
