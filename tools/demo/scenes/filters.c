/* The card's filters, from nearest to anisotropic, looking down a tiled tunnel. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/counters.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

static const struct filter {
    const char *title;
    GLint minify, magnify;
    int anisotropy;
} FILTERS[] = {
    {"nearest", GL_NEAREST, GL_NEAREST, 1},
    {"bilinear", GL_LINEAR, GL_LINEAR, 1},
    {"bilinear, in the nearest mip level", GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, 1},
    {"trilinear", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 1},
    {"anisotropic, up to 4 probes", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 4},
    {"anisotropic, up to 16 probes", GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, 16},
};

static int shown; /* 0 for all, or else a filter, counted from 1 */
static GLuint textures[LENGTH(FILTERS)];

static void start(void)
{
    for (size_t i = 0; i < LENGTH(FILTERS); i++) {
        textures[i] = paint_texture(128, 128, GL_RGB, FILTERS[i].anisotropy, tile_color);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, FILTERS[i].minify);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, FILTERS[i].magnify);
    }
    glEnable(GL_TEXTURE_2D);
}

static void put_tunnel(void)
{
    enum { SIDES = 64, REPEATS_AROUND = 6, METRES = 127 };
    glBegin(GL_QUAD_STRIP);
    for (int side = 0; side <= SIDES; side++)
        for (int along = 0; along <= METRES; along += METRES) {
            float turn = (float)side / SIDES;
            glTexCoord2f(REPEATS_AROUND * turn, along);
            glVertex3f(cosf(2 * PI * turn), sinf(2 * PI * turn), -along);
        }
    glEnd();
}

static void draw_filter(size_t i, float seconds, float aspect)
{
    /* The tiles repeat each metre, so the eye can go back to the start unnoticed. */
    vec eye = {0, -0.3f, -fmodf(0.2f * seconds, 1)};
    camera(48, aspect, eye, eye + (vec){0, -0.08f, -1});
    glRotatef(4 * seconds, 0, 0, 1);
    glBindTexture(GL_TEXTURE_2D, textures[i]);
    float cost = texels_per_fragment(put_tunnel);
    if (cost > 0)
        label(0.5f, 0, "texels a pixel: %.1f", cost);
}

static void draw(float seconds, float aspect)
{
    if (shown) {
        panel(0, 1, 1, FILTERS[shown - 1].title);
        draw_filter(shown - 1, seconds, aspect);
        return;
    }
    for (size_t i = 0; i < LENGTH(FILTERS); i++)
        draw_filter(i, seconds, panel((int)i, 3, 2, FILTERS[i].title));
}

static const struct scene scene = {
    .name = "filters",
    .title = "From nearest to anisotropic",
    .caption = {"With no mipmap, distant tiles sparkle. Mip levels (tinted red, yellow, green, and "
                "so on) cure that, but blur.",
                "Anisotropic filtering takes several probes along a pixel's footprint, and so "
                "stays longer in the sharp levels."},
    .group = GROUP_FILTERING,
    .order = 10,
    .tints_mips = true,
    .choices = {{'f',
                 "filter",
                 &shown,
                 {"all", "nearest", "bilinear", "mipmap", "trilinear", "aniso4", "aniso16"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
