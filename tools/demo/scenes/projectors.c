/* Projectors: functions that find texture coordinates from a point in space. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { COLUMNS = 96, ROWS = 40 };

static vec (*const OBJECTS[])(float s, float t) = {urn_point, sphere_point, torus_point,
                                                   knot_point};

static int object, mend_seams = true;

/* ---- The projectors. Each takes a point, and the normal of its face. ---- */

static vec planar(vec at, vec normal)
{
    (void)normal;
    return at / 2 + 0.5f;
}

static float longitude(vec at)
{
    return atan2f(-at[0], -at[2]) / (2 * PI) + 0.5f;
}

/* The chart goes round twice, which keeps its squares nearly square. */
static vec cylindrical(vec at, vec normal)
{
    (void)normal;
    return (vec){2 * longitude(at), at[1] / 2 + 0.5f};
}

static vec spherical(vec at, vec normal)
{
    (void)normal;
    return (vec){2 * longitude(at), atan2f(at[1], hypotf(at[0], at[2])) / PI + 0.5f};
}

/* A planar projection, along whichever axis the face looks most nearly. */
static vec box(vec at, vec normal)
{
    float x = fabsf(normal[0]), y = fabsf(normal[1]), z = fabsf(normal[2]);
    vec flat = y > x && y > z ? (vec){at[0], at[2]} : x > z ? (vec){at[2], at[1]} : at;
    return planar(flat, normal);
}

/* ---- Their own shapes ---- */

static vec cylinder_point(float s, float t)
{
    return (vec){0.8f * sinf(2 * PI * s), 2 * t - 1, 0.8f * cosf(2 * PI * s)};
}

static vec plane_point(float s, float t)
{
    return (vec){2 * s - 1, 2 * t - 1};
}

/* A ball, pushed out until it is all but a cube. */
static vec box_point(float s, float t)
{
    vec at = sphere_point(s, t), power = at * at;
    for (int i = 0; i < 2; i++)
        power *= power;
    return at * 0.75f / powf(dot(power, power), 1.0f / 16);
}

static const struct projector {
    const char *title;
    vec (*project)(vec at, vec normal);
    vec (*shape)(float s, float t);
} PROJECTORS[] = {
    {"planar", planar, plane_point},
    {"cylindrical", cylindrical, cylinder_point},
    {"spherical", spherical, sphere_point},
    {"box", box, box_point},
};

static GLuint lists; /* for each projector, its shape and then the object */

static void put_face(const struct projector *projector, vec (*point)(float s, float t), int column,
                     int row)
{
    vec face = surface_normal(point, (column + 0.5f) / COLUMNS, (row + 0.5f) / ROWS);
    float first_s = 0;
    for (int corner = 0; corner < 4; corner++) {
        float s = (float)(column + (corner == 1 || corner == 2)) / COLUMNS;
        float t = (float)(row + (corner >= 2)) / ROWS;
        vec at = point(s, t), normal = surface_normal(point, s, t);
        vec coordinates = projector->project(at, face);
        /* Where the longitude starts again, a face would run back through the whole texture. */
        if (corner == 0)
            first_s = coordinates[0];
        else if (mend_seams)
            coordinates[0] = first_s + offset_in(1, coordinates[0] - first_s);
        glTexCoord2fv(floats(&coordinates));
        glNormal3fv(floats(&normal));
        glVertex3fv(floats(&at));
    }
}

static void compile_projected(GLuint list, const struct projector *projector,
                              vec (*point)(float s, float t))
{
    glNewList(list, GL_COMPILE);
    glBegin(GL_QUADS);
    for (int i = 0; i < COLUMNS * ROWS; i++)
        put_face(projector, point, i % COLUMNS, i / COLUMNS);
    glEnd();
    glEndList();
}

static void change(void)
{
    for (size_t i = 0; i < LENGTH(PROJECTORS); i++) {
        compile_projected(lists + 2 * i, &PROJECTORS[i], PROJECTORS[i].shape);
        compile_projected(lists + 2 * i + 1, &PROJECTORS[i], OBJECTS[object]);
    }
}

static void start(void)
{
    paint_texture(256, 256, GL_RGB, 4, chart_color);
    lists = glGenLists(2 * LENGTH(PROJECTORS));
    studio_lights();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, true);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
}

static void draw_at(GLuint list, float height, float size, float seconds)
{
    glPushMatrix();
    glTranslatef(0, height, 0);
    glScalef(size, size, size);
    glRotatef(22, 1, 0, 0);
    glRotatef(-24 * seconds, 0, 1, 0);
    glCallList(list);
    glPopMatrix();
}

static void draw(float seconds, float aspect)
{
    for (size_t i = 0; i < LENGTH(PROJECTORS); i++) {
        aspect = panel((int)i, LENGTH(PROJECTORS), 1, PROJECTORS[i].title);
        backdrop_studio();
        camera(fitted(20, 0.53f, aspect), aspect, (vec){0, 0, 12.5f}, (vec){0});
        draw_at(lists + 2 * i, 1.25f, 0.48f, seconds);
        draw_at(lists + 2 * i + 1, -0.75f, object ? 1 : 1.2f, seconds);
    }
}

static const struct scene scene = {
    .name = "projectors",
    .title = "Planar, cylindrical, spherical and box projectors",
    .caption = {"A projector wraps the texture round a simple shape (above), and casts it from "
                "there onto the object (below).",
                "It smears wherever the surface runs along its rays. The box smears least, but "
                "pays for that with seams."},
    .group = GROUP_COORDINATES,
    .order = 10,
    .choices = {{'o', "object", &object, {"urn", "ball", "ring", "knot"}},
                {'s', "seam", &mend_seams, {"raw", "mended"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
