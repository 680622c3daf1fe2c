/* Short ways to set up texture units and NV_register_combiners. */
#pragma once

#include "tools/demo/kit/vector.h"
#include "tools/demo/scene.h"

/* Makes a unit the active one, and binds and enables a texture there. */
void use_unit(int unit, GLenum target, GLuint texture);

/* Makes the active unit's s, t, r and q a vertex's place in the world. Call it while the modelview
 * matrix holds only the camera. */
void generate_world_place(void);

/* Makes s and t x / size and z / size, as on a map. */
void generate_ground_plan(float size);

/* Shows the 2D texture that is bound, over all else. Lengths are in heights of the panel. */
void inset(float left, float bottom, float width, float height);

/* A register, and how a combiner reads it. One that is left out is zero. */
struct input {
    GLenum source, mapping, part;
};

struct input rgb_of(GLenum source);
struct input alpha_of(GLenum source);
struct input blue_of(GLenum source);
struct input one_minus(struct input input);
struct input expanded(struct input input); /* from 0..1 to -1..1 */

/* One half of a general combiner. It works out a*b, c*d and their sum, or else two dot products,
 * and writes them to the registers that are named. */
struct combiner {
    struct input a, b, c, d;
    GLenum ab, cd, sum;
    bool dot;
    GLenum scale;
};

/* `portion` is GL_RGB or GL_ALPHA. */
void general_combiner(int stage, GLenum portion, struct combiner combiner);

/* The fragment's colour is a*b + (1 - a)*c + d, where any may be GL_E_TIMES_F_NV. */
struct final_combiner {
    struct input a, b, c, d, e, f;
};

void final_combiner(struct final_combiner combiner);
