/* Display lists. Calls are first saved as they come, a node each. glEndList then replaces runs of
 * whole primitives by meshes, which the card draws with no work for each vertex on the host. */
#pragma once

#include "gl/state/state.h"

enum gl_node_kind {
    NODE_COMMAND,
    NODE_OPAQUE,    /* a command that may change any current attribute */
    NODE_ATTRIBUTE, /* the position makes a vertex */
    NODE_BEGIN,
    NODE_END,
    NODE_MESH
};

typedef void gl_replay(struct gl_context *gl, const void *arguments);

struct gl_node {
    uint8_t kind, slot, size;
    bool is_rectangle; /* so its end must not close a primitive that it wrongly lies within */
    GLenum topology;
    union {
        gl_vec4 value;
        const struct drv_draw *mesh;
        struct {
            gl_replay *replay;
            const void *arguments;
        };
    };
};

struct gl_list {
    struct gl_node *nodes;
    size_t count, capacity;
    struct gl_block *blocks; /* all that the nodes point to */
    bool failed;             /* for lack of memory */
};

struct gl_lists {
    struct gl_list *building;
    GLuint name;
    GLenum mode;       /* 0 outside glNewList/glEndList */
    unsigned depth;    /* of the lists being run */
    unsigned too_deep; /* calls beyond the nesting limit, since the outermost began */
};

void gl_list_free(void *list);

/* These add to the list that is being compiled. Without memory they spoil it, and return NULL. */
void *gl_list_allocate(struct gl_context *gl, size_t count, size_t size);
const void *gl_list_copy(struct gl_context *gl, const void *data, ptrdiff_t bytes);
const void *gl_keep_list_names(struct gl_context *gl, GLsizei count, GLenum type,
                               const void *names);
void gl_save_node(struct gl_context *gl, struct gl_node node);
void gl_save_array_draw(struct gl_context *gl, const struct drv_draw *draw);

/* Returns whether the command is also to run now. */
bool gl_save_command(struct gl_context *gl, enum gl_node_kind kind, gl_replay *replay,
                     const void *arguments, size_t bytes);

/* Also runs it now, if the list's mode says so. */
void gl_save_attribute(struct gl_context *gl, unsigned slot, unsigned size, gl_vec4 value);

/* The error of a call that compiles itself: it arises whenever the call would run. */
void gl_listed_error(struct gl_context *gl, GLenum error, const char *cause);

/* A draw and its streams, all zero, in the list's memory. */
struct drv_draw *gl_new_mesh(struct gl_context *gl, uint32_t enabled, struct drv_stream **streams);

void gl_compile_meshes(struct gl_context *gl, struct gl_list *list);
