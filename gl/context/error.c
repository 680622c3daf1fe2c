/* Keeps the first GL error, and names each one for a user who asks. */
#include <stdio.h>

#include "gl/api/lookup.h"
#include "gl/context/context.h"

void gl_error(struct gl_context *gl, GLenum error, const char *cause)
{
    if (gl->error == GL_NO_ERROR)
        gl->error = error;
    if (gl->board->info.debug)
        drv_say(gl->drv, "%s in %s: %s", gl_enum_name(error), gl->call, cause);
}

void gl_enum_error(struct gl_context *gl, GLenum value, const char *what)
{
    char cause[256];
    const char *name = gl_enum_name(value);
    if (name)
        snprintf(cause, sizeof cause, "%s is not %s, at least on this board", name, what);
    else
        snprintf(cause, sizeof cause, "0x%04x is not %s", value, what);
    gl_error(gl, GL_INVALID_ENUM, cause);
}

GLenum gl_get_error(struct gl_context *gl)
{
    GLenum error = gl->error;
    gl->error = GL_NO_ERROR;
    return error;
}
