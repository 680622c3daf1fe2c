/* The command line: help, the subcommands that start no program, and refusals. */
#include <stdlib.h>
#include <unistd.h>

#include "tests/tools/helpers.h"

static const struct {
    const char *arguments, *message;
} WRONG[] = {
    {"", "no command is given; the choices are run, demo, "},
    {"rnu", "unknown command 'rnu'; the nearest is run"},
    {"run", "no program is given"},
    {"run no-such-program", "cannot run 'no-such-program'"},
    {"run ./tmp", "cannot run './tmp': Permission denied"},
    {"run --frame 3 touch ran", "unknown option '--frame'; the nearest is --frames; the choices"},
    {"run --list touch ran", "unknown option '--list'"},
    {"run --record-frames 3 touch ran", "--record-frames needs --record"},
    {"run --record c --record-frames 5-4 touch ran", "--record-frames cannot be '5-4'"},
    {"run --record c --record-frames 5 --frames 5 touch ran", "stops before frame 5"},
    {"run --record no/c touch ran", "cannot write no/c"},
    {"replay", "no capture is given"},
    {"disasm a b", "disasm takes one capture"},
    {"run --frames", "--frames needs a value"},
    {"run --stats -- touch ran", "--stats needs a value"},
    {"run --frames 0 touch ran", "--frames cannot be '0'"},
    {"run --frames=-1 touch ran", "--frames cannot be '-1'"},
    {"run --threads 2x touch ran", "--threads cannot be '2x'"},
    {"run --debug=no touch ran", "--debug takes no value"},
    {"run --model maybe touch ran", "'maybe'; the choices are on, off"},
    {"run --isa mmx touch ran", "'mmx'; the choices are baseline, avx2, avx512"},
    {"run --model off --classify touch ran", "--classify needs the cache and timing model"},
    {"run --din a.din --model off touch ran", "--din needs the cache and timing model"},
    {"run --board vodoo touch ran", "'vodoo'; the nearest is voodoo; the boards are multum"},
    {"run --set cache.ways=3 touch ran", "cache.ways is 2 or 4"},
    {"run --set 'a\nb=1' touch ran", "unknown key 'a?b'"},
    {"run --stats a.xml touch ran", "'a.xml'; the choices are a .json or a .csv file"},
    {"run --stats no/a.json touch ran", "cannot write no/a.json: No such file or directory"},
    {"run --din tmp touch ran", "cannot write tmp: Is a directory"},
    {"run --screenshot a.jpg touch ran", "it takes a .png file"},
    {"run --stats a.json --din ./a.json touch ran", "is named for two outputs"},
    {"demo no-such-scene", "unknown demo 'no-such-scene'; the choices are"},
    {"boards lab re2", "boards takes one board"},
    {"boards --frames 1", "unknown option '--frames'"},
};

TEST_EACH(bad_input_gets_one_line_and_status_2, ARRAY_LENGTH(WRONG))
{
    struct outcome outcome = shell(2, test_format("multum %s", WRONG[_i].arguments));
    assert_contains(outcome.err, WRONG[_i].message);
    ck_assert_uint_eq(count_lines(outcome.err), 1);
    ck_assert_str_eq(outcome.out, "");
    ck_assert_str_eq(shell(0, "find . ! -type d ! -name '.out-*' ! -name '.err-*'").out, "");
}

TEST(the_manual_has_every_option_of_the_help)
{
    const char *manual = read_file(source_path("docs/usage.md"), NULL);
    const char *help = shell(0, "multum run --help").out;
    size_t count = 0;
    for (const char *next = help; (next = strstr(next, "\n  --")); count++) {
        next += strlen("\n  ");
        assert_contains(manual, test_format("`%.*s", (int)strcspn(next, " "), next));
    }
    ck_assert_uint_ge(count, 12);
}

TEST(help_and_version_go_to_standard_output)
{
    assert_contains(shell(0, "multum --help").out, "multum boards");
    assert_contains(shell(0, "multum --version").out, "multum 0.");
    assert_contains(shell(1, "multum --help >/dev/full").err, "No space left on device");
}

TEST(boards_lists_and_prints)
{
    assert_contains(shell(0, "multum boards").out, "\nre2 ");
    const char *lab = shell(0, "multum boards lab --set cache.size=2k").out;
    assert_contains(lab, "[cache]\nsize = 2K\n");
    ck_assert_str_eq(
        shell(0, "multum boards lab --set cache.size=2k | multum boards /dev/stdin").out, lab);
}

TEST(options_after_the_program_are_the_programs)
{
    ck_assert_str_eq(shell(0, "multum run echo --frames -- x").out, "--frames -- x\n");
}

TEST(a_demo_with_no_display_obeys_frames)
{
    shell(0, "multum demo $(multum demo --list | grep -x wrap) --frames 2 --stats s.json");
    json_t *stats = load_stats("s.json");
    ck_assert_uint_eq(frame_count(stats), 2);
    ck_assert_int_gt(count_of(json_object_get(stats, "totals"), "texel_reads"), 0);
}

TEST(it_works_through_a_link_and_from_a_copy)
{
    shell(0, test_format(
                 "mkdir -p 'a b/bin' 'a b/lib' && cp '%s' 'a b/bin' && ln -s 'a b/bin/multum' m",
                 build_path("bin/multum")));
    assert_contains(shell(1, "./m run painter").err, "build or install Multum again");
    shell(0, test_format("cp -R '%s' 'a b/lib'", build_path("lib/multum")));
    assert_contains(shell(0, "./m run painter frames=1").err, "1 frame on");
}

TEST(help_can_name_a_command)
{
    ck_assert_str_eq(shell(0, "multum help replay").out, shell(0, "multum replay --help").out);
    assert_contains(shell(2, "multum help rnu").err, "the nearest is run");
}

TEST(closed_standard_streams_spoil_no_output)
{
    shell(0, "paint() { multum run --debug --stats $1.json --record $1.cap painter make-error "
             "frames=2; }; paint open && paint closed >&- 2>&- && paint mute 2>&- && "
             "cmp open.json closed.json && cmp open.cap closed.cap && cmp open.json mute.json");
    assert_contains(shell(1, "multum boards >&-").err, "cannot write to standard output");
}

TEST(a_demo_starts_though_sigchld_is_ignored)
{
    assert_contains(shell(0, "env --ignore-signal=CHLD multum demo --list").out, "court\n");
}

TEST(an_output_follows_a_link_to_a_file_that_is_yet_to_be)
{
    shell(0, "mkdir d && ln -s ../s.json d/link && ln -s \"$PWD/d/link\" l.json && "
             "multum run --stats l.json painter frames=1 && test -L l.json -a -L d/link");
    ck_assert_uint_eq(frame_count(load_stats("s.json")), 1);
}
