#include "driver/record/dma.h"

#include <errno.h>
#include <stdlib.h>

/* Vertices further apart than this are gathered, and the bytes between them left out. */
enum { WIDEST_DENSE_STRIDE = 256 };

/* Channels that see one array of items: vertex streams that are interleaved, say. */
struct array {
    const uint8_t *start;
    uint32_t item_bytes, stride;
    unsigned view_count;
    uint32_t views[ATTRIBUTE_COUNT];
};

struct job {
    struct record_stream *stream;
    struct gathering *gathering;
    const struct packets *packets;
};

/* What a draw reads of its streams. */
struct reach {
    const struct card_range *ranges;
    uint32_t range_count;
    const uint8_t *indices;
    unsigned index_bytes;
    uint64_t limit;           /* vertices that every stream holds */
    uint64_t elements;        /* vertices, counting repeats */
    uint32_t lowest, highest; /* of those below the limit */
    bool overruns;
};

static void add_map(const struct job *job, const struct array *array, const void *data,
                    uint64_t data_bytes, uint64_t extent, bool gathered)
{
    if (extent > CAPTURE_MOST_DATA_BYTES || data_bytes > CAPTURE_MOST_DATA_BYTES) {
        job->stream->error = EOVERFLOW;
        return;
    }
    struct capture_map map = {stream_store(job->stream, data, (uint32_t)data_bytes),
                              (uint32_t)extent, gathered ? array->item_bytes : 0,
                              gathered ? array->stride : 0};
    size_t view_bytes = array->view_count * sizeof *array->views;
    void *payload = stream_add(job->stream, CAPTURE_MAP, sizeof map + view_bytes);
    memcpy(mempcpy(payload, &map, sizeof map), array->views, view_bytes);
}

static uint64_t end_of_item(const struct array *array, uint32_t index)
{
    return (uint64_t)index * array->stride + array->item_bytes;
}

static void map_span(const struct job *job, const struct array *array, uint32_t first,
                     uint32_t last)
{
    uint64_t start = (uint64_t)first * array->stride, end = end_of_item(array, last);
    add_map(job, array, array->start + start, end - start, end, false);
}

/* Returns where the first item goes, or NULL. */
static uint8_t *start_gathering(const struct job *job, const struct array *array, uint64_t count)
{
    struct gathering *gathering = job->gathering;
    uint64_t bytes = count * (sizeof(uint32_t) + array->item_bytes);
    if (bytes > gathering->room) {
        free(gathering->items);
        gathering->items = bytes <= CAPTURE_MOST_DATA_BYTES ? malloc(2 * bytes) : NULL;
        gathering->room = gathering->items ? 2 * bytes : 0;
    }
    if (!gathering->items)
        job->stream->error = bytes <= CAPTURE_MOST_DATA_BYTES ? ENOMEM : EOVERFLOW;
    return gathering->items;
}

static uint8_t *gather(uint8_t *to, const struct array *array, uint32_t index)
{
    return mempcpy(mempcpy(to, &index, sizeof index), array->start + (size_t)index * array->stride,
                   array->item_bytes);
}

static void map_gathered(const struct job *job, const struct array *array, const uint8_t *end,
                         uint32_t last)
{
    const uint8_t *items = job->gathering->items;
    add_map(job, array, items, (uint64_t)(end - items), end_of_item(array, last), true);
}

static struct array array_of(const struct job *job, unsigned channel, uint32_t item_bytes,
                             uint32_t stride)
{
    return (struct array){
        job->packets->channels[channel].memory, item_bytes, stride, 1, {CAPTURE_VIEW(channel, 0)}};
}

/* ---- Images ---- */

static void record_rows(const struct job *job, uint32_t rows, uint32_t row_bytes, uint32_t pitch)
{
    struct array array = array_of(job, CHANNEL_IMAGE, row_bytes, pitch);
    if (!rows || !row_bytes ||
        end_of_item(&array, rows - 1) > job->packets->channels[CHANNEL_IMAGE].bytes)
        return;
    if (pitch <= row_bytes) {
        map_span(job, &array, 0, rows - 1);
        return;
    }
    uint8_t *next = start_gathering(job, &array, rows);
    if (!next)
        return;
    for (uint32_t row = 0; row < rows; row++)
        next = gather(next, &array, row);
    map_gathered(job, &array, next, rows - 1);
}

