#include "tools/capture/player.h"

#include <stdlib.h>
#include <string.h>

#include "tools/capture/seat.h"
#include "tools/capture/unpacker.h"

struct player {
    struct card_rom rom;
    struct card_options options;
    player_hook *opened;
    void *opened_user;
    bool skips_draws, failed;

    /* Until a frame begins, the present seat is none of the others. */
    struct seat *seats[CAPTURE_SEATS], *seat;
    bool began;
    const struct capture_frame *frame;
    size_t position;
    struct channels channels;

    struct player_statistics statistics;
    uint32_t shown;                /* the surface with the frame's picture, while it exists */
    struct player_picture picture; /* once that has been read */
    struct scratch picture_pixels, surface_pixels;
};

static struct player *allocate(const struct card_rom *rom, const struct card_options *options,
                               char *error)
{
    capture_fail(error, "the host has too little memory to play a capture");
    struct player *player = calloc(1, sizeof *player);
    if (player) {
        player->rom = *rom;
        player->options = *options;
    }
    return player;
}

struct player *player_open(const struct card_rom *rom, const struct card_options *options,
                           char error[CARD_ERROR_BYTES])
{
    struct player *player = allocate(rom, options, error);
    if (player && (player->seat = seat_open(card_open(rom, options, error))))
        return player;
    free(player);
    return NULL;
}

struct player *player_copy(const struct player *player, const struct card_rom *rom,
                           player_card_copier *copy_card, char error[CARD_ERROR_BYTES])
{
    if (!player->began)
        return player_open(rom, &player->options, error);
    struct player *copy = allocate(rom, &player->options, error);
    if (!copy)
        return NULL;
    copy->began = true;
    for (unsigned i = 0; i < CAPTURE_SEATS; i++) {
        const struct seat *seat = player->seats[i];
        if (seat && !(copy->seats[i] = seat_copy(seat, copy_card(seat->card, rom, error)))) {
            player_close(copy);
            return NULL;
        }
        if (seat == player->seat)
            copy->seat = copy->seats[i];
    }
    return copy;
}

void player_close(struct player *player)
{
    if (!player)
        return;
    if (!player->began)
        seat_close(player->seat);
    for (unsigned i = 0; i < CAPTURE_SEATS; i++)
        seat_close(player->seats[i]);
    channels_free(&player->channels);
    scratch_free(&player->picture_pixels);
    scratch_free(&player->surface_pixels);
    free(player);
}

struct card *player_card(const struct player *player)
{
    return player->seat->card;
}

bool player_on_card(struct player *player, player_hook *opened, void *user)
{
    player->opened = opened;
    player->opened_user = user;
    player->failed |= !opened(user, player->seat->card);
    return !player->failed;
}

void player_skip_draws(struct player *player, bool skip)
{
    player->skips_draws = skip;
}

bool player_failed(const struct player *player)
{
    return player->failed;
}

static bool take_seat(struct player *player, struct capture_process process)
{
    struct seat **place = &player->seats[process.seat];
    if (*place && (*place)->number == process.number) {
        player->seat = *place;
        return true;
    }
    char error[CARD_ERROR_BYTES];
    struct seat *seat =
        player->began ? seat_open(card_open(&player->rom, &player->options, error)) : player->seat;
    if (!seat)
        return false;
    /* The hook may still want a last look at the card that goes. */
    bool ready =
        !player->began || !player->opened || player->opened(player->opened_user, seat->card);
    seat_close(*place);
    seat->number = process.number;
    player->seat = *place = seat;
    player->began = true;
    return ready;
}

static bool draws(uint32_t address)
{
    return address == REG(command.draw) || address == REG(command.draw_image) ||
           address == REG(command.clear) || address == REG(command.accumulate);
}

static bool submit(struct player *player, struct record record, struct player_command *command)
{
    struct card *card = player->seat->card;
    size_t count = record.bytes / 4;
    *command =
        (struct player_command){record.payload[count - 2] & 0xffff, record.payload[count - 1]};
    if (command->address == REG(command.destroy_surface) && player->shown &&
        command->value == player->shown) {
        player_picture(player, &(struct player_picture){0});
        player->shown = 0;
    }
    card_submit(card, record.payload,
                player->skips_draws && draws(command->address) ? count - 2 : count);
    channels_unmap(&player->channels, card);
    seat_note_command(player->seat, *command);
    return card_read(card, REG(status.fault)) != FAULT_MEMORY;
}

static void show(struct player *player, uint32_t surface)
{
    player->shown = surface;
    player->picture = (struct player_picture){0};
}

