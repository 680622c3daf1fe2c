/* Tables that a program loads: palettes, colour tables, and the functions of texture filters.
 *
 * A table never changes once it is installed. So the attribute stack and the shadow registers hold
 * a reference and no copy, and a pointer tells whether the card has it already. NULL stands for
 * the initial table. All of this needs the driver's lock. */
#pragma once

#include <stdlib.h>

#include "gl/state/state.h"

struct gl_table {
    unsigned references;
    GLsizei count;                       /* of colours, or of points */
    GLenum internal_format, base_format; /* of colours */
    union {
        /* Each is as the filter sees a texel of the base format, and they repeat to the end. */
        struct color_table colors;
        float curve[CARD_CURVE_POINTS];
    };
    float point[][2]; /* what the curve of a detail or sharpen function was made from */
};

/* The functions that a texture has. */
enum gl_function { FUNCTION_DETAIL, FUNCTION_SHARPEN, FUNCTION_FILTER4, FUNCTION_COUNT };

/* The colour tables of a context. */
enum gl_table_slot {
    TABLE_COLOR,
    TABLE_POST_MATRIX,
    TABLE_TEXTURE0, /* plus a unit's number */
    TABLE_SHARED_PALETTE = TABLE_TEXTURE0 + CARD_TEXTURE_UNITS,
    TABLE_SLOTS
};

/* A zeroed table with one reference. NULL, with the error set, if there is no memory. */
struct gl_table *gl_table_create(struct gl_context *gl, size_t points);

/* Puts a new table, whose reference it takes, in place of the old one, and tells every context. */
void gl_table_install(struct gl_context *gl, struct gl_table **place, struct gl_table *table);

/* Points a reference at another table. Returns whether that changed it. */
static inline bool gl_table_refer(struct gl_table **reference, struct gl_table *table)
{
    struct gl_table *old = *reference;
    if (old == table)
        return false;
    if (table)
        table->references++;
    if (old && !--old->references)
        free(old);
    *reference = table;
    return true;
}

/* The samples of a function, as the card takes them. */
void gl_function_curve(enum gl_function function, const struct gl_table *table,
                       float curve[CARD_CURVE_POINTS]);

/* The number of points that a detail or sharpen function was given. */
GLsizei gl_function_points(const struct gl_table *table);

/* Whether glColorTable runs at once for this target, even while a display list is being made. */
bool gl_is_proxy_table(GLenum target);

/* A display list's copy of the numbers of a function. */
const void *gl_keep_floats(struct gl_context *gl, const GLfloat *values, GLsizei count,
                           unsigned each);
