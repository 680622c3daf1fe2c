/* A texture, as the driver knows it. */
#pragma once

#include <sys/queue.h>

#include "driver/driver.h"
#include "driver/link.h"
#include "driver/packets.h"

struct drv_texture {
    struct drv_mip_chain chain;
    struct texture_storage storage; /* its address holds only while it is resident */
    uint64_t bytes;
    float priority;

    bool resident;
    bool was_evicted;
    uint64_t last_draw;
    TAILQ_ENTRY(drv_texture) by_use; /* among the resident ones */

    /* Statistics that the launcher has yet to get. A destroyed texture lingers until it has. */
    struct link_texture report;
    bool unreported, destroyed, tagged;
    uint32_t tag;
    uint64_t last_frame; /* the last that used it, from 1 */
    SLIST_ENTRY(drv_texture) next_unreported;
};

/* Copies every image into texture RAM. */
void texture_upload_all(struct drv *drv, struct drv_texture *texture);

/* The same, but it is not counted for the texture. Returns the size in bytes. */
uint64_t texture_send_all(struct packets *packets, const struct drv_texture *texture);
