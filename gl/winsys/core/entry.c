/* The OpenGL half of both vendors' tables of entry points. */
#include "gl/winsys/core/entry.h"

static uintptr_t do_nothing(void)
{
    return 0;
}

void *ws_gl_entry(const char *name)
{
    void *function = gl_get_proc_address(name);
    return function ? function : (void *)do_nothing;
}
