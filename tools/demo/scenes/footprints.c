/* Five of the card's filters and three that it lacks, each measured against a supersampled picture.
 * All of them draw the same turning floor into host memory, where the pictures are compared. */
#include <stdio.h>
#include <stdlib.h>

#include "tools/demo/kit/art.h"
#include "tools/demo/kit/counters.h"
#include "tools/demo/kit/host_filters.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

enum { MOST_WIDTH = 320, MOST_HEIGHT = 180, MOST_SAMPLES = 1024 };

static vec supersample(int x, int y);
static vec rip_map(int x, int y), summed_area(int x, int y), ewa(int x, int y);

static const struct filter {
    const char *title;
    vec (*on_host)(int x, int y);
    GLint minify; /* for those on the card */
    int anisotropy;
} FILTERS[] = {
    {"nearest", NULL, GL_NEAREST, 1},
    {"bilinear", NULL, GL_LINEAR, 1},
    {"trilinear", NULL, GL_LINEAR_MIPMAP_LINEAR, 1},
    {"anisotropic, up to 2 probes", NULL, GL_LINEAR_MIPMAP_LINEAR, 2},
    {"anisotropic, up to 16 probes", NULL, GL_LINEAR_MIPMAP_LINEAR, 16},
    {"supersampled: the reference", .on_host = supersample},
    {"RIP-map (host)", .on_host = rip_map},
    {"summed-area table (host)", .on_host = summed_area},
    {"EWA (host)", .on_host = ewa},
};

enum { REFERENCE = 5 };

static int shown; /* 0 for all, or else a filter, counted from 1 */
static int show_errors;
static GLuint textures[LENGTH(FILTERS)];
static vec reference[MOST_WIDTH * MOST_HEIGHT], picture[MOST_WIDTH * MOST_HEIGHT];

/* ---- The view ---- */

static int width, height;
static vec ahead, right; /* the eye's directions on the floor, in texels for each unit of depth */

/* The horizon is a little above the picture. */
static float depth_at(float y)
{
    return height / (1.2f * height - y);
}

static vec floor_at(float x, float y)
{
    return (ahead + right * ((x - width / 2.0f) / height)) * depth_at(y);
}

static struct footprint footprint_of(int x, int y)
{
    float middle_x = x + 0.5f, middle_y = y + 0.5f;
    return (struct footprint){floor_at(middle_x, middle_y),
                              floor_at(x + 1, middle_y) - floor_at(x, middle_y),
                              floor_at(middle_x, y + 1) - floor_at(middle_x, y)};
}

/* ---- The filters ---- */

static vec rip_map(int x, int y)
{
    return host_rip_map(footprint_of(x, y));
}

static vec summed_area(int x, int y)
{
    return host_summed_area(footprint_of(x, y));
}

static vec ewa(int x, int y)
{
    return host_ewa(footprint_of(x, y));
}

/* Samples lie on a spiral, as densely as the pixel's Gaussian spot is bright, and are placed on the
 * floor exactly. There are 16, and two more for each texel that the pixel covers. */
static vec supersample(int x, int y)
{
    static vec first[MOST_SAMPLES], step[MOST_SAMPLES];
    static int count;
    if (x == 0) { /* along a row, each sample moves in equal steps */
        struct footprint pixel = footprint_of(0, y);
        count = (int)fminf(16 + 2 * fabsf(cross(pixel.along_x, pixel.along_y)[2]), MOST_SAMPLES);
        for (int i = 0; i < count; i++) {
            float radius = PIXEL_SIGMA * sqrtf(-2 * logf((i + 0.5f) / count)), angle = 2.39996f * i;
            float dx = 0.5f + radius * cosf(angle), dy = 0.5f + radius * sinf(angle);
            first[i] = floor_at(dx, y + dy);
            step[i] = right * (depth_at(y + dy) / height);
        }
    }
    vec sum = {0};
    for (int i = 0; i < count; i++)
        sum += host_bilinear(first[i] + step[i] * (float)x);
    return sum / (float)count;
}

