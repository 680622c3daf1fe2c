#include "tools/capture/seat.h"

#include <stdlib.h>
#include <string.h>

struct seat *seat_open(struct card *card)
{
    struct seat *seat = card ? calloc(1, sizeof *seat) : NULL;
    if (seat)
        seat->card = card;
    else
        card_close(card);
    return seat;
}

struct seat *seat_copy(const struct seat *seat, struct card *card)
{
    struct seat *copy = seat_open(card);
    if (!copy)
        return NULL;
    *copy = *seat;
    copy->card = card;
    copy->resident = copy->events = copy->news = (struct list){0};
    if (list_copy(&copy->resident, &seat->resident, sizeof(struct player_texture)))
        return copy;
    seat_close(copy);
    return NULL;
}

void seat_close(struct seat *seat)
{
    if (!seat)
        return;
    card_close(seat->card);
    list_free(&seat->resident);
    list_free(&seat->events);
    list_free(&seat->news);
    free(seat);
}

void seat_start_frame(struct seat *seat)
{
    struct player_texture *textures = seat->resident.items;
    for (size_t i = 0; i < seat->resident.count; i++)
        textures[i].tag = PLAYER_NO_TAG;
    seat->events.count = seat->news.count = seat->draws = 0;
    seat->mid_frame = true;
}

void seat_read_counters(const struct seat *seat, uint64_t totals[COUNTER_COUNT])
{
    for (uint32_t i = 0; i < COUNTER_COUNT; i++)
        totals[i] = card_read(seat->card, REG(counters) + 2 * i) |
                    (uint64_t)card_read(seat->card, REG(counters) + 2 * i + 1) << 32;
}

void seat_take_counters(struct seat *seat, uint64_t counters[COUNTER_COUNT])
{
    seat_read_counters(seat, counters);
    for (uint32_t i = 0; i < COUNTER_COUNT; i++) {
        counters[i] -= seat->before[i];
        seat->before[i] += counters[i];
    }
}

