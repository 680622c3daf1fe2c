#include "tools/sweep/recorder.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/sweep/grid.h"

enum { OWN_WORDS = 20, SHOWN_LOG_BYTES = 2048 };

/* The files have no names, so nothing is left behind however the sweep ends. */
bool recorder_prepare(struct source_capture *source)
{
    if (!spool_open(&source->file, temp_folder()) || !spool_open(&source->log, temp_folder()))
        return say("cannot keep a capture in %s: %s", temp_folder(), strerror(errno));
    snprintf(source->own_path, sizeof source->own_path, "/proc/%d/fd/%d", getpid(),
             fileno(source->file.file));
    source->path = source->own_path;
    return true;
}

static const char **add_option(const char **word, const char *name, const char *value)
{
    if (value) {
        *word++ = name;
        *word++ = value;
    }
    return word;
}

static void become(const char **words, const struct sweep *sweep, const struct job *job,
                   const char *const *settings)
{
    const struct options *options = sweep->options;
    char frames[24], threads[16];
    snprintf(frames, sizeof frames, "%" PRIu64, options->frames);
    snprintf(threads, sizeof threads, "%u", job->threads);
    const char **word = add_option(words, "multum", sweep->demo ? "demo" : "run");
    word = add_option(word, "--record", job->source->path);
    word = add_option(word, "--board", options->board);
    word = add_option(word, "--frames", options->frames ? frames : NULL);
    word = add_option(word, "--threads", threads);
    word = add_option(word, "--isa", options_isa_name(options));
    word = add_option(word, "--model", sweep->model ? NULL : "off");
    /* A demo has settings of its own, so only its capture can tell which rows are possible. */
    for (; *settings; settings++)
        if (!sweep->demo || setting_needs_driver(*settings))
            word = add_option(word, "--set", *settings);
    *word++ = "--";
    if (sweep->demo)
        *word++ = sweep->demo;
    for (char **operand = options->operands; *operand; operand++)
        *word++ = *operand;
    char self[PATH_MAX];
    if (realpath("/proc/self/exe", self))
        execv(self, (char **)words);
}

int recorder_run(const struct sweep *sweep, const struct job *job)
{
    size_t setting_count = 0, operand_count = 0;
    while (sweep->options->operands[operand_count])
        operand_count++;
    const char **settings = grid_settings(sweep, job->rows[0], &setting_count);
    const char **words = calloc(OWN_WORDS + 2 * setting_count + operand_count, sizeof *words);
    const int log = fileno(job->source->log.file),
              nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    /* With no display, a demo opens no window, and stops by itself. */
    if (sweep->demo)
        unsetenv("DISPLAY");
    if (settings && words && nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 &&
        dup2(log, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0)
        become(words, sweep, job, settings);
    say("cannot run multum: %s", strerror(errno));
    free(words);
    free(settings);
    return EXIT_FAILURE;
}

void recorder_show_log(const struct source_capture *source)
{
    char text[SHOWN_LOG_BYTES];
    const int log = fileno(source->log.file);
    const off_t skipped = lseek(log, 0, SEEK_END) - SHOWN_LOG_BYTES;
    const ssize_t length = pread(log, text, sizeof text, skipped > 0 ? skipped : 0);
    if (length <= 0)
        return;
    const char *cut = skipped > 0 ? memchr(text, '\n', (size_t)length) : NULL;
    const char *first = cut ? cut + 1 : text;
    fprintf(stderr, "%.*s%s", (int)(text + length - first), first,
            text[length - 1] == '\n' ? "" : "\n");
    if (memmem(text, (size_t)length, source->path, strlen(source->path)))
        say("that is the sweep's own capture, in %s; TMPDIR names another folder", temp_folder());
}
