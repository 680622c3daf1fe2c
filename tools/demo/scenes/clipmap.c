/* A clipmap, after Tanner, Migdal and Jones (1998).
 *
 * The island's mipmap would take 5.7 GB. But the eye can use fine levels only close by, so each
 * level keeps just a window of CLIP texels about a centre. When the centre moves, the texels that
 * come into a window are painted over those that left it, and the addresses wrap round. */
#include <stdlib.h>

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/flight.h"
#include "tools/demo/sets/island.h"

enum { CLIP = 512, LEVELS = 16, CLIPPED_LEVELS = 6, SHOWN_LEVEL = 2 };

static int updating = 1;
static GLuint clipmap, shown; /* the second is a plain copy of one level, to look at */
static GLint centre[2];
static bool loaded, tinted;
static uint8_t texels[CLIP * CLIP][4];

static void paint(int level, int x, int y, int width, int height)
{
    island_paint(level, x, y, width, height, texels);
    if (tinted && level > 0)
        paint_tint(texels, width * height, level);
}

/* Paints and loads a rectangle of a clipped level, in pieces if it crosses the seams. */
static void load(int level, int left, int bottom, int right, int top)
{
    for (int y = bottom, height; y < top; y += height) {
        int stored_y = (y + CLIP / 2) & (CLIP - 1);
        height = top - y < CLIP - stored_y ? top - y : CLIP - stored_y;
        for (int x = left, width; x < right; x += width) {
            int stored_x = (x + CLIP / 2) & (CLIP - 1);
            width = right - x < CLIP - stored_x ? right - x : CLIP - stored_x;
            paint(level, x, y, width, height);
            for (int copy = level == SHOWN_LEVEL; copy >= 0; copy--) {
                glBindTexture(GL_TEXTURE_2D, copy ? shown : clipmap);
                glTexSubImage2D(GL_TEXTURE_2D, copy ? 0 : level, stored_x, stored_y, width, height,
                                GL_RGBA, GL_UNSIGNED_BYTE, texels);
            }
        }
    }
}

static void move_centre(int s, int t)
{
    for (int level = 0; level < CLIPPED_LEVELS; level++) {
        int left = (s >> level) - CLIP / 2, right = left + CLIP;
        int bottom = (t >> level) - CLIP / 2, top = bottom + CLIP;
        int across = (s >> level) - (centre[0] >> level), up = (t >> level) - (centre[1] >> level);
        if (!loaded || abs(across) >= CLIP || abs(up) >= CLIP) {
            load(level, left, bottom, right, top);
            continue;
        }
        load(level, across > 0 ? right - across : left, bottom, across > 0 ? right : left - across,
             top);
        load(level, left, up > 0 ? top - up : bottom, right, up > 0 ? top : bottom - up);
    }
    loaded = true;
    centre[0] = s;
    centre[1] = t;
    /* With the offset equal to the centre, a texel stays where it was first stored. */
    glBindTexture(GL_TEXTURE_2D, clipmap);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_CENTER_SGIX, centre);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_OFFSET_SGIX, centre);
}

/* The levels that fit in a window are an ordinary pyramid, and never change. */
static void load_levels(void)
{
    glBindTexture(GL_TEXTURE_2D, clipmap);
    for (int level = 0; level < LEVELS; level++) {
        bool clipped = level < CLIPPED_LEVELS;
        int size = clipped ? CLIP : ISLAND_SIZE >> level;
        if (!clipped)
            paint(level, 0, 0, size, size);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGB8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     clipped ? NULL : texels);
    }
    loaded = false;
}

static void start(void)
{
    flight_start();
    glGenTextures(1, &shown);
    glBindTexture(GL_TEXTURE_2D, shown);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, CLIP, CLIP, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);

    glGenTextures(1, &clipmap);
    glBindTexture(GL_TEXTURE_2D, clipmap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_CLIPMAP_LINEAR_SGIX);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX,
                     (const GLint[]){0, LEVELS, LEVELS});
}

static void change(void)
{
    if (loaded && tinted == paint_style().tint_levels)
        return;
    tinted = paint_style().tint_levels;
    load_levels();
}

static void draw(float seconds, float aspect)
{
    vec watched = flight_watched_point(seconds);
    if (updating || !loaded)
        move_centre((int)watched[0], (int)watched[2]);
    flight_draw(clipmap, seconds, aspect);

    glBindTexture(GL_TEXTURE_2D, shown);
    inset(0.03f, 0.03f, 0.31f, 0.31f);
    label(0.185f / aspect, 0.39f, "level %d, as stored", SHOWN_LEVEL);
}

static const struct scene scene = {
    .name = "clipmap",
    .title = "A clipmapped island",
    .caption = {"One texture of 32768 x 32768 texels, in 16 MB: each level keeps only the 512 x "
                "512 nearest to the eye.",
                "Their edges are painted during the flight. Stop the updates, and the card falls "
                "back on coarser levels."},
    .group = GROUP_MEMORY,
    .order = 10,
    .extensions = {"GL_SGIX_clipmap"},
    .settings = {"texture.ram=16M"},
    .choices = {{'u', "updates", &updating, {"off", "on"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