/* How many resident textures start at or below the address. */
static size_t count_up_to(const struct seat *seat, uint32_t address)
{
    const struct player_texture *textures = seat->resident.items;
    size_t low = 0;
    for (size_t high = seat->resident.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (textures[middle].storage.address <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct player_texture *seat_texture_at(const struct seat *seat, uint32_t address)
{
    struct player_texture *textures = seat->resident.items;
    size_t count = count_up_to(seat, address);
    return count && address - textures[count - 1].storage.address < textures[count - 1].bytes
               ? &textures[count - 1]
               : NULL;
}

static void note_tag(struct seat *seat, uint32_t storage_register, uint32_t tag_register)
{
    struct texture_format format;
    uint32_t word = card_read(seat->card, storage_register + 1);
    memcpy(&format, &word, sizeof format);
    struct player_texture *texture =
        format.levels ? seat_texture_at(seat, card_read(seat->card, storage_register)) : NULL;
    if (texture)
        texture->tag = card_read(seat->card, tag_register) % CARD_TEXTURE_TAGS;
}

void seat_note_command(struct seat *seat, struct player_command command)
{
    const struct card *card = seat->card;
    if (command.address == REG(command.draw) || command.address == REG(command.draw_image)) {
        seat->draws += command.address == REG(command.draw);
        for (uint32_t unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
            uint32_t step = unit * (REG(texture[1]) - REG(texture[0]));
            note_tag(seat, REG(texture[0].detail) + step, REG(texture[0].detail_tag) + step);
            note_tag(seat, REG(texture[0].storage) + step, REG(texture[0].tag) + step);
        }
    } else if (command.address == REG(command.create_surface)) {
        struct surface_command made;
        memcpy(&made, &command.value, sizeof made);
        if (!card_read(card, REG(status.fault)) && made.format != SURFACE_ACCUM)
            seat->surfaces[made.surface] =
                (struct seat_surface){(uint16_t)card_read(card, REG(transfer.area.width)),
                                      (uint16_t)card_read(card, REG(transfer.area.height))};
    } else if (command.address == REG(command.destroy_surface) && command.value < CARD_SURFACES) {
        seat->surfaces[command.value] = (struct seat_surface){0};
    }
}

static bool add_event(struct seat *seat, enum player_change change,
                      const struct player_texture *texture)
{
    struct player_event *event = list_extend(&seat->events, 1, sizeof *event);
    if (event)
        *event = (struct player_event){change, seat->draws, *texture};
    return event != NULL;
}

bool seat_note_resident(struct seat *seat, const struct capture_texture *texture)
{
    struct player_texture loaded = {.serial = capture_number_of(texture->serial),
                                    .name = texture->name,
                                    .priority = texture->priority,
                                    .storage = storage_of(texture),
                                    .tag = PLAYER_NO_TAG};
    loaded.bytes = card_texture_bytes(&loaded.storage);
    struct player_texture *known = seat_texture_at(seat, texture->address);
    if (known) {
        known->priority = texture->priority;
        return true;
    }
    /* Whoever draws a map of texture RAM may trust the list. */
    uint32_t ram = card_read(seat->card, REG(config) + KEY_TEXTURE_RAM);
    if (!loaded.bytes || loaded.bytes > ram || texture->address > ram - loaded.bytes)
        return true;
    size_t place = count_up_to(seat, texture->address), after = seat->resident.count - place;
    if (!list_extend(&seat->resident, 1, sizeof loaded))
        return false;
    struct player_texture *textures = seat->resident.items;
    memmove(textures + place + 1, textures + place, after * sizeof loaded);
    textures[place] = loaded;
    return add_event(seat, PLAYER_LOADED, &loaded);
}

bool seat_note_leaving(struct seat *seat, uint32_t address, enum player_change change)
{
    struct player_texture *texture = seat_texture_at(seat, address), *all = seat->resident.items;
    if (!texture)
        return true;
    bool noted = add_event(seat, change, texture);
    memmove(texture, texture + 1, (size_t)(all + --seat->resident.count - texture) * sizeof *all);
    return noted;
}

bool seat_note_news(struct seat *seat, const struct capture_news *news,
                    const struct scratch *result)
{
    struct link_texture *report = list_extend(&seat->news, 1, sizeof *report);
    if (!report)
        return false;
    *report = (struct link_texture){.serial = capture_number_of(news->texture.serial),
                                    .name = news->texture.name,
                                    .priority = news->texture.priority,
                                    .storage = storage_of(&news->texture),
                                    .draws = capture_number_of(news->draws),
                                    .uploads = capture_number_of(news->uploads),
                                    .upload_bytes = capture_number_of(news->upload_bytes),
                                    .evictions = capture_number_of(news->evictions),
                                    .reloads = capture_number_of(news->reloads)};
    report->bytes = card_texture_bytes(&report->storage);
    const size_t size = sizeof report->counters;
    if (news->tag < CARD_TEXTURE_TAGS && (news->tag + 1) * size <= result->bytes)
        memcpy(&report->counters, result->memory + news->tag * size, size);
    return true;
}

bool seat_read_surface(struct seat *seat, uint32_t surface, struct scratch *pixels,
                       struct player_picture *picture)
{
    enum { SET_UP_WORDS = 5 }; /* the area and the pitch */
    struct seat_surface size = seat->surfaces[surface < CARD_SURFACES ? surface : 0];
    size_t bytes = sizeof(uint32_t) * size.width * size.height;
    if (!bytes || !scratch_reserve(pixels, bytes))
        return false;
    uint32_t set_up = card_packet(REG(transfer.area), SET_UP_WORDS);
    uint32_t restore[1 + SET_UP_WORDS] = {set_up};
    for (uint32_t i = 0; i < SET_UP_WORDS; i++)
        restore[1 + i] = card_read(seat->card, REG(transfer.area) + i);
    uint32_t scan[] = {set_up,
                       0,
                       0,
                       size.width,
                       size.height,
                       4U * size.width,
                       card_packet(REG(command.scan_out), 1),
                       0};
    memcpy(&scan[SET_UP_WORDS + 2], &(struct transfer_command){.surface = surface, .top_first = 1},
           sizeof *scan);
    card_map(seat->card, CHANNEL_RESULT, pixels->memory, bytes);
    card_submit(seat->card, scan, sizeof scan / sizeof *scan);
    card_map(seat->card, CHANNEL_RESULT, NULL, 0);
    card_submit(seat->card, restore, sizeof restore / sizeof *restore);
    *picture = (struct player_picture){size.width, size.height, (const uint32_t *)pixels->memory};
    return true;
}
