/* Saves calls into the display list that is being compiled. */
#include <stdlib.h>

#include "gl/vertex/immediate.h"

struct gl_block {
    struct gl_block *next;
    max_align_t data[];
};

struct saved_error {
    const char *call, *cause;
    GLenum error;
};

void gl_list_free(void *list)
{
    struct gl_list *object = list;
    if (!object)
        return;
    for (struct gl_block *block = object->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(object->nodes);
    free(object);
}

void *gl_list_allocate(struct gl_context *gl, size_t count, size_t size)
{
    struct gl_list *list = gl->lists.building;
    size_t bytes;
    bool possible = !__builtin_mul_overflow(count, size, &bytes) && bytes < PTRDIFF_MAX / 2;
    struct gl_block *block = possible ? calloc(1, sizeof *block + bytes) : NULL;
    if (!block) {
        list->failed = true;
        return NULL;
    }
    block->next = list->blocks;
    list->blocks = block;
    return block->data;
}

const void *gl_list_copy(struct gl_context *gl, const void *data, ptrdiff_t bytes)
{
    void *copy = data && bytes > 0 ? gl_list_allocate(gl, 1, bytes) : NULL;
    return copy ? memcpy(copy, data, bytes) : NULL;
}

void gl_save_node(struct gl_context *gl, struct gl_node node)
{
    struct gl_list *list = gl->lists.building;
    if (list->count == list->capacity && !list->failed) {
        size_t capacity = list->capacity ? 2 * list->capacity : 16;
        struct gl_node *nodes = reallocarray(list->nodes, capacity, sizeof *nodes);
        list->failed = !nodes;
        if (nodes) {
            list->nodes = nodes;
            list->capacity = capacity;
        }
    }
    if (!list->failed)
        list->nodes[list->count++] = node;
}

bool gl_save_command(struct gl_context *gl, enum gl_node_kind kind, gl_replay *replay,
                     const void *arguments, size_t bytes)
{
    const void *copy = gl_list_copy(gl, arguments, (ptrdiff_t)bytes);
    gl_save_node(gl, (struct gl_node){kind, .replay = replay, .arguments = copy});
    return gl_executing(gl);
}

void gl_save_attribute(struct gl_context *gl, unsigned slot, unsigned size, gl_vec4 value)
{
    gl_save_node(gl, (struct gl_node){NODE_ATTRIBUTE, slot, size, .value = value});
    if (!gl_executing(gl))
        return;
    if (slot == ATTRIBUTE_POSITION)
        gl_emit_vertex(gl, size, value);
    else
        gl_set_attribute(gl, slot, size, value);
}

static void replay_error(struct gl_context *gl, const void *arguments)
{
    const struct saved_error *saved = arguments;
    gl->call = saved->call;
    gl_error(gl, saved->error, saved->cause);
}

void gl_listed_error(struct gl_context *gl, GLenum error, const char *cause)
{
    struct saved_error saved = {gl->call, cause, error};
    if (!gl_compiling(gl) || gl_save_command(gl, NODE_COMMAND, replay_error, &saved, sizeof saved))
        gl_error(gl, error, cause);
}

void gl_new_list(struct gl_context *gl, GLuint list, GLenum mode)
{
    REQUIRE(gl, list != 0, GL_INVALID_VALUE, "a list cannot be named 0");
    REQUIRE_ENUM(gl, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE, mode, "a list's mode");
    REQUIRE(gl, !gl_compiling(gl), GL_INVALID_OPERATION, "another list is being compiled");
    struct gl_list *building = calloc(1, sizeof *building);
    REQUIRE(gl, building, GL_OUT_OF_MEMORY, "no memory for a display list");
    gl->lists = (struct gl_lists){building, list, mode, 0, 0};
}

static void trim(struct gl_list *list)
{
    struct gl_node *nodes = list->count ? malloc(list->count * sizeof *nodes) : NULL;
    if (!nodes)
        return;
    memcpy(nodes, list->nodes, list->count * sizeof *nodes);
    free(list->nodes);
    list->nodes = nodes;
    list->capacity = list->count;
}

void gl_end_list(struct gl_context *gl)
{
    struct gl_list *list = gl->lists.building;
    REQUIRE(gl, list, GL_INVALID_OPERATION, "no list is being compiled");
    gl_compile_meshes(gl, list);
    trim(list);
    struct gl_name *slot = list->failed ? NULL : gl_names_add(&gl->shared->lists, gl->lists.name);
    gl->lists = (struct gl_lists){0};
    gl_list_free(slot ? slot->object : list);
    REQUIRE(gl, slot, GL_OUT_OF_MEMORY,
            "no memory for the list; any older one of its name is kept");
    slot->object = list;
}
