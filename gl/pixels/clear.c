/* Clears, and the accumulation buffer. */
#include "gl/context/framebuffer.h"
#include "gl/pixels/layout.h"
#include "gl/state/choices.h"

void gl_clear_color(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    gl->state.color.clear = gl_clamp_color((gl_vec4){red, green, blue, alpha});
}

void gl_clear_index(struct gl_context *gl, GLfloat c)
{
    gl->state.color.clear_index = c;
}

void gl_clear_depth(struct gl_context *gl, GLdouble depth)
{
    gl->state.depth.clear = (float)gl_clamp(depth, 0, 1);
}

void gl_clear_stencil(struct gl_context *gl, GLint s)
{
    gl->state.stencil.clear = s;
}

void gl_clear_accum(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    gl_vec4 color = {red, green, blue, alpha};
    for (unsigned i = 0; i < 4; i++)
        gl->state.clear_accum[i] = (float)gl_clamp(color[i], -1, 1);
}

static void accumulate(struct gl_context *gl, enum card_accum operation, gl_vec4 value,
                       uint32_t source)
{
    if (gl->feedback.mode != GL_RENDER || !gl_surface(gl, gl->draw, BUFFER_ACCUM))
        return;
    gl_validate(gl);
    gl_prepare_card(gl, true);
    drv_accumulate(gl->drv, operation, (const float *)&value, source);
}

void gl_clear(struct gl_context *gl, GLbitfield mask)
{
    const GLbitfield buffers =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    REQUIRE(gl, !(mask & ~buffers), GL_INVALID_VALUE, "the mask has a bit that is no buffer's");
    const struct gl_config *config = gl_draw_config(gl);
    const struct gl_state *state = &gl->state;
    struct clear_command what = {
        .color = mask & GL_COLOR_BUFFER_BIT && gl->draw,
        .depth = mask & GL_DEPTH_BUFFER_BIT && config->depth,
        .stencil = mask & GL_STENCIL_BUFFER_BIT && config->stencil,
    };
    if (mask & GL_ACCUM_BUFFER_BIT && config->accum)
        accumulate(gl, ACCUM_CLEAR, state->clear_accum, 0);
    if (gl->feedback.mode != GL_RENDER || !(what.color || what.depth || what.stencil))
        return;
    gl_validate(gl);
    gl_prepare_card(gl, false);
    drv_clear(gl->drv, what, gl_color_word(state->color.clear),
              (uint32_t)state->stencil.clear << 24 |
                  gl_quantize(state->depth.clear, CARD_MAX_DEPTH));
}

void gl_accum(struct gl_context *gl, GLenum op, GLfloat value)
{
    REQUIRE_ENUM(gl, gl_allows(gl, ACCUM_OPERATIONS, op), op, "an accumulation operation");
    REQUIRE(gl, gl_draw_config(gl)->accum, GL_INVALID_OPERATION, "there is no accumulation buffer");
    REQUIRE(gl, gl->read == gl->draw, GL_INVALID_OPERATION,
            "the read and draw framebuffers differ");
    bool reads = op == GL_LOAD || op == GL_ACCUM;
    uint32_t source = reads ? gl_read_surface(gl, CONTENT_COLOR) : 0;
    if (source || !reads)
        accumulate(gl, gl_code(ACCUM_OPERATIONS, op), (gl_vec4){value, value, value, value},
                   source);
}
