/* A report in headless Chromium. */
#include <stdlib.h>
#include <unistd.h>

#include "tests/tools/helpers.h"

static const char *see_in_browser(const char *name)
{
    const char *page = read_file(temp_path(name), NULL), *title = strstr(page, "<title>");
    ck_assert_ptr_nonnull(title);
    write_temp_file("probed.html",
                    test_format("%.*s<script>%s</script>%s", (int)(title - page), page,
                                read_file(source_path("tests/report/probe.js"), NULL), title));
    return shell(0, test_format("HOME=$PWD chromium --headless --disable-gpu --disable-quic "
                                "--no-first-run --disable-background-networking --disable-sync "
                                "--disable-component-update --user-data-dir=profile %s "
                                "--host-resolver-rules='MAP * ~NOTFOUND' --dump-dom probed.html",
                                geteuid() == 0 ? "--no-sandbox" : ""))
        .out;
}

TEST(the_page_sorts_and_shows_its_pictures_with_no_error_or_request)
{
    /* Texture 10 is read ten times, 9 twice and 2 once; so text order would be another. */
    shell(0, "ln -s \"$(command -v painter)\" '<img src=x>&amp;' && "
             "PATH=.:$PATH multum run --report r.html '<img src=x>&amp;' "
             "$(seq -f texture=%g 30) $(yes square=10 | head -10) square=9 square=9 square=2");
    const char *seen = see_in_browser("r.html");
    assert_lacks(seen, "ERROR");
    assert_contains(seen, "title: %3Cimg%20src%3Dx%3E%26amp%3B\n"
                          "rows: 25\n"
                          "Texture: 30 29 28\n"
                          "Texture: 1 2 3\n"
                          "Texel reads: 10 9 2\n"
                          "Notes: 1 3 4\n"
                          "all rows: 30\n"
                          "pictures: true\n"
                          "requests: 0\n");
}
