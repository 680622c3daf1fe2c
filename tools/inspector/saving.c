/* Takes the present view out of the inspector: as a text file, a PNG file or the clipboard. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/cli/messages.h"
#include "tools/inspector/app.h"
#include "tools/output/atomic_file.h"

/* Writes the first of multum-1.EXT, multum-2.EXT and so on that does not exist. */
static void save(struct app *app, const char *extension, bool (*write)(struct app *, FILE *))
{
    char name[32];
    unsigned number = 1;
    do
        snprintf(name, sizeof name, "multum-%u.%s", number++, extension);
    while (access(name, F_OK) == 0);

    struct atomic_file file;
    bool opened = atomic_file_locate(&file, name) && atomic_file_open(&file);
    bool written = opened && write(app, file.stream);
    if (written && atomic_file_commit(&file)) {
        session_tell(&app->session, "Saved %s", name);
        return;
    }
    session_tell(&app->session, "Cannot save %s: %s", name, strerror(errno));
    say("%s", app->session.notice); /* which the next key would take away */
    if (opened && !written)
        atomic_file_abandon(&file);
}

static bool write_text(struct app *app, FILE *stream)
{
    char *text = screen_transcript(app);
    bool written = text && fputs(text, stream) >= 0;
    free(text);
    return written;
}

static bool write_picture(struct app *app, FILE *stream)
{
    screen_draw(app);
    SDL_Surface *rgb = SDL_ConvertSurfaceFormat(app->ui.canvas, SDL_PIXELFORMAT_RGB24, 0);
    if (!rgb)
        return false;
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = rgb->w, .height = rgb->h, .format = PNG_FORMAT_RGB};
    bool written = png_image_write_to_stdio(&image, stream, 0, rgb->pixels, rgb->pitch, NULL);
    SDL_FreeSurface(rgb);
    return written;
}

void save_text(struct app *app)
{
    save(app, "txt", write_text);
}

void save_picture(struct app *app)
{
    save(app, "png", write_picture);
}

void copy_text(struct app *app)
{
    char *text = screen_transcript(app);
    session_tell(&app->session, text && SDL_SetClipboardText(text) == 0
                                    ? "Copied this view's text."
                                    : "Cannot copy this view's text.");
    free(text);
}
