/* The draw command: gathers the vertices of its ranges into chunks, each of which is one job.
 * Within a chunk, an index that comes again is found in a small cache, and is transformed once. */
#include "hw/card.h"
#include "hw/command/commands.h"
#include "hw/geometry/assemble.h"

enum {
    CHUNK_ELEMENTS = 768, /* vertices, counting repeats */
    LEAST_ROOM = 12,      /* enough for a piece of any topology to get somewhere */
    /* A wrong count must not keep the card busy for ever. No mapping bounds a draw that reads
     * neither indices nor an advancing stream, so that has a lower limit. */
    MOST_VERTICES = 1 << 28,
    MOST_EQUAL_VERTICES = 1 << 16,
};

/* How a range may be cut into pieces. */
static const struct topology {
    uint8_t least;    /* vertices for one primitive */
    uint8_t multiple; /* a range is cut down to a multiple of this */
    uint8_t cut;      /* and a piece to a multiple of this, which keeps a strip's winding */
    uint8_t overlap;  /* vertices that the next piece repeats */
    bool keeps_first; /* each piece starts with the range's first vertex */
} TOPOLOGIES[TOPOLOGY_COUNT] = {
    [TOPOLOGY_POINTS] = {1, 1, 1, 0, false},      [TOPOLOGY_LINES] = {2, 2, 2, 0, false},
    [TOPOLOGY_LINE_LOOP] = {2, 1, 1, 1, false},   [TOPOLOGY_LINE_STRIP] = {2, 1, 1, 1, false},
    [TOPOLOGY_TRIANGLES] = {3, 3, 3, 0, false},   [TOPOLOGY_TRIANGLE_STRIP] = {3, 1, 2, 2, false},
    [TOPOLOGY_TRIANGLE_FAN] = {3, 1, 1, 1, true}, [TOPOLOGY_QUADS] = {4, 4, 4, 0, false},
    [TOPOLOGY_QUAD_STRIP] = {4, 2, 2, 2, false},  [TOPOLOGY_POLYGON] = {3, 1, 1, 1, true},
};

struct draw {
    struct card *card;
    struct draw_command command;
    struct emitter emitter;
    uint64_t vertex_limit; /* the vertices that every stream holds */
    bool vertices_differ;
    uint32_t vertex_bytes, index_bytes;
    uint32_t vertex_cycles, primitive_cycles;

    unsigned element_count, piece_count;
    uint8_t slots[CHUNK_ELEMENTS];
    struct piece pieces[CHUNK_ELEMENTS];
};

static bool chunk_is_in_streams(const struct draw *draw, const struct chunk *chunk)
{
    uint32_t highest = 0;
    for (uint32_t i = 0; i < chunk->count; i++)
        highest = chunk->source[i] > highest ? chunk->source[i] : highest;
    return highest < draw->vertex_limit;
}

static uint64_t assemble_pieces(struct draw *draw)
{
    uint64_t primitives = 0;
    const uint8_t *slots = draw->slots;
    for (const struct piece *piece = draw->pieces; piece < draw->pieces + draw->piece_count;
         piece++) {
        unsigned made = assemble(&draw->emitter, *piece, slots);
        if (piece->topology >= TOPOLOGY_TRIANGLES)
            draw->card->counters[COUNTER_TRIANGLES] += made;
        primitives += made;
        slots += piece->count;
    }
    return primitives;
}

static enum card_fault finish_chunk(struct draw *draw)
{
    struct card *card = draw->card;
    struct chunk *chunk = &card->chunk;
    struct emitter *emitter = &draw->emitter;
    if (!draw->piece_count)
        return FAULT_NONE;
    if (!chunk_is_in_streams(draw, chunk))
        return FAULT_DMA;

    struct batch *batch = emitter->batch = bus_begin_job(card);
    if (!emitter->feedback)
        emitter->state = fragment_state_publish(card, batch);
    uint32_t primitives_before = batch->primitive_count;
    emitter->first_vertex =
        batch_reserve(batch, (size_t)chunk->count * emitter->vertex_step * sizeof(float4));
    chunk->vertices = batch_at(batch, emitter->first_vertex);
    card->kernels->transform(&card->geometry, chunk);
    uint64_t primitives = assemble_pieces(draw);
    if (batch->primitive_count == primitives_before)
        batch->store_used = emitter->first_vertex;

    card->counters[COUNTER_VERTICES] += chunk->count;
    bus_end_job(card, (struct job){.kind = JOB_PIPELINED,
                                   .bus_bytes = (uint64_t)chunk->count * draw->vertex_bytes +
                                                (uint64_t)draw->element_count * draw->index_bytes +
                                                draw->piece_count * sizeof(uint32_t),
                                   .geometry_cycles = (uint64_t)chunk->count * draw->vertex_cycles +
                                                      primitives * draw->primitive_cycles});
    chunk->count = draw->element_count = draw->piece_count = 0;
    return FAULT_NONE;
}

