#include "tools/inspector/reel.h"

#include <SDL2/SDL.h>
#include <stdlib.h>
#include <string.h>

#include "hw/peek.h"

static bool run_out_of_memory(struct reel *reel)
{
    snprintf(reel->error, sizeof reel->error, "the host has too little memory to play the frame");
    return false;
}

static int read_next(void *user)
{
    struct reading *reading = user;
    const struct reel_source *source = &reading->source;
    if (!reading->capture)
        reading->capture = source->path ? capture_open(source->path, reading->error)
                                        : capture_open_stream(source->stream, reading->error);
    reading->status = reading->capture
                          ? capture_read_frame(reading->capture, &reading->frame, reading->error)
                          : CAPTURE_FAILED;
    reading->done = true;
    if (!source->path)
        SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
    return 0;
}

/* False while the program has yet to finish the frame. */
static bool read_one(struct reel *reel)
{
    struct reading *reading = &reel->reading;
    if (!reading->source.path && !reading->thread)
        reading->thread = SDL_CreateThread(read_next, "reader", reading);
    if (!reading->thread)
        read_next(reading);
    if (!reading->done)
        return false;
    SDL_WaitThread(reading->thread, NULL);
    reading->thread = NULL;
    reading->done = false;
    reel->ending = reading->status;
    if (reading->status == CAPTURE_FRAME)
        reel->frames[reel->read++ % REEL_FRAMES] = reading->frame;
    return true;
}

static void drop_oldest_span(struct reel *reel)
{
    for (unsigned i = 0; i < REEL_SPAN && reel->first_kept < reel->read; i++)
        capture_frame_free(reel->frames[reel->first_kept++ % REEL_FRAMES]);
    player_close(reel->marks[0]);
    for (unsigned i = 0; i < REEL_MARKS; i++)
        reel->marks[i] = i + 1 < REEL_MARKS ? reel->marks[i + 1] : NULL;
}

static void rewind_file(struct reel *reel)
{
    player_close(reel->start);
    while (reel->marks[0] || reel->first_kept < reel->read)
        drop_oldest_span(reel);
    if (!reel->reading.thread) {
        capture_close(reel->reading.capture);
        reel->reading.capture = NULL;
    }
    reel->start = NULL;
    reel->at = reel->first_kept = reel->read = 0;
    reel->ending = CAPTURE_FRAME;
}

void reel_open(struct reel *reel, struct reel_source source)
{
    *reel = (struct reel){.reading.source = source};
}

void reel_close(struct reel *reel)
{
    /* A thread that still waits for the program ends with the process. */
    SDL_DetachThread(reel->reading.thread);
    rewind_file(reel);
    free(reel->times);
}

static struct player *copy_of(struct reel *reel, const struct player *player,
                              const struct card_rom *rom)
{
    return player_copy(player, rom, peek_copy, reel->error);
}

static bool mark(struct reel *reel)
{
    if (reel->at % REEL_SPAN)
        return true;
    if (reel->at - reel->first_kept == (uint64_t)REEL_SPAN * REEL_MARKS)
        drop_oldest_span(reel);
    struct player **slot = &reel->marks[(reel->at - reel->first_kept) / REEL_SPAN];
    return *slot || (*slot = copy_of(reel, reel->start, &reel->rom));
}

static bool start_playing(struct reel *reel)
{
    const struct reel_source *source = &reel->reading.source;
    reel->info = *capture_info(reel->reading.capture);
    if (!capture_board(reel->reading.capture, source->board, source->settings,
                       source->setting_count, &reel->rom, reel->error))
        return false;
    reel->start = player_open(&reel->rom, &(struct card_options){.classify = true}, reel->error);
    return reel->start && mark(reel);
}

static bool go_back(struct reel *reel, uint64_t target)
{
    player_close(reel->start);
    reel->at = target - target % REEL_SPAN;
    reel->start = copy_of(reel, reel->marks[(target - reel->first_kept) / REEL_SPAN], &reel->rom);
    return reel->start != NULL;
}

static bool go_on(struct reel *reel)
{
    if (!player_play(reel->start, reel_frame(reel)) || !reel_note_time(reel, reel->start))
        return run_out_of_memory(reel);
    reel->at++;
    return mark(reel);
}

enum reel_move reel_wind(struct reel *reel, uint64_t target)
{
    if (target < reel->first_kept && reel->reading.source.path)
        rewind_file(reel);
    if (target < reel->first_kept && reel->at == reel->first_kept)
        return REEL_AT_END;
    if (target < reel->at)
        return go_back(reel, SDL_max(target, reel->first_kept)) ? REEL_MOVED : REEL_FAILED;
    if (target == reel->at && reel->start)
        return REEL_THERE;

    const uint64_t next = reel->start ? reel->at + 1 : 0;
    if (next == reel->read && reel->ending == CAPTURE_FRAME && !read_one(reel))
        return REEL_WAITING;
    if (next == reel->read)
        return REEL_AT_END;
    return (reel->start ? go_on(reel) : start_playing(reel)) ? REEL_MOVED : REEL_FAILED;
}

const struct capture_frame *reel_frame(const struct reel *reel)
{
    return reel->frames[reel->at % REEL_FRAMES];
}

struct player *reel_player(struct reel *reel, const struct card_rom *rom)
{
    if (reel->at == reel->first_kept || !memcmp(rom->value, reel->rom.value, sizeof rom->value))
        return copy_of(reel, reel->start, rom);
    const uint64_t span = (reel->at - 1 - reel->first_kept) / REEL_SPAN;
    struct player *player = copy_of(reel, reel->marks[span], rom);
    for (uint64_t i = reel->first_kept + span * REEL_SPAN; player && i < reel->at; i++)
        if (!player_play(player, reel->frames[i % REEL_FRAMES])) {
            player_close(player);
            run_out_of_memory(reel);
            return NULL;
        }
    return player;
}

bool reel_note_time(struct reel *reel, const struct player *player)
{
    enum { GROWTH = 1024 };
    if (reel->at != reel->time_count)
        return true;
    if (reel->time_count % GROWTH == 0) {
        struct frame_time *times =
            reallocarray(reel->times, reel->time_count + GROWTH, sizeof *times);
        if (!times)
            return run_out_of_memory(reel);
        reel->times = times;
    }
    const struct link_frame *frame = &player_statistics(player)->frame;
    reel->times[reel->time_count++] =
        (struct frame_time){frame->counters[COUNTER_CYCLES], frame->bottleneck};
    return true;
}
