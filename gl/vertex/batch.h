/* The batch: vertices of glBegin/glEnd pairs that have not been drawn yet.
 *
 * A vertex is its position, then a vector for each attribute that has varied since the batch began.
 * The others still have the value that every vertex was given, and go to the card as current
 * values. The pairs become ranges of a single draw. */
#pragma once

#include "gl/state/state.h"

enum { BATCH_RANGES = 1024 };

struct gl_batch {
    gl_vec4 *vertices;
    uint32_t count;
    uint32_t room;            /* vertices that fit, but 0 outside glBegin/glEnd */
    uint8_t size[SLOT_COUNT]; /* components in use; 0 for an attribute that is not stored */
    uint8_t varying_count;
    uint8_t varying[SLOT_COUNT]; /* the stored attributes after the position, in order */
    bool inside;                 /* between glBegin and glEnd */
    bool in_use;                 /* there has been a glBegin since the last flush */
    uint32_t topology, first;    /* of the open primitive */
    uint32_t capacity;           /* in vectors */
    uint32_t range_count;
    struct card_range ranges[BATCH_RANGES];
};

/* Draws the pending vertices. Between glBegin and glEnd it does nothing. */
void gl_flush_vertices(struct gl_context *gl);

/* glBegin and glEnd, never compiled into a display list. */
void gl_open_primitive(struct gl_context *gl, GLenum mode);
void gl_close_primitive(struct gl_context *gl);

/* The slow halves of gl_set_attribute and gl_emit_vertex. */
void gl_vary_attribute(struct gl_context *gl, unsigned slot, unsigned size, gl_vec4 value);
void gl_emit_after_making_room(struct gl_context *gl, unsigned size, gl_vec4 position);

/* Appends a range to `count` others, or joins it to the last one. Returns the new count. */
uint32_t gl_add_range(struct card_range *ranges, uint32_t count, struct card_range range);

static inline struct drv_stream gl_float_stream(const void *data, size_t bytes, unsigned size,
                                                unsigned stride)
{
    return (struct drv_stream){
        data, bytes, {.type = COMPONENT_F32, .size = size, .stride = stride}};
}