static void put_floor(void)
{
    glBegin(GL_QUAD_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner % 2 ? width : 0, y = corner < 2 ? 0 : height, w = depth_at(y);
        vec at = floor_at(x, y) / (float)HOST_SIZE;
        glTexCoord2f(at[0], at[1]);
        glVertex4f(x * w, y * w, 0, w);
    }
    glEnd();
}

/* Returns the texels read for each pixel. The card draws in the corner of the present panel. */
static float render(size_t filter, vec *pixels)
{
    if (FILTERS[filter].on_host) {
        host_texel_reads = 0;
        for (int i = 0; i < width * height; i++)
            pixels[i] = FILTERS[filter].on_host(i % width, i / width);
        return (float)host_texel_reads / (width * height);
    }
    struct area area = panel_area();
    camera_flat(area.width, area.height);
    glBindTexture(GL_TEXTURE_2D, textures[filter]);
    glEnable(GL_TEXTURE_2D);
    float cost = texels_per_fragment(put_floor);
    glDisable(GL_TEXTURE_2D);
    glReadPixels(area.x, area.y, width, height, GL_RGBA, GL_FLOAT, pixels);
    return cost;
}

/* ---- A frame ---- */

static void start(void)
{
    for (size_t i = 0; !FILTERS[i].on_host; i++) {
        textures[i] =
            paint_texture(HOST_SIZE, HOST_SIZE, GL_RGB, FILTERS[i].anisotropy, tile_color);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, FILTERS[i].minify);
        if (FILTERS[i].minify == GL_NEAREST)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    vec *image = allocate(sizeof(vec) * HOST_SIZE * HOST_SIZE);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, image);
    host_filters_load(image);
    free(image);
}

static void draw_filter(size_t filter, float reference_cost)
{
    float cost = filter == REFERENCE ? reference_cost : render(filter, picture), squares = 0;
    for (int i = 0; i < width * height; i++) {
        vec color = filter == REFERENCE ? reference[i] : picture[i], error = color - reference[i];
        float square = dot(error, error) / 3;
        squares += square;
        picture[i] = show_errors ? (vec){12, 5, 2} * sqrtf(square) : color;
    }
    struct area area = panel_area();
    camera_flat(1, 1);
    glRasterPos2i(0, 0);
    glPixelZoom(ceilf((float)area.width / width), ceilf((float)area.height / height));
    glDrawPixels(width, height, GL_RGBA, GL_FLOAT, picture);

    char texels[32] = "";
    if (cost > 0)
        snprintf(texels, sizeof texels, "texels %.1f    ", cost);
    label(0.5f, 0, "%serror %.1f", texels, 255 * sqrtf(squares / (width * height)));
}

static void draw(float seconds, float aspect)
{
    (void)aspect;
    /* A large panel shows a small picture, enlarged. Panels may differ in size by a pixel. */
    int side = shown ? 1 : 3;
    panel(0, side, side, NULL);
    struct area area = panel_area();
    float zoom = ceilf(fmaxf((float)area.width / MOST_WIDTH, (float)area.height / MOST_HEIGHT));
    width = (int)ceilf(area.width / zoom);
    height = (int)ceilf(area.height / zoom);

    float heading = 0.1f * seconds;
    ahead = (vec){sinf(heading), cosf(heading)} * (1.5f * height);
    right = (vec){ahead[1], -ahead[0]};

    float reference_cost = render(REFERENCE, reference);
    for (int i = 0; i < side * side; i++) {
        size_t filter = shown ? shown - 1 : i;
        panel(i, side, side, FILTERS[filter].title);
        draw_filter(filter, reference_cost);
    }
}

static const struct scene scene = {
    .name = "footprints",
    .title = "What filters cost, and how far they err",
    .caption = {"Each has its texels read for a pixel, and its root-mean-square error against the "
                "reference, out of 255.",
                "RIP-maps and summed areas average upright boxes, so they blur diagonals. EWA "
                "follows the pixel's ellipse."},
    .group = GROUP_FILTERING,
    .order = 20,
    .choices = {{'v', "view", &show_errors, {"picture", "error"}},
                {'f',
                 "filter",
                 &shown,
                 {"all", "nearest", "bilinear", "trilinear", "aniso2", "aniso16", "reference",
                  "rip", "sat", "ewa"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
