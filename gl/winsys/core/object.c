/* The registry of contexts and drawables. No X or GL call is made under its lock. */
#include "gl/winsys/core/object.h"

#include <pthread.h>
#include <string.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct ws_object *objects;

/* Its address names the thread. */
static __thread char this_thread;

void ws_register(struct ws_object *object, const struct ws_kind *kind, const void *owner)
{
    pthread_mutex_lock(&lock);
    *object = (struct ws_object){.kind = kind, .owner = owner, .next = objects, .references = 1};
    objects = object;
    pthread_mutex_unlock(&lock);
}

void ws_retire(void *object)
{
    struct ws_object *self = object;
    pthread_mutex_lock(&lock);
    bool was_live = !self->retired;
    self->retired = true;
    pthread_mutex_unlock(&lock);
    if (was_live)
        ws_release(self);
}

void ws_retire_all(const void *owner)
{
    ws_for_each((struct ws_search){.owner = owner}, ws_retire);
}

void *ws_hold(void *object)
{
    struct ws_object *self = object;
    if (self) {
        pthread_mutex_lock(&lock);
        self->references++;
        pthread_mutex_unlock(&lock);
    }
    return self;
}

void ws_release(void *object)
{
    struct ws_object *self = object;
    if (!self)
        return;
    pthread_mutex_lock(&lock);
    bool last = --self->references == 0;
    if (last) {
        struct ws_object **link = &objects;
        while (*link != self)
            link = &(*link)->next;
        *link = self->next;
    }
    pthread_mutex_unlock(&lock);
    if (last)
        self->kind->destroy(self);
}

void ws_release_variable(void *variable)
{
    void *object;
    memcpy(&object, variable, sizeof object);
    ws_release(object);
}

static bool matches(const struct ws_object *object, const struct ws_search *search)
{
    return (!search->kind || object->kind == search->kind) &&
           (!search->owner || object->owner == search->owner) &&
           (search->retired_too || !object->retired) &&
           (!search->test || search->test(object, search->key));
}

/* `previous` is NULL to start with, and otherwise held, which keeps it in the list. */
static struct ws_object *find_after(const struct ws_object *previous,
                                    const struct ws_search *search)
{
    pthread_mutex_lock(&lock);
    struct ws_object *object = previous ? previous->next : objects;
    while (object && !matches(object, search))
        object = object->next;
    if (object)
        object->references++;
    pthread_mutex_unlock(&lock);
    return object;
}

void *ws_find(struct ws_search search)
{
    return find_after(NULL, &search);
}

static bool is_at(const struct ws_object *object, const void *address)
{
    return object == address;
}

void *ws_find_handle(const struct ws_kind *kind, const void *owner, const void *handle)
{
    if (!handle)
        return NULL;
    return ws_find((struct ws_search){.kind = kind, .owner = owner, .test = is_at, .key = handle});
}

void ws_for_each(struct ws_search search, void (*visit)(void *object))
{
    struct ws_object *object = find_after(NULL, &search);
    while (object) {
        visit(object);
        struct ws_object *next = find_after(object, &search);
        ws_release(object);
        object = next;
    }
}

bool ws_claim(void *const *wanted, unsigned count)
{
    pthread_mutex_lock(&lock);
    bool available = true;
    for (unsigned i = 0; i < count; i++) {
        const struct ws_object *object = wanted[i];
        if (object && object->thread && object->thread != &this_thread)
            available = false;
    }
    for (unsigned i = 0; available && i < count; i++) {
        struct ws_object *object = wanted[i];
        if (object)
            object->thread = &this_thread;
    }
    pthread_mutex_unlock(&lock);
    return available;
}

void ws_unclaim(void *object)
{
    struct ws_object *self = object;
    pthread_mutex_lock(&lock);
    if (self->thread == &this_thread)
        self->thread = NULL;
    pthread_mutex_unlock(&lock);
}
