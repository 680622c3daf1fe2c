/* A study's textures: which were in texture RAM, and what each draw asked of them. */
#include <stdlib.h>
#include <string.h>

#include "tools/analysis/tally.h"

/* A texture that is defined anew counts as another. */
static bool is_same(const struct player_texture *a, const struct player_texture *b)
{
    struct texture_storage moved = a->storage;
    if (a->serial)
        moved.address = b->storage.address;
    return a->serial == b->serial && memcmp(&moved, &b->storage, sizeof moved) == 0;
}

uint32_t study_find_texture(const struct study *study, const struct player_texture *about)
{
    for (uint32_t i = 0; i < study->texture_count; i++)
        if (is_same(&study->textures[i].about, about))
            return i;
    return NO_TEXTURE;
}

uint32_t study_texture_at(const struct study *study, uint32_t address)
{
    for (uint32_t i = 0; i < study->texture_count; i++) {
        const struct studied_texture *texture = &study->textures[i];
        if (texture->resident && address - texture->about.storage.address < texture->about.bytes)
            return i;
    }
    return NO_TEXTURE;
}

static uint32_t add_texture(struct study *study, const struct player_texture *about)
{
    const struct card *card = player_card(study->player);
    struct studied_texture *textures =
        peek_texture_fits(card, &about->storage)
            ? study_grow(study, study->textures, study->texture_count, sizeof *textures)
            : NULL;
    if (!textures)
        return NO_TEXTURE;
    study->textures = textures;
    struct studied_texture *texture = &textures[study->texture_count];
    *texture = (struct studied_texture){.about = *about, .resident = true};
    texture->about.bytes = card_texture_bytes(&about->storage);
    for (unsigned i = 0; i < about->storage.format.levels; i++) {
        struct peek_level level = peek_level(card, &about->storage, i);
        texture->level_end[i] = level.address + level.bytes - about->storage.address;
    }
    return (uint32_t)study->texture_count++;
}

/* Takes note that a texture is in texture RAM. */
static uint32_t meet(struct study *study, const struct player_texture *about)
{
    uint32_t index = study_find_texture(study, about);
    if (index == NO_TEXTURE)
        return add_texture(study, about);
    if (!peek_texture_fits(player_card(study->player), &about->storage))
        return NO_TEXTURE;
    study->textures[index].about.storage = about->storage;
    study->textures[index].about.priority = about->priority;
    study->textures[index].resident = true;
    return index;
}

void tally_residents(struct study *study)
{
    size_t count;
    const struct player_texture *residents = player_textures(study->player, &count);
    for (size_t i = 0; i < count; i++)
        add_texture(study, &residents[i]);
}

void tally_residency_events(struct study *study)
{
    size_t count;
    const struct player_event *events = player_events(study->player, &count);
    for (; study->events_seen < count; study->events_seen++) {
        const struct player_event *event = &events[study->events_seen];
        uint32_t index = meet(study, &event->texture);
        if (index == NO_TEXTURE)
            continue;
        study->textures[index].resident = event->change == PLAYER_LOADED;
        study->textures[index].loads += event->change == PLAYER_LOADED;
        study->textures[index].evictions += event->change == PLAYER_EVICTED;
    }
}

uint32_t tally_texture(struct study *study, const struct texture_storage *storage)
{
    const struct player_texture *known = player_texture_at(study->player, storage->address);
    if (known && memcmp(&known->storage, storage, sizeof *storage) == 0)
        return meet(study, known);
    return meet(study, &(struct player_texture){.priority = 1, .storage = *storage});
}

static unsigned element_log(const struct studied_texture *texture)
{
    return (unsigned)__builtin_ctz(card_texel_info(texture->about.storage.format.texel)->bytes);
}

const struct thumbnail *study_thumbnail(struct study *study, uint32_t texture)
{
    struct studied_texture *chosen = &study->textures[texture];
    if (chosen->thumbnail || !chosen->resident)
        return chosen->thumbnail;
    chosen->thumbnail = malloc(sizeof *chosen->thumbnail);
    study->failed |= !chosen->thumbnail;
    if (chosen->thumbnail)
        thumbnail_make(chosen->thumbnail, player_card(study->player), &chosen->about.storage,
                       chosen->palette);
    return chosen->thumbnail;
}

/* At a texture's first use, since it may be gone by the end of the frame. */
static void prepare(struct study *study, uint32_t index, const struct palette_registers *palette)
{
    struct studied_texture *texture = &study->textures[index];
    if (texture->reads || study->options.follows_pixel)
        return;
    texture->reads = calloc(texture->about.bytes >> element_log(texture), 1);
    texture->fetches = calloc((texture->about.bytes >> study->line_log) + 2, 1);
    const bool paletted = texture->about.storage.format.texel == TEXEL_INDEX8;
    if (paletted && (texture->palette = malloc(sizeof palette->entry)))
        memcpy(texture->palette, palette->entry, sizeof palette->entry);
    study->failed |= !texture->reads || !texture->fetches || (paletted && !texture->palette) ||
                     !study_thumbnail(study, index);
}

