#include "tools/sweep/results.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/output/atomic_file.h"
#include "tools/sweep/grid.h"

void results_fields(struct fields *fields, const struct sweep *sweep, const struct row *row)
{
    struct recording recording = {
        .rom = row->rom, .model = sweep->model, .classify = sweep->classify};
    memcpy(recording.totals, row->counts.totals, sizeof recording.totals);
    fields_of_totals(fields, &recording);
    if (sweep->optimal) {
        fields_add_count(fields, "frame_misses", row->counts.frame_misses);
        fields_add_count(fields, "optimal_misses", row->counts.optimal_misses);
    }
}

static bool has_file(const struct sweep *sweep, bool is_curve)
{
    for (size_t i = 0; i < sweep->file_count; i++)
        if (sweep->files[i].is_curve == is_curve)
            return true;
    return false;
}

bool results_want_rows(const struct sweep *sweep)
{
    return sweep->optimal || has_file(sweep, false);
}

bool results_want_curves(const struct sweep *sweep)
{
    return has_file(sweep, true);
}

static bool has_finished_work(const struct sweep *sweep, const struct sweep_file *file)
{
    for (const struct row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        if (file->is_curve ? row->curve != NULL : row->state == ROW_DONE)
            return true;
    return false;
}

static bool say_failure(const char *path)
{
    return say("cannot write %s: %s", path, strerror(errno));
}

bool results_prepare(const struct sweep *sweep)
{
    for (size_t i = 0; i < sweep->file_count; i++) {
        const char *path = sweep->files[i].path;
        struct atomic_file file;
        if (!atomic_file_probe(&file, path))
            return say_failure(path);
        if (sweep->capture_path && is_same_file(sweep->capture_path, path))
            return say("%s is the capture; give the results a file of their own", path);
        for (size_t earlier = 0; earlier < i && !file.direct; earlier++)
            if (is_same_file(sweep->files[earlier].path, path))
                return say("%s is named for two outputs; give each its own file", path);
    }
    return true;
}

static bool save(const struct sweep_file *output, const struct sweep *sweep, enum save_time time)
{
    struct atomic_file file;
    if (!atomic_file_locate(&file, output->path))
        return false;
    if (file.direct && time == SAVE_EARLY)
        return true;
    if (!atomic_file_open(&file))
        return false;
    if (output->write(output, sweep, file.stream))
        return atomic_file_commit(&file);
    atomic_file_abandon(&file);
    errno = ENOMEM;
    return false;
}

bool results_save(struct sweep *sweep, enum save_time time)
{
    bool saved = true;
    for (struct sweep_file *file = sweep->files; file < sweep->files + sweep->file_count; file++) {
        if (has_finished_work(sweep, file) && !file->failed && !save(file, sweep, time))
            file->failed = !say_failure(file->path);
        saved &= !file->failed;
    }
    return saved;
}

static void print_optimal(const struct sweep *sweep)
{
    char label[LABEL_BYTES];
    for (size_t i = 0; i < sweep->row_count; i++) {
        const struct row *row = &sweep->rows[i];
        if (row->state == ROW_DONE)
            printf("%s%sframe %" PRIu64 " has %" PRIu64 " misses; the optimum is %" PRIu64 "\n",
                   grid_label(sweep, i, ~0U, label), sweep->variation_count ? ": " : "",
                   sweep->optimal_frame, row->counts.frame_misses, row->counts.optimal_misses);
    }
}

void results_summarize(const struct sweep *sweep)
{
    const size_t done = grid_count(sweep, ROW_DONE);
    const size_t impossible = grid_count(sweep, ROW_IMPOSSIBLE);
    bool tabled = false;
    for (size_t i = 0; i < sweep->file_count; i++)
        tabled |= sweep->files[i].write == write_rows_csv;
    if (sweep->optimal && !tabled)
        print_optimal(sweep);
    if (done && sweep->variation_count)
        say("%zu of %zu rows finished%s", done, sweep->row_count,
            !impossible                             ? ""
            : done + impossible == sweep->row_count ? "; the rest are impossible"
                                                    : "; some are impossible");
    else if (impossible == sweep->row_count && sweep->variation_count)
        say("no combination is possible");
}
