/* Better ways to magnify. SGIS_texture_filter4 weighs 4 x 4 texels by a curve that the program
 * gives. SGIS_sharpen_texture takes the difference between levels 0 and 1 as a guess at what a
 * finer level would add. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { SIZE = 64, WEIGHTS = 33 };

static int curve, strength = 1;

/* A compass rose. */
static vec rose_at(float x, float y)
{
    const vec paper = {0.90f, 0.84f, 0.68f}, navy = {0.10f, 0.18f, 0.36f},
              red = {0.76f, 0.2f, 0.14f};
    float radius = hypotf(x, y), angle = atan2f(y, x);
    if (radius < 0.12f)
        return radius < 0.07f ? paper : red;
    for (int minor = 0; minor < 2; minor++) {
        float off = offset_in(PI / 2, angle + minor * PI / 4);
        if (radius * (cosf(off) + 4.2f * fabsf(sinf(off))) < (minor ? 0.74f : 0.98f))
            return off < 0 ? (vec){0.86f, 0.6f, 0.16f} : minor ? red : navy;
    }
    if (radius > 0.72f && radius < 0.9f)
        return fabsf(radius - 0.81f) > 0.05f || offset_in(PI / 8, angle) < 0 ? navy : paper;
    return fabsf(radius - 0.5f) < 0.02f ? navy : paper;
}

/* Each texel is the mean of its square, as in a photograph. */
static vec rose_color(float s, float t)
{
    vec sum = {0};
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 4; x++)
            sum +=
                rose_at(2 * s - 1 + (x - 1.5f) / (2 * SIZE), 2 * t - 1 + (y - 1.5f) / (2 * SIZE));
    return sum / 16;
}

/* The cubic filters of Mitchell and Netravali (1988), at x from 0 to 2. */
static float cubic(float b, float c, float x)
{
    if (x < 1)
        return (((12 - 9 * b - 6 * c) * x + 12 * b + 6 * c - 18) * x * x + 6 - 2 * b) / 6;
    return ((((-b - 6 * c) * x + 6 * b + 30 * c) * x - 12 * b - 48 * c) * x + 8 * b + 24 * c) / 6;
}

static void start(void)
{
    paint_texture(SIZE, SIZE, GL_RGB, 1, rose_color);
    glEnable(GL_TEXTURE_2D);
}

static void change(void)
{
    const float b[] = {0, 1 / 3.0f, 1}, c[] = {0.5f, 1 / 3.0f, 0};
    float weights[WEIGHTS];
    for (int i = 0; i < WEIGHTS; i++)
        weights[i] = cubic(b[curve], c[curve], 2.0f * i / (WEIGHTS - 1));
    EXTENSION(glTexFilterFuncSGIS)(GL_TEXTURE_2D, GL_FILTER4_SGIS, WEIGHTS, weights);

    /* Pairs of a level of detail and how far to go beyond level 0. */
    const float points[] = {0, 0, -4, 1.25f * strength};
    EXTENSION(glSharpenTexFuncSGIS)(GL_TEXTURE_2D, 2, points);
}

static void draw(float seconds, float aspect)
{
    static const struct {
        const char *title;
        GLint filter;
    } filters[] = {{"bilinear: 4 texels", GL_LINEAR},
                   {"filter4: 16 texels", GL_FILTER4_SGIS},
                   {"sharpen: 8 texels", GL_LINEAR_SHARPEN_SGIS}};
    float size = 0.8f - 0.3f * cosf(0.5f * seconds);
    for (int i = 0; i < 3; i++) {
        aspect = panel(i, 3, 1, filters[i].title);
        backdrop(rose_at(1, 1), rose_at(1, 1));
        camera_flat(aspect, 1);
        glTranslatef(aspect * (0.8f - 0.6f * size), 0.8f - 0.6f * size, 0);
        glRotatef(4 * seconds, 0, 0, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filters[i].filter);
        shape_rectangle(-size, -size, size, size);
    }
}

static const struct scene scene = {
    .name = "sharpen",
    .title = "Filter4 and sharpen",
    .caption = {"One picture of 64 x 64 texels, magnified three ways. A cubic filter rounds off "
                "the bilinear steps.",
                "Sharpening goes on from level 1 past level 0, which steepens edges and leaves a "
                "halo."},
    .group = GROUP_FILTERING,
    .order = 60,
    .extensions = {"GL_SGIS_texture_filter4", "GL_SGIS_sharpen_texture"},
    .choices = {{'c', "cubic", &curve, {"catmull-rom", "mitchell", "b-spline"}},
                {'s', "sharpen", &strength, {"off", "mild", "strong"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
