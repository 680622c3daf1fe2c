#include "tools/inspector/session.h"

#include <stdlib.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/inspector/ui/ui.h"

bool session_tell(struct session *session, const char *format, ...)
{
    FORMAT_INTO(session->notice, format);
    return false;
}

static bool fail(struct session *session, const char *cause)
{
    session->failed = true;
    return say("%s", cause);
}

void *session_allocate(struct session *session, size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory && !session->failed)
        fail(session, "the host has too little memory to show the frame");
    return memory;
}

static void drop(struct study **study)
{
    struct player *player = *study ? (*study)->player : NULL;
    study_free(*study);
    player_close(player);
    *study = NULL;
}

static void drop_ranks(struct session *session)
{
    free(session->draw_ranks);
    free(session->texture_ranks);
    session->draw_ranks = session->texture_ranks = NULL;
}

static void drop_studies(struct session *session)
{
    drop(&session->whole);
    drop(&session->part);
    drop(&session->before);
    drop(&session->story);
    drop_ranks(session);
    player_close(session->origin);
    session->origin = NULL;
}

void session_close(struct session *session)
{
    drop_studies(session);
    reel_close(&session->reel);
}

void session_go_to(struct session *session, uint64_t index)
{
    session->playing = false;
    session->winding = true;
    session->target = index;
}

void session_play(struct session *session, bool playing)
{
    session->playing = playing;
    session->winding = playing || !session->reel.start;
    session->target = playing ? UINT64_MAX : 0;
}

void session_choose_draw(struct session *session, uint32_t draw)
{
    session_play(session, false);
    session->draw = draw < session->whole->draw_count ? draw : WHOLE_FRAME;
}

void session_pick(struct session *session, uint32_t x, uint32_t y)
{
    session_play(session, false);
    session->picked = true;
    session->pixel[0] = x;
    session->pixel[1] = y;
}

bool session_is_trying(const struct session *session)
{
    return memcmp(session->trial.value, session->reel.rom.value, sizeof session->trial.value) != 0;
}

static void tell_of_end(struct session *session)
{
    const struct reel *reel = &session->reel;
    if (session->target < reel->at)
        session_tell(session, "This is the oldest frame kept. Use --record to keep them all.");
    else if (reel->ending != CAPTURE_END)
        session_tell(session, "%s", reel->reading.error);
    else if (reel->reading.source.path)
        session_tell(session, "This is the last frame.");
    else
        session_tell(session, "The program has ended. This is its last frame.");
}

bool session_wind(struct session *session)
{
    enum { MOMENT_MS = 40 };
    struct reel *reel = &session->reel;
    const uint64_t deadline = SDL_GetTicks64() + MOMENT_MS;
    const bool shows_every_frame = session->playing && reel->reading.source.path;
    enum reel_move move = REEL_MOVED;
    while (move == REEL_MOVED && SDL_GetTicks64() < deadline) {
        if (shows_every_frame && session->moved)
            return false;
        const bool is_first = !reel->start;
        move = reel_wind(reel, session->target);
        session->moved |= move == REEL_MOVED;
        if (is_first)
            session->trial = reel->rom;
    }
    if (move == REEL_FAILED)
        fail(session, reel->error);
    else if (move == REEL_AT_END && !reel->start)
        fail(session,
             reel->ending == CAPTURE_END ? "there is no frame to inspect" : reel->reading.error);
    else if (move == REEL_AT_END)
        tell_of_end(session);
    if (move != REEL_MOVED && move != REEL_WAITING)
        session_play(session, false);
    return move != REEL_WAITING;
}

/* Takes over the player, which may be NULL after a failure. */
static bool begin(struct session *session, struct study **study, struct player *player,
                  struct study_options options)
{
    if (!player)
        return fail(session, session->reel.error);
    session->version++;
    *study = study_begin(player, reel_frame(&session->reel), options);
    if (!*study)
        player_close(player);
    return *study || fail(session, "the host has too little memory to study the frame");
}

static struct player *copy_origin(struct session *session)
{
    struct reel *reel = &session->reel;
    if (!session_is_trying(session))
        return reel_player(reel, &reel->rom);
    if (!session->origin)
        session->origin = reel_player(reel, &session->trial);
    return session->origin ? player_copy(session->origin, &session->trial, peek_copy, reel->error)
                           : NULL;
}

static bool play(struct session *session, struct study *study, uint32_t commands)
{
    if (study->finished || study->commands == commands)
        return true;
    session->version++;
    return study_play(study, commands) ||
           fail(session, "the host has too little memory to study the frame");
}

