/* One run of a program on the card, from the checks before it to the files and summary after. */
#include "tools/launch/launch.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "tools/cli/messages.h"
#include "tools/launch/clock.h"
#include "tools/launch/environment.h"
#include "tools/launch/family.h"
#include "tools/launch/program.h"
#include "tools/launch/server.h"
#include "tools/stats/summary.h"

enum {
    /* An interrupt sent to the whole process group needs no passing on, and a second one would
     * cut short the program's tidying up. So it gets this long to act. */
    PASS_ON_MS = 300,
    /* If the program outlasts that too, the files are saved, since SIGKILL may be next. */
    SAVE_MS = 500,
    CHECK_MS = 100, /* between looks at a process that is not the launcher's child */
};

struct run {
    const struct options *options;
    struct recording recording;
    struct capturer capturer;
    struct server server;
    struct program program;
    struct family family;
    int64_t pass_on_time, save_time; /* 0 when not due */
};

static struct family *gather_family(struct run *run)
{
    run->family.count = 0;
    family_add(&run->family, run->program.pid);
    for (const struct connection *c = run->server.connections; c; c = c->next)
        family_add(&run->family, c->pid);
    family_add_descendants(&run->family);
    return &run->family;
}

/* A wrapper script may end before the program that it started. */
static bool card_is_in_use(const struct run *run)
{
    for (const struct connection *c = run->server.connections; c; c = c->next)
        if (process_is_running(c->pid))
            return true;
    return false;
}

static void follow_up_interrupt(struct run *run)
{
    if (run->pass_on_time && now_ms() >= run->pass_on_time) {
        if (run->program.interrupt_is_private)
            family_signal(gather_family(run), run->program.interrupt);
        run->pass_on_time = 0;
        run->save_time = now_ms() + SAVE_MS;
    } else if (run->save_time && now_ms() >= run->save_time) {
        capturer_seal(&run->capturer);
        outputs_save_early(run->options->outputs, run->options->output_count, &run->recording);
        run->save_time = 0;
    }
}

/* Until the program ends, or has drawn the frames that the user asked for. */
static void watch(struct run *run)
{
    for (bool alive = true; alive && !recording_is_full(&run->recording);) {
        bool must_check = !run->program.pid || run->pass_on_time || run->save_time;
        server_wait(&run->server, run->program.signals, must_check ? CHECK_MS : -1);
        if (program_take_news(&run->program) && !run->pass_on_time) {
            run->pass_on_time = now_ms() + PASS_ON_MS;
            viewer_end(&run->capturer.viewer);
        }
        /* Look before reading, so that nothing sent just before the end is missed. */
        alive = run->program.pid || card_is_in_use(run);
        server_serve(&run->server);
        alive = alive || card_is_in_use(run);
        follow_up_interrupt(run);
    }
}

static void end_program(struct run *run)
{
    struct family *family = gather_family(run);
    family_signal(family, SIGTERM);
    server_hang_up(&run->server);
    family_finish_off(family);
    if (run->program.pid && kill(run->program.pid, SIGKILL) == 0)
        waitpid(run->program.pid, NULL, 0);
}

/* The viewer may go on showing the last frame, for as long as the user likes. */
static void wait_for_viewer(struct run *run)
{
    struct viewer *viewer = &run->capturer.viewer;
    while (!program_take_news(&run->program) && viewer_is_running(viewer)) {
        viewer_serve(viewer);
        if (!viewer->queue.count)
            viewer_hang_up(viewer);
        poll((struct pollfd[]){{run->program.signals, POLLIN, 0}, viewer_interest(viewer)}, 2, -1);
    }
}

static void point_out_missed_range(const struct run *run)
{
    uint64_t first = run->options->recorded.first;
    if (first && run->recording.frame_count && run->capturer.packer && !run->capturer.frames)
        say("the capture holds no frame: the run ended before frame %" PRIu64, first);
}

static int conclude(struct run *run, const char *name)
{
    int status = EXIT_SUCCESS;
    if (recording_is_full(&run->recording)) {
        end_program(run);
    } else {
        status = program_exit_status(&run->program);
        if (WIFSIGNALED(run->program.ending) && !run->program.interrupt)
            say("%s was ended by signal %d (%s)", name, WTERMSIG(run->program.ending),
                strsignal(WTERMSIG(run->program.ending)));
    }
    /* First, so that nothing is left behind if SIGKILL comes while the files are written. */
    server_close(&run->server);
    summary_print(&run->recording, name, status);
    capturer_seal(&run->capturer);
    point_out_missed_range(run);
    bool saved = outputs_save(run->options->outputs, run->options->output_count, &run->recording);
    wait_for_viewer(run);
    return saved || status ? status : EXIT_FAILURE;
}

static int run_program(struct run *run, char *const *command)
{
    const struct options *options = run->options;
    run->server.recording = &run->recording;
    run->server.capturer = &run->capturer;
    run->server.recorded = options->recorded;
    run->server.welcome = (struct link_welcome){
        .version = LINK_VERSION,
        .bytes = sizeof(struct link_welcome),
        .threads = options->card.threads,
        .isa = options->card.isa,
        .skip_model = options->card.skip_model,
        .classify = options->card.classify,
        .trace = options_need(options, NEEDS_TRACE),
        .debug = options->debug,
        .pace = options->pace,
        .hud = options->hud,
        .rom = run->recording.rom,
    };
    bool ready = server_open(&run->server) && environment_select_card(run->server.address.sun_path);
    if (!ready || !program_start(&run->program, command)) {
        server_close(&run->server);
        return ready ? EXIT_USAGE : EXIT_FAILURE;
    }
    watch(run);
    return conclude(run, basename(command[0]));
}

int launch(const struct options *options, char *const *command)
{
    struct run run = {.options = options};
    struct card_rom rom;
    if (!options_load_board(options, &rom))
        return EXIT_USAGE;
    if (!program_hold_signals(&run.program))
        return EXIT_FAILURE;
    recording_start(&run.recording, &rom, &options->card, options->frames);
    run.recording.name = basename(command[0]);
    int status = EXIT_USAGE;
    if (outputs_prepare(options->outputs, options->output_count, &run.recording)) {
        if (capturer_start(&run.capturer, options, &run.recording))
            status = run_program(&run, command);
        capturer_free(&run.capturer);
    }
    recording_free(&run.recording);
    return status;
}
