/* Whatever way a program lives and dies, it leaves no memory, process, socket or file behind. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/tools/helpers.h"

/* Every orphan of a run becomes this test's child. */
static void adopt_orphans(void)
{
    ck_assert_int_eq(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
}

AROUND_EACH(adopt_orphans, NULL)

static const char *with_guest(const char *launcher, const char *steps)
{
    return test_format("exec %s %s %s", launcher, build_path("tests/robust/programs/guest"), steps);
}

/* A process that stays makes this wait until the test's time is up. */
static void expect_nothing_left(void)
{
    x_server_stop();
    while (wait(NULL) > 0)
        continue;
    ck_assert_int_eq(errno, ECHILD);
    ck_assert_str_eq(shell(0, "ls -A tmp").out, "");
}

enum { DESCRIPTORS, THREADS, MAPPINGS, MAPPED_BYTES, HEAP_BYTES, HOLDINGS };

TEST_EACH(ten_thousand_contexts_leave_nothing, 2)
{
    if (_i)
        x_server_start();
    const char *steps =
        test_format("contexts 200 holdings contexts %d holdings", SANITIZED ? 300 : 10000);
    char *text = (char *)shell(0, with_guest("multum run", steps)).out;
    long held[2][HOLDINGS];
    for (unsigned i = 0; i < 2 * HOLDINGS; i++)
        held[i / HOLDINGS][i % HOLDINGS] = strtol(text, &text, 10);
    ck_assert_int_gt(held[0][MAPPINGS], 0);
    ck_assert_int_eq(held[1][DESCRIPTORS], held[0][DESCRIPTORS]);
    ck_assert_int_eq(held[1][THREADS], held[0][THREADS]);
    /* A sanitizer keeps freed memory, but finds leaks itself. One block a context would show. */
    if (!SANITIZED) {
        ck_assert_int_le(held[1][MAPPINGS], held[0][MAPPINGS] + 4);
        ck_assert_int_le(held[1][MAPPED_BYTES], held[0][MAPPED_BYTES] + (1 << 20));
        ck_assert_int_le(held[1][HEAP_BYTES], held[0][HEAP_BYTES] + (1 << 15));
    }
    expect_nothing_left();
}

TEST(the_children_of_a_fork_can_draw_whatever_other_threads_were_doing)
{
    shell(0, with_guest("multum run --threads 3 --screenshot s.png", "draw fork draw"));
    expect_nothing_left();
}

TEST_EACH(a_program_that_another_starts_inherits_no_descriptor, 2)
{
    if (_i)
        x_server_start();
    const char *alone = shell(0, with_guest("multum run", "inherited")).out;
    const char *steps = "draw spawn draw";
    ck_assert_str_eq(
        shell(0, with_guest("multum run --stats s.json --screenshot s.png", steps)).out, alone);
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 3);
    expect_nothing_left();
}

static pid_t await_guest(struct child launcher)
{
    const char *out;
    while (!strchr(out = read_file(launcher.out_path, NULL), '\n'))
        usleep(5000);
    return (pid_t)strtol(out + strlen("waiting"), NULL, 10);
}

/* Named segments would outlive a killed process; those of memfd_create cannot. */
static void expect_no_named_memory(pid_t pid)
{
    const char *maps = shell(0, test_format("cat /proc/%d/maps", pid)).out;
    assert_contains(maps, "libGLX_multum");
    assert_lacks(maps, "/dev/shm");
    assert_lacks(maps, "SYSV");
}

TEST_EACH(a_kill_leaves_nothing, 4)
{
    const bool launcher_too = _i % 2;
    if (_i / 2)
        x_server_start();
    struct child launcher = start_shell(
        with_guest("multum run --stats s.json --screenshot s.png --record c.cap", "draw wait"));
    const pid_t guest = await_guest(launcher);
    expect_no_named_memory(guest);
    if (launcher_too)
        kill(launcher.pid, SIGKILL);
    kill(guest, SIGKILL);
    ck_assert_int_eq(finish_command(launcher).status, 128 + SIGKILL);
    expect_nothing_left();
    ck_assert_str_eq(shell(0, "ls -A | grep -v -e '^.out-' -e '^.err-' | xargs").out,
                     launcher_too ? "tmp\n" : "c.cap s.json s.png tmp\n");
}

TEST(the_channel_is_private_whatever_the_umask)
{
    const char *out =
        shell(0, "umask 0; multum run sh -c 'stat -c \"%a %u\" \"${MULTUM_LINK%/*}\"'; true").out;
    ck_assert_str_eq(out, test_format("700 %u\n", geteuid()));
}
