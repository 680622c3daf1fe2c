/* The labs, the programming guide and the recipes: their commands run, on an installed copy, and
 * print what the pages say. pages.py does the work. */
#include "tests/tools/helpers.h"

/* These call the card directly. The rest only use the tools, which have tests of their own, so the
 * slow builds of the sanitizers leave them out. */
#define LIBRARY_PAGES "programming.md labs/1-*.md"
static const char *const PAGES =
    SANITIZED ? LIBRARY_PAGES : LIBRARY_PAGES " labs/[2-9]-*.md extending.md";

ALLOW_SECONDS(900)

TEST(each_page_does_what_it_says)
{
    const char *source = source_path(""), *build = build_path(""), *prefix = temp_path("installed");
    shell(0, test_format("env -u MAKEFLAGS make -s -C '%s' -o all BUILD='%s' PREFIX='%s' DESTDIR= "
                         "install",
                         source, build, prefix));
    shell(0, test_format("cd '%s/docs' && python3 -B ../tests/labs/pages.py '%s' '%s' %s", source,
                         prefix, build, PAGES));
}