struct texture_use *tally_use(struct study *study, unsigned sampler)
{
    if (study->open_samplers >> sampler & 1)
        return &study->uses[study->use_of_sampler[sampler]];
    const struct card_registers *registers = peek_registers(player_card(study->player));
    const struct texture_registers *unit = &registers->texture[sampler % CARD_TEXTURE_UNITS];
    const bool is_detail = sampler >= CARD_TEXTURE_UNITS && unit->refine.mode != REFINE_SHARPEN;
    const struct texture_storage *storage = is_detail ? &unit->detail : &unit->storage;
    uint32_t texture = storage->format.levels ? tally_texture(study, storage) : NO_TEXTURE;
    struct texture_use *uses = texture == NO_TEXTURE
                                   ? NULL
                                   : study_grow(study, study->uses, study->use_count, sizeof *uses);
    if (!uses)
        return NULL;
    study->uses = uses;
    prepare(study, texture, &registers->palette[sampler % CARD_TEXTURE_UNITS]);
    study->open_samplers |= 1U << sampler;
    study->use_of_sampler[sampler] = (uint32_t)study->use_count;
    uses[study->use_count] = (struct texture_use){.draw = (uint32_t)study->draw_count,
                                                  .texture = texture,
                                                  .sampler = sampler,
                                                  .filter = unit->filter};
    return &uses[study->use_count++];
}

unsigned texture_level_at(const struct studied_texture *texture, uint32_t offset)
{
    unsigned level = 0;
    while (level + 1 < texture->about.storage.format.levels && offset >= texture->level_end[level])
        level++;
    return level;
}

void tally_sampling(struct study *study, unsigned sampler, const struct card_stamp_sampling *work)
{
    struct texture_use *use = tally_use(study, sampler);
    if (!use || study->failed)
        return;
    struct studied_texture *texture = &study->textures[use->texture];
    struct traffic *traffic = &use->traffic;
    const uint32_t start = texture->about.storage.address;
    const unsigned shift = element_log(texture), line_log = study->line_log;
    traffic->fragments += (unsigned)__builtin_popcount(work->fragments);
    traffic->reads += work->texel_reads;
    traffic->misses += outcome_misses(work->outcomes);
    traffic->lookups += outcome_misses(work->outcomes) + work->outcomes[OUTCOME_HIT];
    for (unsigned outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        traffic->outcomes[outcome] += work->outcomes[outcome];

    for (uint32_t i = 0; i < work->address_count; i++) {
        uint32_t offset = work->addresses[i] - start;
        if (offset >= texture->about.bytes)
            continue;
        texture->reads[offset >> shift] += texture->reads[offset >> shift] < UINT8_MAX;
        traffic->level_reads[texture_level_at(texture, offset)]++;
    }
    /* A long line may start before the texture does. */
    for (uint32_t i = 0; i < work->missed_count; i++) {
        uint32_t offset = work->missed[i] > start ? work->missed[i] - start : 0;
        if (offset >= texture->about.bytes)
            continue;
        uint8_t *fetches = &texture->fetches[((start + offset) >> line_log) - (start >> line_log)];
        *fetches += *fetches < UINT8_MAX;
        traffic->level_misses[texture_level_at(texture, offset)]++;
    }
}

static void add_traffic(struct traffic *sum, const struct traffic *part)
{
    sum->fragments += part->fragments;
    sum->reads += part->reads;
    sum->lookups += part->lookups;
    sum->misses += part->misses;
    for (unsigned outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        sum->outcomes[outcome] += part->outcomes[outcome];
    for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++) {
        sum->level_reads[level] += part->level_reads[level];
        sum->level_misses[level] += part->level_misses[level];
    }
}

unsigned traffic_main_level(const struct traffic *traffic)
{
    const uint64_t *counts = traffic->misses ? traffic->level_misses : traffic->level_reads;
    unsigned most = 0;
    for (unsigned level = 0; level < CARD_TEXTURE_LEVELS; level++)
        most = counts[level] > counts[most] ? level : most;
    return most;
}

void tally_close_uses(struct study *study, struct studied_draw *draw)
{
    /* A draw with no fragments has its textures too. */
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        tally_use(study, unit);
    draw->first_use = study->first_open_use;
    draw->use_count = (uint32_t)study->use_count - draw->first_use;
    uint64_t most_misses = 0;
    for (size_t i = draw->first_use; i < study->use_count; i++) {
        const struct texture_use *use = &study->uses[i];
        add_traffic(&study->textures[use->texture].traffic, &use->traffic);
        study->textures[use->texture].draws++;
        if (draw->texture == NO_TEXTURE || use->traffic.misses > most_misses) {
            draw->texture = use->texture;
            most_misses = use->traffic.misses;
        }
    }
    study->first_open_use = (uint32_t)study->use_count;
    study->open_samplers = 0;
}

void tally_free_textures(struct study *study)
{
    for (size_t i = 0; i < study->texture_count; i++) {
        free(study->textures[i].reads);
        free(study->textures[i].fetches);
        free(study->textures[i].palette);
        free(study->textures[i].thumbnail);
    }
    free(study->textures);
    free(study->uses);
}
