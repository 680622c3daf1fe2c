/* What the tests of the multum command share. */
#include "tests/tools/helpers.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct child start_shell(const char *command)
{
    ck_assert_int_eq(chdir(temp_path("")), 0);
    mkdir("tmp", 0700);
    setenv("TMPDIR", temp_path("tmp"), 1);
    const char *path = test_format("PATH=%s:%s:%s", build_path("bin"),
                                   build_path("tests/tools/programs"), getenv("PATH"));
    return start_command((const char *[]){"env", path, "sh", "-c", command, NULL});
}

struct outcome shell(int status, const char *command)
{
    struct outcome outcome = finish_command(start_shell(command));
    ck_assert_msg(outcome.status == status, "`%s` gave status %d, not %d: %.1000s", command,
                  outcome.status, status, outcome.err);
    return outcome;
}

pid_t await_painter(struct child child)
{
    for (;; usleep(2000)) {
        const char *said = read_file(child.out_path, NULL);
        if (strchr(said, '\n'))
            return (pid_t)strtol(said, NULL, 10);
    }
}

json_t *load_stats(const char *name)
{
    static json_t *stats;
    json_error_t error;
    json_decref(stats);
    stats = json_load_file(temp_path(name), JSON_REJECT_DUPLICATES, &error);
    ck_assert_msg(stats, "%s:%d: %s", name, error.line, error.text);
    return stats;
}

json_int_t count_of(const json_t *object, const char *name)
{
    const json_t *member = json_object_get(object, name);
    ck_assert_msg(json_is_integer(member), "%s is not a whole number", name);
    return json_integer_value(member);
}

size_t frame_count(const json_t *stats)
{
    const json_t *frames = json_object_get(stats, "frames");
    ck_assert(json_is_array(frames));
    return json_array_size(frames);
}

size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}
