/* A second pass over a capture, once the figures have shown which frames are worth a close look. */
#include "tools/report/closeup.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MAP_SIDE = 800 };

struct pass {
    const struct report *report;
    struct closeup *closeup;
    struct player *player;
    uint64_t frame;
};

static size_t at_most(size_t count, size_t most)
{
    return count < most ? count : most;
}

/* ---- Pictures ---- */

static bool encode(struct png *png, uint32_t *pixels, uint32_t width, uint32_t height)
{
    const uint32_t longest = width > height ? width : height;
    const uint32_t step = (longest + MOST_MAP_SIDE - 1) / MOST_MAP_SIDE;
    if (!width || !height)
        return true;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (width + step - 1) / step,
                       .height = (height + step - 1) / step,
                       .format = PNG_FORMAT_BGR};
    /* Packed in place, since three bytes never overtake four. */
    uint8_t *packed = (uint8_t *)pixels;
    for (size_t y = 0; y < height; y += step)
        for (size_t x = 0; x < width; x += step, packed += 3)
            memmove(packed, &pixels[y * width + x], 3);

    png->bytes = PNG_IMAGE_PNG_SIZE_MAX(image);
    png->data = malloc(png->bytes);
    if (png->data && png_image_write_to_memory(&image, png->data, &png->bytes, 0, pixels, 0, NULL))
        return true;
    free(png->data);
    png->data = NULL;
    return false;
}

static bool paint_maps(struct closeup *closeup, const struct study *study)
{
    if (!study->picture)
        return true;
    uint32_t *pixels = calloc((size_t)study->width * study->height, sizeof *pixels);
    bool done = pixels != NULL;
    for (enum overlay overlay = 0; done && overlay < OVERLAY_GENERATOR; overlay++) {
        overlay_paint(study, overlay, pixels, &closeup->legends[overlay]);
        done = encode(&closeup->maps[overlay], pixels, study->width, study->height);
    }
    free(pixels);
    return done;
}

/* The rank of a texture whose costliest frame is this one; or MOST_THUMBNAILS. A frame belongs to
 * one process, so serials do not clash. */
static size_t rank_of(const struct pass *pass, uint64_t serial)
{
    const struct report *report = pass->report;
    for (size_t rank = 0; rank < at_most(report->texture_count, MOST_THUMBNAILS); rank++)
        if (report->textures[rank].serial == serial &&
            report->textures[rank].costliest_frame == pass->frame)
            return rank;
    return MOST_THUMBNAILS;
}

static bool keep_thumbnail(struct pass *pass, size_t rank, struct thumbnail thumbnail)
{
    return encode(&pass->closeup->thumbnails[rank], thumbnail.pixels, thumbnail.width,
                  thumbnail.height);
}

static bool lacks_thumbnail(const struct pass *pass, size_t rank)
{
    return rank < MOST_THUMBNAILS && !pass->closeup->thumbnails[rank].data;
}

/* A texture may be evicted before its frame ends, so look while a draw has it. */
static bool take_bound_thumbnails(struct pass *pass)
{
    struct card *card = player_card(pass->player);
    const struct card_registers *registers = peek_registers(card);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        const struct texture_storage *storage = &registers->texture[unit].storage;
        const struct player_texture *texture = player_texture_at(pass->player, storage->address);
        if (!storage->format.levels || !texture || !peek_texture_fits(card, storage))
            continue;
        const size_t rank = rank_of(pass, texture->serial);
        if (!lacks_thumbnail(pass, rank))
            continue;
        struct thumbnail thumbnail;
        player_settle(pass->player, NULL);
        thumbnail_make(&thumbnail, card, storage, registers->palette[unit].entry);
        if (!keep_thumbnail(pass, rank, thumbnail))
            return false;
    }
    return true;
}

/* ---- Frames that are studied ---- */

static double traffic_cost(const struct report *report, const struct traffic *traffic)
{
    return (double)(report->model ? traffic->misses : traffic->reads);
}

