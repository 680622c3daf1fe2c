#include "tools/capture/channels.h"

#include <string.h>
#include <sys/mman.h>

void scratch_free(struct scratch *scratch)
{
    if (scratch->memory)
        munmap(scratch->memory, scratch->bytes);
    *scratch = (struct scratch){0};
}

bool scratch_reserve(struct scratch *scratch, size_t bytes)
{
    if (bytes <= scratch->bytes)
        return true;
    scratch_free(scratch);
    bytes += bytes / 2;
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory != MAP_FAILED)
        *scratch = (struct scratch){memory, bytes};
    return memory != MAP_FAILED;
}

static void scatter(uint8_t *memory, struct capture_map map, const struct datum *datum)
{
    uint32_t index;
    const size_t step = sizeof index + map.item_bytes;
    for (size_t at = 0; at + step <= datum->bytes; at += step) {
        memcpy(&index, datum->contents + at, sizeof index);
        uint64_t offset = (uint64_t)index * map.stride;
        if (offset <= map.bytes - map.item_bytes)
            memcpy(memory + offset, datum->contents + at + sizeof index, map.item_bytes);
    }
}

/* The data where it lies, if that is all the memory; or else laid out in scratch. */
static const uint8_t *lay_out(struct channels *channels, struct mapping mapping)
{
    const struct datum *datum = mapping.datum;
    struct scratch *scratch = &channels->scratch[view_channel(mapping.views[0])];
    if (!mapping.map.item_bytes && datum->bytes == mapping.map.bytes)
        return datum->contents;
    if (!scratch_reserve(scratch, mapping.map.bytes))
        return NULL;
    if (mapping.map.item_bytes)
        scatter(scratch->memory, mapping.map, datum);
    else
        memcpy(scratch->memory + mapping.map.bytes - datum->bytes, datum->contents, datum->bytes);
    return scratch->memory;
}

bool channels_map(struct channels *channels, struct card *card, struct mapping mapping)
{
    const uint8_t *memory = lay_out(channels, mapping);
    for (size_t i = 0; memory && i < mapping.view_count; i++) {
        uint32_t view = mapping.views[i];
        card_map(card, view_channel(view), memory + view_skip(view),
                 mapping.map.bytes - view_skip(view));
        channels->mapped |= 1U << view_channel(view);
    }
    return memory != NULL;
}

bool channels_map_result(struct channels *channels, struct card *card, size_t bytes)
{
    struct scratch *scratch = &channels->scratch[CHANNEL_RESULT];
    if (!scratch_reserve(scratch, bytes))
        return false;
    card_map(card, CHANNEL_RESULT, scratch->memory, bytes);
    channels->mapped |= 1U << CHANNEL_RESULT;
    return true;
}

void channels_unmap(struct channels *channels, struct card *card)
{
    for (; channels->mapped; channels->mapped &= channels->mapped - 1)
        card_map(card, (unsigned)__builtin_ctz(channels->mapped), NULL, 0);
}

void channels_free(struct channels *channels)
{
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++)
        scratch_free(&channels->scratch[channel]);
}
