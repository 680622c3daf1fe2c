/* A field describes one piece of state: where it is, how to read and set it, and what saves it.
 * The state table holds those of glGet; lights, texture parameters and texture environments have
 * small tables of their own. */
#pragma once

#include "gl/context/context.h"
#include "gl/state/choices.h"

enum gl_field_type {
    FIELD_BOOLEAN,
    FIELD_INTEGER,
    FIELD_ENUM,
    FIELD_FLOAT,
    FIELD_COLOR,  /* floats that fill the range of an integer */
    FIELD_CLAMPED /* the same, kept within 0 to 1 */
};

/* The call that sets a field by its name, if any. */
enum gl_setter {
    SET_NONE,
    SET_ENABLE,
    SET_CLIENT_STATE,
    SET_COMBINER,
    SET_FOG,
    SET_HINT,
    SET_LIGHT_MODEL,
    SET_PIXEL_STORE,
    SET_PIXEL_TRANSFER,
    SET_POINT
};

struct gl_field {
    GLenum name; /* 0 for state that is saved but has no name in this table */
    uint8_t type;
    uint32_t offset;
    uint16_t bytes; /* 0 if the value is worked out when asked for */
    uint8_t need;
    GLbitfield group; /* for glPushAttrib; GL_ENABLE_BIT is implied by SET_ENABLE */
    uint16_t dirty;
    uint8_t setter;
    uint8_t names;       /* if not 0, this many consecutive names stand for an array's elements */
    uint8_t unit_stride; /* in words, from one texture unit's copy to the next */
    bool strict;         /* one value in place of several is an error, and is not just ignored */
    const struct gl_choice *choices;
    bool (*accepts)(double value);
};

/* The offset and bytes of a field. */
#define MEMBER(type, member) .offset = offsetof(type, member), sizeof(((type *)0)->member)

enum { MOST_STATE_ROWS = 400 };

extern const struct gl_field STATE_TABLE[];
extern const size_t STATE_TABLE_ROWS;

/* The rows that glPopAttrib restores, with the groups that hold each. The last has no groups. */
extern struct gl_saved_row {
    GLbitfield groups;
    const struct gl_field *field;
} gl_saved_rows[];

/* Needs the driver's lock. */
void gl_index_state_table(void);

/* NULL if the state table has no such name, or the board lacks it. */
const struct gl_field *gl_find_state(const struct gl_context *gl, GLenum name);

/* Whether the name is that of a vertex array. */
bool gl_is_client_state(const struct gl_context *gl, GLenum name);

/* As gl_find_state, in another table. */
const struct gl_field *gl_find_field(const struct gl_context *gl, const struct gl_field *table,
                                     size_t rows, GLenum name);

/* `base` is what the field's offset counts from. */
void gl_read_field(const struct gl_field *field, const void *base, struct gl_result result);

/* False for a call such as glLightf(light, GL_AMBIENT, 1). Programs expect no error from that. */
bool gl_has_whole_value(struct gl_context *gl, GLenum name, const struct gl_params *params);

/* Returns false, with any error set and nothing changed, if the value is not allowed. */
bool gl_write_field(struct gl_context *gl, const struct gl_field *field, void *base,
                    const struct gl_params *params);

/* Answers glGet for a field with no bytes. */
void gl_work_out_state(struct gl_context *gl, GLenum name, struct gl_result result);

bool gl_not_negative(double value);
