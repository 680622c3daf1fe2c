/* A textured triangle by register writes alone: no OpenGL, and no driver. It writes triangle.ppm.
 * Every register is 0 at power-up, and only those that must be something else are written. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hw/board/board.h"
#include "hw/bus.h"

enum { SCREEN = 256, SURFACE = 1, SIDE = 16 };

static const struct vertex {
    float position[4], color[3], texcoord[2];
} VERTICES[] = {
    {{-0.9f, -0.9f, 0, 1}, {1, 0, 0}, {0, 0}},
    {{0.9f, -0.9f, 0, 1}, {0, 1, 0}, {1, 0}},
    {{0, 0.9f, 0, 1}, {0, 0, 1}, {0.5f, 1}},
};

static struct card *card;

/* Sends one packet: a header, then the values of the registers from `address` on. */
static void send(uint32_t address, const void *values, size_t bytes)
{
    uint32_t packet[1 + CARD_REGISTER_WORDS] = {card_packet(address, bytes / 4)};
    memcpy(packet + 1, values, bytes);
    card_submit(card, packet, 1 + bytes / 4);
    if (card_read(card, REG(status.fault))) {
        printf("fault %u, from register 0x%03x\n", card_read(card, REG(status.fault)),
               card_read(card, REG(status.fault_register)));
        card_close(card);
        exit(1);
    }
}

/* Writes a register, or a run of them, from an initializer of its type. */
#define WRITE(name, ...)                                                          \
    do {                                                                          \
        const __typeof__(((struct card_registers *)0)->name) value = __VA_ARGS__; \
        send(REG(name), &value, sizeof value);                                    \
    } while (0)

static void set_up_target(void)
{
    WRITE(transfer.area, {0, 0, SCREEN, SCREEN});
    WRITE(command.create_surface, {.surface = SURFACE, .format = SURFACE_COLOR});
    WRITE(target.color[0], SURFACE);
    WRITE(target.scissor, {0, 0, SCREEN, SCREEN});
    WRITE(pixel.color_mask, 0xffffffff);
}

static void set_up_stream(enum card_attribute attribute, size_t offset, unsigned size)
{
    card_map(card, attribute, (const char *)VERTICES + offset, sizeof VERTICES - offset);
    WRITE(streams.format[attribute],
          {.type = COMPONENT_F32, .size = size, .stride = sizeof(struct vertex)});
    WRITE(streams.enabled, card_read(card, REG(streams.enabled)) | 1U << attribute);
}

static void set_up_geometry(void)
{
    WRITE(modelview.matrix, {[0] = 1, [5] = 1, [10] = 1, [15] = 1});
    WRITE(projection.matrix, {[0] = 1, [5] = 1, [10] = 1, [15] = 1});
    WRITE(texcoord[0].matrix, {[0] = 1, [5] = 1, [10] = 1, [15] = 1});
    WRITE(viewport.area, {0, 0, SCREEN, SCREEN});
    set_up_stream(ATTRIBUTE_POSITION, offsetof(struct vertex, position), 4);
    set_up_stream(ATTRIBUTE_COLOR, offsetof(struct vertex, color), 3);
    set_up_stream(ATTRIBUTE_TEXCOORD0, offsetof(struct vertex, texcoord), 2);
}

static void set_up_texture(void)
{
    static uint32_t texels[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = (i % SIDE ^ i / SIDE) & 2 ? 0xffffffff : 0xff3060c0;
    card_map(card, CHANNEL_IMAGE, texels, sizeof texels);

    const struct texture_storage storage = {
        .address = 0,
        .format = {.texel = TEXEL_ARGB8, .shape = SHAPE_2D, .levels = 1},
        .size = {SIDE, SIDE, 1}};
    WRITE(transfer.texture, storage);
    WRITE(transfer.area, {0, 0, SIDE, SIDE});
    WRITE(transfer.pitch, 4 * SIDE);
    WRITE(command.upload, {.level = 0});

    WRITE(texture[0].storage, storage);
    WRITE(texture[0].lod_limits, {-1000, 1000});
    WRITE(texture[0].filter, {.mag_linear = 0, .wrap_s = WRAP_REPEAT, .wrap_t = WRAP_REPEAT});
}

/* The final combiner makes AB + (1 - A)C + D, from its inputs 0 to 3. */
static void set_up_combiner(void)
{
    WRITE(final_combiner.input[3], {.source = SOURCE_TEXTURE0});
}

static void draw(void)
{
    static const struct card_range RANGE = {TOPOLOGY_TRIANGLES, .first = 0, .count = 3};
    card_map(card, CHANNEL_RANGES, &RANGE, sizeof RANGE);
    WRITE(command.draw, {.ranges = 1});
}

static bool save_picture(const char *path)
{
    static uint32_t pixels[SCREEN * SCREEN];
    card_map(card, CHANNEL_RESULT, pixels, sizeof pixels);
    WRITE(transfer.area, {0, 0, SCREEN, SCREEN});
    WRITE(transfer.pitch, 4 * SCREEN);
    WRITE(command.scan_out, {.surface = SURFACE, .top_first = 1});

    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    fprintf(file, "P6 %d %d 255\n", SCREEN, SCREEN);
    for (int i = 0; i < SCREEN * SCREEN; i++)
        fwrite((uint8_t[]){pixels[i] >> 16, pixels[i] >> 8, pixels[i]}, 1, 3, file);
    return fclose(file) == 0;
}

static uint32_t counter(enum card_counter which)
{
    return card_read(card, REG(counters.value[which][0]));
}

int main(void)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    if (board_load(&rom, "lab", NULL, 0, error))
        card = card_open(&rom, &(struct card_options){0}, error);
    if (!card) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    set_up_target();
    set_up_geometry();
    set_up_texture();
    set_up_combiner();
    draw();

    WRITE(command.latch_counters, 0);
    printf("%u fragments, %u texel reads, %u look-ups, %u misses, %u cycles\n",
           counter(COUNTER_FRAGMENTS), counter(COUNTER_TEXEL_READS), counter(COUNTER_CACHE_LOOKUPS),
           counter(COUNTER_CACHE_MISSES), counter(COUNTER_CYCLES));
    bool saved = save_picture("triangle.ppm");
    if (!saved)
        perror("triangle.ppm");
    card_close(card);
    return !saved;
}
