/* Sets and reports the client's state: vertex arrays, and the stack that saves them. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/state/choices.h"

enum { MOST_STRIDE = (1 << 25) - 1 };

/* Sets of types, with a bit for each enum card_component. */
enum {
    REAL_TYPES = 1 << COMPONENT_F32 | 1 << COMPONENT_F64,
    COORDINATE_TYPES = REAL_TYPES | 1 << COMPONENT_S16 | 1 << COMPONENT_S32,
    ALL_TYPES = (1 << COMPONENT_COUNT) - 1,
};

/* In the order of GL's names for their buffer bindings. */
enum array_kind {
    VERTICES,
    NORMALS,
    COLORS,
    INDEXES,
    TEXCOORDS,
    EDGE_FLAGS,
    SECONDARY,
    FOG,
    KINDS
};

static const struct {
    GLenum pointer_name;
    uint8_t slot, least_size, most_size, types;
    bool normalize;
} ARRAY_KINDS[KINDS] = {
    {GL_VERTEX_ARRAY_POINTER, ATTRIBUTE_POSITION, 2, 4, COORDINATE_TYPES, false},
    {GL_NORMAL_ARRAY_POINTER, ATTRIBUTE_NORMAL, 3, 3, COORDINATE_TYPES | 1 << COMPONENT_S8, true},
    {GL_COLOR_ARRAY_POINTER, ATTRIBUTE_COLOR, 3, 4, ALL_TYPES, true},
    {GL_INDEX_ARRAY_POINTER, SLOT_INDEX, 1, 1, COORDINATE_TYPES | 1 << COMPONENT_U8, false},
    {GL_TEXTURE_COORD_ARRAY_POINTER, ATTRIBUTE_TEXCOORD0, 1, 4, COORDINATE_TYPES, false},
    {GL_EDGE_FLAG_ARRAY_POINTER, ATTRIBUTE_EDGE_FLAG, 1, 1, 1 << COMPONENT_U8, false},
    {GL_SECONDARY_COLOR_ARRAY_POINTER, ATTRIBUTE_SECONDARY, 3, 3, ALL_TYPES, true},
    {GL_FOG_COORD_ARRAY_POINTER, ATTRIBUTE_FOG, 1, 1, REAL_TYPES, false},
};

struct gl_client_frame {
    GLbitfield groups;
    struct gl_client client;
};

static struct gl_array *array_of(struct gl_arrays *arrays, enum array_kind kind)
{
    return &arrays->array[ARRAY_KINDS[kind].slot + (kind == TEXCOORDS ? arrays->active_unit : 0)];
}

static void describe(struct gl_arrays *arrays, enum array_kind kind, GLint size, GLenum type,
                     GLsizei stride)
{
    struct gl_array *array = array_of(arrays, kind);
    array->size = size;
    array->type = type;
    array->stride = stride;
    array->format = (struct stream_format){
        .type = gl_code(COMPONENT_TYPES, type),
        .size = size,
        .normalize = ARRAY_KINDS[kind].normalize && type < GL_FLOAT,
        .stride = stride ? (unsigned)stride : size * gl_type_bytes(type),
    };
}

void gl_arrays_init(struct gl_arrays *arrays)
{
    for (unsigned unit = CARD_TEXTURE_UNITS; unit-- > 0;) {
        arrays->active_unit = unit;
        for (unsigned kind = 0; kind < KINDS; kind++)
            describe(arrays, kind, ARRAY_KINDS[kind].most_size,
                     kind == EDGE_FLAGS ? GL_UNSIGNED_BYTE : GL_FLOAT, 0);
    }
}

