/* Collects the vertices of immediate mode, and draws them in batches. */
#include <stdlib.h>

#include "gl/vertex/immediate.h"

enum {
    FIRST_CAPACITY = 16384,
    MOST_CAPACITY = 1 << 30,
    /* A batch of this many vertices is drawn, so that the card's pixel work overlaps the program's.
     */
    FLUSH_VERTICES = 2048,
    /* An attribute that first changes after this many vertices is hardly worth storing with each.
     */
    WIDEN_VERTICES = 64,
};

/* The vertices of each primitive, for the topologies whose primitives share none; else 0. */
static unsigned separate_vertices(enum card_topology topology)
{
    static const uint8_t VERTICES[TOPOLOGY_COUNT] = {[TOPOLOGY_POINTS] = 1,
                                                     [TOPOLOGY_LINES] = 2,
                                                     [TOPOLOGY_TRIANGLES] = 3,
                                                     [TOPOLOGY_QUADS] = 4};
    return VERTICES[topology];
}

uint32_t gl_add_range(struct card_range *ranges, uint32_t count, struct card_range range)
{
    unsigned each = separate_vertices(range.topology);
    if (each)
        range.count -= range.count % each;
    if (range.count == 0)
        return count;
    if (each && count && ranges[count - 1].topology == range.topology &&
        ranges[count - 1].first + ranges[count - 1].count == range.first) {
        ranges[count - 1].count += range.count;
        return count;
    }
    ranges[count] = range;
    return count + 1;
}

static unsigned stride_of(const struct gl_batch *batch)
{
    return batch->varying_count + 1U;
}

static void set_room(struct gl_batch *batch)
{
    batch->room = batch->inside ? batch->capacity / stride_of(batch) : 0;
}

static void draw_ranges(struct gl_context *gl)
{
    struct gl_batch *batch = &gl->batch;
    struct drv_stream streams[SLOT_COUNT];
    struct drv_draw draw = {
        .streams = streams, .ranges = batch->ranges, .range_count = batch->range_count};
    unsigned stride = stride_of(batch);
    for (unsigned i = 0; i < stride; i++) {
        unsigned slot = i ? batch->varying[i - 1] : ATTRIBUTE_POSITION;
        size_t bytes = ((size_t)batch->count * stride - i) * sizeof(gl_vec4);
        streams[slot] = gl_float_stream(batch->vertices + i, bytes, batch->size[slot],
                                        stride * sizeof(gl_vec4));
        draw.enabled |= 1U << slot & CARD_ATTRIBUTES;
    }
    batch->range_count = 0;
    drv_lock(gl->drv);
    gl_submit(gl, &draw);
    drv_unlock(gl->drv);
}

void gl_flush_vertices(struct gl_context *gl)
{
    struct gl_batch *batch = &gl->batch;
    if (!batch->in_use || batch->inside)
        return;
    if (batch->range_count)
        draw_ranges(gl);
    for (unsigned i = 0; i < batch->varying_count; i++)
        gl->shadow.unsent_current |= 1U << batch->varying[i];
    memset(batch->size, 0, sizeof batch->size);
    batch->count = batch->varying_count = 0;
    batch->in_use = false;
}

static bool reserve(struct gl_context *gl, size_t vectors)
{
    struct gl_batch *batch = &gl->batch;
    if (vectors <= batch->capacity)
        return true;
    size_t capacity = batch->capacity ? 2 * (size_t)batch->capacity : FIRST_CAPACITY;
    gl_vec4 *vertices = capacity <= MOST_CAPACITY
                            ? reallocarray(batch->vertices, capacity, sizeof *vertices)
                            : NULL;
    REQUIRE(gl, vertices, GL_OUT_OF_MEMORY, "no memory for the primitive's vertices", false);
    batch->vertices = vertices;
    batch->capacity = capacity;
    return true;
}

static void add_open_range(struct gl_batch *batch, uint32_t count)
{
    batch->range_count = gl_add_range(batch->ranges, batch->range_count,
                                      (struct card_range){batch->topology, batch->first, count});
    batch->first += count;
}

/* Draws all that is whole, and moves the rest of the open primitive to the buffer's start. */
static void draw_finished(struct gl_context *gl)
{
    struct gl_batch *batch = &gl->batch;
    unsigned each = separate_vertices(batch->topology);
    if (each)
        add_open_range(batch, (batch->count - batch->first) / each * each);
    if (batch->range_count == 0)
        return;
    draw_ranges(gl);
    batch->count -= batch->first;
    memmove(batch->vertices, batch->vertices + (size_t)batch->first * stride_of(batch),
            (size_t)batch->count * stride_of(batch) * sizeof(gl_vec4));
    batch->first = 0;
}

void gl_emit_after_making_room(struct gl_context *gl, unsigned size, gl_vec4 position)
{
    struct gl_batch *batch = &gl->batch;
    if (!batch->inside)
        return;
    if (batch->size[ATTRIBUTE_POSITION] < size)
        batch->size[ATTRIBUTE_POSITION] = size;
    if (batch->count >= batch->room) {
        draw_finished(gl);
        if (!reserve(gl, (batch->count + 1UL) * stride_of(batch)))
            return;
        set_room(batch);
    }
    gl_store_vertex(gl, position);
}