/* Both ways of adding elements stop when the chunk has `spare` places left, and return how many
 * they added. */

static uint32_t add_in_sequence(struct draw *draw, uint32_t first, uint32_t count, unsigned spare)
{
    struct chunk *chunk = &draw->card->chunk;
    const uint32_t held = chunk->count, room = CHUNK_VERTICES - spare - held;
    uint8_t *slots = draw->slots + draw->element_count;
    count = count < room ? count : room;
    for (uint32_t i = 0; i < count; i++) {
        chunk->source[held + i] = first + i;
        slots[i] = (uint8_t)(held + i);
    }
    chunk->count += count;
    return count;
}

INLINE uint32_t add_indexed(struct draw *draw, uint32_t first, uint32_t count, unsigned spare,
                            size_t index_bytes)
{
    struct chunk *chunk = &draw->card->chunk;
    const uint8_t *indices = draw->card->channels[CHANNEL_INDICES].memory + first * index_bytes;
    const uint32_t room = CHUNK_ELEMENTS - spare - draw->element_count;
    uint8_t *slots = draw->slots + draw->element_count;
    uint32_t held = chunk->count, added = 0;
    for (count = count < room ? count : room; added < count && held < CHUNK_VERTICES - spare;
         added++) {
        uint32_t index = 0;
        memcpy(&index, indices + added * index_bytes, index_bytes);
        /* An entry left by an earlier chunk fails this check, so the cache needs no clearing. */
        uint8_t *entry = &chunk->vertex_cache[index % VERTEX_CACHE_ENTRIES];
        chunk->source[held] = index;
        uint32_t slot = *entry < held ? *entry : held;
        slot = chunk->source[slot] == index ? slot : held;
        held += slot == held;
        slots[added] = *entry = (uint8_t)slot;
    }
    chunk->count = held;
    return added;
}

static uint32_t add_elements(struct draw *draw, uint32_t first, uint32_t count, unsigned spare)
{
    uint32_t added;
    switch (draw->command.index) {
    case INDEX_NONE:
        added = add_in_sequence(draw, first, count, spare);
        break;
    case INDEX_U8:
        added = add_indexed(draw, first, count, spare, 1);
        break;
    case INDEX_U16:
        added = add_indexed(draw, first, count, spare, 2);
        break;
    default:
        added = add_indexed(draw, first, count, spare, 4);
    }
    draw->element_count += added;
    return added;
}

static enum card_fault add_range(struct draw *draw, struct card_range range)
{
    const struct topology *topology = &TOPOLOGIES[range.topology];
    const uint32_t count = range.count - range.count % topology->multiple;
    bool ends = count < topology->least;
    for (uint32_t done = 0; !ends;) {
        if (done || draw->card->chunk.count > CHUNK_VERTICES - LEAST_ROOM ||
            draw->element_count > CHUNK_ELEMENTS - LEAST_ROOM) {
            enum card_fault fault = finish_chunk(draw);
            if (fault)
                return fault;
        }
        const unsigned start = draw->element_count;
        if (done && topology->keeps_first)
            add_elements(draw, range.first, 1, 0);
        uint32_t added = add_elements(draw, range.first + done, count - done, 1);
        ends = done + added == count;
        uint32_t surplus = ends ? 0 : added % topology->cut;
        draw->element_count -= surplus;
        if (ends && range.topology == TOPOLOGY_LINE_LOOP)
            add_elements(draw, range.first, 1, 0);
        draw->pieces[draw->piece_count++] = (struct piece){(uint8_t)range.topology, done == 0, ends,
                                                           (uint16_t)(draw->element_count - start)};
        done += added - surplus - topology->overlap;
    }
    return FAULT_NONE;
}

static enum card_fault measure_streams(struct draw *draw)
{
    const struct streams_registers *streams = &draw->card->registers.streams;
    if (streams->enabled >> ATTRIBUTE_COUNT)
        return FAULT_VALUE;
    FOR_EACH_BIT (attribute, streams->enabled) {
        struct stream_format format = streams->format[attribute];
        size_t mapped = draw->card->channels[attribute].bytes;
        uint32_t bytes = format.size * component_bytes(format.type);
        if (format.size < 1 || format.size > 4)
            return FAULT_VALUE;
        if (mapped < bytes)
            draw->vertex_limit = 0;
        else if (!dma_holds(&draw->card->channels[attribute], draw->vertex_limit, format.stride,
                            bytes))
            draw->vertex_limit = (mapped - bytes) / format.stride + 1;
        draw->vertex_bytes += bytes;
        draw->vertices_differ |= format.stride != 0;
    }
    return FAULT_NONE;
}

static struct card_range range_at(const struct card *card, uint32_t number)
{
    struct card_range range;
    memcpy(&range, card->channels[CHANNEL_RANGES].memory + number * sizeof range, sizeof range);
    return range;
}

