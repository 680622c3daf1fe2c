/* Finds entry points by name, and refuses those beyond OpenGL 1.5 and the card's extensions. */
#include "gl/api/lookup.h"

#include <stdlib.h>

#include "gl/context/context.h"

static int compare_name(const void *name, const void *entry)
{
    return strcmp(name, ((const struct gl_entry_point *)entry)->name);
}

void *gl_get_proc_address(const char *name)
{
    const struct gl_entry_point *entry =
        bsearch(name, GL_ENTRY_POINTS, GL_ENTRY_POINT_COUNT, sizeof *entry, compare_name);
    return entry ? entry->function : NULL;
}

intptr_t gl_refuse_call(unsigned entry_point)
{
    struct gl_context *gl = gl_current;
    if (!gl)
        return 0;
    gl->call = GL_ENTRY_POINTS[entry_point].name;
    if (!atomic_exchange(&gl_refusal_said[entry_point], true))
        drv_say(gl->drv, "the program calls %s, which this card does not offer", gl->call);
    gl_error(gl, GL_INVALID_OPERATION, "this card does not offer it");
    return 0;
}
