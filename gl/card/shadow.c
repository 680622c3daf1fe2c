/* Keeps the shadow registers up to date, and sends them to the driver with each command. */
#include "gl/context/framebuffer.h"

/* Arrays that cannot matter are not read: programs leave stale ones enabled. */
static void derive_inputs(struct gl_context *gl)
{
    const struct gl_shadow *shadow = &gl->shadow;
    struct geometry_control control = shadow->geometry.control;
    uint32_t inputs = 1U << ATTRIBUTE_POSITION;
    if (control.lighting)
        inputs |= 1U << ATTRIBUTE_NORMAL | MATERIAL_ATTRIBUTES;
    else if (shadow->shading.color_sum)
        inputs |= 1U << ATTRIBUTE_SECONDARY;
    if (!control.lighting || control.color_material)
        inputs |= 1U << ATTRIBUTE_COLOR;
    if (shadow->shading.fog.mode != FOG_OFF && control.fog_from_attribute)
        inputs |= 1U << ATTRIBUTE_FOG;
    if (shadow->raster.polygon.front_fill || shadow->raster.polygon.back_fill)
        inputs |= 1U << ATTRIBUTE_EDGE_FLAG;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        struct texgen_control generate = shadow->texcoord[unit].generate;
        if (!shadow->texture[unit] &&
            shadow->shaders.stage[unit].control.operation == SHADER_LOOKUP)
            continue;
        inputs |= 1U << (ATTRIBUTE_TEXCOORD0 + unit);
        if (generate.s >= TEXGEN_SPHERE_MAP || generate.t >= TEXGEN_SPHERE_MAP ||
            generate.r >= TEXGEN_SPHERE_MAP)
            inputs |= 1U << ATTRIBUTE_NORMAL;
    }
    gl->shadow.inputs = inputs;
}

void gl_derive_dirty(struct gl_context *gl)
{
    static void (*const DERIVE[])(struct gl_context *) = {
        gl_derive_modelview, gl_derive_projection, gl_derive_viewport, gl_derive_geometry,
        gl_derive_clip,      gl_derive_lights,     gl_derive_texcoord, gl_derive_raster,
        gl_derive_stipple,   gl_derive_pixel,      gl_derive_target,   gl_derive_samplers,
        gl_derive_shading,   derive_inputs,        gl_derive_imaging};
    _Static_assert(DIRTY_ALL + 1 == 1 << COUNT_OF(DERIVE), "a derivation for each dirty bit");

    uint64_t float_mode = card_enter_float_mode();
    while (gl->dirty)
        DERIVE[gl_take_bit(&gl->dirty)](gl);
    card_leave_float_mode(float_mode);
}

bool gl_update_piece(struct gl_context *gl, enum gl_piece piece, void *shadow, const void *fresh,
                     size_t bytes)
{
    if (memcmp(shadow, fresh, bytes) == 0)
        return false;
    gl_flush_vertices(gl);
    memcpy(shadow, fresh, bytes);
    gl->shadow.unsent |= 1U << piece;
    return true;
}

void gl_shadow_free(struct gl_context *gl)
{
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        gl_texture_release(gl->shadow.texture[unit]);
        gl_extras_release(&gl->shadow.extras[unit]);
    }
}

static void send_piece(struct drv *drv, const struct gl_shadow *shadow, unsigned piece)
{
    if (piece >= PIECE_SAMPLER0)
        drv_set_sampler(drv, piece - PIECE_SAMPLER0, &shadow->sampler[piece - PIECE_SAMPLER0]);
    else if (piece >= PIECE_TEXCOORD0)
        drv_set_texcoord(drv, piece - PIECE_TEXCOORD0, &shadow->texcoord[piece - PIECE_TEXCOORD0]);
    else if (piece >= PIECE_LIGHT0)
        drv_set_light(drv, piece - PIECE_LIGHT0, &shadow->light[piece - PIECE_LIGHT0]);
    else if (piece == PIECE_MODELVIEW)
        drv_set_modelview(drv, (const float *)&shadow->modelview);
    else if (piece == PIECE_PROJECTION)
        drv_set_projection(drv, (const float *)&shadow->projection);
    else if (piece == PIECE_VIEWPORT)
        drv_set_viewport(drv, &shadow->viewport);
    else if (piece == PIECE_GEOMETRY)
        drv_set_geometry(drv, &shadow->geometry);
    else if (piece == PIECE_CLIP)
        drv_set_clip_planes(drv, &shadow->clip);
    else if (piece == PIECE_RASTER)
        drv_set_raster(drv, &shadow->raster);
    else if (piece == PIECE_STIPPLE)
        drv_set_stipple(drv, &shadow->stipple);
    else if (piece == PIECE_PIXEL)
        drv_set_pixel(drv, &shadow->pixel);
    else if (piece == PIECE_SHADING && !shadow->combiners.final.control.stages)
        drv_set_shading(drv, &shadow->shading);
    else if (piece == PIECE_SHADING)
        drv_set_combiners(drv, shadow->combiners.stage, &shadow->combiners.final,
                          &shadow->shading.fog);
    else if (piece == PIECE_SHADERS)
        drv_set_shaders(drv, &shadow->shaders);
    else if (piece >= PIECE_EXTRAS0)
        gl_send_extras(drv, piece - PIECE_EXTRAS0, &shadow->extras[piece - PIECE_EXTRAS0]);
}

