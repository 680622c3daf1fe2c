/* The attribute stack. A push saves all state; a pop restores the rows of the state table that
 * belong to the pushed groups. */
#include <stdlib.h>

#include "gl/state/field.h"

struct saved_texture {
    GLuint name;
    struct gl_sampling sampling;
};

/* References, which are all NULL in a frame that is not in use. */
struct saved_tables {
    struct gl_table *color_table;
    struct gl_table *function[SHAPE_3D + 1][FUNCTION_COUNT];
};

struct gl_attrib_frame {
    GLbitfield groups;
    struct gl_state state;
    struct saved_texture texture[CARD_TEXTURE_UNITS][BINDING_COUNT];
    struct saved_tables tables[CARD_TEXTURE_UNITS];
};

/* With no context, lets go of them. */
static void save_tables(struct saved_tables *saved, const struct gl_context *gl, unsigned unit)
{
    gl_table_refer(&saved->color_table, gl ? gl->textures.table[0][TABLE_TEXTURE0 + unit] : NULL);
    for (unsigned shape = 0; shape <= SHAPE_3D; shape++) {
        for (unsigned i = 0; i < FUNCTION_COUNT; i++)
            gl_table_refer(&saved->function[shape][i],
                           gl ? gl->textures.bound[unit][shape]->function[i] : NULL);
    }
}

static void release_tables(struct gl_attrib_frame *frame)
{
    for (unsigned unit = 0; frame->groups & GL_TEXTURE_BIT && unit < CARD_TEXTURE_UNITS; unit++)
        save_tables(&frame->tables[unit], NULL, unit);
}

static void save(struct gl_attrib_frame *frame, const struct gl_context *gl, GLbitfield groups)
{
    frame->groups = groups;
    memcpy(&frame->state, &gl->state,
           groups & GL_TEXTURE_BIT ? sizeof gl->state
                                   : offsetof(struct gl_state, combiners.stages));
    for (unsigned unit = 0; groups & GL_TEXTURE_BIT && unit < gl_unit_count(gl); unit++) {
        for (unsigned binding = 0; binding < BINDING_COUNT; binding++) {
            const struct gl_texture *texture = gl->textures.bound[unit][binding];
            frame->texture[unit][binding] =
                (struct saved_texture){texture->name, texture->sampling};
        }
        save_tables(&frame->tables[unit], gl, unit);
    }
}

/* Most fields are a byte or a word, which need no call to compare. */
static bool differs(const char *a, const char *b, size_t bytes)
{
    return bytes == 1 ? *a != *b : bytes == 4 ? memcmp(a, b, 4) != 0 : memcmp(a, b, bytes) != 0;
}

static void restore_field(struct gl_context *gl, const struct gl_field *field,
                          const struct gl_state *saved)
{
    for (unsigned unit = 0; unit < (field->unit_stride ? gl_unit_count(gl) : 1); unit++) {
        size_t offset = field->offset + unit * field->unit_stride * 4;
        char *to = (char *)gl + offset;
        const char *from = (const char *)saved + (offset - offsetof(struct gl_context, state));
        if (differs(to, from, field->bytes)) {
            memcpy(to, from, field->bytes);
            gl->dirty |= field->dirty;
        }
    }
}

/* A texture that was deleted since the push gives way to the default one. */
static void restore_texture(struct gl_context *gl, unsigned unit, unsigned binding,
                            const struct gl_attrib_frame *frame)
{
    const struct saved_texture *saved = &frame->texture[unit][binding];
    struct gl_texture *texture =
        saved->name ? gl_names_object(&gl->shared->textures, saved->name) : NULL;
    if (!texture || texture->binding != binding)
        texture = gl->textures.unnamed[binding];
    gl_texture_refer(&gl->textures.bound[unit][binding], texture);
    gl->dirty |= DIRTY_SAMPLERS;
    if (texture->name != saved->name)
        return;
    gl_set_sampling(gl, texture, &saved->sampling);
    for (unsigned i = 0; binding <= SHAPE_3D && i < FUNCTION_COUNT; i++) {
        if (gl_table_refer(&texture->function[i], frame->tables[unit].function[binding][i]))
            gl->shared->texture_epoch++;
    }
}

/* No vertices may be pending, as current values change under them. */
static void restore(struct gl_context *gl, struct gl_attrib_frame *frame)
{
    gl_settle_color_material(gl);
    gl_flush_vertices(gl);
    for (const struct gl_saved_row *row = gl_saved_rows; row->groups; row++) {
        if (frame->groups & row->groups)
            restore_field(gl, row->field, &frame->state);
    }
    if (frame->groups & (GL_CURRENT_BIT | GL_LIGHTING_BIT))
        gl->shadow.unsent_current = CARD_ATTRIBUTES;
    for (unsigned unit = 0; frame->groups & GL_TEXTURE_BIT && unit < gl_unit_count(gl); unit++) {
        for (unsigned binding = 0; binding < BINDING_COUNT; binding++)
            restore_texture(gl, unit, binding, frame);
        gl_table_refer(&gl->textures.table[0][TABLE_TEXTURE0 + unit],
                       frame->tables[unit].color_table);
    }
    release_tables(frame);
}

void gl_push_attrib(struct gl_context *gl, GLbitfield mask)
{
    REQUIRE(gl, gl->attrib_depth < LIMIT_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    struct gl_attrib_frame **frame = &gl->attrib_stack[gl->attrib_depth];
    if (!*frame)
        *frame = calloc(1, sizeof **frame);
    REQUIRE(gl, *frame, GL_OUT_OF_MEMORY, "no memory for the saved state");
    if (mask & GL_LIGHTING_BIT)
        gl_settle_color_material(gl);
    save(*frame, gl, mask);
    gl->attrib_depth++;
}

void gl_pop_attrib(struct gl_context *gl)
{
    REQUIRE(gl, gl->attrib_depth > 0, GL_STACK_UNDERFLOW, "the stack is empty");
    restore(gl, gl->attrib_stack[--gl->attrib_depth]);
}

void gl_attrib_stack_free(struct gl_context *gl)
{
    for (unsigned i = 0; i < gl->attrib_depth; i++)
        release_tables(gl->attrib_stack[i]);
    for (unsigned i = 0; i < LIMIT_ATTRIB_DEPTH; i++)
        free(gl->attrib_stack[i]);
}

void gl_context_copy(struct gl_context *to, const struct gl_context *from, uint32_t mask)
{
    struct gl_attrib_frame frame = {0};
    drv_lock(to->drv);
    uint64_t float_mode = card_enter_float_mode();
    save(&frame, from, mask);
    restore(to, &frame);
    card_leave_float_mode(float_mode);
    drv_unlock(to->drv);
}
