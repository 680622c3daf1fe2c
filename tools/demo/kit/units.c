/* Texture units and register combiners. */
#include "tools/demo/kit/units.h"

#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

void use_unit(int unit, GLenum target, GLuint texture)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
    glEnable(target);
}

static void generate_along(int coordinate, GLint mode, vec plane)
{
    glTexGeni(GL_S + coordinate, GL_TEXTURE_GEN_MODE, mode);
    glTexGenfv(GL_S + coordinate, mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
               floats(&plane));
    glEnable(GL_TEXTURE_GEN_S + coordinate);
}

void generate_world_place(void)
{
    for (int i = 0; i < 4; i++) {
        vec plane = {0};
        plane[i] = 1;
        generate_along(i, GL_EYE_LINEAR, plane);
    }
}

void generate_ground_plan(float size)
{
    generate_along(0, GL_OBJECT_LINEAR, (vec){1 / size, 0, 0});
    generate_along(1, GL_OBJECT_LINEAR, (vec){0, 0, 1 / size});
}

void inset(float left, float bottom, float width, float height)
{
    const float rim = 0.004f;
    struct area area = panel_area();
    camera_flat((float)area.width / (float)area.height, 1);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_TEXTURE_2D);
    glColor3f(0.85f, 0.85f, 0.85f);
    glRectf(left - rim, bottom - rim, left + width + rim, bottom + height + rim);
    glEnable(GL_TEXTURE_2D);
    glColor3f(1, 1, 1);
    shape_rectangle(left, bottom, left + width, bottom + height);
    glPopAttrib();
}

struct input rgb_of(GLenum source)
{
    return (struct input){source, GL_UNSIGNED_IDENTITY_NV, GL_RGB};
}

struct input alpha_of(GLenum source)
{
    return (struct input){source, GL_UNSIGNED_IDENTITY_NV, GL_ALPHA};
}

struct input blue_of(GLenum source)
{
    return (struct input){source, GL_UNSIGNED_IDENTITY_NV, GL_BLUE};
}

struct input one_minus(struct input input)
{
    return (struct input){input.source, GL_UNSIGNED_INVERT_NV, input.part};
}

struct input expanded(struct input input)
{
    return (struct input){input.source, GL_EXPAND_NORMAL_NV, input.part};
}

static struct input or_zero(struct input input)
{
    return input.mapping ? input : alpha_of(GL_ZERO);
}

static GLenum or_discard(GLenum output)
{
    return output ? output : GL_DISCARD_NV;
}

void general_combiner(int stage, GLenum portion, struct combiner combiner)
{
    PFNGLCOMBINERINPUTNVPROC set_input = EXTENSION(glCombinerInputNV);
    PFNGLCOMBINEROUTPUTNVPROC set_output = EXTENSION(glCombinerOutputNV);
    const struct input inputs[] = {combiner.a, combiner.b, combiner.c, combiner.d};
    for (size_t i = 0; i < LENGTH(inputs); i++) {
        struct input input = or_zero(inputs[i]);
        set_input(GL_COMBINER0_NV + stage, portion, GL_VARIABLE_A_NV + i, input.source,
                  input.mapping, input.part);
    }
    set_output(GL_COMBINER0_NV + stage, portion, or_discard(combiner.ab), or_discard(combiner.cd),
               or_discard(combiner.sum), combiner.scale, GL_NONE, combiner.dot, combiner.dot,
               GL_FALSE);
}

void final_combiner(struct final_combiner combiner)
{
    PFNGLFINALCOMBINERINPUTNVPROC set_input = EXTENSION(glFinalCombinerInputNV);
    const struct input inputs[] = {combiner.a, combiner.b, combiner.c,
                                   combiner.d, combiner.e, combiner.f};
    for (size_t i = 0; i < LENGTH(inputs); i++) {
        struct input input = or_zero(inputs[i]);
        set_input(GL_VARIABLE_A_NV + i, input.source, input.mapping, input.part);
    }
}
