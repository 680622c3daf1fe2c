/* The scripts behind `make demo`, `make test` and `make lint`. */
#include <sys/stat.h>

#include "tests/tools/helpers.h"

/* Runs install-packages with only the commands in ./bin, which lacks dpkg-dev's at first. */
static struct outcome install_packages(int status, const char *group)
{
    return shell(status, test_format("PATH=$PWD/bin '%s' %s",
                                     source_path("tools/dev/install-packages"), group));
}

static void add_command(const char *name, const char *script)
{
    mkdir(temp_path("bin"), 0700);
    chmod(write_temp_file(test_format("bin/%s", name), test_format("#!/bin/sh\n%s\n", script)),
          0700);
}

TEST(missing_packages_are_named_where_there_is_no_apt)
{
    add_command("id", "echo 0");
    const char *said = install_packages(1, "deb").err;
    assert_contains(said, "then try again: dpkg-dev\n");
}

TEST_EACH(missing_packages_are_installed_with_sudo_unless_root, 2)
{
    add_command("id", test_format("echo %d", _i));
    add_command("sudo", "echo with sudo; \"$@\"");
    add_command("env", "shift; \"$@\"");
    add_command("apt-get",
                "echo apt-get \"$@\"; [ $1 = update ] || /bin/cp bin/id bin/dpkg-shlibdeps");
    const char *said = install_packages(0, "deb").out;
    assert_contains(said, "Installing missing packages: dpkg-dev\n");
    assert_contains(said, "--no-install-recommends dpkg-dev\n");
    ck_assert((strstr(said, "with sudo") != NULL) == (_i != 0));
    ck_assert_str_eq(install_packages(0, "deb").out, "");
}

static const struct {
    const char *folder, *header;
    int status;
} INCLUDES[] = {
    {"hw", "\"hw/bus.h\"", 0},
    {"hw", "\"driver/driver.h\"", 1},
    {"hw", "<GL/gl.h>", 1},
    {"driver", "\"hw/registers/tables.h\"", 0},
    {"driver", "\"hw/raster/stamp.h\"", 1},
    {"gl", "\"driver/driver.h\"", 0},
    {"gl", "<hw/bus.h>", 1},
    {"gl", "\"gl/../hw/bus.h\"", 1},
    {"tools", "\"hw/board/keys.h\"", 1},
    {"tests", "\"hw/board/keys.h\"", 0},
};

TEST_EACH(the_include_rule_follows_the_layers, ARRAY_LENGTH(INCLUDES))
{
    const char *folder = INCLUDES[_i].folder;
    mkdir(temp_path(folder), 0700);
    write_temp_file(test_format("%s/a.c", folder),
                    test_format("#include %s\n", INCLUDES[_i].header));
    const char *said =
        shell(INCLUDES[_i].status, test_format("python3 '%s' %s/a.c",
                                               source_path("tools/dev/check_includes.py"), folder))
            .err;
    ck_assert((strstr(said, "a.c:1: ") != NULL) == INCLUDES[_i].status);
}