static void find_culprit(struct pass *pass, const struct study *study, uint32_t texture,
                         struct culprit *culprit)
{
    for (size_t i = 0; i < study->use_count; i++) {
        const struct texture_use *use = &study->uses[i];
        const double cost = traffic_cost(pass->report, &use->traffic);
        if (use->texture == texture && cost > culprit->cost)
            *culprit = (struct culprit){
                .found = true,
                .frame = pass->frame,
                .draw = use->draw,
                .level = traffic_main_level(&use->traffic),
                .cost = cost,
                .frame_cost = traffic_cost(pass->report, &study->textures[texture].traffic),
                .triangles = (double)study->draws[use->draw].counters[COUNTER_TRIANGLES]};
    }
}

static struct slow_draw describe_draw(const struct study *study, uint32_t number)
{
    const struct studied_draw *draw = &study->draws[number];
    struct slow_draw slow = {number, draw->kind, draw_limit(draw), .texture_name = NAN};
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        slow.counters[i] = (double)draw->counters[i];
    if (draw->texture != NO_TEXTURE)
        slow.texture_name = study->textures[draw->texture].about.name;
    return slow;
}

static void find_slow_draws(struct closeup *closeup, const struct study *study)
{
    struct slow_draw *slow = closeup->slow_draws;
    for (uint32_t number = 0; number < study->draw_count; number++) {
        const double cycles = (double)study->draws[number].counters[COUNTER_CYCLES];
        closeup->cycles += cycles;
        size_t place = closeup->slow_draw_count;
        while (place && cycles > slow[place - 1].counters[COUNTER_CYCLES])
            place--;
        if (place == MOST_SLOW_DRAWS || cycles == 0)
            continue;
        closeup->slow_draw_count = at_most(closeup->slow_draw_count + 1, MOST_SLOW_DRAWS);
        memmove(slow + place + 1, slow + place,
                (closeup->slow_draw_count - place - 1) * sizeof *slow);
        slow[place] = describe_draw(study, number);
    }
}

static bool study_frame(struct pass *pass, const struct capture_frame *frame)
{
    struct study *study = study_begin(pass->player, frame, (struct study_options){0});
    bool done = study && study_play(study, UINT32_MAX);
    for (uint32_t texture = 0; done && texture < study->texture_count; texture++) {
        const size_t rank = rank_of(pass, study->textures[texture].about.serial);
        if (rank < MOST_CULPRITS)
            find_culprit(pass, study, texture, &pass->closeup->culprits[rank]);
        const struct thumbnail *thumbnail =
            lacks_thumbnail(pass, rank) ? study_thumbnail(study, texture) : NULL;
        done = thumbnail ? keep_thumbnail(pass, rank, *thumbnail) : !study->failed;
    }
    if (done && pass->frame == pass->report->costliest_frame) {
        find_slow_draws(pass->closeup, study);
        done = paint_maps(pass->closeup, study);
    }
    study_free(study);
    return done;
}

/* Whether this frame, or one of the next `ahead`, is the costliest of one of the first textures. */
static bool nears_texture_peak(const struct pass *pass, size_t textures, uint64_t ahead)
{
    for (size_t rank = 0; rank < at_most(pass->report->texture_count, textures); rank++)
        if (pass->report->textures[rank].costliest_frame - pass->frame <= ahead)
            return true;
    return false;
}

static bool nears_study(const struct pass *pass, uint64_t ahead)
{
    return pass->report->costliest_frame - pass->frame <= ahead ||
           nears_texture_peak(pass, MOST_CULPRITS, ahead);
}

/* ---- Residency ---- */

static bool is_busier(const struct report_texture *a, const struct report_texture *b)
{
    return a->evictions != b->evictions ? a->evictions > b->evictions : a->bytes > b->bytes;
}

/* The most often evicted, and then the largest. */
static void choose_residents(struct closeup *closeup, const struct report *report)
{
    struct resident *rows = closeup->residents;
    for (size_t i = 0; i < report->texture_count; i++) {
        const struct report_texture *texture = &report->textures[i];
        size_t place = closeup->resident_count;
        while (place && is_busier(texture, rows[place - 1].texture))
            place--;
        if (place == MOST_RESIDENTS || texture->never_used)
            continue;
        closeup->resident_count = at_most(closeup->resident_count + 1, MOST_RESIDENTS);
        memmove(rows + place + 1, rows + place,
                (closeup->resident_count - place - 1) * sizeof *rows);
        rows[place].texture = texture;
    }
}

