/* Decides which textures are in texture RAM.
 *
 * A texture is loaded, whole, by the first draw that needs it. To make room, the board's policy
 * picks victims one by one until a large enough gap opens. The draw's own textures are pinned; if
 * they alone are left and still split the free room, they are loaded again side by side. */
#pragma once

#include "driver/heap.h"
#include "driver/texture.h"

struct eviction_policy;

struct residency {
    struct heap heap;
    const struct eviction_policy *policy;
    TAILQ_HEAD(resident_textures, drv_texture) textures; /* least recently used first */
    uint64_t draws;
    bool said_too_large;
};

/* `policy` is the value of the board key. */
void residency_init(struct residency *residency, uint32_t ram_bytes, unsigned policy);
void residency_free(struct residency *residency);

/* Makes the bound textures resident, and points the units at them. False if they cannot fit. */
bool residency_place_bound(struct drv *drv);

/* Frees a texture's room, if it has any. This is not an eviction. */
void residency_release(struct residency *residency, struct drv_texture *texture);
