/* Three ways to put a highlight on a textured surface. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum method { MODULATED, SEPARATE, TEXTURED, METHODS };

static const float SHININESS = 60;

static int fine, window_shaped, show_edges;
static GLuint glaze, highlights[2];

static vec glaze_color(float s, float t)
{
    const vec wine = {0.50f, 0.05f, 0.08f}, gold = {0.90f, 0.66f, 0.24f},
              night = {0.06f, 0.09f, 0.22f};
    float wave = fabsf(t - 0.24f - 0.03f * sinf(2 * PI * 10 * s));
    vec color = t > 0.33f && t < 0.74f ? wine * (0.6f + 0.8f * noise(s, t, 12, 4)) : night;
    float line = fminf(wave, fminf(fabsf(t - 0.33f), fabsf(t - 0.74f)));
    return mix(color, gold, ease(0.01f, 0.005f, line));
}

/* The normal that a texel stands for: its x and y in eye space, from -1 to 1, give s and t. */
static vec normal_at(float s, float t)
{
    vec normal = {2 * s - 1, 2 * t - 1};
    normal[2] = sqrtf(fmaxf(1 - dot(normal, normal), 0));
    return normal;
}

/* The normal that mirrors the key light into the eye. */
static vec halfway(void)
{
    return unit(unit(STUDIO_KEY_LIGHT) + (vec){0, 0, 1});
}

/* The specular term of OpenGL's own lighting, for every normal. */
static vec round_highlight(float s, float t)
{
    return (vec){1, 1, 1} * powf(fmaxf(dot(normal_at(s, t), halfway()), 0), SHININESS);
}

/* A texture can hold a light of any shape: here, a window of four panes. */
static vec window_highlight(float s, float t)
{
    vec off = normal_at(s, t) - halfway();
    float outside = fmaxf(fabsf(fabsf(off[0]) - 0.1f), fabsf(fabsf(off[1]) - 0.1f)) - 0.085f;
    return (vec){0.85f, 0.9f, 0.95f} * ease(0.01f, -0.01f, outside);
}

static void start(void)
{
    glaze = paint_texture(512, 256, GL_RGB, 4, glaze_color);
    glActiveTexture(GL_TEXTURE1);
    highlights[0] = paint_texture(128, 128, GL_RGB, 1, round_highlight);
    highlights[1] = paint_texture(256, 256, GL_RGB, 1, window_highlight);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5f, 0.5f, 0);
    glScalef(0.5f, 0.5f, 1);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, glaze);

    studio_lights();
    glMaterialf(GL_FRONT, GL_SHININESS, SHININESS);
    glPolygonOffset(1, 1);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
}

static void put_urn(void)
{
    shape_surface(urn_point, fine ? 80 : 16, fine ? 80 : 20);
}

static void draw_urn(enum method method)
{
    float shine = method != TEXTURED;
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_2D);
    glColor3f(1, 1, 1);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){shine, shine, shine, 1});
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  method == SEPARATE ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    if (method == TEXTURED) {
        glActiveTexture(GL_TEXTURE1);
        glBindTexture(GL_TEXTURE_2D, highlights[window_shaped]);
        glEnable(GL_TEXTURE_2D);
        glActiveTexture(GL_TEXTURE0);
    }
    put_urn();
    glPopAttrib();

    if (show_edges) {
        glColor3f(0.4f, 0.7f, 0.8f);
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        put_urn();
        glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    }
}

static void draw(float seconds, float aspect)
{
    static const char *const TEXT[METHODS][2] = {
        {"one lit colour", "(diffuse + specular) × texel"},
        {"separate specular", "diffuse × texel + specular"},
        {"a highlight texture", "diffuse × texel + second texel"}};
    for (int method = 0; method < METHODS; method++) {
        aspect = panel(method, METHODS, 1, TEXT[method][0]);
        label(0.5f, 0, "%s", TEXT[method][1]);
        backdrop_studio();
        camera(fitted(14, 0.68f, aspect), aspect, orbit(10.5f, 0, 0), (vec){0});
        glRotatef(14 * seconds, 0, 1, 0);
        draw_urn(method);
    }
}

static const struct scene scene = {
    .name = "highlight",
    .title = "Separate specular, and a highlight texture",
    .caption =
        {"A dark texture puts out a highlight that it modulates. Added afterwards it "
         "survives, but flickers between vertices.",
         "Looked up by the normal in a second texture, it is smooth on a coarse mesh, and can "
         "have any shape."},
    .group = GROUP_LIGHTING,
    .order = 30,
    .extensions = {"GL_EXT_separate_specular_color", "GL_ARB_multitexture",
                   "GL_ARB_texture_env_add", "GL_NV_texgen_reflection"},
    .choices = {{'d', "mesh", &fine, {"coarse", "fine"}},
                {'l', "light", &window_shaped, {"round", "window"}},
                {'e', "edges", &show_edges, {"off", "on"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
