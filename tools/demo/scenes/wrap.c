/* Wrap modes: what a texture gives for coordinates outside 0 to 1. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { SIZE = 64 };

static const struct {
    const char *title;
    GLint s, t;
} MODES[] = {
    {"GL_REPEAT", GL_REPEAT, GL_REPEAT},
    {"GL_MIRRORED_REPEAT", GL_MIRRORED_REPEAT, GL_MIRRORED_REPEAT},
    {"s mirrored, t clamped to the edge", GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE},
    {"GL_CLAMP_TO_EDGE", GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE},
    {"GL_CLAMP", GL_CLAMP, GL_CLAMP},
    {"GL_CLAMP_TO_BORDER", GL_CLAMP_TO_BORDER, GL_CLAMP_TO_BORDER},
};

static int border; /* its width in texels; with none, the border colour stands in */
static int nearest;

/* A cottage on a hill, under the sun. */
static vec cottage_color(float s, float t)
{
    const float soft = 0.7f / SIZE;
    vec color = mix((vec){0.80f, 0.92f, 1.0f}, (vec){0.25f, 0.52f, 0.92f}, ease(0.3f, 1, t));
    const struct {
        float distance; /* negative inside */
        vec color;
    } parts[] = {
        {hypotf(s - 0.76f, t - 0.77f) - 0.13f, {1.0f, 0.86f, 0.25f}},
        {t - 0.36f - 0.14f * s - 0.04f * sinf(9 * s), {0.45f, 0.70f, 0.42f}},
        {t - 0.30f + 0.2f * (s - 0.3f) * (s - 0.3f) + 0.1f * s, {0.20f, 0.52f, 0.20f}},
        {fmaxf(fabsf(s - 0.35f) - 0.18f, fabsf(t - 0.35f) - 0.14f), {1.0f, 0.96f, 0.86f}},
        {fmaxf(fabsf(s - 0.35f) + t - 0.72f, 0.47f - t), {0.80f, 0.24f, 0.14f}},
        {fmaxf(fabsf(s - 0.27f) - 0.04f, fabsf(t - 0.29f) - 0.08f), {0.36f, 0.20f, 0.10f}},
        {fmaxf(fabsf(s - 0.43f) - 0.045f, fabsf(t - 0.36f) - 0.045f), {0.15f, 0.35f, 0.65f}},
    };
    for (size_t i = 0; i < LENGTH(parts); i++)
        color = mix(color, parts[i].color, ease(soft, -soft, parts[i].distance));
    return color;
}

static void change(void)
{
    static vec texels[(SIZE + 2) * (SIZE + 2)];
    int side = SIZE + 2 * border;
    for (int i = 0; i < side * side; i++) {
        int x = i % side - border, y = i / side - border;
        bool inside = x >= 0 && x < SIZE && y >= 0 && y < SIZE;
        texels[i] = inside ? cottage_color((x + 0.5f) / SIZE, (y + 0.5f) / SIZE)
                           : rainbow((float)(x + y) / SIZE);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, side, side, border, GL_RGBA, GL_FLOAT, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
}

static void start(void)
{
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){0.62f, 0.1f, 0.3f, 1});
    glEnable(GL_TEXTURE_2D);
}

static void draw(float seconds, float aspect)
{
    for (size_t i = 0; i < LENGTH(MODES); i++) {
        aspect = panel((int)i, 3, 2, MODES[i].title);
        camera_flat(1, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, MODES[i].s);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, MODES[i].t);

        /* The panel's coordinates are spread about the middle of the picture. */
        float spread = 2.6f + 0.5f * cosf(0.7f * seconds);
        glMatrixMode(GL_TEXTURE);
        glLoadIdentity();
        glTranslatef(0.5f, 0.5f, 0);
        glRotatef(7 * sinf(0.5f * seconds), 0, 0, 1);
        glScalef(spread * aspect, spread, 1);
        glTranslatef(-0.5f, -0.5f, 0);
        shape_rectangle(0, 0, 1, 1);
    }
}

static const struct scene scene = {
    .name = "wrap",
    .title = "Wrap modes and borders",
    .caption = {"Coordinates run from 0 to 1 over the middle picture. Outside it, the wrap mode "
                "decides, for s and t separately.",
                "GL_CLAMP stops halfway between the edge and the border, which is one colour or a "
                "ring of texels."},
    .group = GROUP_BASICS,
    .order = 10,
    .extensions = {"GL_ARB_texture_mirrored_repeat", "GL_ARB_texture_border_clamp",
                   "GL_SGIS_texture_edge_clamp"},
    .choices = {{'b', "border", &border, {"colour", "texels"}},
                {'f', "filter", &nearest, {"linear", "nearest"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
