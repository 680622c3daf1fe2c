/* A gloss map: the texture's alpha says where the surface shines.
 * The first pass is diffuse light times colour. The second adds specular light times alpha. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

static int mapped = true, specular_only;
static GLuint globe;

/* Alpha is 1 on open water. */
static vec world_color(float s, float t)
{
    float height = noise(s + 0.03f, t / 2, 13, 6) - 0.01f, latitude = fabsf(2 * t - 1);
    vec sea = mix((vec){0.03f, 0.13f, 0.40f, 1}, (vec){0.08f, 0.42f, 0.62f, 1},
                  ease(0.4f, 0.52f, height));
    vec land = mix((vec){0.20f, 0.48f, 0.16f}, (vec){0.80f, 0.66f, 0.38f},
                   ease(0.35f, 0.7f, noise(s, t / 2 + 0.5f, 10, 4)));
    vec color = mix(sea, land, ease(0.505f, 0.515f, height));
    return mix(color, (vec){0.95f, 0.97f, 1, 0.2f}, ease(0.97f, 1, latitude + 0.4f * height));
}

static void put_globe(void)
{
    shape_surface(sphere_point, 96, 48);
}

static void start(void)
{
    paint_texture(1024, 512, GL_RGBA, 2, world_color);
    globe = compile(put_globe);
    studio_lights();
    glMaterialf(GL_FRONT, GL_SHININESS, 22);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_CULL_FACE);
}

static void draw_globe(bool use_gloss)
{
    const vec black = {0, 0, 0, 1}, shine = {0.95f, 0.88f, 0.72f, 1};
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT | GL_TEXTURE_BIT);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_2D);
    glColor3f(!specular_only, !specular_only, !specular_only);
    glMaterialfv(GL_FRONT, GL_SPECULAR, floats(&black));
    glCallList(globe);

    /* The colour comes from the lighting alone, and the alpha from the texture. */
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, GL_PRIMARY_COLOR);
    glColor3f(0, 0, 0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, floats(&shine));
    glBlendFunc(use_gloss ? GL_SRC_ALPHA : GL_ONE, GL_ONE);
    glEnable(GL_BLEND);
    glCallList(globe);
    glPopAttrib();
}

/* The texture's colour or its alpha, flat, in a corner of the panel. */
static void draw_map(float aspect, GLint operand)
{
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, operand);
    camera_flat(aspect, 1);
    shape_rectangle(0.02f, 0.02f, 0.36f, 0.19f);
    glPopAttrib();
}

static void draw(float seconds, float aspect)
{
    for (int i = 0; i < 2; i++) {
        bool use_gloss = i == 1 && mapped;
        aspect = panel(i, 2, 1,
                       use_gloss ? "with a gloss map: only water shines"
                                 : "with no gloss map: all of it shines");
        backdrop_studio();
        camera(fitted(20, 1, aspect), aspect, (vec){0, 0, 7.2f}, (vec){-0.1f, -0.03f, 0});
        glRotatef(20, 1, 0, -0.6f);
        glRotatef(10 * seconds - 14, 0, 1, 0);
        draw_globe(use_gloss);
        draw_map(aspect, use_gloss ? GL_SRC_ALPHA : GL_SRC_COLOR);
    }
}

static const struct scene scene = {
    .name = "gloss",
    .title = "A gloss map",
    .caption = {"A material has one shininess, which makes the land look as wet as the sea.",
                "The texture's alpha (inset, right) scales a second pass of specular light, so the "
                "glint stops at every coast."},
    .group = GROUP_LIGHTING,
    .order = 20,
    .extensions = {"GL_ARB_texture_env_combine"},
    .choices = {{'g', "gloss", &mapped, {"off", "on"}},
                {'l', "light", &specular_only, {"all", "specular"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
