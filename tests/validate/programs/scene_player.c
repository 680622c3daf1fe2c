/* Draws a scene, given as text on standard input, through the driver. See COMMANDS.
 *
 * With no arguments it uses the launcher's card. Given `TRACE BOARD [KEY=VALUE...]`, it opens a
 * card of its own, prints the counters as JSON, and writes a Dinero trace with a fourth column,
 * which is 1 for an odd mip level. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "driver/driver.h"
#include "hw/board/board.h"

enum { SIDE = 512, TEXTURES = 16, LARGEST_TEXTURE = 1024, VERTEX_FLOATS = 6, WORD_BYTES = 64 };

static struct drv *drv;
static uint32_t surface;
static struct drv_texture *textures[TEXTURES];
static struct drv_shading shading;

static void require(bool holds, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "scene_player: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static bool read_word(char word[WORD_BYTES])
{
    return scanf("%63s", word) == 1;
}

static float read_float(void)
{
    char word[WORD_BYTES];
    require(read_word(word), "the scene ends within a command");
    return strtof(word, NULL);
}

static uint32_t read_below(uint32_t limit)
{
    float value = read_float();
    require(value >= 0 && value < (float)limit, "a number is out of range");
    return (uint32_t)value;
}

static enum card_texel read_texel_format(void)
{
    char word[WORD_BYTES];
    require(read_word(word), "a texel format is missing");
    enum card_texel texel = 0;
    while (strcmp(card_texel_info(texel)->name, word) != 0)
        require(++texel < (enum card_texel)TEXEL_COUNT, "no such texel format");
    return texel;
}

/* What the texels hold changes no count, so all images share one blank. */
static void define_texture(void)
{
    static uint32_t blank[LARGEST_TEXTURE * LARGEST_TEXTURE];
    uint32_t name = read_below(TEXTURES);
    struct drv_mip_chain chain = {.format = {.texel = read_texel_format(), .shape = SHAPE_2D}};
    chain.size[0] = chain.size[1] = read_below(LARGEST_TEXTURE + 1);
    chain.size[2] = 1;
    for (uint32_t side = chain.size[0]; side; side /= 2)
        chain.image[0][chain.format.levels++] = blank;
    textures[name] = drv_texture_create(drv, name);
    require(textures[name], "out of memory");
    drv_texture_define(drv, textures[name], &chain);
}

static struct drv_texture *read_texture(void)
{
    struct drv_texture *texture = textures[read_below(TEXTURES)];
    require(texture, "no such texture");
    return texture;
}

static void bind(void)
{
    uint32_t unit = read_below(CARD_TEXTURE_UNITS);
    struct drv_sampler sampler = {.texture = read_texture(), .lod_limits = {-1000, 1000}};
    sampler.filter.min_linear = sampler.filter.mag_linear = read_below(2);
    sampler.filter.mip = read_below(MIP_COUNT);
    sampler.filter.anisotropy = read_below(17);
    drv_set_sampler(drv, unit, &sampler);
    shading.unit[unit] = (struct drv_environment){.mode = DRV_ENV_MODULATE, .format = DRV_RGBA};
    drv_set_shading(drv, &shading);
}

static void update(void)
{
    struct drv_texture *texture = read_texture();
    uint32_t level = read_below(CARD_TEXTURE_LEVELS);
    struct drv_box box = {.size[2] = 1};
    box.origin[0] = read_below(LARGEST_TEXTURE);
    box.origin[1] = read_below(LARGEST_TEXTURE);
    box.size[0] = box.size[1] = read_below(LARGEST_TEXTURE + 1);
    drv_texture_update(drv, texture, 0, level, &box);
}

