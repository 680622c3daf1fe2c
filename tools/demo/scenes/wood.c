/* Solid texturing, after Peachey and Perlin (1985). A point's place in the object is its place in a
 * 3D texture, so the grain runs through the wood and every cut shows its own figure. */
#include <stdlib.h>

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/vase.h"

/* Wood changes slowly along the grain, so few layers are needed. */
enum { SIZE = 256, LAYERS = 16 };

static int grain;
static GLuint veneer, block, ball;
static float carved;

/* s and t cross the trunk, and r runs along it. */
static vec wood_color(float s, float t, float r)
{
    float wander = noise(s + 0.06f * r, t + 0.22f * r, 4, 3);
    float years = 26 * hypotf(s - 0.42f - 0.07f * r, t - 0.56f) + 2.2f * wander;
    float season = years - floorf(years), late = ease(0.3f, 0.85f, season) * ease(1, 0.88f, season);
    float pores = hash((int)(s * SIZE), (int)(t * SIZE));
    vec early = mix((vec){0.93f, 0.68f, 0.38f}, (vec){0.84f, 0.52f, 0.26f}, hash((int)years, 0));
    return mix(early, (vec){0.46f, 0.22f, 0.10f}, 0.8f * late) * (0.94f + 0.12f * pores);
}

/* A plank of the same tree. */
static vec veneer_color(float s, float t)
{
    return wood_color(s, 0.5f, t);
}

static void put_block(void)
{
    shape_box((vec){-0.6f, -1, -0.6f}, (vec){0.6f, -0.55f, 0.6f});
    shape_box((vec){-0.6f, -0.55f, -0.6f}, (vec){0.6f, -0.1f, 0});
    shape_box((vec){-0.6f, -0.55f, 0}, (vec){0, -0.1f, 0.6f});
}

static void put_ball(void)
{
    shape_surface(sphere_point, 40, 24);
}

static void start(void)
{
    vec *texels = allocate(sizeof *texels * SIZE * SIZE * LAYERS), *next = texels;
    for (int r = 0; r < LAYERS; r++)
        for (int t = 0; t < SIZE; t++)
            for (int s = 0; s < SIZE; s++)
                *next++ = wood_color((float)s / SIZE, (float)t / SIZE, (float)r / LAYERS);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, SIZE, SIZE, LAYERS, 0, GL_RGBA, GL_FLOAT, texels);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    free(texels);

    veneer = paint_texture(SIZE, SIZE, GL_RGB, 2, veneer_color);
    block = compile(put_block);
    ball = compile(put_ball);
    studio_lights();
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.3f, 0.28f, 0.24f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
}

/* A log on a lathe, part of the way to being a vase. */
static void draw_turning(void)
{
    enum { POINTS = 48 };
    struct outline_point outline[POINTS + 2];
    for (int i = 0; i < POINTS; i++) {
        vec vase = vase_point(0, (float)i / (POINTS - 1));
        outline[i] = (struct outline_point){fmaxf(vase[2], 0.68f - 0.5f * carved), vase[1]};
    }
    outline[POINTS] = outline[POINTS - 1];
    outline[POINTS + 1] = (struct outline_point){0, 1};
    shape_lathe(outline, POINTS + 2, 48);
}

/* The texture covers 2.2 units each way, about the object's own origin. */
static void generate_solid_coordinates(void)
{
    for (int i = 0; i < 3; i++) {
        vec plane = {0, 0, 0, 0.5f};
        plane[(i + 2 + 2 * grain) % 3] = 1 / 2.2f;
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glTexGenfv(GL_S + i, GL_OBJECT_PLANE, floats(&plane));
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

static void place(float x, float y, float z, float size, float degrees)
{
    glPopMatrix();
    glPushMatrix();
    glTranslatef(x, y, z);
    glScalef(size, size, size);
    glRotatef(degrees, 0, 1, 0);
}

static void draw(float seconds, float aspect)
{
    carved = ease(-0.9f, 0.5f, sinf(0.7f * seconds));
    for (int solid = 0; solid < 2; solid++) {
        aspect = panel(solid, 2, 1, solid ? "carved from a 3D texture" : "wrapped in a 2D texture");
        backdrop_studio();
        camera(fitted(28, 1.05f, aspect), aspect, orbit(7, 0, 0.42f), (vec){0, -0.02f, 0});
        glPushAttrib(GL_ENABLE_BIT);
        glEnable(solid ? GL_TEXTURE_3D : GL_TEXTURE_2D);
        if (solid)
            generate_solid_coordinates();
        glPushMatrix();
        place(0.45f, 0.05f, -0.6f, 1.1f, 20 * seconds);
        draw_turning();
        place(-0.8f, 0, 0.5f, 1, -25 + 12 * sinf(0.5f * seconds));
        glCallList(block);
        place(0.95f, -0.5f, 1, 0.5f, 20 * seconds);
        glCallList(ball);
        glPopMatrix();
        glPopAttrib();
    }
}

static const struct scene scene = {
    .name = "wood",
    .title = "Solid wood",
    .caption = {"A 2D texture stretches, pinches at the poles and breaks at every edge.",
                "With a 3D texture the rings run through the block, and the lathe uncovers new "
                "ones as it cuts."},
    .group = GROUP_VOLUMES,
    .order = 10,
    .extensions = {"GL_EXT_texture3D", "GL_EXT_separate_specular_color"},
    .choices = {{'g', "grain", &grain, {"upright", "across", "endways"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
