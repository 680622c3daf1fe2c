/* The texture environments: ways to join a texel's colour to the lit colour of the fragment. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

static const struct {
    const char *title, *formula;
    GLint mode;
} MODES[] = {
    {"GL_REPLACE", "texel", GL_REPLACE},
    {"GL_MODULATE", "lit × texel", GL_MODULATE},
    {"GL_DECAL", "from lit to texel, by the texel's alpha", GL_DECAL},
    {"GL_BLEND", "from lit to a constant blue, by the texel", GL_BLEND},
    {"GL_ADD", "lit + texel", GL_ADD},
    {"GL_COMBINE, as GL_ADD_SIGNED", "lit + texel − ½", GL_COMBINE},
};

static const GLenum FORMATS[] = {GL_RGBA, GL_RGB, GL_LUMINANCE};

static int format;
static GLuint textures[LENGTH(FORMATS)], ball;

/* A flower, opaque on a ground that is dark and clear. */
static vec flower_color(float s, float t)
{
    float x = 2 * s - 1, y = 2 * t - 1, radius = hypotf(x, y), angle = atan2f(y, x);
    float petal = ease(0.02f, -0.02f, radius - 0.5f - 0.42f * fabsf(cosf(3 * angle)));
    vec color = mix(rainbow(angle / (2 * PI)), (vec){1, 1, 1, 1}, ease(0.26f, 0.22f, radius));
    return mix((vec){0.2f, 0.26f, 0.34f, 0}, color, petal);
}

static void put_ball(void)
{
    shape_surface(sphere_point, 48, 24);
}

static void start(void)
{
    for (size_t i = 0; i < LENGTH(FORMATS); i++)
        textures[i] = paint_texture(128, 128, FORMATS[i], 2, flower_color);
    ball = compile(put_ball);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const float[]){0.1f, 0.35f, 1, 1});
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD_SIGNED);
    studio_lights();
    glEnable(GL_CULL_FACE);
}

static void repeat_texture(float s, float t)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glScalef(s, t, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void draw_ball(float left, float seconds)
{
    glPushMatrix();
    glTranslatef(left, 0, 0);
    glRotatef(18, 1, 0, 0.3f);
    glRotatef(18 * seconds, 0, 1, 0);
    glColor3f(0.88f, 0.74f, 0.58f);
    glEnable(GL_LIGHTING);
    glCallList(ball);
    glDisable(GL_LIGHTING);
    glPopMatrix();
}

/* The two things that are joined, small, at the side of a panel. */
static void draw_inputs(float seconds)
{
    glPushMatrix();
    glScalef(0.3f, 0.3f, 0.3f);
    glTranslatef(-5, 1.3f, 0);
    glDisable(GL_TEXTURE_2D);
    draw_ball(0, seconds);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    repeat_texture(1, 1);
    shape_rectangle(-1, -3.6f, 1, -1.6f);
    glPopMatrix();
}

static void draw(float seconds, float aspect)
{
    glBindTexture(GL_TEXTURE_2D, textures[format]);
    for (size_t i = 0; i < LENGTH(MODES); i++) {
        aspect = panel((int)i, 3, 2, MODES[i].title);
        backdrop_studio();
        camera(fitted(14, 1.4f, aspect), aspect, (vec){0, 0, 11.5f}, (vec){0});
        draw_inputs(seconds);
        if (MODES[i].mode == GL_DECAL && FORMATS[format] == GL_LUMINANCE) {
            label(0.5f, 0, "undefined for this format");
            continue;
        }
        label(0.5f, 0, "%s", MODES[i].formula);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, MODES[i].mode);
        repeat_texture(6, 3);
        draw_ball(0.25f, seconds);
    }
}

static const struct scene scene = {
    .name = "environments",
    .title = "The texture environments",
    .caption = {"Each panel joins the same lit ball and the same texture, which are shown small "
                "beside the result.",
                "Replacing loses the shading and modulating keeps it. A decal shows the surface "
                "wherever its alpha is 0."},
    .group = GROUP_BASICS,
    .order = 30,
    .extensions = {"GL_ARB_texture_env_add", "GL_ARB_texture_env_combine"},
    .choices = {{'f', "format", &format, {"rgba", "rgb", "luminance"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
