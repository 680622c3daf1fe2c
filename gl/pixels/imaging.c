/* The colour tables and the colour matrix, which end the pixel transfer and run on the card; and
 * pixel textures, which make an image's colours into texture coordinates. */
#include "gl/pixels/layout.h"
#include "gl/state/field.h"

static const struct gl_choice COLOR_SOURCES[] = {
    {GL_PIXEL_GROUP_COLOR_SGIS, 0, NEED_ALWAYS},
    {GL_CURRENT_RASTER_COLOR, 0, NEED_ALWAYS},
    {.name = NO_CHOICE},
};

#define TEXTURE(member) MEMBER(struct gl_pixel_texture, member), .choices = COLOR_SOURCES

static const struct gl_field PIXEL_TEXTURE_FIELDS[] = {
    {GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, FIELD_ENUM, TEXTURE(rgb_source)},
    {GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS, FIELD_ENUM, TEXTURE(alpha_source)},
};

static const struct color_table *table_in_use(const struct gl_context *gl, enum gl_table_slot slot)
{
    const struct gl_table *table = gl->textures.table[0][slot];
    return gl->state.pixel.table_enabled[slot] && table && table->count ? &table->colors : NULL;
}

void gl_derive_imaging(struct gl_context *gl)
{
    static const struct imaging_registers NEUTRAL = {
        .matrix = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, .scale = {1, 1, 1, 1}};
    struct imaging_registers *imaging = &gl->shadow.imaging;
    memcpy(imaging->matrix, gl_top(&gl->textures.color_matrix), sizeof imaging->matrix);
    memcpy(imaging->scale, gl->state.pixel.matrix_scale, sizeof imaging->scale);
    memcpy(imaging->bias, gl->state.pixel.matrix_bias, sizeof imaging->bias);
    gl->shadow.uses_imaging = table_in_use(gl, TABLE_COLOR) ||
                              table_in_use(gl, TABLE_POST_MATRIX) ||
                              memcmp(imaging, &NEUTRAL, sizeof NEUTRAL) != 0;
    gl->shadow.changes_colors = gl->shadow.uses_imaging || gl_transfers_color(gl);
    gl->dirty &= ~DIRTY_IMAGING;
}

void gl_apply_imaging(struct gl_context *gl, gl_vec4 *colors, size_t count)
{
    if (!gl_changes_colors(gl) || !gl->shadow.uses_imaging)
        return;
    const struct color_table *const tables[DRV_IMAGING_TABLES] = {
        table_in_use(gl, TABLE_COLOR), NULL, table_in_use(gl, TABLE_POST_MATRIX)};
    drv_transform_pixels(gl->drv, &gl->shadow.imaging, tables, (float(*)[4])colors,
                         (uint32_t)count);
}

static const struct gl_field *find_pixel_texture_field(struct gl_context *gl, GLenum pname)
{
    const struct gl_field *field =
        gl_find_field(gl, PIXEL_TEXTURE_FIELDS, COUNT_OF(PIXEL_TEXTURE_FIELDS), pname);
    REQUIRE_ENUM(gl, field, pname, "a parameter of pixel textures", NULL);
    return field;
}

void gl_pixel_tex_gen_parameter(struct gl_context *gl, GLenum pname, struct gl_params params)
{
    const struct gl_field *field = find_pixel_texture_field(gl, pname);
    if (field)
        gl_write_field(gl, field, &gl->state.pixel.texture, &params);
}

void gl_get_pixel_tex_gen_parameter(struct gl_context *gl, GLenum pname, struct gl_result result)
{
    const struct gl_field *field = find_pixel_texture_field(gl, pname);
    if (field)
        gl_read_field(field, &gl->state.pixel.texture, result);
}

void gl_pixel_tex_gen(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl, mode == GL_NONE || mode == GL_ALPHA || mode == GL_RGB || mode == GL_RGBA, mode,
                 "a mode of pixel textures");
    gl->state.pixel.tex_gen_mode = mode;
}

struct pixel_texture_control gl_pixel_texture(const struct gl_context *gl)
{
    const struct gl_pixel_transfer *pixel = &gl->state.pixel;
    GLenum mode = pixel->tex_gen_mode;
    if (pixel->texture_enabled)
        return (struct pixel_texture_control){
            .enable = true,
            .vertex_rgb = pixel->texture.rgb_source == GL_CURRENT_RASTER_COLOR,
            .vertex_alpha = pixel->texture.alpha_source == GL_CURRENT_RASTER_COLOR};
    if (pixel->tex_gen)
        return (struct pixel_texture_control){.enable = true,
                                              .vertex_rgb = mode == GL_RGB || mode == GL_RGBA,
                                              .vertex_alpha = mode == GL_ALPHA || mode == GL_RGBA};
    return (struct pixel_texture_control){0};
}
