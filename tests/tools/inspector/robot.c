#include "tests/tools/inspector/robot.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static struct child inspector;
static const char *window;

static void set_environment(void)
{
    setenv("SUBJECT", build_path("tests/tools/inspector/programs/subject"), 1);
    /* SDL would start a message bus for the display. */
    const char *options = getenv("LSAN_OPTIONS");
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("LSAN_OPTIONS",
           test_format("%s:print_suppressions=0:suppressions=%s", options ? options : "",
                       source_path("tests/support/foreign_leaks.txt")),
           1);
}

struct outcome subject_shell(int status, const char *command)
{
    set_environment();
    return shell(status, command);
}

static void pause_unless_ended(void)
{
    ck_assert_msg(waitpid(inspector.pid, NULL, WNOHANG) == 0, "the inspector ended: %.1000s",
                  read_file(inspector.err_path, NULL));
    usleep(20000);
}

void robot_await(const char *title_end)
{
    const char *title = test_format("^Multum inspector: subject, %s$", title_end);
    const char *const search[] = {"xdotool", "search", "--name", title, NULL};
    while (!*(window = run_command(search).out))
        pause_unless_ended();
    window = test_format("%ld", strtol(window, NULL, 10));
}

void robot_start(const char *command, const char *title_end)
{
    set_environment();
    inspector = start_shell(test_format("exec %s", command));
    robot_await(title_end);
    robot_do("windowfocus --sync $WINDOW mousemove 0 0");
}

void robot_open(int frames, const char *run_options)
{
    subject_shell(0, test_format("multum run --set texture.ram=1M --classify "
                                 "--stats s.json --record s.cap %s $SUBJECT %d",
                                 run_options, frames));
    robot_start("multum inspect s.cap", "frame 0, paused");
}

const char *robot_do(const char *commands)
{
    return shell(0, test_format("WINDOW=%s; xdotool %s", window, commands)).out;
}

void robot_press(const char *keys)
{
    robot_do(test_format("key %s", keys));
}

void robot_answer(const char *key, const char *text)
{
    robot_do(test_format("type '%s%s\r'", key, text));
}

/* Keys are taken in order, so the file shows what all those before led to. */
static const char *save(const char *key, const char *name)
{
    const char *path = temp_path(name);
    unlink(path);
    robot_press(key);
    while (access(path, F_OK) != 0)
        pause_unless_ended();
    return path;
}

const char *robot_text(void)
{
    return read_file(save("s", "multum-1.txt"), NULL);
}

struct picture robot_picture(void)
{
    return picture_load(save("i", "multum-1.png"));
}

struct outcome robot_quit(int status)
{
    robot_press("q");
    struct outcome outcome = finish_command(inspector);
    ck_assert_msg(outcome.status == status, "status %d: %.1000s", outcome.status, outcome.err);
    return outcome;
}

const char *text_from(const char *text, const char *part)
{
    assert_contains(text, part);
    return strstr(text, part);
}

double number_after(const char *text, const char *label)
{
    char digits[32], *to = digits;
    text = text_from(text, label) + strlen(label);
    for (text += strspn(text, " "); *text && strchr("-0123456789.,", *text) && to < digits + 31;
         text++)
        if (*text != ',')
            *to++ = *text;
    *to = '\0';
    ck_assert_msg(*digits, "no number follows \"%s\"", label);
    return strtod(digits, NULL);
}
