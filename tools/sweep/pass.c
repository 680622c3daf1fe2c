#include "tools/sweep/pass.h"

#include <inttypes.h>
#include <stdlib.h>

#include "hw/what_if.h"
#include "tools/capture/player.h"
#include "tools/cli/messages.h"
#include "tools/sweep/optimal.h"

struct pass {
    const struct sweep *sweep;
    const struct job *job;
    struct pass_report *report;
    struct card_rom rom; /* of the cards that play */
    struct card_rom
        *what_ifs; /* each row's board; NULL if the card itself counts for the one row */
    struct player *player;
    uint64_t frames;
    struct curve_tracer *curve_tracers;
    struct access_log *logs; /* for --optimal: one for each generator */
};

static unsigned log_count(const struct pass *pass)
{
    return pass->logs ? pass->rom.value[KEY_RASTER_GENERATORS] : 0;
}

static struct card_tracer logger(const struct pass *pass, unsigned generator)
{
    return (struct card_tracer){access_log_append, &pass->logs[generator]};
}

/* False if there is no memory, as are the next few. */
static bool choose_boards(struct pass *pass)
{
    const struct job *job = pass->job;
    const struct card_rom *first = &pass->sweep->rows[job->rows[0]].rom;
    pass->rom = *first;
    if (job->kind == JOB_CURVE) {
        card_what_if_carrier(&pass->rom, first, 1);
    } else if (job->row_count > 1) {
        struct card_rom *boards = calloc(job->row_count, sizeof *boards);
        if (!boards)
            return false;
        for (size_t i = 0; i < job->row_count; i++)
            boards[i] = pass->sweep->rows[job->rows[i]].rom;
        card_what_if_carrier(&pass->rom, boards, job->row_count);
        pass->what_ifs = boards;
    } else if (pass->sweep->optimal && first->value[KEY_CACHE_SIZE]) {
        pass->logs = calloc(first->value[KEY_RASTER_GENERATORS], sizeof *pass->logs);
        return pass->logs != NULL;
    }
    return true;
}

static bool equip_card(void *user, struct card *card)
{
    struct pass *pass = user;
    const struct job *job = pass->job;
    if (job->kind == JOB_CURVE)
        return curve_trace(&pass->curve_tracers, card, &pass->sweep->rows[job->rows[0]].rom);
    for (unsigned i = 0; i < log_count(pass); i++)
        if (!card_trace_generator(card, i, logger(pass, i)))
            return false;
    return !pass->what_ifs ||
           card_add_what_ifs(card, pass->what_ifs, job->row_count, pass->sweep->classify);
}

/* A frame's counts are those at its end, less those at its start: `sign` is 1 or -1. */
static bool add_what_ifs(struct pass *pass, int sign)
{
    for (size_t i = 0; pass->what_ifs && i < pass->job->row_count; i++) {
        uint64_t counters[COUNTER_COUNT];
        if (!card_what_if_counters(player_card(pass->player), i, counters))
            return false;
        for (unsigned counter = 0; counter < COUNTER_COUNT; counter++)
            pass->report->counts[i].totals[counter] += (uint64_t)sign * counters[counter];
    }
    return true;
}

/* The oracle starts the frame with the lines that the real cache has. */
static void open_logs(struct pass *pass)
{
    for (unsigned i = 0; i < log_count(pass); i++) {
        pass->logs[i].open = true;
        card_list_cache(player_card(pass->player), i, logger(pass, i));
        pass->logs[i].held = pass->logs[i].count;
    }
}

static bool find_optimal(struct pass *pass, uint64_t frame_misses)
{
    struct row_counts *counts = pass->report->counts;
    counts->frame_misses = frame_misses;
    counts->optimal_misses = pass->logs ? 0 : frame_misses;
    for (unsigned i = 0; pass->logs && i < log_count(pass); i++) {
        pass->logs[i].open = false;
        if (!optimal_add_misses(&pass->logs[i], &pass->rom, &counts->optimal_misses))
            return false;
    }
    return true;
}

