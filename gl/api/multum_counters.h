/* GL_MULTUM_counters: a program reads the card's counters. docs/opengl.md specifies it.
 * Get the functions from glXGetProcAddress or eglGetProcAddress. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>

#define GL_MULTUM_counters 1

typedef GLuint (*PFNGLGETCOUNTERCOUNTMULTUMPROC)(void);
typedef const GLchar *(*PFNGLGETCOUNTERNAMEMULTUMPROC)(GLuint index);
typedef void (*PFNGLGETCOUNTERSMULTUMPROC)(GLuint first, GLsizei count, GLuint64 *values);
