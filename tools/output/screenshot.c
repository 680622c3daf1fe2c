/* The last frame's picture, as a PNG file. It has no alpha, as the screen has none. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "tools/output/writers.h"

static int encode(const uint32_t *pixels, struct link_picture place, FILE *stream)
{
    size_t count = (size_t)place.width * place.height;
    uint8_t(*rgb)[3] = calloc(count, sizeof *rgb);
    if (!rgb)
        return ENOMEM;
    for (size_t i = 0; i < count; i++) {
        rgb[i][0] = (uint8_t)(pixels[i] >> 16);
        rgb[i][1] = (uint8_t)(pixels[i] >> 8);
        rgb[i][2] = (uint8_t)pixels[i];
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = place.width,
                       .height = place.height,
                       .format = PNG_FORMAT_RGB};
    bool encoded = png_image_write_to_stdio(&image, stream, 0, rgb, 0, NULL);
    free(rgb);
    return encoded || ferror(stream) ? 0 : ENOMEM;
}

int write_screenshot(struct recording *recording, FILE *stream)
{
    struct link_picture place = recording->picture.place;
    uint64_t count = (uint64_t)place.width * place.height;
    if (place.slot >= LINK_PICTURE_SLOTS || count > LINK_SLOT_BYTES / sizeof(uint32_t))
        return EPROTO;
    void *pixels = mmap(NULL, count * sizeof(uint32_t), PROT_READ, MAP_SHARED,
                        recording->picture.memory, (off_t)place.slot * LINK_SLOT_BYTES);
    if (pixels == MAP_FAILED)
        return errno;
    int cause = encode(pixels, place, stream);
    munmap(pixels, count * sizeof(uint32_t));
    return cause;
}
