/* Reads the window back into a PNG file. */
#include "tools/demo/frame/snapshot.h"

#include <png.h>
#include <stdlib.h>

#include "tools/cli/messages.h"
#include "tools/demo/scene.h"

bool snapshot_save(const struct window *window, const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = window->width,
                       .height = window->height,
                       .format = PNG_FORMAT_RGB};
    void *pixels = allocate(PNG_IMAGE_SIZE(image));
    window_use(window, CONTEXT_CAPTION);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, window->width, window->height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    bool written = png_image_write_to_file(&image, path, 0, pixels, -3 * window->width, NULL);
    free(pixels);
    return written || say("cannot write %s: %s", path, image.message);
}
