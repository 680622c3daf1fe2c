/* The state that glPushAttrib can save, as the program gave it. gl/state/table.c describes it, and
 * gl/card/ turns it into registers. */
#pragma once

#include "driver/driver.h"
#include "gl/api/arguments.h"

/* Vertex attributes: the card's, then those of colour index mode, which are only stored. */
enum { SLOT_INDEX = ATTRIBUTE_COUNT, SLOT_FRONT_INDEXES, SLOT_BACK_INDEXES, SLOT_COUNT };

enum {
    LIMIT_ATTRIB_DEPTH = 16,
    LIMIT_EVAL_ORDER = 30,
    LIMIT_LIST_NESTING = 64,
    LIMIT_LOD_BIAS = 16,
    LIMIT_MATRIX_DEPTH = 32,
    LIMIT_NAME_DEPTH = 64,
    LIMIT_PIXEL_MAP = 256,
    EVAL_MAPS = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
};

struct gl_light {
    gl_vec4 ambient, diffuse, specular;
    gl_vec4 position; /* in eye coordinates, as is the direction */
    float spot_direction[3], spot_exponent, spot_cutoff;
    float attenuation[3];
};

struct gl_lighting {
    bool enabled, light_enabled[CARD_LIGHTS];
    bool local_viewer, two_sided, color_material;
    GLenum shade_model, color_control, material_face, material_mode;
    gl_vec4 ambient;
    struct gl_light light[CARD_LIGHTS];
};

struct gl_transform {
    GLenum matrix_mode;
    bool normalize, rescale_normal, clip_enabled[CARD_CLIP_PLANES];
    gl_vec4 clip_plane[CARD_CLIP_PLANES];
    GLint viewport[4];
    float depth_range[2];
};

struct gl_fog {
    bool enabled, color_sum;
    GLenum mode, source;
    float density, start, end, index;
    gl_vec4 color;
};

struct gl_point {
    bool smooth, sprite;
    float size, limits[2], fade_threshold, attenuation[3];
};

struct gl_line {
    bool smooth, stipple;
    float width;
    GLint pattern, repeat;
};

struct gl_polygon {
    bool cull, smooth, stipple, offset[FILL_COUNT];
    GLenum cull_face, front_face, mode[2];
    float offset_factor, offset_units;
    struct stipple_registers pattern;
};

struct gl_multisample {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, invert;
    float value;
};

struct gl_texgen {
    GLenum mode;
    gl_vec4 object_plane, eye_plane;
};

struct gl_combine {
    GLenum function, source[4], operand[4];
    float scale;
};

struct gl_environment {
    GLenum mode;
    gl_vec4 color;
    struct gl_combine rgb, alpha;
    float lod_bias;
};

struct gl_shader_stage {
    GLenum operation, previous, mapping, cull_mode[4];
    float offset_matrix[4], offset_scale, offset_bias, eye[3];
};

struct gl_unit {
    bool enabled[SHAPE_COUNT], generate[4], sprite_coordinates, color_table;
    struct gl_texgen texgen[4];
    struct gl_environment environment;
    struct gl_shader_stage shader;
};

struct gl_combiners {
    bool enabled, per_stage_constants, clamp_sum;
    GLint stages;
    gl_vec4 constant[2], stage_constant[CARD_COMBINER_STAGES][2];
    struct combiner_portion portion[CARD_COMBINER_STAGES][2]; /* RGB, then alpha */
    struct combiner_input final[7];
};

struct gl_color_buffer {
    bool alpha_test, blend, dither, logic, index_logic, mask[4];
    GLenum alpha_func, source_rgb, destination_rgb, source_alpha, destination_alpha, equation;
    GLenum logic_op, draw_buffer;
    GLint index_mask;
    float alpha_reference, clear_index;
    gl_vec4 blend_color, clear;
};

struct gl_depth_buffer {
    bool test, mask;
    GLenum func;
    float clear;
};

struct gl_stencil_buffer {
    bool test;
    GLenum func, on_fail, on_depth_fail, on_pass;
    GLint reference, read_mask, write_mask, clear;
};

struct gl_pixel_texture {
    GLenum rgb_source, alpha_source;
};

struct gl_pixel_transfer {
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[4], bias[4], depth_scale, depth_bias, zoom[2];
    GLenum read_buffer;
    float shader_scale[6], shader_bias[6]; /* of hi, lo, ds, dt, magnitude and vibrance */
    float matrix_scale[4], matrix_bias[4];
    gl_vec4 table_scale_and_bias[3][2]; /* by enum gl_table_slot; texture units share theirs */
    bool table_enabled[2];
    bool texture_enabled, tex_gen; /* GL_SGIS_pixel_texture; GL_SGIX_pixel_texture */
    struct gl_pixel_texture texture;
    GLenum tex_gen_mode;
};

struct gl_raster_position {
    bool valid;
    float index;
    struct window_vertex vertex;
};

/* Each pair is for one-dimensional maps, then two-dimensional ones. */
struct gl_evaluators {
    bool enabled[2][EVAL_MAPS], auto_normal;
    GLint segments[2][2];
    float domain1[2], domain2[4];
};

struct gl_hints {
    GLenum perspective, point_smooth, line_smooth, polygon_smooth, fog, compression, mipmap;
};

struct gl_state {
    gl_vec4 current[SLOT_COUNT];
    struct gl_raster_position raster;
    struct gl_transform transform;
    struct gl_lighting lighting;
    struct gl_fog fog;
    struct gl_point point;
    struct gl_line line;
    struct gl_polygon polygon;
    struct gl_multisample multisample;
    unsigned active_unit;
    struct gl_unit unit[CARD_TEXTURE_UNITS];
    bool texture_shader, shared_palette;
    bool scissor_test;
    GLint scissor[4];
    struct gl_color_buffer color;
    struct gl_depth_buffer depth;
    struct gl_stencil_buffer stencil;
    gl_vec4 clear_accum;
    struct gl_pixel_transfer pixel;
    struct gl_evaluators eval;
    struct gl_hints hint;
    GLuint list_base;
    struct gl_combiners combiners; /* last, so that a push without them can leave them out */
};

struct gl_context;

void gl_state_init(struct gl_state *state);
void gl_combiners_init(struct gl_combiners *combiners);

/* The bits of the attribute slots that glMaterial(face, pname) sets; 0 if either is invalid. */
uint32_t gl_material_slots(GLenum face, GLenum pname);

/* The card applies GL_COLOR_MATERIAL by itself, so the materials are brought up to date only when
 * they are about to be read, or to stop following the colour. */
void gl_settle_color_material(struct gl_context *gl);

void gl_attrib_stack_free(struct gl_context *gl);
