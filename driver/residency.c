#include "driver/residency.h"

#include <inttypes.h>

#include "driver/device.h"
#include "driver/record/recorder.h"
#include "hw/registers/choices.h"

/* A policy is shown the textures that are not pinned, least recently used first, and says
 * whether each is a better victim than the best so far. */
struct eviction_policy {
    bool (*prefers)(const struct drv_texture *later, const struct drv_texture *best);
};

static bool lower_priority(const struct drv_texture *later, const struct drv_texture *best)
{
    return later->priority < best->priority;
}

static bool used_earlier(const struct drv_texture *later, const struct drv_texture *best)
{
    return later->last_draw < best->last_draw;
}

static bool used_later(const struct drv_texture *later, const struct drv_texture *best)
{
    return later->last_draw > best->last_draw;
}

static const struct eviction_policy POLICIES[] = {EVICTION_POLICIES(WITHOUT_WORD)};

void residency_init(struct residency *residency, uint32_t ram_bytes, unsigned policy)
{
    heap_init(&residency->heap, ram_bytes);
    residency->policy = &POLICIES[policy];
    TAILQ_INIT(&residency->textures);
}

void residency_free(struct residency *residency)
{
    heap_destroy(&residency->heap);
}

void residency_release(struct residency *residency, struct drv_texture *texture)
{
    if (!texture->resident)
        return;
    heap_give_back(&residency->heap, texture->storage.address, (uint32_t)texture->bytes);
    TAILQ_REMOVE(&residency->textures, texture, by_use);
    texture->resident = false;
}

static void count_event(struct drv *drv, enum card_event event)
{
    packets_transfer(&drv->packets, REG(command.count_event), &(uint32_t){event});
}

static void evict(struct drv *drv, struct drv_texture *texture)
{
    recorder_note_leaving(drv->packets.recorder, texture, true);
    residency_release(&drv->residency, texture);
    texture->was_evicted = true;
    frame_report_on(drv, texture)->evictions++;
    count_event(drv, EVENT_EVICTION);
}

/* NULL if only pinned textures are left. */
static struct drv_texture *choose_victim(const struct residency *residency)
{
    struct drv_texture *best = NULL, *texture;
    TAILQ_FOREACH (texture, &residency->textures, by_use) {
        bool pinned = texture->last_draw == residency->draws;
        if (!pinned && (!best || residency->policy->prefers(texture, best)))
            best = texture;
    }
    return best;
}

static bool load(struct drv *drv, struct drv_texture *texture)
{
    struct residency *residency = &drv->residency;
    if (!heap_prepare(&residency->heap))
        return false;
    while (!heap_take(&residency->heap, (uint32_t)texture->bytes, &texture->storage.address)) {
        struct drv_texture *victim = choose_victim(residency);
        if (!victim)
            return false;
        evict(drv, victim);
    }
    texture->resident = true;
    TAILQ_INSERT_TAIL(&residency->textures, texture, by_use);
    texture_upload_all(drv, texture);
    if (texture->was_evicted) {
        frame_report_on(drv, texture)->reloads++;
        count_event(drv, EVENT_RELOAD);
    }
    return true;
}

static bool load_all(struct drv *drv, struct drv_texture **textures, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        if (!textures[i]->resident && !load(drv, textures[i]))
            return false;
    return true;
}

/* Lists the distinct bound textures that have images, and pins them. */
static unsigned pin_bound(struct drv *drv, struct drv_texture **pinned)
{
    struct residency *residency = &drv->residency;
    unsigned count = 0;
    residency->draws++;
    for (unsigned i = 0; i < DRV_BINDINGS; i++) {
        struct drv_texture *texture = drv->bound[i];
        if (!texture || !drv->bound[i % CARD_TEXTURE_UNITS] || !texture->bytes ||
            texture->last_draw == residency->draws)
            continue;
        pinned[count++] = texture;
        texture->last_draw = residency->draws;
        if (texture->resident) {
            TAILQ_REMOVE(&residency->textures, texture, by_use);
            TAILQ_INSERT_TAIL(&residency->textures, texture, by_use);
        }
    }
    return count;
}

static bool fit_together(struct drv *drv, struct drv_texture **textures, unsigned count)
{
    uint64_t bytes = 0;
    for (unsigned i = 0; i < count; i++)
        bytes += textures[i]->bytes < UINT32_MAX ? textures[i]->bytes : UINT32_MAX;
    if (bytes <= drv->info.texture_ram)
        return true;
    if (!drv->residency.said_too_large)
        drv_say(drv,
                "out of texture RAM: a draw's textures need %" PRIu64 " bytes together, and the "
                "board has %" PRIu32 " (texture.ram); such draws are skipped",
                bytes, drv->info.texture_ram);
    drv->residency.said_too_large = true;
    return false;
}

static void point_unit(struct drv *drv, unsigned unit)
{
    const struct drv_texture *texture = drv->bound[unit];
    const struct texture_registers *now = &drv->packets.wanted.registers.texture[unit];
    if (texture && texture->bytes) {
        struct texture_registers *registers =
            &packets_edit(&drv->packets, GROUP_TEXTURE0 + unit)->texture[unit];
        registers->storage = texture->storage;
        registers->tag = texture->tag;
        const struct drv_texture *detail = drv->bound[CARD_TEXTURE_UNITS + unit];
        if (detail && detail->bytes) {
            registers->detail = detail->storage;
            registers->detail_tag = detail->tag;
        } else {
            registers->detail.format.levels = 0;
        }
    } else if (now->storage.format.levels) {
        packets_edit(&drv->packets, GROUP_TEXTURE0 + unit)->texture[unit].storage.format.levels = 0;
    }
}

bool residency_place_bound(struct drv *drv)
{
    struct drv_texture *pinned[DRV_BINDINGS];
    unsigned count = pin_bound(drv, pinned);
    if (!fit_together(drv, pinned, count))
        return false;
    if (!load_all(drv, pinned, count)) {
        for (unsigned i = 0; i < count; i++)
            if (pinned[i]->resident)
                evict(drv, pinned[i]);
        if (!load_all(drv, pinned, count))
            return false;
    }
    frame_use_textures(drv, pinned, count);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        point_unit(drv, unit);
    return true;
}