static void set_pointer(struct gl_context *gl, enum array_kind kind, GLint size, GLenum type,
                        GLsizei stride, const void *pointer)
{
    struct gl_arrays *arrays = &gl->client.arrays;
    bool typed =
        gl_type_bytes(type) && ARRAY_KINDS[kind].types >> gl_code(COMPONENT_TYPES, type) & 1;
    REQUIRE(gl, size >= ARRAY_KINDS[kind].least_size && size <= ARRAY_KINDS[kind].most_size,
            GL_INVALID_VALUE, "this array cannot have that many components");
    REQUIRE_ENUM(gl, typed, type, "a type of this array");
    REQUIRE(gl, stride >= 0 && stride <= MOST_STRIDE, GL_INVALID_VALUE,
            "the stride is negative, or 32 MB or more");
    describe(arrays, kind, size, type, stride);
    array_of(arrays, kind)->pointer = pointer;
    gl_buffer_refer(&array_of(arrays, kind)->buffer, arrays->vertex_buffer);
}

void gl_vertex_pointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                       const void *pointer)
{
    set_pointer(gl, VERTICES, size, type, stride, pointer);
}

void gl_normal_pointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(gl, NORMALS, 3, type, stride, pointer);
}

void gl_color_pointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    set_pointer(gl, COLORS, size, type, stride, pointer);
}

void gl_index_pointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(gl, INDEXES, 1, type, stride, pointer);
}

void gl_tex_coord_pointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                          const void *pointer)
{
    set_pointer(gl, TEXCOORDS, size, type, stride, pointer);
}

