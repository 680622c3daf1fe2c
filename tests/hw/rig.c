#include "tests/hw/rig.h"

#include <stdlib.h>

#include "hw/board/board.h"

struct card_rom rig_board(const char *settings)
{
    const char *words[KEY_COUNT];
    size_t count = 0;
    char *rest = test_format("%s", settings), error[CARD_ERROR_BYTES];
    for (const char *word; count < KEY_COUNT && (word = strtok_r(rest, " ", &rest));)
        words[count++] = word;
    struct card_rom rom;
    ck_assert_msg(board_load(&rom, board_builtin_name(0), words, count, error), "%s", error);
    return rom;
}

void rig_plain_state(struct card_registers *registers, uint32_t width, uint32_t height)
{
    const struct rectangle whole = {0, 0, width, height};
    *registers = (struct card_registers){
        .viewport = {whole, 0, 1},
        .raster = {.line_width = 1,
                   .point_size = 1,
                   .point_limits = {0, CARD_MAX_WIDTH},
                   .point_attenuation = {1}},
        .final_combiner.input =
            {[3] = {.source = SOURCE_PRIMARY}, [6] = {.source = SOURCE_PRIMARY, .alpha = 1}},
        .pixel = {.depth.write = 1,
                  .stencil_values = {.read_mask = 0xff, .write_mask = 0xff},
                  .color_mask = UINT32_MAX},
        .target = {.color = {RIG_COLOR}, .depth_stencil = RIG_DEPTH_STENCIL, .scissor = whole}};
    for (size_t i = 0; i < 4; i++) {
        registers->modelview.matrix[5 * i] = registers->projection.matrix[5 * i] = 1;
        for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
            registers->texcoord[unit].matrix[5 * i] = 1;
        registers->current.value[ATTRIBUTE_COLOR][i] = 1;
    }
    registers->current.value[ATTRIBUTE_EDGE_FLAG][0] = 1;
}

struct rig *rig_open_rom(const struct card_rom *rom, const struct card_options *options,
                         uint32_t width, uint32_t height)
{
    char error[CARD_ERROR_BYTES];
    struct rig *rig = test_keep(calloc(1, sizeof *rig));
    rig->card = card_open(rom, options ? options : &(struct card_options){.threads = 1}, error);
    ck_assert_msg(rig->card != NULL, "%s", error);
    rig->width = width;
    rig->height = height;
    rig_plain_state(&rig->set, width, height);
    rig->set.transfer.area = rig->set.target.scissor;
    for (unsigned number = RIG_COLOR; number <= RIG_SECOND_COLOR; number++) {
        unsigned format = number == RIG_DEPTH_STENCIL ? SURFACE_DEPTH_STENCIL : SURFACE_COLOR;
        rig_command(rig, REG(command.create_surface),
                    &(struct surface_command){.surface = number, .format = format});
    }
    return rig;
}

struct rig *rig_open(const char *settings, uint32_t width, uint32_t height)
{
    struct card_rom rom = rig_board(settings);
    return rig_open_rom(&rom, NULL, width, height);
}

void rig_close(struct rig *rig)
{
    card_close(rig->card);
}

static void send_if_changed(struct rig *rig, const struct card_group_span *group)
{
    uint32_t packet[1 + CARD_REGISTER_WORDS], *values = packet + 1;
    packet[0] = card_packet(group->first, group->words);
    memcpy(values, (const char *)&rig->set + sizeof *values * group->first,
           sizeof *values * group->words);
    for (uint32_t i = 0; i < group->words; i++) {
        if (values[i] != card_read(rig->card, group->first + i)) {
            card_submit(rig->card, packet, 1U + group->words);
            return;
        }
    }
}

enum card_fault rig_try(struct rig *rig, uint32_t address, const void *word)
{
    for (unsigned group = 0; group < GROUP_COUNT; group++)
        if (CARD_GROUPS[group].access == ACCESS_STATE)
            send_if_changed(rig, &CARD_GROUPS[group]);
    uint32_t packet[2] = {card_packet(address, 1)};
    memcpy(&packet[1], word, sizeof *packet);
    card_submit(rig->card, packet, 2);
    enum card_fault fault = card_read(rig->card, REG(status.fault));
    card_submit(rig->card, (uint32_t[]){card_packet(REG(command.reset), 1), 0}, 2);
    return fault;
}

void rig_command(struct rig *rig, uint32_t address, const void *word)
{
    enum card_fault fault = rig_try(rig, address, word);
    if (fault)
        ck_abort_msg("the command at %#x has fault %d", address, fault);
}