/* The components that it takes to give this value. */
static unsigned size_of(gl_vec4 value)
{
    static const gl_vec4 IMPLIED = {0, 0, 0, 1};
    unsigned size = 4;
    while (size > 1 &&
           memcmp((float *)&value + size - 1, (const float *)&IMPLIED + size - 1, 4) == 0)
        size--;
    return size;
}

/* Adds an attribute to every vertex, with the value that it has had so far. */
static void widen(struct gl_context *gl, unsigned slot, unsigned size)
{
    struct gl_batch *batch = &gl->batch;
    size_t stride = stride_of(batch);
    if (!reserve(gl, batch->count * (stride + 1)))
        return;
    gl_vec4 old = gl->state.current[slot];
    for (size_t vertex = batch->count; vertex-- > 0;) {
        gl_vec4 *to = batch->vertices + vertex * (stride + 1);
        to[stride] = old;
        for (size_t i = stride; i-- > 0;)
            to[i] = batch->vertices[vertex * stride + i];
    }
    batch->varying[batch->varying_count++] = slot;
    batch->size[slot] = batch->count && size_of(old) > size ? size_of(old) : size;
    set_room(batch);
}

/* Materials are stored only if they really change within a primitive: the card lights faster
 * with constant ones. */
void gl_vary_attribute(struct gl_context *gl, unsigned slot, unsigned size, gl_vec4 value)
{
    struct gl_batch *batch = &gl->batch;
    bool material = MATERIAL_ATTRIBUTES >> slot & 1;
    if (batch->size[slot]) {
        batch->size[slot] = size;
    } else if (batch->inside && !material) {
        widen(gl, slot, size);
    } else if (memcmp(&gl->state.current[slot], &value, sizeof value) == 0) {
        return;
    } else if (!batch->inside && (material || batch->count >= WIDEN_VERTICES)) {
        gl_flush_vertices(gl);
    } else if (batch->count) {
        widen(gl, slot, size);
    }
    gl->state.current[slot] = value;
    gl->shadow.unsent_current |= 1U << slot;
}

void gl_open_primitive(struct gl_context *gl, GLenum mode)
{
    _Static_assert(GL_POLYGON == TOPOLOGY_POLYGON, "the card numbers topologies as GL does");
    struct gl_batch *batch = &gl->batch;
    if (!gl_check_outside(gl))
        return;
    REQUIRE_ENUM(gl, mode <= GL_POLYGON, mode, "a primitive");
    gl_validate(gl);
    batch->inside = batch->in_use = true;
    batch->topology = mode;
    batch->first = batch->count;
    set_room(batch);
}

void gl_close_primitive(struct gl_context *gl)
{
    struct gl_batch *batch = &gl->batch;
    REQUIRE(gl, batch->inside, GL_INVALID_OPERATION, "there has been no glBegin");
    add_open_range(batch, batch->count - batch->first);
    batch->inside = false;
    batch->room = 0;
    if (batch->count >= FLUSH_VERTICES || batch->range_count == BATCH_RANGES)
        gl_flush_vertices(gl);
}

void gl_begin(struct gl_context *gl, GLenum mode)
{
    if (gl_compiling(gl))
        gl_save_node(gl, (struct gl_node){NODE_BEGIN, .topology = mode});
    if (gl_executing(gl))
        gl_open_primitive(gl, mode);
}

void gl_end(struct gl_context *gl)
{
    if (gl_compiling(gl))
        gl_save_node(gl, (struct gl_node){.kind = NODE_END});
    if (gl_executing(gl))
        gl_close_primitive(gl);
}

/* The value is x1, y1, x2 and y2. */
void gl_rect(struct gl_context *gl, gl_vec4 value)
{
    const gl_vec4 corners[] = {{value[0], value[1], 0, 1},
                               {value[2], value[1], 0, 1},
                               {value[2], value[3], 0, 1},
                               {value[0], value[3], 0, 1}};
    if (gl_compiling(gl)) {
        gl_save_node(gl,
                     (struct gl_node){NODE_BEGIN, .is_rectangle = true, .topology = GL_POLYGON});
        for (unsigned i = 0; i < COUNT_OF(corners); i++)
            gl_save_node(
                gl, (struct gl_node){NODE_ATTRIBUTE, ATTRIBUTE_POSITION, 2, .value = corners[i]});
        gl_save_node(gl, (struct gl_node){.kind = NODE_END});
    }
    if (!gl_executing(gl) || !gl_check_outside(gl))
        return;
    gl_open_primitive(gl, GL_POLYGON);
    for (unsigned i = 0; i < COUNT_OF(corners); i++)
        gl_emit_vertex(gl, 2, corners[i]);
    gl_close_primitive(gl);
}