void gl_edge_flag_pointer(struct gl_context *gl, GLsizei stride, const void *pointer)
{
    set_pointer(gl, EDGE_FLAGS, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void gl_secondary_color_pointer(struct gl_context *gl, GLint size, GLenum type, GLsizei stride,
                                const void *pointer)
{
    set_pointer(gl, SECONDARY, size, type, stride, pointer);
}

void gl_fog_coord_pointer(struct gl_context *gl, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(gl, FOG, 1, type, stride, pointer);
}

void gl_interleaved_arrays(struct gl_context *gl, GLenum format, GLsizei stride,
                           const void *pointer)
{
    static const enum array_kind ORDER[] = {TEXCOORDS, COLORS, NORMALS, VERTICES};
    /* The components of each, from GL_V2F on. BYTES stands for a colour of four bytes. */
    enum { BYTES = 1 };
    static const uint8_t FORMATS[][COUNT_OF(ORDER)] = {
        {0, 0, 0, 2}, {0, 0, 0, 3}, {0, BYTES, 0, 2}, {0, BYTES, 0, 3}, {0, 3, 0, 3},
        {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3},     {4, 0, 0, 4},     {2, BYTES, 0, 3},
        {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3},     {4, 4, 3, 4},
    };
    REQUIRE(gl, stride >= 0 && stride <= MOST_STRIDE, GL_INVALID_VALUE,
            "the stride is out of range");
    REQUIRE_ENUM(gl, format - GL_V2F < COUNT_OF(FORMATS), format, "an interleaved format");
    const uint8_t *words = FORMATS[format - GL_V2F];
    if (stride == 0)
        stride = 4 * (words[0] + words[1] + words[2] + words[3]);
    for (unsigned kind = 0; kind < KINDS; kind++)
        array_of(&gl->client.arrays, kind)->enabled = false;

    uintptr_t address = (uintptr_t)pointer;
    for (unsigned i = 0; i < COUNT_OF(ORDER); i++) {
        if (words[i] == 0)
            continue;
        bool bytes = words[i] == BYTES;
        array_of(&gl->client.arrays, ORDER[i])->enabled = true;
        set_pointer(gl, ORDER[i], bytes ? 4 : words[i], bytes ? GL_UNSIGNED_BYTE : GL_FLOAT, stride,
                    (const void *)address);
        address += 4 * words[i];
    }
}

void gl_client_active_texture(struct gl_context *gl, GLenum texture)
{
    REQUIRE_ENUM(gl, texture - GL_TEXTURE0 < gl_unit_count(gl), texture, "a texture unit");
    gl->client.arrays.active_unit = texture - GL_TEXTURE0;
}

/* The card has nothing to gain from locked arrays, so only the state is kept. */
void gl_lock_arrays(struct gl_context *gl, GLint first, GLsizei count)
{
    GLint *locked = gl->client.arrays.locked;
    REQUIRE(gl, first >= 0 && count > 0, GL_INVALID_VALUE, "the range is empty or negative");
    REQUIRE(gl, locked[1] == 0, GL_INVALID_OPERATION, "the arrays are locked already");
    locked[0] = first;
    locked[1] = count;
}

void gl_unlock_arrays(struct gl_context *gl)
{
    GLint *locked = gl->client.arrays.locked;
    REQUIRE(gl, locked[1] != 0, GL_INVALID_OPERATION, "the arrays are not locked");
    locked[0] = locked[1] = 0;
}

void gl_get_pointerv(struct gl_context *gl, GLenum pname, void **params)
{
    unsigned kind = 0;
    while (kind < KINDS && ARRAY_KINDS[kind].pointer_name != pname)
        kind++;
    bool offered = kind == SECONDARY ? gl_offers(gl, NEED_SECONDARY_COLOR)
                                     : kind != FOG || gl_offers(gl, NEED_FOG_COORD);
    if (kind < KINDS && offered)
        *params = (void *)array_of(&gl->client.arrays, kind)->pointer;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = gl->feedback.selection.words;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = gl->feedback.tokens.words;
    else
        gl_enum_error(gl, pname, "a pointer's name");
}

GLuint gl_buffer_binding(struct gl_context *gl, GLenum name)
{
    struct gl_arrays *arrays = &gl->client.arrays;
    const struct gl_buffer *buffer =
        name == GL_ARRAY_BUFFER_BINDING ? arrays->vertex_buffer
        : name == GL_ELEMENT_ARRAY_BUFFER_BINDING
            ? arrays->index_buffer
            : array_of(arrays, name - GL_VERTEX_ARRAY_BUFFER_BINDING)->buffer;
    return buffer ? buffer->name : 0;
}

static void copy_arrays(struct gl_arrays *to, const struct gl_arrays *from)
{
    for (unsigned slot = 0; slot < COUNT_OF(to->array); slot++)
        gl_buffer_refer(&to->array[slot].buffer, from->array[slot].buffer);
    gl_buffer_refer(&to->vertex_buffer, from->vertex_buffer);
    gl_buffer_refer(&to->index_buffer, from->index_buffer);
    *to = *from;
}

static void release_arrays(struct gl_arrays *arrays)
{
    static const struct gl_arrays NO_ARRAYS;
    copy_arrays(arrays, &NO_ARRAYS);
}

static void copy_client(struct gl_client *to, const struct gl_client *from, GLbitfield groups)
{
    if (groups & GL_CLIENT_PIXEL_STORE_BIT) {
        to->pack = from->pack;
        to->unpack = from->unpack;
    }
    if (groups & GL_CLIENT_VERTEX_ARRAY_BIT)
        copy_arrays(&to->arrays, &from->arrays);
}

void gl_push_client_attrib(struct gl_context *gl, GLbitfield mask)
{
    REQUIRE(gl, gl->client_depth < LIMIT_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    struct gl_client_frame *frame = calloc(1, sizeof *frame);
    REQUIRE(gl, frame, GL_OUT_OF_MEMORY, "no memory for the saved state");
    frame->groups = mask;
    copy_client(&frame->client, &gl->client, mask);
    gl->client_stack[gl->client_depth++] = frame;
}

void gl_pop_client_attrib(struct gl_context *gl)
{
    REQUIRE(gl, gl->client_depth > 0, GL_STACK_UNDERFLOW, "the stack is empty");
    struct gl_client_frame *frame = gl->client_stack[--gl->client_depth];
    copy_client(&gl->client, &frame->client, frame->groups);
    release_arrays(&frame->client.arrays);
    free(frame);
}

void gl_client_free(struct gl_context *gl)
{
    while (gl->client_depth)
        gl_pop_client_attrib(gl);
    release_arrays(&gl->client.arrays);
}
