#include "hw/texture/ram.h"

#include "hw/host/memory.h"
#include "hw/pixel/surface.h"

/* A fetch may read, and ignore, up to three rows of blocks past a texture's end. */
enum { OVERRUN_BYTES = 4 * 16 * CARD_MAX_SIDE };

bool texture_ram_init(struct texture_ram *ram, const struct card_rom *rom)
{
    const uint32_t *key = rom->value;
    *ram = (struct texture_ram){.bytes = memory_reserve(key[KEY_TEXTURE_RAM] + OVERRUN_BYTES),
                                .size = key[KEY_TEXTURE_RAM],
                                .layout = key[KEY_TEXTURE_LAYOUT],
                                .max_anisotropy = key[KEY_TEXTURE_MAX_ANISOTROPY],
                                .line_log = (unsigned)__builtin_ctz(key[KEY_CACHE_LINE]),
                                .cached = key[KEY_CACHE_SIZE] != 0};
    return ram->bytes != NULL;
}

void texture_ram_free(struct texture_ram *ram)
{
    memory_release(ram->bytes, ram->size + OVERRUN_BYTES);
}

bool texture_ram_holds(const struct texture_ram *ram, const struct texture_storage *texture)
{
    return texture->format.levels && texture->address % CARD_TEXTURE_ALIGNMENT == 0 &&
           texture->address < ram->size &&
           card_texture_bytes(texture) <= ram->size - texture->address;
}

enum card_fault upload_prepare(struct upload *upload, const struct texture_ram *ram,
                               const struct transfer_registers *transfer,
                               struct upload_command command, const struct dma_channel *channel)
{
    const struct texture_storage *texture = &transfer->texture;
    const struct rectangle *area = &transfer->area;
    if (!texture_ram_holds(ram, texture) || command.level >= texture->format.levels)
        return FAULT_TEXTURE;
    const struct card_texel_info *texel = card_texel_info(texture->format.texel);
    uint32_t layer = texture->format.shape == SHAPE_CUBE ? command.face : transfer->slice;
    if (!rectangle_within(area, card_level_side(texture, command.level, 0),
                          card_level_side(texture, command.level, 1)) ||
        layer >= level_layers(texture, command.level) || (area->x | area->y) % texel->side)
        return FAULT_VALUE;

    struct level_layout levels[CARD_TEXTURE_LEVELS];
    lay_out_levels(levels, command.level + 1U, texture, ram->layout);
    *upload = (struct upload){.level = levels[command.level],
                              .layer = layer,
                              .x = (uint32_t)area->x / texel->side,
                              .y = (uint32_t)area->y / texel->side,
                              .across = (uint32_t)divide_up(area->width, texel->side),
                              .up = (uint32_t)divide_up(area->height, texel->side),
                              .rows = channel->memory,
                              .pitch = transfer->pitch};
    uint64_t row_bytes = (uint64_t)upload->across * texel->bytes;
    upload->bytes = row_bytes * upload->up;
    return dma_holds(channel, upload->up, upload->pitch, row_bytes) ? FAULT_NONE : FAULT_DMA;
}

/* Elements that are neighbours both in a host row and in RAM. */
struct piece {
    uint32_t offset, bytes;
};

static unsigned cut_row(struct piece *pieces, const struct upload *upload)
{
    const struct level_layout *level = &upload->level;
    uint32_t element_bytes = 1U << level->element_log;
    unsigned count = 0;
    for (uint32_t x = upload->x; x < upload->x + upload->across; x++) {
        uint32_t offset = column_offset(level, x);
        if (!count || offset != pieces[count - 1].offset + pieces[count - 1].bytes)
            pieces[count++] = (struct piece){offset, 0};
        pieces[count - 1].bytes += element_bytes;
    }
    return count;
}

INLINE void copy_piece(uint8_t *to, const uint8_t *from, uint32_t bytes)
{
    /* A constant size, for the commonest case, is a single move and not a call. */
    if (bytes == sizeof(float4))
        memcpy(to, from, sizeof(float4));
    else
        memcpy(to, from, bytes);
}

struct address_range upload_run(const struct upload *upload, struct texture_ram *ram)
{
    const struct level_layout *level = &upload->level;
    struct piece pieces[CARD_MAX_SIDE + 2];
    unsigned count = cut_row(pieces, upload);
    uint32_t layer = level->address + upload->layer * level->layer_bytes;
    struct address_range written = {
        layer + row_offset(level, upload->y) + column_offset(level, upload->x), 0};
    for (uint32_t y = 0; y < upload->up; y++) {
        const uint8_t *from = upload->rows + (size_t)y * upload->pitch;
        uint32_t row = layer + row_offset(level, upload->y + y);
        for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
            copy_piece(ram->bytes + row + piece->offset, from, piece->bytes);
            from += piece->bytes;
            written.end = row + piece->offset + piece->bytes;
        }
    }
    return written;
}
