/* Names, deletes and runs display lists. A name with no object is an empty list. */
#include "gl/vertex/immediate.h"

GLuint gl_gen_lists(struct gl_context *gl, GLsizei range)
{
    REQUIRE(gl, range >= 0, GL_INVALID_VALUE, "the range is negative", 0);
    GLuint first = range ? gl_names_reserve(&gl->shared->lists, range) : 0;
    REQUIRE(gl, first || !range, GL_OUT_OF_MEMORY, "no room for so many lists", 0);
    return first;
}

void gl_delete_lists(struct gl_context *gl, GLuint list, GLsizei range)
{
    struct gl_names *names = &gl->shared->lists;
    REQUIRE(gl, range >= 0, GL_INVALID_VALUE, "the range is negative");
    uint64_t end = (uint64_t)list + range;
    if ((size_t)range <= names->capacity) {
        for (uint64_t name = list; name < end && name <= UINT32_MAX; name++)
            gl_list_free(gl_names_remove(names, (GLuint)name));
        return;
    }
    for (size_t i = 0; i < names->capacity; i++) {
        const struct gl_name *slot = &names->slots[i];
        while (slot->name && slot->name >= list && slot->name < end)
            gl_list_free(gl_names_remove(names, slot->name));
    }
}

GLboolean gl_is_list(struct gl_context *gl, GLuint list)
{
    return gl_names_find(&gl->shared->lists, list) != NULL;
}

void gl_list_base(struct gl_context *gl, GLuint base)
{
    gl->state.list_base = base;
}

static void run_node(struct gl_context *gl, const struct gl_node *node)
{
    switch (node->kind) {
    case NODE_ATTRIBUTE:
        if (node->slot == ATTRIBUTE_POSITION)
            gl_emit_vertex(gl, node->size, node->value);
        else
            gl_set_attribute(gl, node->slot, node->size, node->value);
        break;
    case NODE_BEGIN:
        gl_open_primitive(gl, node->topology);
        break;
    case NODE_END:
        gl_close_primitive(gl);
        break;
    case NODE_MESH:
        gl_draw_mesh(gl, node->mesh);
        break;
    default:
        node->replay(gl, node->arguments);
        gl->call = "glCallList";
    }
}

/* A call beyond the nesting limit is ignored, as specified. A list that calls itself twice would
 * make 2^64 of those, so after many the outermost call gives up. */
void gl_call_list(struct gl_context *gl, GLuint list)
{
    enum { MOST_TOO_DEEP = 1 << 16 };
    struct gl_lists *lists = &gl->lists;
    const struct gl_list *object = gl_names_object(&gl->shared->lists, list);
    if (!object)
        return;
    if (lists->depth == 0)
        lists->too_deep = 0;
    if (lists->depth == LIMIT_LIST_NESTING) {
        REQUIRE(gl, ++lists->too_deep < MOST_TOO_DEEP, GL_STACK_OVERFLOW,
                "display lists call each other without end");
        return;
    }
    lists->depth++;
    for (size_t i = 0; i < object->count && lists->too_deep < MOST_TOO_DEEP; i++)
        run_node(gl, &object->nodes[i]);
    lists->depth--;
}

/* 0 if glCallLists does not take the type. */
static unsigned name_bytes(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return type - GL_2_BYTES + 2;
    return type == GL_DOUBLE ? 0 : gl_type_bytes(type);
}

static GLuint list_offset(GLenum type, const GLubyte *names, size_t index)
{
    if (type == GL_FLOAT)
        return (GLuint)gl_round(trunc(gl_number(type, names, index)));
    if (type < GL_FLOAT)
        return (GLuint)(int64_t)gl_number(type, names, index);
    GLuint offset = 0;
    for (unsigned i = 0; i < name_bytes(type); i++)
        offset = offset << 8 | names[index * name_bytes(type) + i];
    return offset;
}

const void *gl_keep_list_names(struct gl_context *gl, GLsizei count, GLenum type, const void *names)
{
    return gl_list_copy(gl, names, (ptrdiff_t)count * name_bytes(type));
}

void gl_call_lists(struct gl_context *gl, GLsizei n, GLenum type, const void *lists)
{
    REQUIRE_ENUM(gl, name_bytes(type), type, "a type for lists' names");
    REQUIRE(gl, n >= 0, GL_INVALID_VALUE, "the count is negative");
    GLuint base = gl->state.list_base;
    for (GLsizei i = 0; lists && i < n; i++)
        gl_call_list(gl, base + list_offset(type, lists, i));
}