static bool play_frame(struct pass *pass, const struct capture_frame *frame)
{
    const bool studied = pass->sweep->optimal && pass->frames == pass->sweep->optimal_frame;
    if (!player_begin(pass->player, frame) || !add_what_ifs(pass, -1))
        return false;
    if (studied)
        open_logs(pass);
    for (struct player_command command; player_step(pass->player, &command);)
        continue;
    if (player_failed(pass->player))
        return false;
    pass->frames++;
    const uint64_t *counters = player_statistics(pass->player)->frame.counters;
    for (unsigned counter = 0; !pass->what_ifs && counter < COUNTER_COUNT; counter++)
        pass->report->counts->totals[counter] += counters[counter];
    return add_what_ifs(pass, 1) &&
           (!studied || find_optimal(pass, counters[COUNTER_CACHE_MISSES]));
}

static int fail_for_memory(struct pass *pass)
{
    snprintf(pass->report->message, CARD_ERROR_BYTES, "the host has too little memory");
    return EXIT_FAILURE;
}

static int play_frames(struct pass *pass, struct capture *capture)
{
    const uint64_t frames = pass->job->source->frames;
    while (pass->frames < frames) {
        struct capture_frame *frame;
        snprintf(pass->report->message, CARD_ERROR_BYTES, "the capture changed during the sweep");
        if (capture_read_frame(capture, &frame, pass->report->message) != CAPTURE_FRAME)
            return EXIT_FAILURE;
        bool played = play_frame(pass, frame);
        capture_frame_free(frame);
        if (!played)
            return fail_for_memory(pass);
        pass->report->progress = (float)pass->frames / (float)frames;
    }
    return EXIT_SUCCESS;
}

static int play(struct pass *pass, struct capture *capture)
{
    if (!choose_boards(pass))
        return fail_for_memory(pass);
    const struct sweep *sweep = pass->sweep;
    const struct card_options options = {
        .threads = pass->job->threads,
        .isa = sweep->options->card.isa,
        .skip_model = !sweep->model,
        .classify = sweep->classify && pass->job->kind == JOB_COUNT && !pass->what_ifs};
    pass->player = player_open(&pass->rom, &options, pass->report->message);
    if (!pass->player)
        return EXIT_FAILURE;
    int status = player_on_card(pass->player, equip_card, pass) ? play_frames(pass, capture)
                                                                : fail_for_memory(pass);
    player_close(pass->player);
    return curve_finish(pass->curve_tracers, &pass->report->curve) ? status : fail_for_memory(pass);
}

/* Reading takes little time beside playing. So damage is found early, and progress can be told by
 * frames, where bytes would mostly tell of the textures at the start. */
static int survey(const struct sweep *sweep, struct capture *capture, struct pass_report *report)
{
    const uint64_t limit = sweep->options->frames;
    enum capture_status status = CAPTURE_FRAME;
    for (struct capture_frame *frame; !limit || report->frames < limit; report->frames++) {
        if ((status = capture_read_frame(capture, &frame, report->message)) != CAPTURE_FRAME)
            break;
        capture_frame_free(frame);
    }
    if (status == CAPTURE_FAILED)
        return EXIT_USAGE;
    if (status != CAPTURE_CUT_SHORT)
        report->message[0] = '\0';
    if (!report->frames)
        snprintf(report->message, CARD_ERROR_BYTES, "%s has no whole frame", sweep->name);
    else if (sweep->optimal && sweep->optimal_frame >= report->frames)
        snprintf(report->message, CARD_ERROR_BYTES,
                 "--optimal cannot be %" PRIu64 "; the frames are 0 to %" PRIu64,
                 sweep->optimal_frame, report->frames - 1);
    else
        return EXIT_SUCCESS;
    return EXIT_USAGE;
}

int pass_run(const struct sweep *sweep, const struct job *job)
{
    struct pass pass = {.sweep = sweep, .job = job, .report = job->report};
    struct capture *capture = capture_open(job->source->path, job->report->message);
    if (!capture)
        return EXIT_USAGE;
    int status =
        job->kind == JOB_SURVEY ? survey(sweep, capture, job->report) : play(&pass, capture);
    for (unsigned i = 0; i < log_count(&pass); i++)
        free(pass.logs[i].records);
    free(pass.logs);
    free(pass.what_ifs);
    capture_close(capture);
    return status;
}
