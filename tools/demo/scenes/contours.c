/* Contour lines from a one-dimensional texture. The mesh's own coordinates go unused: the card
 * generates s as the distance from a plane. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { TEXELS = 1024, CONTOURS = 16 };

static int textured = true, colored = true;
static GLuint land;

/* For each contour's height and up to the next. The first three are under the sea. */
static vec band_color(int band)
{
    static const vec COLORS[] = {
        {0.16f, 0.36f, 0.66f}, {0.26f, 0.52f, 0.80f}, {0.48f, 0.74f, 0.92f}, {0.94f, 0.88f, 0.64f},
        {0.40f, 0.68f, 0.36f}, {0.54f, 0.76f, 0.40f}, {0.72f, 0.82f, 0.46f}, {0.90f, 0.86f, 0.52f},
        {0.90f, 0.74f, 0.42f}, {0.82f, 0.60f, 0.34f}, {0.70f, 0.48f, 0.32f}, {0.70f, 0.60f, 0.56f},
        {0.86f, 0.84f, 0.84f}};
    return colored && band < (int)LENGTH(COLORS) ? COLORS[band] : (vec){0.88f, 0.86f, 0.8f};
}

static void change(void)
{
    enum { BAND = TEXELS / CONTOURS, LINE = 7 };
    static vec texels[TEXELS];
    for (int i = 0; i < TEXELS; i++)
        texels[i] = band_color(i / BAND) * (i % BAND >= BAND - LINE ? 0.3f : 1);
    gluBuild1DMipmaps(GL_TEXTURE_1D, GL_RGB, TEXELS, GL_RGBA, GL_FLOAT, texels);
    (textured ? glEnable : glDisable)(GL_TEXTURE_1D);
}

/* A round island, from y = 0 at its rim to nearly 1. */
static vec land_point(float s, float t)
{
    vec at = orbit(1.6f * (1 - t), 2 * PI * s, 0);
    float hills = noise(at[0] / 4 + 0.2f, at[2] / 4 + 0.4f, 5, 3);
    at[1] = 0.06f + ease(-0.05f, 0.75f, t) * (0.08f + 1.15f * hills * hills + 0.22f * t);
    return at;
}

static void put_land(void)
{
    shape_surface(land_point, 128, 48);
}

static void start(void)
{
    land = compile(put_land);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    vec deep = band_color(0);
    glTexParameterfv(GL_TEXTURE_1D, GL_TEXTURE_BORDER_COLOR, floats(&deep));
    studio_lights();
    glColor3f(0.9f, 0.9f, 0.9f);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_GEN_S);
}

static void draw(float seconds, float aspect)
{
    const float height[] = {0, 1, 0, 0}; /* s = y */
    for (int i = 0; i < 2; i++) {
        aspect = panel(i, 2, 1, i ? "GL_EYE_LINEAR" : "GL_OBJECT_LINEAR");
        label(0.5f, 0,
              i ? "the plane stays level, and the land tilts through it"
                : "the plane tilts with the land");
        backdrop_studio();
        camera(fitted(30, 1.08f, aspect), aspect, orbit(6.3f, 0, 0.7f), (vec){0, 0.15f, 0});

        /* An eye plane is fixed by the modelview matrix at the time that it is given. */
        glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, i ? GL_EYE_LINEAR : GL_OBJECT_LINEAR);
        glTexGenfv(GL_S, i ? GL_EYE_PLANE : GL_OBJECT_PLANE, height);
        glRotatef(14 * sinf(0.7f * seconds), 0, 0, 1);
        glRotatef(8 * seconds, 0, 1, 0);
        glCallList(land);
    }
}

static const struct scene scene = {
    .name = "contours",
    .title = "Contour lines by texgen",
    .caption = {"The card makes each vertex's coordinate from its height above a plane, and looks "
                "it up in a strip of colours.",
                "In object space the lines are painted on the land. In eye space they stay put, as "
                "the sea would."},
    .group = GROUP_COORDINATES,
    .order = 20,
    .choices = {{'t', "texture", &textured, {"off", "on"}},
                {'c', "colours", &colored, {"off", "on"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
