/* The few lines on standard error that end a run. */
#include "tools/stats/summary.h"

#include <inttypes.h>

#include "hw/board/board.h"
#include "tools/cli/messages.h"
#include "tools/stats/fields.h"
#include "tools/stats/figures.h"

static double percent(uint64_t part, uint64_t whole)
{
    return 100.0 * (double)part / (double)whole;
}

static void print_cache(const struct recording *recording)
{
    const uint64_t *total = recording->totals;
    uint64_t misses = total[COUNTER_CACHE_MISSES];
    fputs("  cache hit rate       ", stderr);
    if (!recording->model)
        fputs("none: the model is off\n", stderr);
    else if (board_withholds_counter(&recording->rom, COUNTER_CACHE_HITS))
        fputs("withheld: this board is secret\n", stderr);
    else if (!recording->rom.value[KEY_CACHE_SIZE])
        fputs("none: this board has no texel cache\n", stderr);
    else if (!total[COUNTER_CACHE_LOOKUPS])
        fputs("none: nothing was textured\n", stderr);
    else
        fprintf(stderr, "%.2f%% (%s misses, %s fetched)\n",
                percent(total[COUNTER_CACHE_HITS], total[COUNTER_CACHE_LOOKUPS]),
                figure_count(misses).text, figure_size(total[COUNTER_MISS_BYTES]).text);
    if (recording->classify && misses && recording->rom.value[KEY_CACHE_SIZE])
        fprintf(stderr, "  misses               %.1f%% cold, %.1f%% capacity, %.1f%% conflict\n",
                percent(total[COUNTER_COLD_MISSES], misses),
                percent(total[COUNTER_CAPACITY_MISSES], misses),
                percent(total[COUNTER_CONFLICT_MISSES], misses));
}

static void print_time(const struct recording *recording)
{
    uint64_t cycles = recording->totals[COUNTER_CYCLES];
    if (!cycles)
        return;
    fprintf(stderr, "  emulated frame rate  %.1f frames/s\n  bottleneck           %s\n",
            (double)recording->frame_count / recording_seconds(recording, cycles),
            unit_description(recording_bottleneck(recording)));
}

static void print_figures(const struct recording *recording)
{
    const uint64_t *total = recording->totals;
    char buffer[BOARD_VALUE_BYTES];
    say("%" PRIu64 " frame%s on the board %s", recording->frame_count,
        recording->frame_count == 1 ? "" : "s",
        board_value(&recording->rom, KEY_BOARD_NAME, buffer));
    fprintf(stderr, "  fragments            %s\n  texel reads          %s\n",
            figure_count(total[COUNTER_FRAGMENTS]).text,
            figure_count(total[COUNTER_TEXEL_READS]).text);
    print_cache(recording);
    fprintf(stderr, "  bytes uploaded       %s\n", figure_count(total[COUNTER_UPLOAD_BYTES]).text);
    print_time(recording);
    if (recording->thrashing_frames)
        say("texture RAM is thrashing in %s of %s frames, with %s reloads: a frame uses up to %s "
            "of textures, and texture.ram is %s",
            figure_count(recording->thrashing_frames).text,
            figure_count(recording->frame_count).text, figure_count(total[COUNTER_RELOADS]).text,
            figure_size(recording->most_texture_bytes_used).text,
            figure_size(recording->rom.value[KEY_TEXTURE_RAM]).text);
}

/* Many programs ask for a later version first, and then make do. */
static bool was_stopped_by_refusal(const struct recording *recording, int exit_status)
{
    const uint64_t *total = recording->totals;
    bool drew = total[COUNTER_FRAGMENTS] || (total[COUNTER_PRIMITIVES] && exit_status == 0);
    return recording->refused_api[0] && !drew;
}

void summary_print(const struct recording *recording, const char *program, int exit_status)
{
    bool refused = was_stopped_by_refusal(recording, exit_status);
    if (!recording->source_count)
        say("%s never opened the card: it uses no OpenGL, could not reach a display, or fell back "
            "to another GL such as Mesa",
            program);
    else if (recording->frame_count)
        print_figures(recording);
    else if (!refused && exit_status != EXIT_USAGE) /* with that status, it has said why */
        say("%s opened the card, but finished no frames", program);
    if (refused)
        say("%s asked for %s, which needs shaders; this card has none", program,
            recording->refused_api);
}
