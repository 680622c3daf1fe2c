/* museum WALK POLICY: draws 16 pictures of 16 KB each, in the order of a walk. Before it draws one,
 * the policy gives it a priority, from 0 to 1. */
#include "lab.h"

enum { PICTURES = 16, SIDE = 64, FRAMES = 4, FRAME_STEPS = 160, STEPS = FRAMES * FRAME_STEPS };

static unsigned walk[STEPS]; /* the picture that is drawn at each step */

/* A tour goes round all the pictures in turn. A crowd wanders, but likes the first ones best. */
static void plan_walk(const char *name)
{
    uint32_t seed = 1;
    for (unsigned step = 0; step < STEPS; step++) {
        seed = seed * 1664525 + 1013904223;
        double chance = seed / 4294967296.0;
        if (strcmp(name, "tour") == 0)
            walk[step] = step % PICTURES;
        else if (strcmp(name, "crowd") == 0)
            walk[step] = (unsigned)(chance * chance * chance * PICTURES);
        else
            quit("the walks are tour and crowd");
    }
}

static float equal(unsigned step)
{
    (void)step;
    return 1;
}

static float favourites(unsigned step)
{
    return walk[step] < 7 ? 1 : 0;
}

static const struct policy {
    const char *name;
    float (*priority)(unsigned step);
} POLICIES[] = {
    {"equal", equal},
    {"favourites", favourites},
};

static const struct policy *find_policy(const char *name)
{
    for (size_t i = 0; i < LENGTH(POLICIES); i++)
        if (strcmp(name, POLICIES[i].name) == 0)
            return &POLICIES[i];
    quit("there is no such policy in museum.c");
}

int main(int count, char **arguments)
{
    if (count != 3)
        quit("usage: museum WALK POLICY");
    plan_walk(arguments[1]);
    const struct policy *policy = find_policy(arguments[2]);

    GLuint pictures[PICTURES];
    open_canvas(16, 16);
    glGenTextures(PICTURES, pictures);
    for (unsigned i = 0; i < PICTURES; i++) {
        glBindTexture(GL_TEXTURE_2D, pictures[i]);
        paint_tiles(SIDE, GL_FALSE);
    }
    for (unsigned step = 0; step < STEPS; step++) {
        glBindTexture(GL_TEXTURE_2D, pictures[walk[step]]);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, policy->priority(step));
        glRecti(0, 0, 16, 16);
        if ((step + 1) % FRAME_STEPS == 0)
            end_frame();
    }
    return 0;
}