static bool refresh_whole(struct session *session)
{
    struct reel *reel = &session->reel;
    if (session->whole && memcmp(peek_rom(player_card(session->whole->player))->value,
                                 session->trial.value, sizeof session->trial.value) != 0) {
        /* What was studied on the reel's own board need not be studied again. */
        struct study **own = session->before ? &session->before : &session->whole, *kept = *own;
        *own = NULL;
        drop_studies(session);
        *(session_is_trying(session) ? &session->before : &session->whole) = kept;
        session->version++;
    }
    const struct study_options options = {0};
    if (!session->whole && !begin(session, &session->whole, copy_origin(session), options))
        return false;
    if (session_is_trying(session) && !session->before &&
        !begin(session, &session->before, reel_player(reel, &reel->rom), options))
        return false;
    struct study *own = session->before ? session->before : session->whole;
    return play(session, session->whole, UINT32_MAX) && play(session, own, UINT32_MAX) &&
           (reel_note_time(reel, own->player) || fail(session, reel->error));
}

static bool refresh_part(struct session *session)
{
    if (session->draw == WHOLE_FRAME) {
        session->version += session->part != NULL;
        drop(&session->part);
        return true;
    }
    const struct studied_draw *draw = &session->whole->draws[session->draw];
    const uint32_t surface = draw->surface ? draw->surface : session->whole->options.surface;
    if (session->part &&
        (session->part->commands > draw->commands || session->part->options.surface != surface))
        drop(&session->part);
    return (session->part || begin(session, &session->part, copy_origin(session),
                                   (struct study_options){.surface = surface})) &&
           play(session, session->part, draw->commands);
}

static bool refresh_story(struct session *session)
{
    const struct study_options options = {session_shown(session)->options.surface, true,
                                          session->pixel[0], session->pixel[1]};
    const struct study_options *old = session->story ? &session->story->options : NULL;
    if (!session->picked ||
        (old && (old->surface != options.surface || old->x != options.x || old->y != options.y)))
        drop(&session->story);
    return !session->picked ||
           ((session->story || begin(session, &session->story, copy_origin(session), options)) &&
            play(session, session->story, UINT32_MAX));
}

static int descending(uint64_t a, uint64_t b)
{
    return (a < b) - (a > b);
}

static int compare_draws(const void *left, const void *right, void *user)
{
    const struct session *session = user;
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    const struct studied_draw *draws = session->whole->draws;
    enum card_counter key = session->order == ORDER_BY_TIME ? COUNTER_CYCLES : COUNTER_CACHE_MISSES;
    int order = descending(draws[a].counters[key], draws[b].counters[key]);
    return order && session->order != ORDER_AS_SENT ? order : descending(b, a);
}

static int compare_textures(const void *left, const void *right, void *user)
{
    const struct studied_texture *textures = ((const struct session *)user)->whole->textures;
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    int order = descending(textures[a].traffic.misses, textures[b].traffic.misses);
    order = order ? order : descending(textures[a].traffic.reads, textures[b].traffic.reads);
    return order ? order : descending(b, a);
}

static bool rank(struct session *session, uint32_t **ranks, size_t count,
                 int (*compare)(const void *, const void *, void *))
{
    if (!*ranks && !(*ranks = session_allocate(session, count + 1, sizeof **ranks)))
        return false;
    for (uint32_t i = 0; i < count; i++)
        (*ranks)[i] = i;
    qsort_r(*ranks, count, sizeof **ranks, compare, session);
    return true;
}

/* A live program waits while a frame is studied, so that gets a quarter of the time at most. */
static void plan_next_study(struct session *session, uint64_t started)
{
    enum { LEAST_MS = 16, LIVE_SHARE = 4 };
    uint64_t took = SDL_GetTicks64() - started;
    session->study_due =
        started + SDL_max(session->reel.reading.source.path ? 0 : LIVE_SHARE * took, LEAST_MS);
}

bool session_refresh(struct session *session)
{
    const uint64_t now = SDL_GetTicks64();
    const bool is_new = session->moved;
    if (!session->reel.start || session->failed)
        return false;
    if (is_new && session->winding && (!session->playing || now < session->study_due))
        return session->whole != NULL;
    if (is_new) {
        drop_studies(session);
        session->draw = WHOLE_FRAME;
        session->moved = false;
        session->studied = session->reel.at;
    }
    bool ready =
        refresh_whole(session) && refresh_part(session) && refresh_story(session) &&
        rank(session, &session->draw_ranks, session->whole->draw_count, compare_draws) &&
        rank(session, &session->texture_ranks, session->whole->texture_count, compare_textures);
    if (is_new)
        plan_next_study(session, now);
    return ready;
}

struct study *session_shown(const struct session *session)
{
    return session->part ? session->part : session->whole;
}

const struct card *session_card(const struct session *session)
{
    return player_card(session_shown(session)->player);
}

uint64_t session_frame_number(const struct session *session)
{
    return session->reel.info.first_frame +
           (session->playing ? session->studied : session->reel.at);
}

enum card_unit study_bottleneck(const struct study *whole)
{
    return player_statistics(whole->player)->frame.bottleneck;
}
