/* floor FILTER...: draws a floor that runs into the distance, a frame for each filter, and prints
 * what each costs and how far it errs. A bias of the level of detail may follow: trilinear-0.5. */
#include <math.h>

#include "gl/api/multum_counters.h"
#include "lab.h"

enum { WIDTH = 256, HEIGHT = 128, PIXELS = WIDTH * HEIGHT, SIDE = 512 };

static const struct filter {
    const char *name;
    GLint minify, magnify, probes;
} FILTERS[] = {
    {"nearest", GL_NEAREST, GL_NEAREST, 1},
    {"bilinear", GL_LINEAR, GL_LINEAR, 1},
    {"mipmap", GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, 1},
    {"trilinear", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 1},
    {"anisotropic", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 16},
};

/* The distance w to the floor at a point of the screen, and the texel (u, v) that is seen there. */
struct place {
    double u, v, w;
};

static struct place place_at(double x, double y)
{
    double w = HEIGHT / (1.2 * HEIGHT - y), across = (x - WIDTH / 2.0) * w, along = 2 * HEIGHT * w;
    return (struct place){2 * SIDE + 0.96 * across + 0.28 * along,
                          2 * SIDE + 0.96 * along - 0.28 * across, w};
}

static void draw_floor(void)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        double x = corner % 2 ? WIDTH : 0, y = corner < 2 ? 0 : HEIGHT;
        struct place at = place_at(x, y);
        glTexCoord2d(at.u / SIDE, at.v / SIDE);
        glVertex4d(x * at.w, y * at.w, 0, at.w);
    }
    glEnd();
}

/* The right answer: the mean of the texture over the pixel, from many samples. */
static double true_grey(int x, int y)
{
    enum { ACROSS = 8, UP = 32 };
    double sum = 0;
    for (int j = 0; j < UP; j++) {
        for (int i = 0; i < ACROSS; i++) {
            struct place at = place_at(x + (i + 0.5) / ACROSS, y + (j + 0.5) / UP);
            sum += tile_grey((unsigned)at.u, (unsigned)at.v);
        }
    }
    return sum / (ACROSS * UP);
}

static double error_against(const double truth[PIXELS])
{
    static uint8_t drawn[PIXELS];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, drawn);
    double squares = 0;
    for (int i = 0; i < PIXELS; i++)
        squares += (drawn[i] - truth[i]) * (drawn[i] - truth[i]);
    return sqrt(squares / PIXELS);
}

static void choose_filter(const char *word)
{
    size_t length = strcspn(word, "+-");
    for (const struct filter *filter = FILTERS; filter < FILTERS + LENGTH(FILTERS); filter++) {
        if (strlen(filter->name) != length || strncmp(word, filter->name, length) != 0)
            continue;
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter->minify);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter->magnify);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, filter->probes);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS,
                        word[length] ? number_from(word + length) : 0);
        return;
    }
    quit("the filters are nearest, bilinear, mipmap, trilinear and anisotropic");
}

static double counter(const char *name)
{
    PFNGLGETCOUNTERNAMEMULTUMPROC name_of = (void *)eglGetProcAddress("glGetCounterNameMULTUM");
    PFNGLGETCOUNTERSMULTUMPROC get = (void *)eglGetProcAddress("glGetCountersMULTUM");
    GLuint64 value = 0;
    for (GLuint index = 0; name_of(index); index++)
        if (strcmp(name_of(index), name) == 0)
            get(index, 1, &value);
    return (double)value;
}

int main(int count, char **arguments)
{
    static double truth[PIXELS];
    if (count < 2)
        quit("usage: floor FILTER[+BIAS|-BIAS]...");
    open_canvas(WIDTH, HEIGHT);
    paint_tiles(SIDE, GL_TRUE);
    for (int i = 0; i < PIXELS; i++)
        truth[i] = true_grey(i % WIDTH, i / WIDTH);

    printf("%-16s %12s %12s %6s\n", "filter", "texels/pixel", "bytes/pixel", "error");
    for (int i = 1; i < count; i++) {
        choose_filter(arguments[i]);
        double reads = counter("texel_reads"), bytes = counter("miss_bytes");
        draw_floor();
        printf("%-16s %12.1f %12.1f %6.1f\n", arguments[i],
               (counter("texel_reads") - reads) / PIXELS, (counter("miss_bytes") - bytes) / PIXELS,
               error_against(truth));
        end_frame();
    }
    return 0;
}
