#include "tools/disasm/listing.h"

#include <inttypes.h>
#include <string.h>

#include "tools/capture/frame.h"
#include "tools/disasm/registers.h"

static void print_write(FILE *stream, uint32_t address, uint32_t value)
{
    const char *name = register_name(address);
    fprintf(stream, "  %04" PRIx32 "  %08" PRIx32 "  %s = ", address, value,
            name ? name : "(unused)");
    register_print_value(stream, address, value);
    fputc('\n', stream);
}

static void print_packets(FILE *stream, const uint32_t *words, const uint32_t *end)
{
    while (words < end) {
        uint32_t header = *words++;
        for (uint32_t i = 0; i < header >> 16; i++)
            print_write(stream, (header & 0xffff) + i, *words++);
    }
}

static void print_ranges(FILE *stream, const struct datum *datum)
{
    enum { MOST_SHOWN = 8 };
    struct card_range range;
    size_t count = datum->bytes / sizeof range;
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++) {
        memcpy(&range, datum->contents + i * sizeof range, sizeof range);
        fprintf(stream, "%s %s first=%" PRIu32 " count=%" PRIu32, i ? "," : ":",
                topology_name(range.topology), range.first, range.count);
    }
    if (count > MOST_SHOWN)
        fprintf(stream, ", and %zu more", count - MOST_SHOWN);
}

static void print_mapping(FILE *stream, struct mapping mapping)
{
    struct capture_map map = mapping.map;
    uint32_t bytes = mapping.datum->bytes;
    fputs("  dma            ", stream);
    for (size_t i = 0; i < mapping.view_count; i++) {
        fprintf(stream, " %s", channel_name(view_channel(mapping.views[i])));
        if (view_skip(mapping.views[i]))
            fprintf(stream, "+%" PRIu32, view_skip(mapping.views[i]));
    }
    if (map.item_bytes)
        fprintf(stream, ", %zu items of %" PRIu32 " bytes", bytes / (sizeof bytes + map.item_bytes),
                map.item_bytes);
    else
        fprintf(stream, ", %" PRIu32 " bytes", bytes);
    if (!map.item_bytes && map.bytes > bytes)
        fprintf(stream, " from byte %" PRIu32, map.bytes - bytes);
    if (!map.item_bytes && view_channel(mapping.views[0]) == CHANNEL_RANGES)
        print_ranges(stream, mapping.datum);
    fputc('\n', stream);
}

static void print_resident(FILE *stream, const struct capture_texture *texture)
{
    fprintf(stream,
            "  # texture %" PRIu32 " is at 0x%" PRIx32 ": %" PRIu32 "x%" PRIu32 "x%" PRIu32
            " priority=%g ",
            texture->name, texture->address, texture->size[0], texture->size[1], texture->size[2],
            texture->priority);
    register_print_value(stream, REG(transfer.texture.format), texture->format);
    fputc('\n', stream);
}

static void print_news(FILE *stream, const struct capture_news *news)
{
    fprintf(stream, "  # texture %" PRIu32 ": draws=%" PRIu64 " uploads=%" PRIu64,
            news->texture.name, capture_number_of(news->draws), capture_number_of(news->uploads));
    if (news->tag != CAPTURE_NO_TAG)
        fprintf(stream, " tag=%" PRIu32, news->tag);
    fputc('\n', stream);
}

static void print_record(FILE *stream, const struct capture_frame *frame, struct record record)
{
    const void *payload = record.payload;
    switch (record.kind) {
    case CAPTURE_PACKETS:
        print_packets(stream, record.payload, record.payload + record.bytes / 4);
        break;
    case CAPTURE_MAP:
        print_mapping(stream, frame_mapping(frame, record));
        break;
    case CAPTURE_RESULT:
        fprintf(stream, "  dma             result, room for %" PRIu32 " bytes\n", *record.payload);
        break;
    case CAPTURE_RESIDENT:
        print_resident(stream, payload);
        break;
    case CAPTURE_EVICTED:
    case CAPTURE_RELEASED:
        fprintf(stream, "  # the texture at 0x%" PRIx32 " is %s\n", *record.payload,
                record.kind == CAPTURE_EVICTED ? "evicted" : "released");
        break;
    case CAPTURE_NEWS:
        print_news(stream, payload);
        break;
    case CAPTURE_PICTURE:
        fprintf(stream, "  # the picture is in surface %" PRIu32 "\n", *record.payload);
        break;
    case CAPTURE_START:
        fputs("  # what came before prepares the card; the frame counts from here\n", stream);
        break;
    default:
        fputc('\n', stream);
    }
}

void listing_print(FILE *stream, const struct capture_frame *frame, uint64_t number, bool heading)
{
    if (heading && frame->process.number)
        fprintf(stream, "frame %" PRIu64 ", of process %" PRIu32 "\n", number,
                frame->process.number);
    else if (heading)
        fprintf(stream, "frame %" PRIu64 "\n", number);
    struct record record;
    for (size_t position = 0; !ferror(stream) && frame_next_record(frame, &position, &record);)
        print_record(stream, frame, record);
}
