/* Steps through a frame's commands, and charges each with what it added to the counters. */
#include "tools/analysis/study.h"

#include <stdlib.h>
#include <string.h>

#include "tools/analysis/tally.h"

void *study_grow(struct study *study, void *items, size_t count, size_t item_bytes)
{
    if (count & (count - 1))
        return items;
    items = reallocarray(items, count ? 2 * count : 1, item_bytes);
    study->failed |= !items;
    return items;
}

enum card_counter unit_busy_counter(enum card_unit unit)
{
    return COUNTER_HOST_BUS_BUSY + 2 * unit;
}

bool unit_is_in_generator(enum card_unit unit)
{
    return unit >= UNIT_RASTER;
}

const char *draw_kind_name(enum draw_kind kind)
{
    static const char *const NAMES[] = {
        [DRAW_PRIMITIVES] = "draw",   [DRAW_IMAGE] = "image",
        [DRAW_CLEAR] = "clear",       [DRAW_ACCUMULATE] = "accumulate",
        [DRAW_FEEDBACK] = "feedback", [DRAW_UPLOAD] = "upload",
        [DRAW_READ] = "read pixels",  [DRAW_WRITE] = "write pixels",
        [DRAW_IMAGING] = "imaging"};
    return NAMES[kind];
}

enum card_unit draw_limit(const struct studied_draw *draw)
{
    enum card_unit heaviest = UNIT_HOST_BUS;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++)
        heaviest = draw->load[unit] > draw->load[heaviest] ? unit : heaviest;
    return heaviest;
}

/* Brings `so_far` up to `now`, which becomes what has been added since the last call. */
static void advance(uint64_t *so_far, const uint64_t *at_start, uint64_t *now)
{
    for (unsigned i = 0; i < COUNTER_COUNT; i++) {
        now[i] -= at_start[i] + so_far[i];
        so_far[i] += now[i];
    }
}

/* As for a frame's bottleneck, memory's load is its busy time or the wait for it. */
static void raise_loads(uint64_t *load, const uint64_t *counters, bool in_generator)
{
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        uint64_t busy = counters[unit_busy_counter(unit)];
        if (unit == UNIT_MEMORY && counters[COUNTER_MEMORY_STALL] > busy)
            busy = counters[COUNTER_MEMORY_STALL];
        if (unit_is_in_generator(unit) == in_generator && busy > load[unit])
            load[unit] = busy;
    }
}

static void charge(struct study *study, struct studied_draw *draw)
{
    struct card *card = player_card(study->player);
    uint64_t added[COUNTER_COUNT], load[UNIT_COUNT] = {0};
    player_settle(study->player, added);
    advance(study->counters, study->at_start, added);
    raise_loads(load, added, false);
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        draw->counters[i] += added[i];
    for (unsigned i = 0; i < study->generator_count; i++) {
        peek_generator(card, i, added);
        advance(study->generators[i], study->generators_at_start[i], added);
        raise_loads(load, added, true);
    }
    /* The whole card accumulates as one, so no generator counts that. */
    if (draw->kind == DRAW_ACCUMULATE)
        load[UNIT_PIXEL] = draw->counters[COUNTER_PIXEL_BUSY] / study->generator_count;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++)
        draw->load[unit] += load[unit];
}

/* False for a command that takes no time. */
static bool find_kind(struct player_command command, enum draw_kind *kind)
{
    static const uint32_t REGISTERS[] = {
        [DRAW_PRIMITIVES] = REG(command.draw),     [DRAW_IMAGE] = REG(command.draw_image),
        [DRAW_CLEAR] = REG(command.clear),         [DRAW_ACCUMULATE] = REG(command.accumulate),
        [DRAW_UPLOAD] = REG(command.upload),       [DRAW_READ] = REG(command.read_surface),
        [DRAW_WRITE] = REG(command.write_surface), [DRAW_IMAGING] = REG(command.transform_pixels)};
    struct draw_command draw;
    memcpy(&draw, &command.value, sizeof draw);
    for (unsigned i = 0; i < sizeof REGISTERS / sizeof *REGISTERS; i++)
        if (REGISTERS[i] == command.address) {
            *kind = i == DRAW_PRIMITIVES && draw.feedback ? DRAW_FEEDBACK : i;
            return true;
        }
    return false;
}