static void draw_triangles(void)
{
    uint32_t vertices = 3 * read_below(1 << 20);
    float *data = calloc(vertices + 1, VERTEX_FLOATS * sizeof *data);
    require(data, "out of memory");
    for (uint32_t i = 0; i < vertices * VERTEX_FLOATS; i++)
        data[i] = read_float();

    struct stream_format format = {COMPONENT_F32, 4, .stride = VERTEX_FLOATS * sizeof *data};
    struct drv_stream streams[ATTRIBUTE_COUNT] = {[ATTRIBUTE_POSITION] = {data, SIZE_MAX, format}};
    struct drv_draw draw = {.enabled = 1U << ATTRIBUTE_POSITION,
                            .streams = streams,
                            .ranges = &(struct card_range){TOPOLOGY_TRIANGLES, 0, vertices},
                            .range_count = 1};
    format.size = 2;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS && shading.unit[unit].mode; unit++) {
        streams[ATTRIBUTE_TEXCOORD0 + unit] = (struct drv_stream){data + 4, SIZE_MAX, format};
        draw.enabled |= 1U << (ATTRIBUTE_TEXCOORD0 + unit);
    }
    require(drv_draw(drv, &draw) == DRV_DONE, "the draw failed");
    free(data);
}

static void end_frame(void)
{
    drv_end_frame(drv, surface);
}

static const struct command {
    const char *name;
    void (*run)(void);
} COMMANDS[] = {
    {"texture", define_texture},   /* NAME FORMAT SIDE */
    {"bind", bind},                /* UNIT NAME LINEAR MIP ANISOTROPY */
    {"update", update},            /* NAME LEVEL X Y SIDE */
    {"triangles", draw_triangles}, /* COUNT, then for each vertex clip X Y Z W, and S T */
    {"frame", end_frame},
    {NULL, NULL},
};

static void set_up_state(void)
{
    const struct texcoord_registers identity = {.matrix = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}};
    const struct rectangle screen = {0, 0, SIDE, SIDE};
    surface = drv_surface_create(drv, SURFACE_COLOR, SIDE, SIDE);
    require(surface, "out of memory");
    drv_set_target(drv, &(struct target_registers){.color = {surface}, .scissor = screen});
    drv_set_viewport(drv, &(struct viewport_registers){screen, 0, 1});
    drv_set_pixel(drv, &(struct pixel_registers){.color_mask = UINT32_MAX});
    drv_set_modelview(drv, identity.matrix);
    drv_set_projection(drv, identity.matrix);
    drv_set_shading(drv, &shading);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        drv_set_texcoord(drv, unit, &identity);
}

static void play(void)
{
    set_up_state();
    for (char word[WORD_BYTES]; read_word(word);) {
        const struct command *command = COMMANDS;
        while (strcmp(command->name, word) != 0)
            require((++command)->name, "no such command");
        command->run();
    }
}

static void write_trace(void *file, const struct card_access_record *records, size_t count)
{
    for (const struct card_access_record *record = records; record < records + count; record++)
        fprintf(file, "%c %" PRIx32 " %x %d\n", record->invalidate ? 'v' : 'r', record->address,
                record->bytes, record->odd_level);
}

static void play_on_own_card(const char *path, const char *board, const char *const *settings,
                             size_t setting_count)
{
    char error[CARD_ERROR_BYTES];
    struct card_rom rom;
    FILE *trace = fopen(path, "w");
    require(trace, "cannot open the trace");
    require(board_load(&rom, board, settings, setting_count, error), error);
    drv = drv_open(
        &rom, &(struct card_options){.classify = true, .trace = write_trace, .trace_user = trace},
        error);
    require(drv, error);
    play();

    uint64_t counters[COUNTER_COUNT];
    drv_read_counters(drv, counters);
    for (enum card_counter i = 0; i < COUNTER_COUNT; i++)
        printf("%c\"%s\": %" PRIu64, i ? ',' : '{', drv_counter_name(i), counters[i]);
    puts("}");
    drv_close(drv);
    require(fclose(trace) == 0, "cannot write the trace");
}

int main(int argc, const char **argv)
{
    if (argc > 2) {
        play_on_own_card(argv[1], argv[2], argv + 3, (size_t)argc - 3);
    } else {
        drv = drv_shared();
        require(drv, "there is no card");
        play();
    }
    return EXIT_SUCCESS;
}