void rig_map_vertices(struct rig *rig, const struct rig_vertex *vertices, size_t count)
{
    const struct stream_format format = {COMPONENT_F32, 4, .stride = sizeof *vertices};
    struct streams_registers *streams = &rig->set.streams;
    streams->enabled = 1U << ATTRIBUTE_POSITION | 1U << ATTRIBUTE_TEXCOORD0;
    streams->format[ATTRIBUTE_POSITION] = streams->format[ATTRIBUTE_TEXCOORD0] = format;
    card_map(rig->card, ATTRIBUTE_POSITION, vertices->position, count * sizeof *vertices);
    card_map(rig->card, ATTRIBUTE_TEXCOORD0, vertices->texcoord,
             count * sizeof *vertices - sizeof vertices->position);
}

void rig_draw(struct rig *rig, enum card_topology topology, const struct rig_vertex *vertices,
              uint32_t count)
{
    const struct card_range range = {topology, 0, count};
    rig_map_vertices(rig, vertices, count);
    card_map(rig->card, CHANNEL_RANGES, &range, sizeof range);
    rig_command(rig, REG(command.draw), &(struct draw_command){.ranges = 1});
}

void rig_fill(struct rig *rig, float s, float t)
{
    const struct rig_vertex corners[3] = {{{-1, -1, 0, 1}, {0, 0, 0, 1}},
                                          {{3, -1, 0, 1}, {2 * s, 0, 0, 1}},
                                          {{-1, 3, 0, 1}, {0, 2 * t, 0, 1}}};
    rig_draw(rig, TOPOLOGY_TRIANGLES, corners, 3);
}

void rig_upload(struct rig *rig, const struct texture_storage *texture, unsigned level,
                unsigned layer, struct rectangle area, const void *rows)
{
    const struct card_texel_info *texel = card_texel_info(texture->format.texel);
    const uint32_t pitch = (area.width + texel->side - 1) / texel->side * texel->bytes;
    const bool is_cube = texture->format.shape == SHAPE_CUBE;
    rig->set.transfer = (struct transfer_registers){area, pitch, is_cube ? 0 : layer, *texture};
    card_map(rig->card, CHANNEL_IMAGE, rows,
             (size_t)pitch * ((area.height + texel->side - 1) / texel->side));
    rig_command(rig, REG(command.upload),
                &(struct upload_command){.level = level, .face = is_cube ? layer : 0});
}

void rig_scan_out(struct rig *rig, uint32_t surface, uint32_t *words)
{
    rig->set.transfer.area = (struct rectangle){0, 0, rig->width, rig->height};
    rig->set.transfer.pitch = sizeof *words * rig->width;
    card_map(rig->card, CHANNEL_RESULT, words, sizeof *words * rig->width * rig->height);
    rig_command(rig, REG(command.scan_out), &(struct transfer_command){.surface = surface});
}

uint32_t *rig_picture(struct rig *rig, uint32_t surface)
{
    uint32_t *words = test_keep(calloc((size_t)rig->width * rig->height, sizeof *words));
    rig_scan_out(rig, surface, words);
    return words;
}

uint64_t rig_counter(struct rig *rig, enum card_counter counter)
{
    const uint32_t address = REG(counters) + 2 * counter;
    rig_command(rig, REG(command.latch_counters), &(uint32_t){0});
    return card_read(rig->card, address) | (uint64_t)card_read(rig->card, address + 1) << 32;
}

void rig_texture_counters(struct rig *rig, struct card_texture_counters *counters, uint32_t count)
{
    card_map(rig->card, CHANNEL_RESULT, counters, count * sizeof *counters);
    rig_command(rig, REG(command.read_texture_counters), &count);
}

enum card_unit rig_bottleneck(struct rig *rig)
{
    rig_command(rig, REG(command.end_frame), &(uint32_t){0});
    return card_read(rig->card, REG(status.bottleneck));
}

void rig_load_texture(struct rig *rig, uint32_t address, uint32_t side, unsigned levels)
{
    const struct texture_storage storage = {
        address, {TEXEL_ARGB8, SHAPE_2D, .levels = levels}, {side, side, 1}};
    uint32_t *texels = test_keep(calloc((size_t)side * side, sizeof *texels));
    for (unsigned level = 0; level < levels; level++, side /= 2) {
        for (uint32_t i = 0; i < side * side; i++)
            texels[i] = RIG_LEVEL_COLOR * (level + 1);
        rig_upload(rig, &storage, level, 0, (struct rectangle){0, 0, side, side}, texels);
    }
    rig->set.texture[0] = (struct texture_registers){storage, .lod_limits = {-1000, 1000}};
    struct combiner_input *input = rig->set.final_combiner.input;
    input[3].source = input[6].source = SOURCE_TEXTURE0;
}

void rig_expect_all(struct rig *rig, uint32_t surface, uint32_t word)
{
    const uint32_t *picture = rig_picture(rig, surface);
    for (uint32_t i = 0; i < rig->width * rig->height; i++)
        if (picture[i] != word)
            ck_abort_msg("(%u, %u) is %#x, not %#x", i % rig->width, i / rig->width, picture[i],
                         word);
}
