/* A projected spotlight, after Segal and others (1992).
 *
 * The lamp is treated as a camera. Texgen and the texture matrix give each vertex its place in that
 * camera's picture, as s, t and q, and the card divides by q at every fragment. The slide that is
 * found there multiplies the lamp's light. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/still_life.h"

enum { PER_VERTEX, PROJECTED };

static int method = PROJECTED;
static GLuint slide;

/* A rose window: three rings of panes, with lead between them. */
static vec slide_color(float s, float t)
{
    static const vec glass[] = {{1.0f, 0.85f, 0.25f}, {1.0f, 0.22f, 0.18f}, {0.25f, 0.5f, 1.0f},
                                {0.3f, 0.9f, 0.5f},   {1.0f, 0.95f, 0.8f},  {0.9f, 0.35f, 0.9f}};
    float radius = hypotf(2 * s - 1, 2 * t - 1), turn = atan2f(2 * t - 1, 2 * s - 1) / (2 * PI) + 1;
    float aside = radius * 2 * PI * offset_in(1 / 12.0f, turn);
    float between = radius * 2 * PI * offset_in(1 / 12.0f, turn + 1 / 24.0f);
    /* Each is negative inside its panes. */
    const float shapes[] = {
        radius - 0.15f, hypotf(aside, fmaxf(radius - 0.52f, 0)) - fminf(0.26f * radius, 0.135f),
        hypotf(between, radius - 0.76f) - 0.115f, radius - 0.89f, radius - 0.97f};
    const int colors[] = {0, (int)(12 * turn + 0.5f) % 2 ? 1 : 4, (int)(12 * turn) % 2 ? 0 : 3, 2,
                          (int)(36 * turn) % 2 ? 4 : 1};
    float lead = 1;
    for (size_t i = 0; i < LENGTH(shapes); i++) {
        lead *= ease(0.005f, 0.014f, fabsf(shapes[i]));
        if (shapes[i] < 0)
            return glass[colors[i]] * lead * (0.8f + 0.3f * noise(s, t, 16, 2));
    }
    return (vec){0};
}

static void start(void)
{
    still_life_start();
    slide = paint_texture(512, 512, GL_RGB, 1, slide_color);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
}

static void project_slide(struct lamp lamp, float seconds)
{
    use_unit(1, GL_TEXTURE_2D, slide);
    generate_world_place();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.5f, 0.5f, 0); /* from -1..1 to 0..1 */
    glScalef(0.5f, 0.5f, 1);
    glRotatef(8 * seconds, 0, 0, 1);
    lamp_view(lamp);
    glMatrixMode(GL_MODELVIEW);
    glActiveTexture(GL_TEXTURE0);
}

static void draw(float seconds, float aspect)
{
    struct lamp lamp = {
        {-3.1f, 3.55f, 2.6f}, {1.6f * sinf(0.5f * seconds - 0.55f), 1.35f, -1.2f}, 50};
    vec aim = lamp.target - lamp.place;
    still_life_draw_dark(seconds, aspect);

    /* Behind the lamp q is negative, and the slide would show again. A cone of 90 degrees stops
     * that. A narrower one is OpenGL's own spotlight, which is only as fine as the mesh. */
    glPushAttrib(GL_ENABLE_BIT);
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, floats(&aim));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, method == PROJECTED ? 90 : lamp.degrees / 2);
    if (method == PROJECTED)
        project_slide(lamp, seconds);
    still_life_add_light(lamp, seconds);
    glPopAttrib();

    still_life_draw_lamp(lamp);
    glBindTexture(GL_TEXTURE_2D, slide);
    if (method == PROJECTED)
        inset(0.04f, 0.04f, 0.28f, 0.28f);
}

static const struct scene scene = {
    .name = "spotlight",
    .title = "A projected spotlight",
    .caption = {"The texture matrix holds the lamp's view, so the slide lands on whatever is in "
                "the beam.",
                "It passes through things as well: stopping it takes a shadow map."},
    .group = GROUP_LIGHTING,
    .order = 50,
    .extensions = {"GL_ARB_multitexture"},
    .choices = {{'l', "light", &method, {"per-vertex", "projected"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