static void record_image(const struct job *job, uint32_t address)
{
    const struct transfer_registers *transfer = &job->packets->sent.registers.transfer;
    size_t bytes = job->packets->channels[CHANNEL_IMAGE].bytes;
    uint32_t rows = transfer->area.height;
    if (address == REG(command.upload)) {
        const struct card_texel_info *texel = card_texel_info(transfer->texture.format.texel);
        uint32_t side = texel->side;
        record_rows(job, (rows + side - 1) / side,
                    (transfer->area.width + side - 1) / side * texel->bytes, transfer->pitch);
    } else if (address == REG(command.write_surface)) {
        /* The mapping ends where the last row does. */
        record_rows(job, rows, (uint32_t)(bytes - (size_t)(rows - 1) * transfer->pitch),
                    transfer->pitch);
    } else {
        uint32_t whole = bytes < UINT32_MAX ? (uint32_t)bytes : UINT32_MAX;
        record_rows(job, 1, whole, 0);
    }
}

/* ---- Draws ---- */

static uint32_t attribute_bytes(struct stream_format format)
{
    static const uint8_t BYTES[COMPONENT_COUNT] = {1, 1, 2, 2, 4, 4, 4, 8};
    return format.size * BYTES[format.type];
}

static uint64_t vertices_held(const struct packets *packets)
{
    const struct streams_registers *streams = &packets->sent.registers.streams;
    uint64_t limit = (uint64_t)UINT32_MAX + 1;
    for (uint32_t rest = streams->enabled; rest; rest &= rest - 1) {
        unsigned attribute = (unsigned)__builtin_ctz(rest);
        struct stream_format format = streams->format[attribute];
        size_t mapped = packets->channels[attribute].bytes, item = attribute_bytes(format);
        if (mapped < item)
            return 0;
        if (limit && (limit - 1) * format.stride > mapped - item)
            limit = (mapped - item) / format.stride + 1;
    }
    return limit;
}

__attribute__((always_inline)) static inline uint32_t read_index(const uint8_t *indices,
                                                                 size_t position, unsigned bytes)
{
    uint32_t index = 0;
    memcpy(&index, indices + position * bytes, bytes);
    return index;
}

static uint32_t vertex_at(const struct reach *reach, uint32_t position)
{
    return reach->index_bytes ? read_index(reach->indices, position, reach->index_bytes) : position;
}

static void include_vertices(struct reach *reach, uint32_t lowest, uint32_t highest)
{
    reach->lowest = lowest < reach->lowest ? lowest : reach->lowest;
    reach->highest = highest > reach->highest ? highest : reach->highest;
}

/* Inlined for each size of index, since this runs over every index of every draw. */
__attribute__((always_inline)) static inline void
include_indices(struct reach *reach, struct card_range range, unsigned bytes)
{
    const uint8_t *indices = reach->indices + (size_t)range.first * bytes;
    uint32_t lowest[2] = {UINT32_MAX, UINT32_MAX}, highest[2] = {0, 0};
    /* From both ends at once, so that each comparison need not wait for the last. */
    for (size_t i = 0; i < (range.count + 1ULL) / 2; i++) {
        uint32_t a = read_index(indices, i, bytes);
        uint32_t b = read_index(indices, range.count - 1 - i, bytes);
        lowest[0] = a < lowest[0] ? a : lowest[0];
        lowest[1] = b < lowest[1] ? b : lowest[1];
        highest[0] = a > highest[0] ? a : highest[0];
        highest[1] = b > highest[1] ? b : highest[1];
    }
    include_vertices(reach, lowest[0], highest[0]);
    include_vertices(reach, lowest[1], highest[1]);
}

static void include_range(struct reach *reach, struct card_range range)
{
    reach->elements += range.count;
    if (!reach->index_bytes)
        include_vertices(reach, range.first, range.first + range.count - 1);
    else if (reach->index_bytes == 1)
        include_indices(reach, range, 1);
    else if (reach->index_bytes == 2)
        include_indices(reach, range, 2);
    else
        include_indices(reach, range, 4);
}

/* Records the indices, and finds the vertices. False if the card refuses the draw whole, as it will
 * again when it finds nothing mapped. */
static bool measure_draw(const struct job *job, struct reach *reach)
{
    uint64_t held = reach->index_bytes
                        ? job->packets->channels[CHANNEL_INDICES].bytes / reach->index_bytes
                        : reach->limit;
    uint32_t first = UINT32_MAX, last = 0;
    for (const struct card_range *range = reach->ranges; range < reach->ranges + reach->range_count;
         range++) {
        uint64_t end = (uint64_t)range->first + range->count;
        if (!range->count)
            continue;
        if (end > held || end > UINT32_MAX)
            return false;
        first = range->first < first ? range->first : first;
        last = end - 1 > last ? (uint32_t)(end - 1) : last;
        include_range(reach, *range);
    }
    if (reach->elements && reach->index_bytes) {
        struct array indices =
            array_of(job, CHANNEL_INDICES, reach->index_bytes, reach->index_bytes);
        map_span(job, &indices, first, last);
    }
    reach->overruns = reach->highest >= reach->limit;
    return reach->elements != 0;
}

