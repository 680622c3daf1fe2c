/* Pictures in tests: PNG files, and comparisons that leave a picture of the difference. */
#include "tests/support/picture.h"

#include <png.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/support/paths.h"
#include "tests/support/test.h"

struct picture picture_create(unsigned width, unsigned height)
{
    uint32_t *pixels = test_keep(calloc((size_t)width * height, sizeof *pixels));
    return (struct picture){width, height, pixels};
}

struct picture picture_load(const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert_msg(png_image_begin_read_from_file(&image, path), "%s: %s", path, image.message);
    image.format = PNG_FORMAT_BGRA;
    struct picture picture = picture_create(image.width, image.height);
    ck_assert_msg(png_image_finish_read(&image, NULL, picture.pixels, 0, NULL), "%s: %s", path,
                  image.message);
    return picture;
}

void picture_save(struct picture picture, const char *path)
{
    struct picture opaque = picture_create(picture.width, picture.height);
    for (size_t i = 0; i < (size_t)picture.width * picture.height; i++)
        opaque.pixels[i] = picture.pixels[i] | 0xff000000;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture.width,
                       .height = picture.height,
                       .format = PNG_FORMAT_BGRA};
    ck_assert_msg(png_image_write_to_file(&image, path, 0, opaque.pixels, 0, NULL), "%s: %s", path,
                  image.message);
}

void picture_flip(struct picture picture)
{
    for (size_t y = 0; y < picture.height / 2; y++) {
        uint32_t *top = picture.pixels + y * picture.width;
        uint32_t *bottom = picture.pixels + (picture.height - 1 - y) * picture.width;
        for (size_t x = 0; x < picture.width; x++) {
            uint32_t pixel = top[x];
            top[x] = bottom[x];
            bottom[x] = pixel;
        }
    }
}

static bool pixels_differ(uint32_t a, uint32_t b, unsigned tolerance)
{
    for (unsigned shift = 0; shift < 24; shift += 8)
        if ((unsigned)abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > tolerance)
            return true;
    return false;
}

void assert_pictures_match(const char *name, struct picture actual, struct picture expected,
                           struct tolerance tolerance)
{
    ck_assert_msg(actual.width == expected.width && actual.height == expected.height,
                  "%s is %ux%u, not %ux%u", name, actual.width, actual.height, expected.width,
                  expected.height);
    /* Red where they differ, over the expected picture dimmed. */
    struct picture difference = picture_create(actual.width, actual.height);
    unsigned wrong = 0;
    for (size_t i = 0; i < (size_t)actual.width * actual.height; i++) {
        bool differs = pixels_differ(actual.pixels[i], expected.pixels[i], tolerance.channel);
        difference.pixels[i] = differs ? 0xff0000 : expected.pixels[i] >> 2 & 0x3f3f3f;
        wrong += differs;
    }
    if (wrong <= tolerance.pixels)
        return;
    const char *folder = build_path("tests/failures");
    mkdir(folder, 0777);
    picture_save(actual, test_format("%s/%s-actual.png", folder, name));
    picture_save(expected, test_format("%s/%s-expected.png", folder, name));
    picture_save(difference, test_format("%s/%s-difference.png", folder, name));
    ck_abort_msg("%u pixels differ: see %s/%s-difference.png", wrong, folder, name);
}

void assert_matches_golden(struct picture actual, const char *golden, struct tolerance tolerance)
{
    if (getenv("MULTUM_UPDATE_GOLDEN"))
        picture_save(actual, source_path(golden));
    const char *name = basename(golden);
    assert_pictures_match(test_format("%.*s", (int)strcspn(name, "."), name), actual,
                          picture_load(source_path(golden)), tolerance);
}
