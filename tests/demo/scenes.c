/* The scenes of `multum demo`, against golden pictures and against Mesa.
 *
 * A picture's name is its command: golden/wrap,filter=nearest.png is `multum demo wrap
 * filter=nearest`. To add one, make an empty file, and run with MULTUM_UPDATE_GOLDEN=1.
 * SCENE=wrap in the environment keeps to that scene's pictures. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/paths.h"
#include "tests/support/picture.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

enum { SHRINK = 2 };

/* All the golden pictures, or only each scene's default one. */
enum kind { ALL, DEFAULTS, KINDS };

static struct {
    char names[256][96];
    size_t count;
} goldens[KINDS];

/* It runs before the constructors that register the tests. */
__attribute__((constructor(200))) static void find_goldens(void)
{
    const char *only = getenv("SCENE");
    glob_t found = {0};
    glob(source_path(test_format("tests/demo/golden/%s*.png", only ? only : "")), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc && i < ARRAY_LENGTH(goldens->names); i++) {
        const char *file = basename(found.gl_pathv[i]);
        for (int kind = 0; kind < (strchr(file, ',') ? DEFAULTS : KINDS); kind++)
            snprintf(goldens[kind].names[goldens[kind].count++], sizeof *goldens->names, "%.*s",
                     (int)(strlen(file) - strlen(".png")), file);
    }
    globfree(&found);
}

static struct picture shrink(struct picture large)
{
    struct picture small = picture_create(large.width / SHRINK, large.height / SHRINK);
    for (unsigned i = 0; i < small.width * small.height; i++) {
        const uint32_t *block =
            &large.pixels[(i / small.width * large.width + i % small.width) * SHRINK];
        small.pixels[i] = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            unsigned sum = 0;
            for (int j = 0; j < SHRINK * SHRINK; j++)
                sum += block[j / SHRINK * large.width + j % SHRINK] >> shift & 0xff;
            small.pixels[i] |= sum / (SHRINK * SHRINK) << shift;
        }
    }
    return small;
}

/* Runs a command, then the words of a picture's name. With no caption, fonts do not matter. */
static struct outcome run_scene(const char *words[MAX_COMMAND_WORDS], const char *name)
{
    size_t count = 0;
    while (words[count])
        count++;
    for (char *rest = test_format("%s,caption=off,size=480x270,time=2", name); rest;)
        words[count++] = strsep(&rest, ",");
    return run_command(words);
}

static struct picture second_frame(const char *name, const char *board)
{
    const char *path = temp_path("frame.png");
    const char *words[MAX_COMMAND_WORDS] = {
        build_path("bin/multum"), "demo", "--board", board, "--debug", "--frames", "2",
        "--screenshot",           path};
    struct outcome run = run_scene(words, name);
    ck_assert_msg(run.status == 0, "%s: %s", name, run.err);
    assert_lacks(run.err, "GL_");
    return shrink(picture_load(path));
}

static const char *golden(const char *name)
{
    return test_format("tests/demo/golden/%s.png", name);
}

enum { EVERY = RACES_CHECKED ? 8 : 1 };

/* Another maths library rounds a few vertices and texels the other way. */
TEST_EACH(a_scene_matches_its_golden_picture, (goldens[ALL].count + EVERY - 1) / EVERY)
{
    const char *name = goldens[ALL].names[_i * EVERY];
    assert_matches_golden(second_frame(name, "multum"), golden(name), (struct tolerance){3, 100});
}

/* What `multum-demo --describe` prints: a paragraph for each scene. */
static char descriptions[1 << 16];

static void describe_scenes(void)
{
    const char *words[] = {build_path("lib/multum/multum-demo"), "--describe", NULL};
    snprintf(descriptions, sizeof descriptions, "%s", run_command(words).out);
}

AROUND_FILE(describe_scenes, NULL)

/* Mesa has dropped the period's extensions, and never had ours. */
static bool needs_more_than_mesa(const char *scene)
{
    static const char *const UNCOMMON[] = {"GL_MULTUM_",
                                           "GL_NV_register_combiners",
                                           "GL_NV_texture_shader",
                                           "GL_SGI_",
                                           "GL_SGIX_",
                                           "GL_SGIS_detail",
                                           "GL_SGIS_sharpen",
                                           "GL_SGIS_pixel",
                                           "GL_SGIS_texture_filter4",
                                           "GL_EXT_paletted",
                                           "GL_EXT_shared_texture_palette"};
    const char *start = strstr(descriptions, test_format("name %s\n", scene));
    ck_assert_msg(start, "there is no scene %s", scene);
    const char *paragraph = test_format("%.*s", (int)(strstr(start, "\n\n") - start), start);
    for (size_t i = 0; i < ARRAY_LENGTH(UNCOMMON); i++)
        if (strstr(paragraph, test_format("\nextension %s", UNCOMMON[i])))
            return true;
    return false;
}

/* Each driver filters anisotropically in its own way. Where that shows, a scene has a second
 * picture. */
static const char *portable_picture(const char *scene)
{
    const char *isotropic = test_format("%s,anisotropy=off", scene);
    return access(source_path(golden(isotropic)), F_OK) == 0 ? isotropic : scene;
}

/* The card has no part in this, so a sanitizer would see only what it sees in the test above. */
TEST_EACH(a_scene_of_common_opengl_matches_mesa, SANITIZED ? 0 : goldens[DEFAULTS].count)
{
    if (needs_more_than_mesa(goldens[DEFAULTS].names[_i]))
        return;
    const char *name = portable_picture(goldens[DEFAULTS].names[_i]), *path = temp_path("mesa.png");
    const char *vendor =
        "{\"file_format_version\": \"1.0.0\", \"ICD\": {\"library_path\": \"libEGL_mesa.so.0\"}}";
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES", write_temp_file("mesa.json", vendor), 1);
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    setenv("GALLIVM_PERF", "nopt", 1); /* compiling takes longer than drawing */
    const char *words[MAX_COMMAND_WORDS] = {build_path("lib/multum/multum-demo"), "--picture",
                                            path};
    struct outcome run = run_scene(words, name);
    ck_assert_msg(run.status == 0, "%s, on Mesa: %s", name, run.err);
    assert_pictures_match(test_format("%s-on-mesa", name), shrink(picture_load(path)),
                          picture_load(source_path(golden(name))), (struct tolerance){16, 500});
}

TEST(the_court_is_much_the_same_on_the_oldest_board)
{
    assert_pictures_match("court-on-voodoo", second_frame("court", "voodoo"),
                          picture_load(source_path(golden("court"))), (struct tolerance){48, 1000});
}

TEST(a_window_shows_the_same_picture_as_a_pbuffer)
{
    struct picture headless = second_frame("court", "multum");
    x_server_start();
    assert_pictures_match("court-in-a-window", second_frame("court", "multum"), headless,
                          (struct tolerance){0, 0});
    x_server_stop();
}

TEST(the_list_starts_with_the_court_and_every_scene_has_a_golden_picture)
{
    struct outcome run = run_multum("demo", "--list", NULL);
    ck_assert_int_eq(run.status, 0);
    ck_assert_int_eq(strncmp(run.out, "court\n", 6), 0);
    for (char *rest = test_format("%s", run.out); *rest;)
        read_file(source_path(golden(strsep(&rest, "\n"))), NULL);
}
