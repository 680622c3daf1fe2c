/* The driver's public interface: all that the OpenGL layer knows of the card.
 *
 * State is set in pieces, and goes to the card with the next command, only where it changed.
 * Plain state uses the card's own structures (see hw/registers/registers.xml). The driver takes
 * charge of the rest: texture RAM, combiners, surfaces, DMA and counters.
 *
 * Between threads, hold drv_lock around every call that takes a `struct drv`, except drv_info,
 * drv_say and drv_note_refusal. */
#pragma once

#include "hw/bus.h"

struct drv;
struct drv_texture;

/* ---- The device ---- */

/* What probing the card found. */
struct drv_info {
    const char *board_name;
    const char *extensions; /* the names that the board offers, with a space between them */
    unsigned gl_minor;      /* the board offers OpenGL 1.gl_minor */
    unsigned texture_units;
    unsigned max_texture_size;
    unsigned max_3d_texture_size;
    unsigned max_anisotropy;
    unsigned default_texel_bits; /* 16 or 32 */
    bool clamp_to_edge;          /* GL_CLAMP should act as GL_CLAMP_TO_EDGE */
    bool fastest_is_affine;      /* GL_FASTEST should turn perspective correction off */
    uint32_t texture_ram;
    uint64_t clock_hz;
    bool debug; /* the user wants each GL error named */
    bool hud;   /* the user wants a read-out over the presented picture */
    unsigned combiner_stages;
};

/* The process's card, opened on first use as the launcher asks, and reporting to it.
 * NULL if that fails, after one line on standard error. */
struct drv *drv_shared(void);

/* A card of the caller's own, which reports to nobody. */
struct drv *drv_open(const struct card_rom *rom, const struct card_options *options,
                     char error[CARD_ERROR_BYTES]);
void drv_close(struct drv *drv);

const struct drv_info *drv_info(const struct drv *drv);

/* The lock is recursive. */
void drv_lock(struct drv *drv);
void drv_unlock(struct drv *drv);

/* Makes `owner` the one whose state the driver holds. True if it was another's, in which case
 * the caller must set all state again. Give each owner its own nonzero number, never reused. */
bool drv_claim(struct drv *drv, uint64_t owner);

