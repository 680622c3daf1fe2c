/* Pictures in tests: PNG files, and comparisons that leave a picture of the difference. */
#pragma once

#include <stdint.h>

/* Pixels are 0xAARRGGBB, top row first. Those made here last until the test ends. */
struct picture {
    unsigned width, height;
    uint32_t *pixels;
};

/* Pictures match if no more than `pixels` of them differ by over `channel` in red, green or blue.
 */
struct tolerance {
    unsigned channel;
    unsigned pixels;
};

struct picture picture_create(unsigned width, unsigned height);
struct picture picture_load(const char *path);
void picture_save(struct picture picture, const char *path);

/* Turns it upside down, in place: glReadPixels with GL_BGRA gives the bottom row first. */
void picture_flip(struct picture picture);

/* On a mismatch, fails the test and leaves NAME-actual.png, NAME-expected.png and
 * NAME-difference.png in the build's tests/failures folder. */
void assert_pictures_match(const char *name, struct picture actual, struct picture expected,
                           struct tolerance tolerance);

/* Compares with a PNG file, named from the root of the source tree.
 * With MULTUM_UPDATE_GOLDEN=1 in the environment, writes that file first. */
void assert_matches_golden(struct picture actual, const char *golden, struct tolerance tolerance);
