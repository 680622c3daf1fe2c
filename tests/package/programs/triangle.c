/* A user of the installed library: draws half of a square by register writes, and counts it. */
#include <stdio.h>
#include <string.h>

#include "hw/board/board.h"
#include "hw/bus.h"

enum { SIDE = 64, SURFACE = 1 };

static void send(struct card *card, uint32_t address, const void *values, size_t bytes)
{
    uint32_t packet[1 + CARD_REGISTER_WORDS] = {card_packet(address, bytes / 4)};
    memcpy(packet + 1, values, bytes);
    card_submit(card, packet, 1 + bytes / 4);
}

static void send_state(struct card *card)
{
    const struct rectangle whole = {0, 0, SIDE, SIDE};
    const struct card_registers state = {
        .transfer = {.area = whole, .pitch = 4 * SIDE},
        .streams = {1 << ATTRIBUTE_POSITION, {{.type = COMPONENT_F32, .size = 2, .stride = 8}}},
        .current.value[ATTRIBUTE_COLOR] = {1, 0, 0, 1},
        .modelview.matrix = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
        .projection.matrix = {[0] = 1, [5] = 1, [10] = 1, [15] = 1},
        .viewport.area = whole,
        .final_combiner.input[3].source = SOURCE_PRIMARY,
        .pixel.color_mask = 0xffffff,
        .target = {.color = {SURFACE}, .scissor = whole}};
    for (const struct card_group_span *at = CARD_GROUPS; at < CARD_GROUPS + GROUP_COUNT; at++)
        if (at->access == ACCESS_STATE)
            send(card, at->first, (const uint32_t *)&state + at->first, 4 * at->words);
}

int main(void)
{
    static const float CORNERS[] = {0, -3, 0, 3, -6, 0}; /* covers the left half */
    static const struct card_range RANGE = {TOPOLOGY_TRIANGLES, 0, 3};
    static uint32_t picture[SIDE * SIDE];
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    struct card *card = board_load(&rom, "lab", NULL, 0, error)
                            ? card_open(&rom, &(struct card_options){0}, error)
                            : NULL;
    if (!card) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    card_map(card, ATTRIBUTE_POSITION, CORNERS, sizeof CORNERS);
    card_map(card, CHANNEL_RANGES, &RANGE, sizeof RANGE);
    card_map(card, CHANNEL_RESULT, picture, sizeof picture);
    send_state(card);
    send(card, REG(command.create_surface), &(struct surface_command){.surface = SURFACE}, 4);
    send(card, REG(command.draw), &(struct draw_command){.ranges = 1}, 4);
    send(card, REG(command.scan_out), &(struct transfer_command){.surface = SURFACE}, 4);

    unsigned red = 0;
    for (unsigned i = 0; i < SIDE * SIDE; i++)
        red += picture[i] == 0xff0000;
    printf("fault %u, %u red pixels\n", card_read(card, REG(status.fault)), red);
    card_close(card);
    return 0;
}