/* One line for the user, on standard error, after "multum: ". */
void drv_say(struct drv *drv, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Tells the launcher that the program asked for an API with shaders, such as "OpenGL 3.3". */
void drv_note_refusal(struct drv *drv, const char *api);

/* ---- Surfaces ---- */

/* A zeroed surface's number, or 0 if there is no memory for it. */
uint32_t drv_surface_create(struct drv *drv, enum card_surface format, uint32_t width,
                            uint32_t height);
void drv_surface_destroy(struct drv *drv, uint32_t surface);

/* Host memory with a word for each pixel of `area`, which must lie within the surface. */
struct drv_pixels {
    struct rectangle area;
    void *words;
    uint32_t pitch; /* bytes from row to row */
    bool top_first;
};

/* Raw copies of colour or depth-stencil words, past every test and mask. */
void drv_surface_read(struct drv *drv, uint32_t surface, const struct drv_pixels *to);
void drv_surface_write(struct drv *drv, uint32_t surface, const struct drv_pixels *from);

/* As drv_surface_read, for the display: it takes no emulated time. */
void drv_scan_out(struct drv *drv, uint32_t surface, const struct drv_pixels *to);

/* Ends a frame whose picture is in `surface`, and reports it. Call it once the picture is shown:
 * it may wait, for --pace, and after the last of --frames. */
void drv_end_frame(struct drv *drv, uint32_t surface);

/* ---- Textures ---- */

enum { DRV_CUBE_FACES = 6 };

/* A mip chain in host memory, which the driver reads whenever it has to load the texture.
 * Each image is in the card's texel format, border included: rows (of blocks, if compressed)
 * bottom first with no padding, then layers. A clipmap's first image has size[2] layers. */
struct drv_mip_chain {
    struct texture_format format; /* with no levels, the texture has no image */
    uint32_t size[3];             /* of the first level, less the border; 1 on an unused axis */
    const void *image[DRV_CUBE_FACES][CARD_TEXTURE_LEVELS];
};

struct drv_box {
    uint32_t origin[3]; /* from the border's corner; compressed boxes start on a block */
    uint32_t size[3];
};

/* `name` labels the texture in the statistics. NULL if there is no memory. */
struct drv_texture *drv_texture_create(struct drv *drv, uint32_t name);
void drv_texture_destroy(struct drv *drv, struct drv_texture *texture);

/* Replaces the texture's images; nothing is loaded until a draw needs them. This is cheap, so
 * call it whenever an image is made or freed: the statistics then list unused textures too. */
void drv_texture_define(struct drv *drv, struct drv_texture *texture,
                        const struct drv_mip_chain *chain);

/* Says that a box of one image changed in place. If the texture is resident, uploads the box. */
void drv_texture_update(struct drv *drv, struct drv_texture *texture, unsigned face, unsigned level,
                        const struct drv_box *box);

void drv_texture_prioritize(struct drv *drv, struct drv_texture *texture, float priority);
bool drv_texture_resident(const struct drv *drv, const struct drv_texture *texture);

/* Whether such a chain fits in texture RAM by itself. Its images are not read. */
bool drv_texture_fits(const struct drv *drv, const struct drv_mip_chain *chain);

/* ---- State ---- */

void drv_set_modelview(struct drv *drv, const float matrix[16]);
void drv_set_projection(struct drv *drv, const float matrix[16]);
void drv_set_viewport(struct drv *drv, const struct viewport_registers *viewport);
void drv_set_geometry(struct drv *drv, const struct geometry_registers *geometry);
void drv_set_clip_planes(struct drv *drv, const struct clip_registers *clip);
void drv_set_light(struct drv *drv, unsigned index, const struct light_registers *light);
void drv_set_texcoord(struct drv *drv, unsigned unit, const struct texcoord_registers *texcoord);
void drv_set_current(struct drv *drv, enum card_attribute attribute, const float value[4]);
void drv_set_raster(struct drv *drv, const struct raster_registers *raster);
void drv_set_stipple(struct drv *drv, const struct stipple_registers *stipple);
void drv_set_pixel(struct drv *drv, const struct pixel_registers *pixel);
void drv_set_target(struct drv *drv, const struct target_registers *target);

/* A texture unit. The filter sees luminance as (L, L, L, 1), alpha as (0, 0, 0, A), intensity as
 * (I, I, I, I) and RGB with alpha 1; give the border colour in the same way. */
struct drv_sampler {
    struct drv_texture *texture; /* NULL turns the unit off; so does destroying the texture */
    struct texture_filter filter;
    uint32_t border_color; /* 0xAARRGGBB; for a depth texture, 24 bits of depth */
    float lod_bias;
    float lod_limits[2];
};

void drv_set_sampler(struct drv *drv, unsigned unit, const struct drv_sampler *sampler);

/* What follows, to the shaders, stays off until it is set, and is then kept until it is set again,
 * whatever texture the unit has. Only the words that change cross the bus. */

/* Detail or sharpening. `detail` is loaded and pinned like the unit's own texture; NULL is none. */
void drv_set_refinement(struct drv *drv, unsigned unit, struct refine_control control,
                        struct drv_texture *detail);
void drv_set_refine_curve(struct drv *drv, unsigned unit, const float curve[CARD_CURVE_POINTS]);
void drv_set_filter4_curve(struct drv *drv, unsigned unit, const float curve[CARD_CURVE_POINTS]);
void drv_set_clip_window(struct drv *drv, unsigned unit, const struct clip_window *window);
void drv_set_palette(struct drv *drv, unsigned unit, const uint32_t entries[CARD_TABLE_ENTRIES]);

/* The table after the filter; NULL turns it off. */
void drv_set_texture_table(struct drv *drv, unsigned unit, const struct color_table *table);

/* Every unit's texture shader; zeros are ordinary texturing. */
void drv_set_shaders(struct drv *drv, const struct shader_registers *shaders);

/* The channels that a texture is said to have, whichever format holds them. */
enum drv_base_format {
    DRV_ALPHA,
    DRV_LUMINANCE,
    DRV_LUMINANCE_ALPHA,
    DRV_INTENSITY,
    DRV_RGB,
    DRV_RGBA
};

enum drv_environment_mode {
    DRV_ENV_OFF, /* the unit passes the previous colour on */
    DRV_ENV_REPLACE,
    DRV_ENV_MODULATE,
    DRV_ENV_DECAL,
    DRV_ENV_BLEND,
    DRV_ENV_ADD,
    DRV_ENV_COMBINE
};

enum drv_function {
    DRV_REPLACE,
    DRV_MODULATE,
    DRV_ADD,
    DRV_ADD_SIGNED,
    DRV_INTERPOLATE,
    DRV_SUBTRACT,
    DRV_DOT3_RGB,
    DRV_DOT3_RGBA,
    DRV_ADD_PRODUCTS,       /* a0 a1 + a2 a3 */
    DRV_ADD_PRODUCTS_SIGNED /* the same, less 1/2 */
};

enum drv_source {
    DRV_ZERO,
    DRV_CONSTANT,
    DRV_PRIMARY,
    DRV_PREVIOUS,
    DRV_TEXTURE0 /* plus a unit's number */
};

struct drv_argument {
    uint8_t source; /* enum drv_source */
    bool alpha;     /* take alpha for every channel; implied in the alpha function */
    bool invert;    /* take one minus the value */
};

struct drv_combine {
    enum drv_function function;
    struct drv_argument argument[4];
    unsigned scale; /* 1, 2 or 4 */
};

struct drv_environment {
    enum drv_environment_mode mode;
    enum drv_base_format format;
    uint32_t color;                /* 0xAARRGGBB */
    struct drv_combine rgb, alpha; /* for DRV_ENV_COMBINE */
};

/* All that decides a fragment's colour. The driver compiles it into combiner registers. */
struct drv_shading {
    struct drv_environment unit[CARD_TEXTURE_UNITS];
    bool color_sum;
    struct fog_registers fog;
    bool keep_signs; /* the classic modes pass negative colours on, as NV_texture_shader says */
};

void drv_set_shading(struct drv *drv, const struct drv_shading *shading);

/* In place of drv_set_shading, the registers themselves. `final` says how many stages there are. */
void drv_set_combiners(struct drv *drv, const struct combiner_registers *stages,
                       const struct final_combiner_registers *final,
                       const struct fog_registers *fog);

/* ---- Commands ---- */

enum drv_result {
    DRV_DONE,
    DRV_NO_MEMORY,   /* on the host, or for the draw's textures, which the driver then says once */
    DRV_OUT_OF_RANGE /* a vertex or index lies beyond its array; the draw stops there */
};

struct drv_stream {
    const void *data; /* vertex 0 */
    size_t bytes;     /* how far the card may read; SIZE_MAX trusts the program */
    struct stream_format format;
};

/* Host memory is free for reuse as soon as the draw returns. */
struct drv_draw {
    uint32_t enabled; /* a bit for each attribute with a stream; others take current values */
    const struct drv_stream *streams; /* indexed by enum card_attribute */
    const struct card_range *ranges;  /* many ranges in one draw cost less than many draws */
    uint32_t range_count;
    enum card_index index_type;
    const void *indices;
    size_t index_bytes;
};

enum drv_result drv_draw(struct drv *drv, const struct drv_draw *draw);

/* Runs the geometry engine alone, with every unit's texture coordinates, and never waits for
 * pixels. Sets `records` to a sequence of struct card_feedback_record, valid until the next call.
 */
enum drv_result drv_feedback(struct drv *drv, const struct drv_draw *draw, const void **records,
                             size_t *bytes);

/* Draws host pixels as fragments: tightly packed rows, bottom first, as enum card_image says.
 * A pixel covers the fragments whose centres lie in its zoomed rectangle. */
enum drv_result drv_draw_image(struct drv *drv, enum card_image kind,
                               const struct image_registers *placement, const void *pixels);

/* Within the scissor and the write masks. */
void drv_clear(struct drv *drv, struct clear_command what, uint32_t color, uint32_t depth_stencil);

/* Within the scissor. `value` is the operand for each of red, green, blue and alpha. */
void drv_accumulate(struct drv *drv, enum card_accum operation, const float value[4],
                    uint32_t source_surface);

enum { DRV_IMAGING_TABLES = 3 };

/* Takes host pixels, in place, through the card's colour tables and colour matrix. A table that is
 * NULL is left out. The results are not limited to 0 and 1. */
void drv_transform_pixels(struct drv *drv, const struct imaging_registers *imaging,
                          const struct color_table *const tables[DRV_IMAGING_TABLES],
                          float (*pixels)[4], uint32_t count);

/* Waits until all work is done. */
void drv_finish(struct drv *drv);

/* The counters since the card was opened, after all work so far. Reading changes none of them. */
void drv_read_counters(struct drv *drv, uint64_t counters[COUNTER_COUNT]);

/* The last finished frame. Asking sends nothing to the card. */
struct drv_frame_summary {
    uint64_t frames;                  /* finished so far; the rest is 0 until there is one */
    uint64_t counters[COUNTER_COUNT]; /* of that frame alone */
    uint64_t resident_bytes;
    enum card_unit bottleneck;
};

void drv_last_frame(const struct drv *drv, struct drv_frame_summary *summary);

/* A counter's field name in the statistics. */
const char *drv_counter_name(enum card_counter counter);