/* The entry to charge for a command: a new one, or the last if an upload carries on from it. */
static struct studied_draw *entry_for(struct study *study, enum draw_kind kind)
{
    const struct card_registers *registers = peek_registers(player_card(study->player));
    uint32_t texture =
        kind == DRAW_UPLOAD ? tally_texture(study, &registers->transfer.texture) : NO_TEXTURE;
    struct studied_draw *last = study->draw_count ? &study->draws[study->draw_count - 1] : NULL;
    if (kind == DRAW_UPLOAD && last && last->kind == kind && last->texture == texture)
        return last;
    struct studied_draw *draws = study_grow(study, study->draws, study->draw_count, sizeof *draws);
    if (!draws)
        return NULL;
    study->draws = draws;
    draws[study->draw_count] = (struct studied_draw){
        .kind = kind, .surface = registers->target.color[0], .texture = texture};
    return &draws[study->draw_count];
}

static void take_command(struct study *study, struct player_command command)
{
    enum draw_kind kind;
    tally_residency_events(study);
    if (command.address == REG(command.create_surface))
        tally_fit_maps(study);
    struct studied_draw *draw = find_kind(command, &kind) ? entry_for(study, kind) : NULL;
    if (!draw)
        return;
    const uint64_t uploaded = study->counters[COUNTER_UPLOAD_BYTES];
    draw->commands = study->commands;
    charge(study, draw);
    if (kind == DRAW_UPLOAD && draw->texture != NO_TEXTURE)
        study->textures[draw->texture].upload_bytes +=
            study->counters[COUNTER_UPLOAD_BYTES] - uploaded;
    if (kind == DRAW_PRIMITIVES || kind == DRAW_IMAGE)
        tally_close_uses(study, draw);
    struct clear_command clear;
    memcpy(&clear, &command.value, sizeof clear);
    if (kind == DRAW_CLEAR && clear.color)
        tally_clear(study);
    const uint32_t index = (uint32_t)(draw - study->draws);
    if (study->options.follows_pixel)
        tally_other_touch(study, index);
    study->draw_count = index + 1;
}

struct study *study_begin(struct player *player, const struct capture_frame *frame,
                          struct study_options options)
{
    struct study *study = calloc(1, sizeof *study);
    if (!study || !player_begin(player, frame)) {
        free(study);
        return NULL;
    }
    struct card *card = player_card(player);
    const uint32_t *key = peek_rom(card)->value;
    study->player = player;
    study->options = options;
    study->options.surface = options.surface ? options.surface : player_frame_surface(player);
    study->line_log = key[KEY_CACHE_SIZE] ? (unsigned)__builtin_ctz(key[KEY_CACHE_LINE]) : 0;
    study->generator_count = key[KEY_RASTER_GENERATORS];
    player_settle(player, study->at_start);
    for (unsigned i = 0; i < study->generator_count; i++)
        peek_generator(card, i, study->generators_at_start[i]);
    study->followed_color = peek_pixel(card, study->options.surface, options.x, options.y);
    tally_residents(study);
    tally_fit_maps(study);
    return study;
}

/* A frame may destroy the surface that it shows, and then only the player has the picture. */
static void take_picture(struct study *study)
{
    const struct card *card = player_card(study->player);
    struct player_picture kept;
    if (!study->picture)
        return;
    if (peek_surface_size(card, study->options.surface, &kept.width, &kept.height))
        peek_picture(card, study->options.surface, study->picture);
    else if (study->finished && player_picture(study->player, &kept) &&
             kept.width == study->width && kept.height == study->height)
        memcpy(study->picture, kept.pixels, sizeof *kept.pixels * kept.width * kept.height);
}

bool study_play(struct study *study, uint32_t commands)
{
    struct card *card = player_card(study->player);
    const struct study_options *options = &study->options;
    const struct card_watcher watcher = {.stamp = options->follows_pixel ? NULL : tally_stamp,
                                         .story = options->follows_pixel ? tally_story : NULL,
                                         .x = options->x,
                                         .y = options->y,
                                         .user = study};
    study->failed |= !card_watch(card, &watcher);
    while (!study->failed && !study->finished && study->commands < commands) {
        struct player_command command;
        study->finished = !player_step(study->player, &command);
        study->commands += !study->finished;
        if (!study->finished)
            take_command(study, command);
    }
    card_watch(card, NULL);
    study->failed |= player_failed(study->player);
    if (study->finished) {
        /* Ending the frame sends the last few bytes. */
        struct studied_draw none = {0};
        charge(study, study->draw_count ? &study->draws[study->draw_count - 1] : &none);
        tally_residency_events(study);
    }
    take_picture(study);
    return !study->failed;
}

void study_free(struct study *study)
{
    if (!study)
        return;
    tally_free_textures(study);
    for (size_t i = 0; i < study->touch_count; i++)
        free(study->touches[i].story);
    free(study->draws);
    free(study->picture);
    free(study->pixels);
    free(study->stamps);
    free(study);
}
