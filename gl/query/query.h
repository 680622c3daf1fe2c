/* What a program can ask about its drawing: selection, feedback and query objects. */
#pragma once

#include "gl/context/names.h"
#include "gl/state/state.h"

/* The program's buffer for selection or feedback. `used` goes on counting beyond its size. */
struct gl_record_buffer {
    void *words;
    GLsizei size;
    bool given;
    size_t used;
};

struct gl_feedback {
    GLenum mode; /* the render mode */
    GLenum type; /* of feedback */
    struct gl_record_buffer tokens, selection;
    GLuint names[LIMIT_NAME_DEPTH];
    unsigned name_depth;
    GLint hits;
    bool hit;
    float hit_depth[2];
};

enum gl_query_kind { QUERY_SAMPLES, QUERY_TIME, QUERY_KINDS };

struct gl_queries {
    struct gl_names names;
    struct gl_query *active[QUERY_KINDS];
};

/* A draw in a render mode other than GL_RENDER. Needs the driver's lock. */
void gl_feed_draw(struct gl_context *gl, const struct drv_draw *draw);

/* Returns whether a pixel rectangle is to be drawn; otherwise feeds it back, as need be. */
bool gl_rasterizes(struct gl_context *gl, GLenum token);

/* In selection mode, notes a hit at this window depth. */
void gl_note_hit(struct gl_context *gl, float depth);

/* From now on the card works for this context, or for none. Needs the driver's lock. */
void gl_count_for(struct gl_context *gl);

void gl_queries_free(struct gl_context *gl);