static void gather_vertices(const struct job *job, const struct array *array,
                            const struct reach *reach)
{
    uint8_t *next = start_gathering(job, array, reach->elements);
    uint32_t last = 0;
    for (uint32_t r = 0; next && r < reach->range_count; r++) {
        for (uint32_t i = 0; i < reach->ranges[r].count; i++) {
            uint32_t vertex = vertex_at(reach, reach->ranges[r].first + i);
            if (vertex < reach->limit) {
                next = gather(next, array, vertex);
                last = vertex > last ? vertex : last;
            }
        }
    }
    if (next != job->gathering->items)
        map_gathered(job, array, next, last);
}

/* Takes the stream that starts first out of `rest`, with those that lie within its stride. */
static struct array take_interleaved(const struct job *job, uint32_t *rest, bool alone)
{
    const struct stream_format *formats = job->packets->sent.registers.streams.format;
    const struct host_memory *channels = job->packets->channels;
    unsigned leader = (unsigned)__builtin_ctz(*rest);
    for (uint32_t others = *rest; others; others &= others - 1)
        if ((uintptr_t)channels[__builtin_ctz(others)].memory < (uintptr_t)channels[leader].memory)
            leader = (unsigned)__builtin_ctz(others);
    struct array array =
        array_of(job, leader, attribute_bytes(formats[leader]), formats[leader].stride);
    *rest &= ~(1U << leader);
    for (uint32_t others = alone ? 0 : *rest; others; others &= others - 1) {
        unsigned other = (unsigned)__builtin_ctz(others);
        uintptr_t skip = (uintptr_t)channels[other].memory - (uintptr_t)array.start;
        if (formats[other].stride != array.stride || skip >= array.stride ||
            skip >= WIDEST_DENSE_STRIDE)
            continue;
        uint32_t end = (uint32_t)skip + attribute_bytes(formats[other]);
        array.item_bytes = end > array.item_bytes ? end : array.item_bytes;
        array.views[array.view_count++] = CAPTURE_VIEW(other, skip);
        *rest &= ~(1U << other);
    }
    return array;
}

static void record_draw(const struct job *job, struct draw_command command)
{
    const struct host_memory *channels = job->packets->channels;
    struct reach reach = {.ranges = channels[CHANNEL_RANGES].memory,
                          .range_count = command.ranges,
                          .indices = channels[CHANNEL_INDICES].memory,
                          .index_bytes = 1U << command.index >> 1,
                          .limit = vertices_held(job->packets),
                          .lowest = UINT32_MAX};
    if (!command.ranges)
        return;
    struct array ranges = array_of(job, CHANNEL_RANGES, sizeof *reach.ranges, sizeof *reach.ranges);
    map_span(job, &ranges, 0, command.ranges - 1U);
    if (!measure_draw(job, &reach))
        return;
    /* A draw that overruns must stop at the same vertex when played, so no stream may lend its
     * bytes to another. */
    bool sparse = reach.overruns || reach.highest - reach.lowest > 4 * reach.elements;
    for (uint32_t rest = job->packets->sent.registers.streams.enabled; rest;) {
        struct array array = take_interleaved(job, &rest, reach.overruns);
        if (sparse || array.stride > WIDEST_DENSE_STRIDE)
            gather_vertices(job, &array, &reach);
        else
            map_span(job, &array, reach.lowest, reach.highest);
    }
}

void dma_record(struct record_stream *stream, struct gathering *gathering,
                const struct packets *packets, uint32_t address, uint32_t word)
{
    const struct job job = {stream, gathering, packets};
    if (address == REG(command.draw)) {
        struct draw_command command;
        memcpy(&command, &word, sizeof command);
        record_draw(&job, command);
    }
    if (packets->newly_mapped & 1U << CHANNEL_IMAGE)
        record_image(&job, address);
    if (packets->newly_mapped & 1U << CHANNEL_RESULT) {
        size_t bytes = packets->channels[CHANNEL_RESULT].bytes;
        *(uint32_t *)stream_add(stream, CAPTURE_RESULT, sizeof(uint32_t)) =
            bytes < CAPTURE_MOST_DATA_BYTES ? (uint32_t)bytes : CAPTURE_MOST_DATA_BYTES;
    }
}
