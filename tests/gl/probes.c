/* Probes of GL state, of the card's counters and of feedback. */
#include "tests/gl/probes.h"

#include <math.h>
#include <stdlib.h>

#include "gl/api/multum_counters.h"

void probes_setup(void)
{
    fixture_setup();
    fixture_use_window_coordinates();
}

uint64_t counter(const char *name)
{
    PFNGLGETCOUNTERCOUNTMULTUMPROC get_count = (void *)eglGetProcAddress("glGetCounterCountMULTUM");
    PFNGLGETCOUNTERNAMEMULTUMPROC get_name = (void *)eglGetProcAddress("glGetCounterNameMULTUM");
    PFNGLGETCOUNTERSMULTUMPROC get_values = (void *)eglGetProcAddress("glGetCountersMULTUM");
    GLuint index = 0;
    while (index < get_count() && strcmp(get_name(index), name) != 0)
        index++;
    ck_assert_msg(index < get_count(), "there is no counter named %s", name);
    GLuint64 value = 0;
    get_values(index, 1, &value);
    return value;
}

const float *start_feedback(GLenum type)
{
    static float tokens[256];
    glFeedbackBuffer(ARRAY_LENGTH(tokens), type, tokens);
    glRenderMode(GL_FEEDBACK);
    return tokens;
}

void use_plain_texture(GLuint name, GLenum internal_format, int side, uint32_t color)
{
    uint32_t *texels = test_keep(calloc((size_t)side * side, sizeof *texels));
    for (int i = 0; i < side * side; i++)
        texels[i] = color;
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, side, side, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                 texels);
    glEnable(GL_TEXTURE_2D);
}

const float *probes_floats(GLenum name)
{
    static float values[16];
    memset(values, 0xff, sizeof values);
    glGetFloatv(name, values);
    return values;
}

void probes_check(const char *file, int line, const float *actual, const double *expected,
                  size_t count)
{
    for (size_t i = 0; i < count; i++)
        ck_assert_msg(fabs(actual[i] - expected[i]) <= 1e-4, "%s:%d: value %zu is %g, not %g", file,
                      line, i, actual[i], expected[i]);
}
