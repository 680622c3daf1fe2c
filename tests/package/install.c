/* `make install` and `make uninstall` of this build: the files, man page, completion and library.
 */
#include "tests/tools/helpers.h"

static const char *prefix; /* of one installation that the tests share, and do not change */

static const char *make(const char *goal, const char *destination)
{
    return test_format("env -u MAKEFLAGS make -s -C '%s' -o all BUILD='%s' PREFIX=/opt/m "
                       "DESTDIR='%s' %s",
                       source_path(""), build_path(""), destination, goal);
}

static void install_once(void)
{
    const char *destination = temp_path("staged");
    run_command((const char *[]){"sh", "-c", make("install", destination), NULL});
    prefix = test_format("%s/opt/m", destination);
}

AROUND_FILE(install_once, NULL)

static const char *in_prefix(const char *command)
{
    return shell(0, test_format("cd '%s' && %s", prefix, command)).out;
}

TEST(uninstalling_removes_what_was_installed_and_no_more)
{
    shell(0, make("install", temp_path("a b")));
    shell(0, "'a b/opt/m/bin/multum' demo --list && touch 'a b/opt/m/include/multum/mine.h'");
    shell(0, make("uninstall", temp_path("a b")));
    ck_assert_str_eq(shell(0, "find 'a b' -type f").out, "a b/opt/m/include/multum/mine.h\n");
    shell(1, "test -d 'a b/opt/m/lib/multum'");
}

TEST(nothing_is_installed_where_the_system_looks_for_its_gl)
{
    ck_assert_str_eq(in_prefix("find ../.. -name '*.so*' -o -name '*vendor*' -o -name '*.conf' | "
                               "sed 's,/[^/]*$,,' | sort -u"),
                     "../../opt/m/lib/multum\n");
}

TEST(every_helper_program_is_installed)
{
    static const char LIST[] = "find lib/multum -type f -executable ! -name '*.so*' | sort";
    const char *built = shell(0, test_format("cd '%s' && %s", build_path(""), LIST)).out;
    assert_contains(built, "multum-demo");
    ck_assert_str_eq(in_prefix(LIST), built);
}

TEST(the_man_page_has_every_command_and_option)
{
    const char *page = in_prefix("sed 's/\\\\[&]//g; s/\\\\-/-/g' share/man/man1/multum.1");
    char *names =
        test_format("%s", in_prefix("bin/multum --help | grep -oE '^  (multum [a-z]+|--[a-z]+)'"));
    ck_assert_uint_gt(count_lines(names), 15);
    for (const char *name; (name = strtok_r(names, "\n", &names));)
        assert_contains(page, name + 2);
}

/* The words of a command line, as bash splits it, and what completes the last one. */
static const struct {
    const char *words, *offered;
} COMPLETIONS[] = {
    {"bo", "boards"},
    {"run --cla", "--classify"},
    {"boards --cla", ""},
    {"run --model o", "on off"},
    {"run --model = of", "off"},
    {"run --board voo", "voodoo"},
    {"demo --set cache.wa", "cache.ways="},
    {"demo --set cache.ways = 2 --cla", "--classify"},
    {"demo --stats incl", "include"},
    {"demo --frames 1 cour", "court"},
    {"run --frames 1 mkfif", "mkfifo"},
    {"run -- true --cla", ""},
};

TEST_EACH(bash_completes_commands_options_and_values, ARRAY_LENGTH(COMPLETIONS))
{
    const char *script = test_format(
        "bash -c '. share/bash-completion/completions/multum; COMP_WORDS=(bin/multum %s); "
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _multum; printf \"%%s\\n\" \"${COMPREPLY[@]}\"' | "
        "uniq | xargs",
        COMPLETIONS[_i].words);
    ck_assert_str_eq(in_prefix(script), test_format("%s\n", COMPLETIONS[_i].offered));
}

TEST(the_library_exports_public_names_only)
{
    const char *names = in_prefix("nm -g --defined-only -j lib/libmultum.a");
    assert_contains(names, "\ncard_submit\n");
    assert_contains(names, "\ndrv_draw\n");
    ck_assert_str_eq(in_prefix("nm -g --defined-only -j lib/libmultum.a | "
                               "sed -E '/^(board|card|drv|peek|watch|what_if)_/d'"),
                     "");
}

TEST(each_installed_header_stands_alone)
{
    assert_contains(in_prefix("cat lib/pkgconfig/multum.pc"), "prefix=/opt/m\n");
    in_prefix("find include/multum -name '*.h' -printf '#include <%P>\\n' | while read -r line; do "
              "echo \"$line\" | cc -std=c11 -Iinclude/multum -Werror -fsyntax-only -xc - || exit; "
              "done");
}
