/* Derives the image engines' registers. The settings of a test that is off are left at zero, so
 * that changing them changes nothing. */
#include "gl/context/framebuffer.h"
#include "gl/state/choices.h"

static struct blend_control derive_blend(const struct gl_color_buffer *color)
{
    if (color->logic)
        return (struct blend_control){.logic = true, .logic_op = color->logic_op - GL_CLEAR};
    if (!color->blend)
        return (struct blend_control){0};
    return (struct blend_control){
        .blend = true,
        .equation = gl_code(BLEND_EQUATIONS, color->equation),
        .src_rgb = gl_code(BLEND_FACTORS, color->source_rgb),
        .dst_rgb = gl_code(BLEND_FACTORS, color->destination_rgb),
        .src_alpha = gl_code(BLEND_FACTORS, color->source_alpha),
        .dst_alpha = gl_code(BLEND_FACTORS, color->destination_alpha),
    };
}

static void derive_stencil(const struct gl_stencil_buffer *stencil, struct pixel_registers *pixel)
{
    pixel->stencil_values.write_mask = stencil->write_mask & 0xff;
    if (!stencil->test)
        return;
    pixel->stencil_values.reference = stencil->reference;
    pixel->stencil_values.read_mask = stencil->read_mask & 0xff;
    pixel->stencil = (struct stencil_control){
        .test = true,
        .compare = stencil->func - GL_NEVER,
        .on_fail = gl_code(STENCIL_OPERATIONS, stencil->on_fail),
        .on_depth_fail = gl_code(STENCIL_OPERATIONS, stencil->on_depth_fail),
        .on_pass = gl_code(STENCIL_OPERATIONS, stencil->on_pass),
    };
}

void gl_derive_pixel(struct gl_context *gl)
{
    const struct gl_config *config = gl_draw_config(gl);
    const struct gl_color_buffer *color = &gl->state.color;
    const struct gl_depth_buffer *depth = &gl->state.depth;
    const bool *mask = color->mask;
    struct pixel_registers fresh = {
        .depth.write = config->depth && depth->mask,
        .blend = derive_blend(color),
        .blend_color = gl_color_word(color->blend_color),
        .color_mask =
            mask[0] * 0xff0000U | mask[1] * 0xff00U | mask[2] * 0xffU | mask[3] * 0xff000000U,
    };
    if (color->alpha_test) {
        fresh.alpha.test = true;
        fresh.alpha.compare = color->alpha_func - GL_NEVER;
        fresh.alpha.reference = gl_quantize(color->alpha_reference, 255);
    }
    if (config->depth && depth->test) {
        fresh.depth.test = true;
        fresh.depth.compare = depth->func - GL_NEVER;
    }
    if (config->stencil)
        derive_stencil(&gl->state.stencil, &fresh);
    gl_update_piece(gl, PIECE_PIXEL, &gl->shadow.pixel, &fresh, sizeof fresh);
}

void gl_derive_target(struct gl_context *gl)
{
    struct gl_target fresh = {gl->state.color.draw_buffer, {0, 0, CARD_MAX_SIDE, CARD_MAX_SIDE}};
    if (gl->state.scissor_test)
        memcpy(fresh.scissor, gl->state.scissor, sizeof fresh.scissor);
    gl_update_piece(gl, PIECE_TARGET, &gl->shadow.target, &fresh, sizeof fresh);
}
