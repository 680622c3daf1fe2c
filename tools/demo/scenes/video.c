/* Two ways to make a texture move: change its coordinates, or change its texels. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { FILM_SIZE = 128, FILM_RATE = 30 };
enum { MOTION_SCROLL, MOTION_TURN, MOTION_ZOOM, MOTION_OFF };

static int motion, playing = true;
static GLuint lava, wood, film, knot;

static vec lava_color(float s, float t)
{
    float crack = fabsf(noise(s, t, 4, 4) - 0.5f);
    vec crust = (vec){0.42f, 0.22f, 0.18f} * (0.3f + noise(s, t, 32, 3));
    vec glow = mix(crust, (vec){1.0f, 0.25f, 0.02f}, ease(0.13f, 0.03f, crack));
    return mix(glow, (vec){1.0f, 0.92f, 0.40f}, ease(0.04f, 0, crack));
}

static vec wood_color(float s, float t)
{
    return mix((vec){0.40f, 0.20f, 0.09f}, (vec){0.74f, 0.46f, 0.22f}, noise(s, 6 * t, 4, 4));
}

/* Above the sea: a boat that sails before the setting sun. */
static vec film_sky(float x, float y, float seconds)
{
    vec color = mix((vec){1.0f, 0.62f, 0.25f}, (vec){0.30f, 0.22f, 0.55f}, ease(0, 0.6f, y));
    color = mix(color, (vec){1, 0.97f, 0.7f}, ease(0.19f, 0.17f, hypotf(x - 0.1f, y - 0.14f)));
    x -= offset_in(1.8f, 0.12f * seconds - 0.35f);
    y -= 0.1f * x * sinf(2 * seconds);
    float hull = fmaxf(y - 0.05f, fabsf(x) - 0.13f - y);
    float sails =
        fmaxf(fmaxf(0.07f - y, 0.006f - fabsf(x)), (x < 0 ? -x : 1.3f * x) + 0.5f * y - 0.2f);
    return mix(color, (vec){0.12f, 0.06f, 0.16f}, ease(0.005f, -0.005f, fminf(hull, sails)));
}

static vec film_color(float s, float t, float seconds)
{
    float x = (s - 0.5f) * 4 / 3, depth = 0.38f - t;
    if (depth < 0)
        return film_sky(x, -depth, seconds);
    float ripple = sinf(9 / (depth + 0.12f) + 5 * seconds + 2 * sinf(9 * x + seconds));
    return film_sky(x + 0.12f * depth * ripple, depth * (1 + 0.15f * ripple), seconds) *
           (vec){0.6f, 0.65f, 0.85f};
}

/* A sub-image keeps the texture's place in texture RAM, where a new image would give it up. */
static void load_film(int frame)
{
    static vec texels[FILM_SIZE][FILM_SIZE];
    static int loaded = -1;
    if (frame == loaded || (!playing && loaded >= 0))
        return;
    loaded = frame;
    for (int y = 0; y < FILM_SIZE; y++)
        for (int x = 0; x < FILM_SIZE; x++)
            texels[y][x] = film_color((x + 0.5f) / FILM_SIZE, (y + 0.5f) / FILM_SIZE,
                                      (float)frame / FILM_RATE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, FILM_SIZE, FILM_SIZE, GL_RGBA, GL_FLOAT, texels);
}

static void put_knot(void)
{
    shape_surface(knot_point, 160, 16);
}

static void start(void)
{
    lava = paint_texture(256, 256, GL_RGB, 2, lava_color);
    wood = paint_texture(128, 128, GL_RGB, 2, wood_color);
    knot = compile(put_knot);
    glGenTextures(1, &film);
    glBindTexture(GL_TEXTURE_2D, film);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, FILM_SIZE, FILM_SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    studio_lights();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
}

static void draw_lava(float seconds)
{
    glMatrixMode(GL_TEXTURE);
    if (motion == MOTION_SCROLL)
        glTranslatef(-0.3f * seconds, 0.1f * seconds, 0);
    if (motion == MOTION_TURN)
        glRotatef(4 * seconds, 0, 0, 1);
    if (motion == MOTION_ZOOM)
        glScalef(1 + 0.3f * sinf(seconds), 1, 1);
    glScalef(8, 1, 1);
    glBindTexture(GL_TEXTURE_2D, lava);
    glColor3f(1.4f, 1.4f, 1.4f);
    glCallList(knot);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
}

static void draw_television(float seconds)
{
    glBindTexture(GL_TEXTURE_2D, wood);
    glColor3f(1, 1, 1);
    shape_box((vec){-1.1f, -0.72f, -0.8f}, (vec){1.1f, 0.72f, 0.3f});
    glColor3f(0.25f, 0.3f, 0.4f);
    shape_box((vec){-1.02f, -0.64f, 0}, (vec){0.62f, 0.64f, 0.32f});
    for (int i = 0; i < 6; i++)
        shape_box((vec){0.7f, -0.6f + 0.1f * i, 0}, (vec){1.02f, -0.55f + 0.1f * i, 0.31f});
    for (int side = -1; side <= 1; side += 2)
        shape_box((vec){0.8f * side - 0.07f, -0.9f, -0.7f},
                  (vec){0.8f * side + 0.07f, -0.72f, 0.2f});

    glDisable(GL_TEXTURE_2D);
    glColor3f(0.9f, 0.85f, 0.7f);
    for (int knob = 0; knob < 2; knob++) {
        glPushMatrix();
        glTranslatef(0.86f, 0.16f + 0.32f * knob, 0.3f);
        glScalef(0.11f, 0.11f, 0.07f);
        shape_surface(sphere_point, 16, 8);
        glPopMatrix();
    }
    glEnable(GL_TEXTURE_2D);

    glDisable(GL_LIGHTING);
    glColor3f(1, 1, 1);
    glBindTexture(GL_TEXTURE_2D, film);
    load_film((int)(seconds * FILM_RATE));
    glTranslatef(-0.2f, 0, 0.33f);
    shape_rectangle(-0.76f, -0.57f, 0.76f, 0.57f);
}

static void draw(float seconds, float aspect)
{
    aspect = panel(0, 2, 1, "animated coordinates");
    label(0.5f, 0, "only the texture matrix changes");
    backdrop_studio();
    camera(fitted(32, 1.05f, aspect), aspect, (vec){0.1f, 0.5f, 4.7f}, (vec){0, 0.08f, 0});
    glEnable(GL_LIGHTING);
    draw_lava(seconds);

    aspect = panel(1, 2, 1, "a video texture");
    label(0.5f, 0, "%d × %d new texels, %d times a second", FILM_SIZE, FILM_SIZE,
          playing ? FILM_RATE : 0);
    backdrop_studio();
    camera(fitted(32, 1.05f, aspect), aspect, orbit(5, -0.45f * sinf(0.5f * seconds), 0.22f),
           (vec){0, -0.05f, 0});
    draw_television(seconds);
}

static const struct scene scene = {
    .name = "video",
    .title = "Animated coordinates and a video texture",
    .caption = {"The lava flows over a knot that stays still: the texture matrix moves its "
                "coordinates, and nothing is uploaded.",
                "The television's picture is painted afresh on the host, and glTexSubImage2D sends "
                "each frame over the bus."},
    .group = GROUP_BASICS,
    .order = 50,
    .choices = {{'c', "motion", &motion, {"scroll", "turn", "zoom", "off"}},
                {'v', "video", &playing, {"off", "on"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
