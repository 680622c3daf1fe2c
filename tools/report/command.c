/* multum report, and the --report option of the commands that play frames. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/capture/capture.h"
#include "tools/capture/container.h"
#include "tools/cli/messages.h"
#include "tools/commands/commands.h"
#include "tools/output/atomic_file.h"
#include "tools/replay/replay.h"
#include "tools/report/from_run.h"
#include "tools/report/report.h"

static bool take_report(struct options *options, const char *path)
{
    return options_add_output(options, &OUTPUT_REPORT, path);
}

struct contents {
    void *data;
    size_t bytes;
};

/* A pipe is copied to a spool first, so that it too can be mapped. Sets errno on failure. */
static bool map_stream(FILE *stream, struct contents *contents)
{
    struct spool copy = {0};
    struct stat status;
    bool good = fstat(fileno(stream), &status) == 0;
    if (good && !S_ISREG(status.st_mode)) {
        good = spool_open(&copy, temp_folder());
        char block[1 << 16];
        /* What does not begin as JSON is refused anyway, and may have no end. */
        for (size_t bytes; good && (bytes = fread(block, 1, sizeof block, stream));) {
            spool_append(&copy, block, bytes);
            if (copy.error || memchr(block, '\0', bytes))
                break;
        }
        errno = copy.error ? copy.error : errno;
        good = good && !ferror(stream) && !copy.error && fflush(copy.file) == 0;
        status.st_size = (off_t)copy.bytes;
    }
    *contents = (struct contents){NULL, good ? (size_t)status.st_size : 0};
    if (contents->bytes)
        contents->data = mmap(NULL, contents->bytes, PROT_READ, MAP_PRIVATE,
                              fileno(copy.file ? copy.file : stream), 0);
    const int cause = errno;
    spool_close(&copy);
    errno = cause;
    return good && contents->data != MAP_FAILED;
}

/* NULL, after one line, if the file cannot be read. */
static struct report *read_statistics(const char *path)
{
    struct contents contents;
    struct report *report = NULL;
    char error[CARD_ERROR_BYTES];
    FILE *stream = fopen(path, "rbe");
    if (!stream || !map_stream(stream, &contents)) {
        say("cannot read %s: %s", path, strerror(errno));
    } else {
        if (container_begins(contents.data, contents.bytes))
            say("%s is a pipe, but a report reads its capture more than once", path);
        else if (!(report = report_read(basename(path), contents.data, contents.bytes, error)))
            say("%s: %s", path, error);
        if (contents.bytes)
            munmap(contents.data, contents.bytes);
    }
    if (stream)
        fclose(stream);
    return report;
}

static int save(const struct report *report, const char *path)
{
    struct atomic_file file;
    int status = EXIT_USAGE;
    if (atomic_file_locate(&file, path) && atomic_file_open(&file)) {
        report_write(report, file.stream);
        status = atomic_file_commit(&file) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    if (status != EXIT_SUCCESS)
        say("cannot write %s: %s", path, strerror(errno));
    return status;
}

static int report_statistics(const struct options *options, const char *path)
{
    struct report *report = read_statistics(path);
    int status = EXIT_USAGE;
    if (report && (options->board || options->setting_count || options->frames))
        say("%s holds finished figures; --board, --set and --frames need a capture", path);
    else if (report)
        status = save(report, options->outputs[0].path);
    report_free(report);
    return status;
}

static bool check_files(const struct options *options)
{
    if (!options->operands[0] || options->operands[1])
        return say("report takes one statistics file or capture");
    if (options->output_count != 1)
        return say("report takes one file to write: -o FILE.html");
    if (is_same_file(options->operands[0], options->outputs[0].path))
        return say("%s is the input; give the report a file of its own", options->outputs[0].path);
    return true;
}

static int report(const struct options *options)
{
    if (!check_files(options))
        return EXIT_USAGE;
    const char *path = options->operands[0];
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || !capture_is_one(path))
        return report_statistics(options, path);
    struct options classifying = *options;
    classifying.card.classify = true;
    return replay(&classifying, path);
}

static const struct option_row OWN_OPTIONS[] = {
    {"-o", "FILE.html", .take = take_report, .meaning = "the page to write"},
    {0},
};

static const struct command COMMAND = {
    .name = "report",
    .synopsis = "(STATS.json | CAPTURE) -o FILE.html",
    .purpose = "write findings, charts and heat maps as one web page",
    .place = 50,
    .option_groups = OPTIONS_BOARD | OPTIONS_FRAMES,
    .options = OWN_OPTIONS,
    .run = report,
};

static const struct option_row REPORT_OPTION = {
    "--report", "FILE.html", OPTIONS_OUTPUT, take_report,
    .meaning = "write findings, charts and heat maps as one web page"};

__attribute__((constructor)) static void enrol(void)
{
    command_register(&COMMAND);
    options_register(&REPORT_OPTION);
}
