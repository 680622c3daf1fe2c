/* Feedback mode: primitives go back to the host, with every attribute, and nothing is drawn. */
#include "hw/geometry/emit.h"

static struct window_vertex describe(const struct emitter *emitter, const struct corner *corner,
                                     struct coloring coloring)
{
    const uint8_t *slot = emitter->geometry->layout.slot;
    const float4 *own = vertex_at(emitter, corner->ref)->varying;
    const float4 *colors =
        emitter->raster->shade.flat ? vertex_at(emitter, coloring.provoking)->varying : own;
    unsigned primary = coloring.back ? VARYING_BACK_PRIMARY : VARYING_PRIMARY;
    float4 window = window_of(emitter->geometry, corner->clip);
    struct window_vertex vertex = {
        .position = {window[0], window[1], clamp_float(window[2], 0, 1), corner->clip[3]},
        .fog = own[slot[VARYING_FOG]][0]};
    memcpy(vertex.color, &colors[slot[primary]], sizeof vertex.color);
    memcpy(vertex.secondary, &colors[slot[primary + 1]], sizeof vertex.secondary);
    memcpy(vertex.texcoord, &own[slot[VARYING_TEXTURE0]], sizeof vertex.texcoord);
    return vertex;
}

static void append(struct emitter *emitter, const void *data, size_t bytes)
{
    if (emitter->feedback_bytes + bytes <= emitter->feedback->bytes)
        memcpy(emitter->feedback->memory + emitter->feedback_bytes, data, bytes);
    emitter->feedback_bytes += bytes;
}

void feed_back(struct emitter *emitter, enum card_feedback kind, const struct corner *corners,
               unsigned count, struct coloring coloring)
{
    append(emitter, &(struct card_feedback_record){kind, count},
           sizeof(struct card_feedback_record));
    for (unsigned i = 0; i < count; i++) {
        struct window_vertex vertex = describe(emitter, &corners[i], coloring);
        append(emitter, &vertex, sizeof vertex);
    }
}