/* Ranges are read again after they are checked, so feedback must not be able to change them. */
static bool result_covers_ranges(const struct draw *draw)
{
    const struct dma_channel *result = &draw->card->channels[CHANNEL_RESULT];
    const uintptr_t ranges = (uintptr_t)draw->card->channels[CHANNEL_RANGES].memory;
    const uintptr_t written = (uintptr_t)result->memory;
    return written <= ranges ? ranges - written < result->bytes
                             : written - ranges < draw->command.ranges * sizeof(struct card_range);
}

static enum card_fault check_ranges(const struct draw *draw)
{
    const struct dma_channel *channels = draw->card->channels;
    const size_t size = sizeof(struct card_range);
    if (!dma_holds(&channels[CHANNEL_RANGES], draw->command.ranges, size, size) ||
        (draw->command.feedback && result_covers_ranges(draw)))
        return FAULT_DMA;
    uint64_t vertices = 0;
    uint64_t limit = draw->index_bytes ? channels[CHANNEL_INDICES].bytes / draw->index_bytes
                                       : draw->vertex_limit;
    for (uint32_t i = 0; i < draw->command.ranges; i++) {
        struct card_range range = range_at(draw->card, i);
        uint64_t end = (uint64_t)range.first + range.count;
        if (range.topology >= TOPOLOGY_COUNT)
            return FAULT_VALUE;
        if (range.count && (end > limit || end > UINT32_MAX))
            return FAULT_DMA;
        vertices += range.count;
    }
    const uint64_t most = draw->vertices_differ ? MOST_VERTICES : MOST_EQUAL_VERTICES;
    return vertices <= most ? FAULT_NONE : FAULT_VALUE;
}

static enum card_fault prepare_state(struct draw *draw)
{
    struct card *card = draw->card;
    const struct card_registers *registers = &card->registers;
    const struct geometry_control control = registers->geometry.control;
    const struct polygon_control polygon = registers->raster.polygon;
    const bool feedback = draw->command.feedback;
    enum card_fault fault = feedback ? FAULT_NONE : fragment_state_decode(card);
    if (fault)
        return fault;
    struct vertex_layout layout = feedback
                                      ? vertex_layout_of((1U << VARYING_FRONT_COUNT) - 1, control)
                                      : card->fragment.state.layout;
    geometry_decode(card, &layout);
    draw->emitter = (struct emitter){
        .geometry = &card->geometry,
        .chunk = &card->chunk,
        .raster = &registers->raster,
        .tiling = &card->tiling,
        .vertex_step = 1 + layout.count,
        .bounds = card->fragment.bounds,
        .polygon_bounds =
            box_overlap(card->fragment.bounds, rectangle_box(&registers->viewport.area)),
        .plain_polygons = !feedback && !polygon.smooth && polygon.front_fill == FILL_SOLID &&
                          polygon.back_fill == FILL_SOLID,
        .feedback = feedback ? &card->channels[CHANNEL_RESULT] : NULL};

    const uint32_t *key = card->rom.value;
    unsigned lights =
        control.lighting ? __builtin_popcount(control.lights) << control.two_sided : 0;
    unsigned units = feedback ? 0 : __builtin_popcount(card->fragment.state.units);
    draw->vertex_cycles = key[KEY_GEOMETRY_VERTEX_CYCLES] +
                          lights * key[KEY_GEOMETRY_LIGHT_CYCLES] +
                          units * key[KEY_GEOMETRY_TEXTURE_CYCLES];
    draw->primitive_cycles =
        key[KEY_GEOMETRY_PRIMITIVE_CYCLES] + units * key[KEY_GEOMETRY_SLOPE_CYCLES];
    return FAULT_NONE;
}

enum card_fault command_draw(struct card *card, union command_word word)
{
    struct draw draw;
    draw.card = card;
    draw.command = word.draw;
    draw.vertex_limit = (uint64_t)UINT32_MAX + 1;
    draw.index_bytes = 1U << word.draw.index >> 1;
    draw.vertices_differ = draw.index_bytes != 0;
    draw.vertex_bytes = draw.element_count = draw.piece_count = card->chunk.count = 0;
    enum card_fault fault = measure_streams(&draw);
    fault = fault ? fault : check_ranges(&draw);
    fault = fault ? fault : prepare_state(&draw);
    if (fault)
        return fault;
    for (uint32_t i = 0; i < word.draw.ranges && !fault; i++)
        fault = add_range(&draw, range_at(card, i));
    fault = fault ? fault : finish_chunk(&draw);
    if (word.draw.feedback) {
        uint64_t bytes = draw.emitter.feedback_bytes;
        card->registers.status.result_bytes = bytes < UINT32_MAX ? (uint32_t)bytes : UINT32_MAX;
    }
    return fault;
}
