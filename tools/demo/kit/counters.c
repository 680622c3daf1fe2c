/* Reads counters by name. */
#include "tools/demo/kit/counters.h"

#include <string.h>

#include "tools/demo/scene.h"

/* The extension is in no system header. Only these functions' types are used. */
GLuint glGetCounterCountMULTUM(void);
const GLchar *glGetCounterNameMULTUM(GLuint index);
void glGetCountersMULTUM(GLuint first, GLsizei count, GLuint64 *values);

uint64_t counter(const char *name)
{
    GLuint64 value = 0;
    GLuint count = has_extension("GL_MULTUM_counters") ? EXTENSION(glGetCounterCountMULTUM)() : 0;
    for (GLuint i = 0; i < count; i++)
        if (strcmp(EXTENSION(glGetCounterNameMULTUM)(i), name) == 0)
            EXTENSION(glGetCountersMULTUM)(i, 1, &value);
    return value;
}

float texels_per_fragment(void (*draw)(void))
{
    uint64_t texels = counter("texel_reads"), fragments = counter("fragments");
    draw();
    texels = counter("texel_reads") - texels;
    fragments = counter("fragments") - fragments;
    return fragments ? (float)texels / (float)fragments : 0;
}
