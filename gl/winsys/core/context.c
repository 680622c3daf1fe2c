/* Rendering contexts, which versions they can have, and what is current in each thread. */
#include "gl/winsys/core/context.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "gl/winsys/core/entry.h"

static __thread struct ws_binding current;

static void destroy(struct ws_object *object)
{
    struct ws_context *context = (struct ws_context *)object;
    gl_context_destroy(context->gl);
    free(context);
}

const struct ws_kind ws_context_kind = {destroy};

struct ws_context *ws_context_create(const void *owner, const struct ws_config *config,
                                     const struct ws_context *share)
{
    struct ws_context *context = malloc(sizeof *context);
    if (!context)
        return NULL;
    context->config = *config;
    context->gl = gl_context_create(share ? share->gl : NULL);
    if (!context->gl) {
        free(context);
        return NULL;
    }
    ws_register(&context->object, &ws_context_kind, owner);
    return context;
}

static bool is_defined(struct ws_version version)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3};
    if (version.major < 1 || version.minor < 0)
        return false;
    if (version.major < 3 && version.forward_compatible)
        return false;
    return version.major > 3 || version.minor <= last_minor[version.major];
}

enum ws_verdict ws_judge_version(struct ws_version version)
{
    if (!is_defined(version))
        return WS_VERSION_UNDEFINED;
    struct drv *drv = drv_shared();
    if (!drv)
        return WS_VERSION_REFUSED;
    const struct drv_info *info = drv_info(drv);
    if (version.major == 1 && (unsigned)version.minor <= info->gl_minor)
        return WS_VERSION_OFFERED;

    char api[40];
    snprintf(api, sizeof api, "OpenGL %d.%d", version.major, version.minor);
    if (version.major > 1)
        drv_note_refusal(drv, api);
    else
        drv_say(drv, "the program asked for %s, but board %s offers 1.%u", api, info->board_name,
                info->gl_minor);
    return WS_VERSION_REFUSED;
}

void ws_refuse_es(int major)
{
    struct drv *drv = drv_shared();
    if (!drv)
        return;
    char api[40];
    snprintf(api, sizeof api, "OpenGL ES %d", major);
    if (major > 1)
        drv_note_refusal(drv, api);
    else
        drv_say(drv, "the program asked for %s, but the card offers only desktop OpenGL", api);
}

const struct ws_binding *ws_current(void)
{
    return &current;
}

/* libglvnd does not tell a vendor that a thread has ended, and its context must come free. */
static pthread_key_t exit_key;
static bool have_exit_key;

static void on_thread_exit(void *binding)
{
    (void)binding;
    ws_release_current();
}

static void create_exit_key(void)
{
    have_exit_key = pthread_key_create(&exit_key, on_thread_exit) == 0;
}

static void watch_for_thread_exit(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_exit_key);
    if (have_exit_key)
        pthread_setspecific(exit_key, &current);
}

static struct gl_framebuffer *framebuffer_of(const struct ws_drawable *drawable)
{
    return drawable ? drawable->framebuffer : NULL;
}

bool ws_make_current(struct ws_binding binding, bool exclusive_drawables)
{
    void *const taken[] = {binding.context, binding.draw, binding.read};
    void *const given_up[] = {current.context, current.draw, current.read};
    if (!ws_claim(taken, exclusive_drawables ? 3 : 1))
        return false;
    if (binding.context)
        watch_for_thread_exit();

    gl_make_current(binding.context ? binding.context->gl : NULL, framebuffer_of(binding.draw),
                    framebuffer_of(binding.read));
    current = binding;
    for (int i = 0; i < 3; i++)
        ws_hold(taken[i]);
    for (int i = 0; i < 3; i++) {
        void *object = given_up[i];
        if (object && object != taken[0] && object != taken[1] && object != taken[2])
            ws_unclaim(object);
        ws_release(object);
    }
    return true;
}

void ws_release_current(void)
{
    if (current.context)
        ws_make_current((struct ws_binding){0}, false);
}

void ws_wait_for_gl(void)
{
    if (current.context)
        WS_GL(glFinish)();
}

void ws_wait_for_x(void)
{
    if (current.draw && current.draw->type == WS_PIXMAP)
        gl_framebuffer_fetch(current.draw->framebuffer);
    if (current.read && current.read != current.draw && current.read->type == WS_PIXMAP)
        gl_framebuffer_fetch(current.read->framebuffer);
}
