/* Shows a framebuffer's pictures in an X window or pixmap, and follows the window's size.
 *
 * A steady frame costs no round trip. Each picture is followed by a GetGeometry request, whose
 * answer is picked up later, and says both that the server has finished with the image and how
 * large the window was. There are two images, so one can be filled while the server copies the
 * other.
 *
 * That size can be a frame old, which matters only once the program knows better. It can learn of
 * a resize only by using the connection, so the server is asked afresh only if the connection has
 * carried something that was not ours. */
#include "gl/winsys/x11/presenter.h"

#include <X11/Xlib-xcb.h>
#include <pthread.h>
#include <stdlib.h>
#include <xcb/xcbext.h>

#include "gl/winsys/x11/hud.h"
#include "gl/winsys/x11/image.h"

enum { REPLY_BYTES = 32 };

struct slot {
    struct image image;
    bool in_flight;
    unsigned request; /* the GetGeometry that followed it */
};

struct presenter {
    pthread_mutex_t lock;
    Display *_Atomic display; /* NULL once it has closed */
    struct image_target target;
    struct slot slots[2];
    struct slot *newer, *older;
    struct hud *hud; /* NULL until a frame has ended under --hud */

    uint32_t width, height;
    bool resizable;
    bool gone;
    bool foreign; /* another connection made the window, and may hear of its resizes */

    /* Where the connection would stand, had it carried only our own traffic. */
    unsigned last_request;
    uint64_t bytes_read;
};

/* XCB must be used under Xlib's lock. Otherwise it can wait for Xlib to hand the socket over,
 * while a thread that called XLockDisplay waits for XCB. */
static void *lock_display(void *user)
{
    Display *display = ((struct presenter *)user)->display;
    if (display)
        XLockDisplay(display);
    return display;
}

static void unlock_display(void *display)
{
    if (display)
        XUnlockDisplay(display);
}

static Display *enter(struct presenter *presenter)
{
    Display *display = lock_display(presenter);
    pthread_mutex_lock(&presenter->lock);
    return display;
}

static void leave(struct presenter *presenter, Display *display)
{
    pthread_mutex_unlock(&presenter->lock);
    unlock_display(display);
}

static bool is_alive(const struct presenter *presenter)
{
    return presenter->target.connection && !presenter->gone;
}

/* Takes the answer to a GetGeometry. Unless it is to wait, returns false if there is none yet. */
static bool collect(struct presenter *presenter, unsigned request, bool wait)
{
    xcb_connection_t *connection = presenter->target.connection;
    void *reply = NULL;
    if (wait)
        reply = xcb_wait_for_reply(connection, request, NULL);
    else if (!xcb_poll_for_reply(connection, request, &reply, NULL))
        return false;

    presenter->bytes_read += REPLY_BYTES;
    const xcb_get_geometry_reply_t *geometry = reply;
    if (geometry) {
        presenter->width = geometry->width;
        presenter->height = geometry->height;
    } else {
        presenter->gone = true;
    }
    free(reply);
    return true;
}

static void settle(struct presenter *presenter, struct slot *slot, bool wait)
{
    if (slot->in_flight && collect(presenter, slot->request, wait))
        slot->in_flight = false;
}

static void settle_both(struct presenter *presenter, bool wait)
{
    settle(presenter, presenter->older, wait);
    if (!presenter->older->in_flight)
        settle(presenter, presenter->newer, wait);
}

static unsigned request_geometry(struct presenter *presenter)
{
    presenter->last_request =
        xcb_get_geometry(presenter->target.connection, presenter->target.drawable).sequence;
    return presenter->last_request;
}

static void ask_size(struct presenter *presenter)
{
    settle_both(presenter, true);
    /* Counted before asking, as an event that comes in with the answer may be newer than it. */
    presenter->bytes_read = xcb_total_read(presenter->target.connection);
    collect(presenter, request_geometry(presenter), true);
}

static bool connection_was_quiet(struct presenter *presenter)
{
    xcb_connection_t *connection = presenter->target.connection;
    settle_both(presenter, false);
    /* The number of a request, which stays in the buffer for now, tells how many came before. */
    unsigned expected = presenter->last_request + 1;
    presenter->last_request = xcb_no_operation(connection).sequence;
    return presenter->last_request == expected &&
           xcb_total_read(connection) == presenter->bytes_read;
}

static void refresh_size(struct presenter *presenter)
{
    if (presenter->resizable && is_alive(presenter) && !connection_was_quiet(presenter))
        ask_size(presenter);
}

bool presenter_measure(struct presenter *presenter, uint32_t *width, uint32_t *height)
{
    Display *display = enter(presenter);
    if (is_alive(presenter))
        ask_size(presenter);
    *width = presenter->width;
    *height = presenter->height;
    bool alive = is_alive(presenter);
    leave(presenter, display);
    return alive;
}

