/* Turns runs of whole primitives in a display list into meshes.
 *
 * An attribute that the list has not set takes its value when the list is called, so it cannot be
 * stored with a vertex. A run therefore ends where such an attribute is first set after a vertex.
 * What fits no run, such as bare vertices, stays as nodes and goes through immediate mode. */
#include "gl/context/context.h"

enum { MOST_RANGES = 1 << 20 };

/* The attributes whose values are certain at some point of the list. */
struct known {
    uint32_t slots;
    uint8_t size[SLOT_COUNT];
    gl_vec4 value[SLOT_COUNT];
};

struct run {
    size_t length; /* in nodes; 0 if there is no run */
    uint32_t vertices, ranges;
    uint32_t varying, assigned; /* sets of slots */
    uint8_t size[SLOT_COUNT];   /* the most components that each has had */
};

static void learn(struct known *known, const struct gl_node *node)
{
    if (node->kind == NODE_ATTRIBUTE) {
        known->slots |= 1U << node->slot;
        known->size[node->slot] = node->size;
        known->value[node->slot] = node->value;
    } else if (node->kind == NODE_OPAQUE) {
        known->slots = 0;
    } else if (node->kind == NODE_COMMAND) {
        known->slots &= ~MATERIAL_ATTRIBUTES; /* it may concern GL_COLOR_MATERIAL */
    }
}

/* Returns false if the attribute cannot be part of the run. */
static bool add_attribute(struct run *run, const struct known *known, const struct gl_node *node,
                          bool inside)
{
    uint32_t bit = 1U << node->slot;
    if (node->size > run->size[node->slot])
        run->size[node->slot] = node->size;
    if (node->slot == ATTRIBUTE_POSITION)
        return inside && ++run->vertices != UINT32_MAX;
    run->assigned |= bit;
    if (run->vertices == 0)
        return true;
    if (!(known->slots & bit))
        return false;
    if (memcmp(&known->value[node->slot], &node->value, sizeof node->value) == 0)
        return true;
    run->varying |= bit & CARD_ATTRIBUTES;
    return inside || !(bit & MATERIAL_ATTRIBUTES);
}

/* The longest run that starts at the first node. */
static struct run find_run(const struct gl_node *nodes, size_t count, struct known known)
{
    struct run found = {0}, run = {.varying = 1U << ATTRIBUTE_POSITION};
    memcpy(run.size, known.size, sizeof run.size);
    run.size[ATTRIBUTE_POSITION] = 2;
    bool inside = false;
    for (const struct gl_node *node = nodes; node < nodes + count; node++) {
        if (node->kind == NODE_BEGIN && !inside && node->topology <= GL_POLYGON &&
            run.ranges < MOST_RANGES) {
            inside = true;
        } else if (node->kind == NODE_END && inside) {
            inside = false;
            run.ranges++;
            run.length = (size_t)(node - nodes) + 1;
            found = run;
        } else if (node->kind == NODE_ATTRIBUTE && add_attribute(&run, &known, node, inside)) {
            learn(&known, node);
        } else {
            break;
        }
    }
    return found;
}

struct drv_draw *gl_new_mesh(struct gl_context *gl, uint32_t enabled, struct drv_stream **streams)
{
    struct mesh {
        struct drv_draw draw;
        struct drv_stream streams[];
    };
    size_t slots = 32 - (size_t)__builtin_clz(enabled | 1);
    struct mesh *mesh = gl_list_allocate(gl, 1, sizeof *mesh + slots * sizeof **streams);
    if (!mesh)
        return NULL;
    mesh->draw.enabled = enabled;
    mesh->draw.streams = *streams = mesh->streams;
    return &mesh->draw;
}

static float *store_vertex(float *to, const struct run *run, const struct known *known)
{
    for (uint32_t slots = run->varying; slots;) {
        unsigned slot = gl_take_bit(&slots);
        for (unsigned i = 0; i < run->size[slot]; i++)
            *to++ = known->value[slot][i];
    }
    return to;
}

/* Advances `known` to the run's end. */
static const struct drv_draw *build_mesh(struct gl_context *gl, const struct gl_node *nodes,
                                         const struct run *run, struct known *known)
{
    size_t floats = 0;
    for (uint32_t slots = run->varying; slots;)
        floats += run->size[gl_take_bit(&slots)];
    struct drv_stream *streams;
    struct drv_draw *mesh = gl_new_mesh(gl, run->varying, &streams);
    struct card_range *ranges = gl_list_allocate(gl, run->ranges, sizeof *ranges);
    float *vertices = gl_list_allocate(gl, run->vertices + 1UL, floats * sizeof *vertices);
    if (!mesh || !ranges || !vertices)
        return NULL;

    mesh->ranges = ranges;
    const float *first = vertices;
    for (uint32_t slots = run->varying; slots;) {
        unsigned slot = gl_take_bit(&slots);
        streams[slot] = gl_float_stream(first, run->vertices * floats * sizeof *first,
                                        run->size[slot], floats * sizeof *first);
        first += run->size[slot];
    }
    struct card_range range = {0};
    for (const struct gl_node *node = nodes; node < nodes + run->length; node++) {
        learn(known, node);
        if (node->kind == NODE_BEGIN) {
            range = (struct card_range){node->topology, range.first + range.count, 0};
        } else if (node->kind == NODE_END) {
            mesh->range_count = gl_add_range(ranges, mesh->range_count, range);
        } else if (node->slot == ATTRIBUTE_POSITION) {
            vertices = store_vertex(vertices, run, known);
            range.count++;
        }
    }
    return mesh;
}

/* A run becomes the last value of each attribute that it sets, then its mesh. That is never more
 * nodes than it had, so the list is rewritten in place. */
void gl_compile_meshes(struct gl_context *gl, struct gl_list *list)
{
    struct known known = {0};
    struct gl_node *out = list->nodes;
    bool inside = false;
    for (size_t at = 0; at < list->count && !list->failed;) {
        const struct gl_node *node = &list->nodes[at];
        struct run run = {0};
        if (node->kind == NODE_BEGIN && (!inside || node->is_rectangle))
            run = find_run(node, list->count - at, known);
        if (run.length == 0) {
            inside = node->kind == NODE_BEGIN || (inside && node->kind != NODE_END);
            learn(&known, node);
            *out++ = list->nodes[at++];
            continue;
        }
        const struct drv_draw *mesh = build_mesh(gl, node, &run, &known);
        for (uint32_t slots = run.assigned; slots;) {
            unsigned slot = gl_take_bit(&slots);
            *out++ = (struct gl_node){NODE_ATTRIBUTE, slot, known.size[slot],
                                      .value = known.value[slot]};
        }
        *out++ = (struct gl_node){NODE_MESH, .mesh = mesh};
        at += run.length;
    }
    list->count = out ? (size_t)(out - list->nodes) : 0;
}