void gl_claim_card(struct gl_context *gl)
{
    struct gl_shadow *shadow = &gl->shadow;
    if (drv_claim(gl->drv, gl->id)) {
        shadow->unsent = (1U << PIECE_COUNT) - 1;
        shadow->unsent_current = CARD_ATTRIBUTES;
        gl_count_for(gl);
    }
    while (shadow->unsent)
        send_piece(gl->drv, shadow, gl_take_bit(&shadow->unsent));
}

void gl_prepare_card(struct gl_context *gl, bool with_accum)
{
    struct gl_framebuffer *framebuffer = gl->draw;
    const struct gl_config *config = gl_draw_config(gl);
    const GLint *scissor = gl->shadow.target.scissor;
    struct target_registers target = {
        .opaque = !config->alpha,
        .scissor =
            gl_clip_to_framebuffer(framebuffer, scissor[0], scissor[1], scissor[2], scissor[3]),
    };
    uint32_t buffers =
        framebuffer ? gl_color_buffers(framebuffer, gl->shadow.target.draw_buffer) : 0;
    for (unsigned i = 0; buffers; i++) {
        enum gl_surface buffer = gl_take_bit(&buffers);
        target.color[i] = gl_surface(gl, framebuffer, buffer);
        if (buffer == BUFFER_FRONT && target.color[i])
            framebuffer->front_drawn = true;
    }
    if (config->depth || config->stencil)
        target.depth_stencil = gl_surface(gl, framebuffer, BUFFER_DEPTH_STENCIL);
    if (with_accum)
        target.accum = gl_surface(gl, framebuffer, BUFFER_ACCUM);
    gl_claim_card(gl);
    drv_set_target(gl->drv, &target);
}

static void send_current(struct gl_context *gl, uint32_t wanted)
{
    wanted &= gl->shadow.unsent_current;
    gl->shadow.unsent_current &= ~wanted;
    while (wanted) {
        unsigned slot = gl_take_bit(&wanted);
        drv_set_current(gl->drv, slot, (const float *)&gl->state.current[slot]);
    }
}

void gl_check_result(struct gl_context *gl, enum drv_result result)
{
    /* The specification gives no error for reading beyond an array. */
    if (result == DRV_OUT_OF_RANGE && gl->board->info.debug)
        drv_say(gl->drv, "%s stopped at a vertex or index beyond its buffer", gl->call);
    REQUIRE(gl, result != DRV_NO_MEMORY, GL_OUT_OF_MEMORY,
            "the draw's textures exceed texture RAM, or the host has no memory");
}

size_t gl_transform(struct gl_context *gl, const struct drv_draw *draw, const void **records)
{
    size_t bytes = 0;
    gl_claim_card(gl);
    send_current(gl, CARD_ATTRIBUTES & ~draw->enabled);
    gl_check_result(gl, drv_feedback(gl->drv, draw, records, &bytes));
    return bytes;
}

void gl_submit(struct gl_context *gl, const struct drv_draw *draw)
{
    if (gl->feedback.mode != GL_RENDER) {
        gl_feed_draw(gl, draw);
        return;
    }
    struct drv_draw trimmed = *draw;
    trimmed.enabled &= gl->shadow.inputs;
    gl_prepare_card(gl, false);
    send_current(gl, gl->shadow.inputs & ~trimmed.enabled);
    gl_check_result(gl, drv_draw(gl->drv, &trimmed));
}