static void query_size(void *user, uint32_t *width, uint32_t *height)
{
    struct presenter *presenter = user;
    if (presenter->foreign && presenter->resizable) {
        presenter_measure(presenter, width, height);
        return;
    }
    Display *display = enter(presenter);
    refresh_size(presenter);
    *width = presenter->width;
    *height = presenter->height;
    leave(presenter, display);
}

static void *next_image(void *user, uint32_t width, uint32_t height, uint32_t *pitch)
{
    struct presenter *presenter = user;
    Display *display = enter(presenter);
    /* The last image serves again if it can, being the likelier to be in the host's caches. */
    settle_both(presenter, false);
    if (presenter->newer->in_flight) {
        struct slot *slot = presenter->older;
        settle(presenter, slot, true);
        presenter->older = presenter->newer;
        presenter->newer = slot;
    }
    struct image *image = &presenter->newer->image;
    void *words = image_resize(image, &presenter->target, width, height) ? image->words : NULL;
    leave(presenter, display);
    *pitch = width * sizeof(uint32_t);
    return words;
}

static void show_image(void *user)
{
    struct presenter *presenter = user;
    Display *display = enter(presenter);
    /* If the size must be asked, then better now than after the swap, behind the copy. */
    refresh_size(presenter);
    struct slot *slot = presenter->newer;
    if (slot->in_flight)
        settle_both(presenter, true);
    if (is_alive(presenter) && slot->image.words) {
        image_put(&slot->image, &presenter->target);
        slot->request = request_geometry(presenter);
        slot->in_flight = true;
        xcb_flush(presenter->target.connection);
    }
    leave(presenter, display);
}

static bool fetch_image(void *user)
{
    struct presenter *presenter = user;
    Display *display = enter(presenter);
    const struct image *image = &presenter->newer->image;
    bool fetched = is_alive(presenter) && image->words && image_get(image, &presenter->target);
    leave(presenter, display);
    return fetched;
}

static void show_hud(void *user)
{
    struct presenter *presenter = user;
    const struct drv *drv = drv_shared();
    Display *display = enter(presenter);
    if (is_alive(presenter) &&
        (presenter->hud || (presenter->hud = hud_open(&presenter->target)))) {
        presenter->last_request = hud_show(presenter->hud, &presenter->target, drv);
        xcb_flush(presenter->target.connection);
    }
    leave(presenter, display);
}

const struct gl_display_hooks presenter_window_hooks = {
    lock_display, unlock_display, query_size, next_image, show_image, NULL, show_hud};
const struct gl_display_hooks presenter_pixmap_hooks = {
    lock_display, unlock_display, query_size, next_image, show_image, fetch_image, NULL};

struct presenter *presenter_create(Display *display, const struct native_info *native,
                                   const struct pixel_layout *layout)
{
    struct presenter *presenter = malloc(sizeof *presenter);
    if (!presenter)
        return NULL;
    xcb_connection_t *connection = XGetXCBConnection(display);
    const xcb_setup_t *setup = xcb_get_setup(connection);
    *presenter = (struct presenter){.lock = PTHREAD_MUTEX_INITIALIZER,
                                    .display = display,
                                    .newer = &presenter->slots[0],
                                    .older = &presenter->slots[1],
                                    .width = native->width,
                                    .height = native->height,
                                    .resizable = native->is_window,
                                    .foreign = !setup || (native->id & ~setup->resource_id_mask) !=
                                                             setup->resource_id_base};
    XLockDisplay(display);
    image_target_open(&presenter->target, connection, native->id, layout);
    XUnlockDisplay(display);
    return presenter;
}

void presenter_disconnect(struct presenter *presenter)
{
    Display *display = enter(presenter);
    for (int i = 0; i < 2; i++) {
        struct slot *slot = &presenter->slots[i];
        if (slot->in_flight)
            xcb_discard_reply(presenter->target.connection, slot->request);
        slot->in_flight = false;
    }
    hud_close(presenter->hud, &presenter->target);
    presenter->hud = NULL;
    image_target_close(&presenter->target);
    presenter->display = NULL;
    leave(presenter, display);
}

void presenter_destroy(struct presenter *presenter)
{
    /* The server has a mapping of its own, so it can finish a copy that is under way. */
    Display *display = enter(presenter);
    for (int i = 0; i < 2; i++)
        image_free(&presenter->slots[i].image, &presenter->target);
    leave(presenter, display);
    presenter_disconnect(presenter);
    pthread_mutex_destroy(&presenter->lock);
    free(presenter);
}
