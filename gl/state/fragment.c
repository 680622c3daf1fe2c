/* Sets the state of the per-fragment operations, and which buffers they write. */
#include "gl/context/framebuffer.h"
#include "gl/state/choices.h"

void gl_scissor(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    memcpy(gl->state.scissor, (GLint[]){x, y, width, height}, sizeof gl->state.scissor);
    gl->dirty |= DIRTY_TARGET;
}

void gl_alpha_func(struct gl_context *gl, GLenum func, GLfloat ref)
{
    REQUIRE_ENUM(gl, gl_is_comparison(func), func, "a comparison");
    gl->state.color.alpha_func = func;
    gl->state.color.alpha_reference = (float)gl_clamp(ref, 0, 1);
    gl->dirty |= DIRTY_PIXEL;
}

void gl_stencil_func(struct gl_context *gl, GLenum func, GLint ref, GLuint mask)
{
    REQUIRE_ENUM(gl, gl_is_comparison(func), func, "a comparison");
    gl->state.stencil.func = func;
    gl->state.stencil.reference = ref < 0 ? 0 : ref > 0xff ? 0xff : ref;
    gl->state.stencil.read_mask = (GLint)mask;
    gl->dirty |= DIRTY_PIXEL;
}

void gl_stencil_op(struct gl_context *gl, GLenum fail, GLenum zfail, GLenum zpass)
{
    REQUIRE_ENUM(gl, gl_allows(gl, STENCIL_OPERATIONS, fail), fail, "a stencil operation");
    REQUIRE_ENUM(gl, gl_allows(gl, STENCIL_OPERATIONS, zfail), zfail, "a stencil operation");
    REQUIRE_ENUM(gl, gl_allows(gl, STENCIL_OPERATIONS, zpass), zpass, "a stencil operation");
    gl->state.stencil.on_fail = fail;
    gl->state.stencil.on_depth_fail = zfail;
    gl->state.stencil.on_pass = zpass;
    gl->dirty |= DIRTY_PIXEL;
}

void gl_depth_func(struct gl_context *gl, GLenum func)
{
    REQUIRE_ENUM(gl, gl_is_comparison(func), func, "a comparison");
    gl->state.depth.func = func;
    gl->dirty |= DIRTY_PIXEL;
}

/* `own_color` is GL_SRC_COLOR for the source's factor, and GL_DST_COLOR for the destination's. */
static bool check_factor(struct gl_context *gl, GLenum factor, GLenum own_color)
{
    bool squares = factor == own_color || factor == own_color + 1;
    bool misplaced = factor == GL_SRC_ALPHA_SATURATE && own_color == GL_DST_COLOR;
    REQUIRE_ENUM(gl, gl_allows(gl, BLEND_FACTORS, factor), factor, "a blend factor", false);
    REQUIRE_ENUM(gl, !misplaced && (!squares || gl_offers(gl, NEED_BLEND_SQUARE)), factor,
                 "a factor for this side of the blend", false);
    return true;
}

void gl_blend_func_separate(struct gl_context *gl, GLenum sfactorRGB, GLenum dfactorRGB,
                            GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    if (!check_factor(gl, sfactorRGB, GL_SRC_COLOR) ||
        !check_factor(gl, dfactorRGB, GL_DST_COLOR) ||
        !check_factor(gl, sfactorAlpha, GL_SRC_COLOR) ||
        !check_factor(gl, dfactorAlpha, GL_DST_COLOR))
        return;
    gl->state.color.source_rgb = sfactorRGB;
    gl->state.color.destination_rgb = dfactorRGB;
    gl->state.color.source_alpha = sfactorAlpha;
    gl->state.color.destination_alpha = dfactorAlpha;
    gl->dirty |= DIRTY_PIXEL;
}

void gl_blend_func(struct gl_context *gl, GLenum sfactor, GLenum dfactor)
{
    gl_blend_func_separate(gl, sfactor, dfactor, sfactor, dfactor);
}

void gl_blend_color(struct gl_context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    gl->state.color.blend_color = gl_clamp_color((gl_vec4){red, green, blue, alpha});
    gl->dirty |= DIRTY_PIXEL;
}

void gl_blend_equation(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl, gl_allows(gl, BLEND_EQUATIONS, mode), mode, "a blend equation");
    gl->state.color.equation = mode;
    gl->dirty |= DIRTY_PIXEL;
}

void gl_logic_op(struct gl_context *gl, GLenum opcode)
{
    REQUIRE_ENUM(gl, opcode >= GL_CLEAR && opcode <= GL_SET, opcode, "a logic operation");
    gl->state.color.logic_op = opcode;
    gl->dirty |= DIRTY_PIXEL;
}

static bool check_buffer(struct gl_context *gl, const struct gl_framebuffer *framebuffer,
                         GLenum name)
{
    REQUIRE_ENUM(gl, name >= GL_FRONT_LEFT && name <= GL_AUX3, name, "a colour buffer", false);
    REQUIRE(gl, gl_color_buffers(framebuffer, name), GL_INVALID_OPERATION,
            "the framebuffer has no such buffer", false);
    return true;
}

void gl_draw_buffer(struct gl_context *gl, GLenum buf)
{
    if (buf != GL_NONE && !check_buffer(gl, gl->draw, buf))
        return;
    gl->state.color.draw_buffer = buf;
    gl->dirty |= DIRTY_TARGET;
}

void gl_read_buffer(struct gl_context *gl, GLenum src)
{
    if (check_buffer(gl, gl->read, src))
        gl->state.pixel.read_buffer = src;
}

void gl_color_mask(struct gl_context *gl, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    memcpy(gl->state.color.mask, (bool[]){red, green, blue, alpha}, sizeof gl->state.color.mask);
    gl->dirty |= DIRTY_PIXEL;
}

void gl_index_mask(struct gl_context *gl, GLuint mask)
{
    gl->state.color.index_mask = (GLint)mask;
}

void gl_depth_mask(struct gl_context *gl, GLboolean flag)
{
    gl->state.depth.mask = flag;
    gl->dirty |= DIRTY_PIXEL;
}

void gl_stencil_mask(struct gl_context *gl, GLuint mask)
{
    gl->state.stencil.write_mask = (GLint)mask;
    gl->dirty |= DIRTY_PIXEL;
}
