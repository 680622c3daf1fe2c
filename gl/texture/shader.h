/* GL_NV_texture_shader: the state of each unit's stage, and the rules of consistency. */
#pragma once

#include "gl/context/context.h"

/* What a stage comes to. One that is not consistent is as GL_NONE: a look-up with no texture. */
struct gl_stage_plan {
    bool consistent;
    enum card_shader operation;
    struct gl_texture *texture;
};

/* Needs the driver's lock. */
void gl_plan_shaders(const struct gl_context *gl, struct gl_stage_plan plan[CARD_TEXTURE_UNITS]);

/* glTexEnv and glGetTexEnv, for the target GL_TEXTURE_SHADER_NV. */
void gl_set_shader(struct gl_context *gl, GLenum pname, const struct gl_params *params);
void gl_get_shader(struct gl_context *gl, GLenum pname, struct gl_result result);