static void note_residence(struct pass *pass, struct resident *row)
{
    uint8_t *period = &row->periods[pass->frame / pass->report->frames_a_period];
    *period |= row->resident_now ? WAS_RESIDENT : 0;
    if (row->texture->process != player_statistics(pass->player)->process)
        return;
    size_t count;
    const struct player_event *events = player_events(pass->player, &count);
    for (size_t i = 0; i < count; i++) {
        if (events[i].texture.serial != row->texture->serial)
            continue;
        row->resident_now = events[i].change == PLAYER_LOADED;
        *period |= WAS_RESIDENT | (events[i].change == PLAYER_EVICTED ? WAS_EVICTED : 0);
    }
}

/* Finds those that a range's snapshot brought, for which there is no event. */
static void note_first_residents(struct pass *pass)
{
    size_t count;
    const struct player_texture *textures = player_textures(pass->player, &count);
    struct resident *rows = pass->closeup->residents;
    for (struct resident *row = rows; row < rows + pass->closeup->resident_count; row++)
        for (size_t i = 0; i < count; i++)
            row->resident_now |=
                textures[i].serial == row->texture->serial && row->texture->process == 0;
}

/* ---- The pass ---- */

static const char PART_OF_THE_RUN[] = "the capture holds only part of the run";

static bool fail(char error[CARD_ERROR_BYTES], const char *cause)
{
    snprintf(error, CARD_ERROR_BYTES, "%s", cause);
    return false;
}

static bool play_frame(struct pass *pass, const struct capture_frame *frame)
{
    player_skip_draws(pass->player, !nears_study(pass, WARM_UP_FRAMES));
    if (nears_study(pass, 0))
        return study_frame(pass, frame);
    if (!nears_texture_peak(pass, MOST_THUMBNAILS, 0))
        return player_play(pass->player, frame);
    bool done = player_begin(pass->player, frame);
    for (struct player_command command; done && player_step(pass->player, &command);)
        if (command.address == REG(command.draw) || command.address == REG(command.draw_image))
            done = take_bound_thumbnails(pass);
    return done;
}

static bool play(struct pass *pass, struct capture *capture, char error[CARD_ERROR_BYTES])
{
    for (; pass->frame < pass->report->frame_count; pass->frame++) {
        struct capture_frame *frame;
        const enum capture_status status = capture_read_frame(capture, &frame, error);
        if (status != CAPTURE_FRAME)
            return status == CAPTURE_END && fail(error, PART_OF_THE_RUN);
        const bool done = play_frame(pass, frame);
        if (done && pass->frame == 0)
            note_first_residents(pass);
        for (size_t i = 0; done && i < pass->closeup->resident_count; i++)
            note_residence(pass, &pass->closeup->residents[i]);
        capture_frame_free(frame);
        if (!done)
            return fail(error, "out of memory");
    }
    return true;
}

static bool look_closely(struct pass *pass, const struct recording *run, struct capture *capture,
                         char error[CARD_ERROR_BYTES])
{
    if (!run->is_replay && capture_info(capture)->first_frame)
        return fail(error, PART_OF_THE_RUN);
    pass->closeup->first_frame = capture_info(capture)->first_frame;
    choose_residents(pass->closeup, pass->report);
    const struct card_options options = {.skip_model = !run->model, .classify = run->model};
    pass->player = player_open(&run->rom, &options, error);
    const bool done = pass->player && play(pass, capture, error);
    player_close(pass->player);
    return done;
}

struct closeup *closeup_create(const struct report *report, const struct recording *run)
{
    char error[CARD_ERROR_BYTES];
    struct pass pass = {.report = report, .closeup = calloc(1, sizeof *pass.closeup)};
    if (!pass.closeup)
        return NULL;
    struct capture *capture = capture_open(run->capture_path, error);
    if (!capture || !look_closely(&pass, run, capture, error)) {
        fail(pass.closeup->failure, error);
        pass.closeup->resident_count = 0;
    }
    capture_close(capture);
    return pass.closeup;
}

void closeup_free(struct closeup *closeup)
{
    if (!closeup)
        return;
    for (size_t i = 0; i < OVERLAY_COUNT; i++)
        free(closeup->maps[i].data);
    for (size_t i = 0; i < MOST_THUMBNAILS; i++)
        free(closeup->thumbnails[i].data);
    free(closeup);
}
