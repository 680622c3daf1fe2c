/* Shadow maps, after Williams (1978).
 *
 * The scene is first drawn from the lamp, and its depths are kept as a texture. That is projected
 * like a spotlight's slide, with r as the fragment's own depth from the lamp. The texture unit
 * compares the two, and gives 0 where something else is nearer. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/still_life.h"

static int shadows = 1, biased = 1, filtered = 1, coarse;
static GLuint depths, beam;

static vec beam_color(float s, float t)
{
    return (vec){1, 1, 1} * ease(0.49f, 0.36f, hypotf(s - 0.5f, t - 0.5f));
}

static void set_sampling(GLint filter)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static void start(void)
{
    still_life_start();
    beam = paint_texture(128, 128, GL_RGB, 1, beam_color);
    set_sampling(GL_LINEAR);
    glGenTextures(1, &depths);
}

static void render_depths(struct lamp lamp, float seconds)
{
    struct area area = panel_area();
    int size = (area.width < area.height ? area.width : area.height) / (coarse ? 4 : 1);
    glPushAttrib(GL_ENABLE_BIT | GL_VIEWPORT_BIT | GL_COLOR_BUFFER_BIT);
    glViewport(area.x, area.y, size, size);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    lamp_view(lamp);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_DEPTH_TEST);

    /* A texel has one depth for a whole patch of a slope, so half of the patch would shadow
     * itself. The bias pushes every surface back by its slope. */
    glPolygonOffset(2 * biased, 200 * biased);
    glEnable(GL_POLYGON_OFFSET_FILL);
    still_life_draw(seconds);
    glPopAttrib();

    glBindTexture(GL_TEXTURE_2D, depths);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, area.x, area.y, size, size, 0);
    glClear(GL_DEPTH_BUFFER_BIT);

    /* A linear filter blends four results of the comparison, and not four depths. */
    set_sampling(filtered ? GL_LINEAR : GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
}

static void project(int unit, GLuint texture, struct lamp lamp)
{
    use_unit(unit, GL_TEXTURE_2D, texture);
    generate_world_place();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.5f, 0.5f, 0.5f);
    glScalef(0.5f, 0.5f, 0.5f);
    lamp_view(lamp);
    glMatrixMode(GL_MODELVIEW);
    glActiveTexture(GL_TEXTURE0);
}

static void draw(float seconds, float aspect)
{
    struct lamp lamp = {orbit(6.5f, -0.1f - 0.5f * sinf(0.6f * seconds), 0), {0.3f, 1.3f, 0}, 44};
    lamp.place[1] = 3.8f;
    render_depths(lamp, seconds);
    still_life_draw_dark(seconds, aspect);

    glPushAttrib(GL_ENABLE_BIT);
    project(1, beam, lamp);
    if (shadows)
        project(2, depths, lamp);
    still_life_add_light(lamp, seconds);
    glPopAttrib();

    glBindTexture(GL_TEXTURE_2D, depths);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_NONE);
    inset(0.04f, 0.04f, 0.36f, 0.36f);
    label(0.22f / aspect, 0.45f, "depths from the lamp");
}

static const struct scene scene = {
    .name = "shadows",
    .title = "Shadow maps",
    .caption = {"The depths that the lamp sees are a texture. A fragment that is further off than "
                "its texel is in shadow.",
                "Without a bias, surfaces shadow themselves. A coarse map shows what the filter "
                "does."},
    .group = GROUP_LIGHTING,
    .order = 60,
    .extensions = {"GL_ARB_multitexture", "GL_ARB_depth_texture", "GL_ARB_shadow",
                   "GL_ARB_texture_non_power_of_two"},
    .choices = {{'s', "shadows", &shadows, {"off", "on"}},
                {'b', "bias", &biased, {"off", "on"}},
                {'f', "filter", &filtered, {"nearest", "linear"}},
                {'r', "map", &coarse, {"fine", "coarse"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