static void end_frame(struct player *player, const struct capture_frame_end *end)
{
    struct seat *seat = player->seat;
    player->statistics = (struct player_statistics){
        .process = seat->number,
        .frame = {.textures_used = capture_number_of(end->textures_used),
                  .texture_bytes_used = capture_number_of(end->texture_bytes_used),
                  .resident_bytes = capture_number_of(end->resident_bytes),
                  .bottleneck = card_read(seat->card, REG(status.bottleneck))},
        .textures = seat->news.items,
        .texture_count = seat->news.count};
    seat_take_counters(seat, player->statistics.frame.counters);
    seat->mid_frame = false;
}

/* Any record but packets. False if there is no memory. */
static bool play_note(struct player *player, struct record record)
{
    struct seat *seat = player->seat;
    const void *payload = record.payload;
    uint64_t uncounted[COUNTER_COUNT];
    switch (record.kind) {
    case CAPTURE_MAP:
        return channels_map(&player->channels, seat->card, frame_mapping(player->frame, record));
    case CAPTURE_RESULT:
        return channels_map_result(&player->channels, seat->card, *record.payload);
    case CAPTURE_RESIDENT:
        return seat_note_resident(seat, payload);
    case CAPTURE_EVICTED:
        return seat_note_leaving(seat, *record.payload, PLAYER_EVICTED);
    case CAPTURE_RELEASED:
        return seat_note_leaving(seat, *record.payload, PLAYER_RELEASED);
    case CAPTURE_NEWS:
        return seat_note_news(seat, payload, &player->channels.scratch[CHANNEL_RESULT]);
    case CAPTURE_PICTURE:
        show(player, *record.payload);
        return true;
    case CAPTURE_START:
        seat_take_counters(seat, uncounted);
        seat_start_frame(seat);
        show(player, 0);
        return true;
    default:
        end_frame(player, payload);
        return true;
    }
}

static bool play_to_a_command(struct player *player, size_t end, struct player_command *command)
{
    struct record record;
    while (!player->failed && player->position < end &&
           frame_next_record(player->frame, &player->position, &record)) {
        if (record.kind == CAPTURE_PACKETS) {
            player->failed = !submit(player, record, command);
            return !player->failed;
        }
        player->failed |= !play_note(player, record);
    }
    return false;
}

bool player_begin(struct player *player, const struct capture_frame *frame)
{
    channels_unmap(&player->channels, player->seat->card);
    player->failed = player->failed || !take_seat(player, frame->process);
    if (player->failed)
        return false;
    if (!player->seat->mid_frame)
        seat_start_frame(player->seat);
    show(player, 0);
    player->frame = frame;
    player->position = 0;
    for (struct player_command command; play_to_a_command(player, frame->start, &command);)
        continue;
    return !player->failed;
}

void player_settle(struct player *player, uint64_t counters[COUNTER_COUNT])
{
    card_submit(player->seat->card, (uint32_t[]){card_packet(REG(command.latch_counters), 1), 0},
                2);
    if (counters)
        seat_read_counters(player->seat, counters);
}

bool player_step(struct player *player, struct player_command *command)
{
    if (!player->frame || player->failed)
        return false;
    if (play_to_a_command(player, SIZE_MAX, command))
        return true;
    /* Another card may be next, so this one must not go on working. */
    if (!player->frame->whole)
        player_settle(player, NULL);
    player->frame = NULL;
    return false;
}

bool player_play(struct player *player, const struct capture_frame *frame)
{
    if (player_begin(player, frame))
        for (struct player_command command; player_step(player, &command);)
            continue;
    return !player->failed;
}

uint32_t player_frame_surface(const struct player *player)
{
    return player->frame ? player->frame->shown : player->shown;
}

const struct player_statistics *player_statistics(const struct player *player)
{
    return &player->statistics;
}

bool player_picture(struct player *player, struct player_picture *picture)
{
    if (!player->picture.pixels && player->seat->surfaces[player->shown].width)
        player->failed |= !seat_read_surface(player->seat, player->shown, &player->picture_pixels,
                                             &player->picture);
    *picture = player->picture;
    return picture->pixels != NULL;
}

bool player_read_surface(struct player *player, uint32_t surface, struct player_picture *picture)
{
    return seat_read_surface(player->seat, surface, &player->surface_pixels, picture);
}

const struct player_texture *player_textures(const struct player *player, size_t *count)
{
    *count = player->seat->resident.count;
    return player->seat->resident.items;
}

const struct player_texture *player_texture_at(const struct player *player, uint32_t address)
{
    return seat_texture_at(player->seat, address);
}

const struct player_event *player_events(const struct player *player, size_t *count)
{
    *count = player->seat->events.count;
    return player->seat->events.items;
}
