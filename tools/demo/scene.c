/* What a scene asks of its host: extensions and memory. */
#include "tools/demo/scene.h"

#include <EGL/egl.h>
#include <stdlib.h>

#include "tools/cli/messages.h"

bool has_extension(const char *name)
{
    return gluCheckExtension((const GLubyte *)name, glGetString(GL_EXTENSIONS));
}

void (*find_function(const char *name))(void)
{
    return eglGetProcAddress(name);
}

void *allocate(size_t bytes)
{
    void *memory = calloc(1, bytes);
    if (!memory) {
        say("the demo has run out of memory");
        exit(EXIT_FAILURE);
    }
    return memory;
}
