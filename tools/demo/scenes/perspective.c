/* Perspective-correct against affine interpolation.
 *
 * The card interpolates s/w, t/w and 1/w, and divides at each pixel. To imitate hardware that
 * cannot, this scene projects the vertices itself, and then tells the card that every w is 1. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

static int halvings, show_edges = true;
static GLuint tiles, crate;

static bool affine;
static vec to_clip[4]; /* the columns of the projection times the modelview matrix */

static void put_vertex(vec at, float s, float t)
{
    vec clip = to_clip[0] * at[0] + to_clip[1] * at[1] + to_clip[2] * at[2] + to_clip[3];
    if (affine)
        clip /= clip[3];
    glTexCoord2f(s, t);
    glVertex4fv(floats(&clip));
}

/* The square that reaches `u` and `v` each way from its middle. */
static void put_square(vec middle, vec u, vec v, float repeats)
{
    int cells = 1 << halvings;
    for (int row = 0; row < cells; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (cells + 1); i++) {
            int column = i / 2;
            float s = (float)column / cells, t = (float)(row + 1 - i % 2) / cells;
            put_vertex(middle + u * (2 * s - 1) + v * (2 * t - 1), repeats * s, repeats * t);
        }
        glEnd();
    }
}

/* With the faces turned away culled, the order of drawing hides what should be hidden. */
static void put_floor(vec color)
{
    glBindTexture(GL_TEXTURE_2D, tiles);
    glColor3fv(floats(&color));
    put_square((vec){0}, (vec){1.5f}, (vec){0, 0, -1.5f}, 4);
}

static void put_crate(vec color)
{
    const vec middle = {0, 0.45f, 0}, up = {0, 0.45f, 0};
    glBindTexture(GL_TEXTURE_2D, crate);
    glColor3fv(floats(&color));
    put_square(middle + up, (vec){0.45f}, (vec){0, 0, -0.45f}, 1);
    for (int side = 0; side < 4; side++) {
        vec shaded = color * (side % 2 ? 0.65f : 0.88f), out = orbit(0.45f, side * PI / 2, 0);
        glColor3fv(floats(&shaded));
        put_square(middle + out, (vec){out[2], 0, -out[0]}, up, 1);
    }
}

static void draw_with_edges(void (*put)(vec color))
{
    glEnable(GL_TEXTURE_2D);
    put((vec){1, 1, 1});
    glDisable(GL_TEXTURE_2D);
    if (show_edges) {
        glPolygonMode(GL_FRONT, GL_LINE);
        put((vec){0.1f, 1, 0.5f});
        glPolygonMode(GL_FRONT, GL_FILL);
    }
}

/* Moves the camera's matrices out of OpenGL and into `to_clip`. */
static void take_matrices(void)
{
    float modelview[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, modelview);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glMultMatrixf(modelview);
    glGetFloatv(GL_PROJECTION_MATRIX, (float *)to_clip);
    glLoadIdentity();
}

static void start(void)
{
    tiles = paint_texture(256, 256, GL_RGB, 4, tile_color);
    crate = paint_texture(256, 256, GL_RGB, 4, crate_color);
    glEnable(GL_CULL_FACE);
}

static void draw(float seconds, float aspect)
{
    for (int i = 0; i < 2; i++) {
        affine = i == 1;
        aspect = panel(i, 2, 1, affine ? "affine" : "perspective-correct");
        backdrop_studio();
        camera(fitted(68, 1.12f, aspect), aspect, orbit(3.4f, 0.2f * seconds - 0.6f, 0.6f),
               (vec){0, -0.15f, 0});
        take_matrices();
        draw_with_edges(put_floor);
        draw_with_edges(put_crate);
    }
}

static const struct scene scene = {
    .name = "perspective",
    .title = "Perspective-correct against affine",
    .caption = {"Coordinates that change evenly across the screen make straight lines kink at the "
                "edge of each triangle.",
                "The cure is a division at every pixel. Hardware without one had to cut its "
                "polygons smaller."},
    .group = GROUP_BASICS,
    .order = 20,
    .choices = {{'c', "cuts", &halvings, {"1x1", "2x2", "4x4", "8x8"}},
                {'e', "edges", &show_edges, {"off", "on"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
