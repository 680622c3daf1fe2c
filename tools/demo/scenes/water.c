/* Ripples by offset texturing, with NV_texture_shader.
 *
 * The scene is drawn upside down and copied to a texture. The water is then one rectangle. Stage 0
 * reads two signed slopes from a map of ripples, and stage 1 adds them to the place where it reads
 * the reflection. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/rotunda.h"
#include "tools/demo/sets/sky.h"

enum { SIZE = 128, WAVES = 20 };

static const float DEGREES = 44, TILE = 9; /* metres of water to one copy of the map */

static int wind = 1;
static GLuint ripples, reflection;

static void start(void)
{
    rotunda_start();
    glGenTextures(1, &ripples);
    glGenTextures(1, &reflection);
    glBindTexture(GL_TEXTURE_2D, ripples);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
}

/* A sum of waves. Each level leaves out those that are too short for it, so far water is calm. */
static void load_ripples(int level, float seconds)
{
    static vec slopes[SIZE * SIZE];
    static float texels[SIZE * SIZE][3];
    int size = SIZE >> level;
    for (int i = 0; i < size * size; i++)
        slopes[i] = (vec){0, 0, 0.5f};
    for (int wave = 0; wave < WAVES; wave++) {
        vec heading = orbit(2 + 0.8f * wave, 2.4f * wave, 0);
        int across = (int)heading[0], along = (int)heading[2];
        float count = hypotf(across, along), phase = 7 * hash(wave, 0) + sqrtf(count) * seconds;
        vec slope = (vec){across, along, 0.5f * along} * (0.15f / count * ease(2, 4, size / count));
        float cycle[SIZE];
        for (int i = 0; i < size; i++)
            cycle[i] = cosf(2 * PI * (i + 0.5f * (across + along)) / size + phase);
        for (int y = 0; y < size; y++)
            for (int x = 0; x < size; x++)
                slopes[y * size + x] += slope * cycle[(across * x + along * y) & (size - 1)];
    }
    for (int i = 0; i < size * size; i++)
        for (int c = 0; c < 3; c++)
            texels[i][c] = slopes[i][c];
    glTexImage2D(GL_TEXTURE_2D, level, GL_DSDT8_MAG8_NV, size, size, 0, GL_DSDT_MAG_NV, GL_FLOAT,
                 texels);
}

static void render_reflection(vec eye, float seconds)
{
    struct area area = panel_area();
    glPushMatrix();
    glTranslatef(0, 2 * ROTUNDA_WATER_LEVEL, 0);
    glScalef(1, -1, 1);
    glFrontFace(GL_CW);
    rotunda_draw((vec){eye[0], 2 * ROTUNDA_WATER_LEVEL - eye[1], eye[2]}, seconds);
    glFrontFace(GL_CCW);
    glPopMatrix();
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, reflection);
    glCopyTexImage2D(GL_TEXTURE_RECTANGLE_NV, 0, GL_RGB8, area.x, area.y, area.width,
                     (area.height + 1) / 2, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
}

/* The third component of the map scales the colour: slopes that face the eye reflect less. */
static void set_up_shader(float pixels)
{
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_RECTANGLE_NV, reflection);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_OFFSET_TEXTURE_RECTANGLE_SCALE_NV);
    glTexEnvfv(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_MATRIX_NV,
               (const float[]){0.025f * wind * pixels, 0, 0, 0.04f * wind * pixels});
    glTexEnvf(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_SCALE_NV, 0.3f * wind);
    glTexEnvf(GL_TEXTURE_SHADER_NV, GL_OFFSET_TEXTURE_BIAS_NV, 0.94f - 0.15f * wind);
    glActiveTexture(GL_TEXTURE0);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_NONE);
    glEnable(GL_TEXTURE_SHADER_NV);
}

/* An offset stage does not divide by q, so the rectangle lies flat on the screen, below the
 * horizon. It is stage 0's q that lays the ripples out in perspective. */
static void draw_water(vec eye, float aspect, float seconds)
{
    struct area area = panel_area();
    vec ahead = unit(-eye * (vec){1, 0, 1}), right = cross(ahead, (vec){0, 1, 0});
    float reach = tanf(DEGREES * PI / 360), above = eye[1] - ROTUNDA_WATER_LEVEL;
    glBindTexture(GL_TEXTURE_2D, ripples);
    for (int level = 0; SIZE >> level; level++)
        load_ripples(level, seconds);

    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
    set_up_shader(area.height);
    camera_flat(1, 1);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 4; i++) {
        float x = i % 2, y = i < 2 ? 0 : 0.5f, fall = reach * (1.001f - 2 * y);
        vec place = (eye * fall + (ahead + right * (reach * aspect * (2 * x - 1))) * above) / TILE;
        vec tint = mix((vec){0.55f, 0.74f, 0.86f}, (vec){1, 1, 1}, 2 * y);
        glColor3fv(floats(&tint));
        glTexCoord4f(place[0], place[2], 0, fall);
        glMultiTexCoord2f(GL_TEXTURE1, x * area.width, y * area.height);
        glVertex2f(x, y);
    }
    glEnd();
    glPopAttrib();
}

static void draw(float seconds, float aspect)
{
    vec eye = orbit(25, 0.2f + 0.6f * sinf(0.05f * seconds), 0) + (vec){0, -1.2f, 0};
    vec target = {0, eye[1], 0};
    sky_camera(DEGREES, aspect, eye, target);
    render_reflection(eye, seconds);
    sky_draw(eye, seconds);
    draw_water(eye, aspect, seconds);
    sky_camera(DEGREES, aspect, eye, target);
    rotunda_draw_building();
    sky_draw_glare(eye);
}

static const struct scene scene = {
    .name = "water",
    .title = "Offset textures",
    .caption =
        {"The water is one flat rectangle that shows a copy of the scene, drawn upside down.",
         "A texture of signed slopes moves each pixel's read of that copy: a dependent read."},
    .group = GROUP_BUMPS,
    .order = 30,
    .extensions = {"GL_ARB_multitexture", "GL_NV_texture_shader", "GL_NV_texture_rectangle",
                   "GL_EXT_texture_filter_anisotropic"},
    .choices = {{'w', "wind", &wind, {"off", "breeze", "gale"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
