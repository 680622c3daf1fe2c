/* A wood in which every tree is one rectangle, turned to the eye and cut out by the alpha test. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/sky.h"

enum { TREES = 300 };
enum { CUT_BY_TEST, CUT_BY_BLENDING, CUT_NOT };

static int cutout, facing = true;
static GLuint kinds[2], grass, shadow;

static const vec BARK = {0.30f, 0.19f, 0.12f, 1};

/* Clear texels have a colour too, which filtering mixes into the outline. So it is a leaf's. */
static vec fir_color(float s, float t)
{
    float x = s - 0.5f, needles = noise(s, t + 0.6f * fabsf(x), 28, 3);
    float tier = offset_in(1, 9 * (t + 0.35f * fabsf(x)) + 0.5f * needles) + 0.5f;
    float reach = 0.44f * (0.98f - t) * (1 - 0.42f * tier) * (0.7f + 0.6f * needles);
    float light = (0.15f + 0.85f * tier) * (0.3f + 1.1f * needles) * (0.8f - 0.9f * x);
    vec color = mix((vec){0.03f, 0.11f, 0.10f}, (vec){0.36f, 0.52f, 0.22f}, light);
    bool bough = fabsf(x) < reach && t + 0.35f * fabsf(x) > 0.19f + 0.04f * needles;
    return !bough && fabsf(x) < 0.022f && t < 0.3f ? BARK : with_alpha(color, bough);
}

static vec maple_color(float s, float t)
{
    float x = s - 0.5f, clumps = noise(s, t, 7, 2), leaves = noise(s, t, 48, 2);
    float lee = noise(s - 0.02f, t + 0.03f, 7, 2), crown = hypotf(x / 0.42f, (t - 0.6f) / 0.34f);
    float light = 0.1f + 0.7f * leaves + 1.3f * (clumps - lee) + 0.7f * (t - 0.6f - x);
    vec color = mix((vec){0.36f, 0.10f, 0.05f}, (vec){1.0f, 0.68f, 0.16f}, ease(-0.1f, 1, light));
    bool leaf = crown * crown * 0.62f < 0.8f * clumps + 0.9f * leaves - 0.3f &&
                crown < 0.8f + 0.45f * clumps;
    float fork = fminf(fabsf(x), fabsf(fabsf(x) - 0.7f * fmaxf(t - 0.22f, 0)));
    return !leaf && fork < 0.034f - 0.055f * t ? BARK : with_alpha(color, leaf);
}

static vec grass_color(float s, float t)
{
    return mix((vec){0.22f, 0.34f, 0.10f}, (vec){0.62f, 0.62f, 0.22f}, noise(s, t, 4, 3)) *
           (0.7f + 0.6f * noise(s, t, 64, 3));
}

static vec shadow_color(float s, float t)
{
    float radius = 2 * hypotf(s - 0.5f, t - 0.5f) + 0.3f * noise(s, t, 8, 2);
    return (vec){0.02f, 0.06f, 0.10f, 0.55f * ease(1, 0.4f, radius)};
}

static void start(void)
{
    sky_start();
    grass = paint_texture(256, 256, GL_RGB, 4, grass_color);
    shadow = paint_texture(64, 64, GL_RGBA, 1, shadow_color);
    for (int kind = 0; kind < 2; kind++) {
        kinds[kind] = paint_texture(256, 256, GL_RGBA, 1, kind ? maple_color : fir_color);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    }
    for (int axis = 0; axis < 2; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glTexGenfv(GL_S + axis, GL_OBJECT_PLANE,
                   (const float[]){0.12f * !axis, 0, 0.12f * axis, 0});
    }
    glAlphaFunc(GL_GREATER, 0.5f);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_FOG);
}

/* The trees stand on a rough spiral about a clearing. Alpha is the height. */
static vec tree_place(int tree)
{
    vec place = orbit(sqrtf(70 + 30.0f * tree) + 3 * hash(tree, 0), 2.4f * tree, 0);
    return with_alpha(place, 5.5f + 4 * hash(tree, 1));
}

/* Fog is worked out at the vertices, so the ground needs more of them near the eye. */
static vec ground_point(float s, float t)
{
    return orbit(powf(250, 1 - t) - 1, 2 * PI * s, 0);
}

static void draw_ground(void)
{
    glBindTexture(GL_TEXTURE_2D, grass);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    shape_surface(ground_point, 32, 16);
    glDisable(GL_TEXTURE_GEN_S);
    glDisable(GL_TEXTURE_GEN_T);

    glPushMatrix();
    glRotatef(-90, 1, 0, 0);
    glBindTexture(GL_TEXTURE_2D, shadow);
    glEnable(GL_BLEND);
    for (int tree = 0; tree < TREES; tree++) {
        vec at = tree_place(tree) - sky_sun() * 1.5f;
        shape_rectangle(at[0] - 3.5f, -at[2] - 3.5f, at[0] + 3.5f, -at[2] + 3.5f);
    }
    glDisable(GL_BLEND);
    glPopMatrix();
}

static void draw_tree(int tree, vec eye)
{
    vec at = tree_place(tree), to_eye = eye - at;
    bool maple = hash(tree, 2) < 0.4f;
    float height = at[3], half_width = height * (maple ? 0.5f : 0.4f);
    glBindTexture(GL_TEXTURE_2D, kinds[maple]);
    glColor3f(0.8f + 0.2f * hash(tree, 3), 0.8f + 0.2f * hash(tree, 4), 0.9f);
    glPushMatrix();
    glTranslatef(at[0], 0, at[2]);
    if (facing)
        glRotatef(atan2f(to_eye[0], to_eye[2]) * 180 / PI, 0, 1, 0);
    shape_rectangle(-half_width, 0, half_width, height);
    glPopMatrix();
}

static void draw(float seconds, float aspect)
{
    float turn = 1.2f + 0.07f * seconds;
    vec eye = orbit(6, turn, 0.4f);
    sky_camera(44, aspect, eye, (vec){0, 3.1f, 0});

    vec haze = sky_color((vec){0, 0, 1});
    glClearColor(haze[0], haze[1], haze[2], 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    sky_draw(eye, seconds);
    draw_ground();

    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glEnable(GL_DEPTH_TEST);
    if (cutout != CUT_NOT)
        glEnable(cutout == CUT_BY_TEST ? GL_ALPHA_TEST : GL_BLEND);
    for (int tree = 0; tree < TREES; tree++)
        draw_tree(tree, eye);
    glPopAttrib();
    sky_draw_glare(eye);
}

static const struct scene scene = {
    .name = "billboards",
    .title = "Alpha-tested billboards",
    .caption = {"Each tree is one rectangle that turns to the eye. The alpha test drops its clear "
                "texels before they write depth.",
                "Blending alone would need the trees sorted: unsorted, their clear corners hide "
                "whatever is drawn later."},
    .group = GROUP_BASICS,
    .order = 40,
    .choices = {{'c', "cutout", &cutout, {"test", "blend", "off"}},
                {'f', "facing", &facing, {"off", "on"}}},
    .clears = true,
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
