/* All that the generated entry points use. */
#pragma once

#include "gl/pixels/layout.h"
#include "gl/state/field.h"
#include "gl/vertex/immediate.h"

/* Names the call for error reports, and refuses it if the board does not offer it. */
static inline bool gl_admit(struct gl_context *gl, const char *call, enum gl_need need)
{
    gl->call = call;
    REQUIRE(gl, gl_offers(gl, need), GL_INVALID_OPERATION, "this board does not offer it", false);
    return true;
}

static inline bool gl_admit_outside(struct gl_context *gl, const char *call, enum gl_need need)
{
    return gl_admit(gl, call, need) && gl_check_outside(gl);
}
