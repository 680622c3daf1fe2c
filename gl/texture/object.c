/* Texture objects: their names, targets and bindings, and their residency. */
#include <stdlib.h>

#include "gl/api/entry.h"

enum { ORDINARY = TARGET_OBJECT | TARGET_IMAGE };

static const struct gl_texture_target TARGETS[] = {
    {GL_TEXTURE_2D, SHAPE_2D, 0, ORDINARY, NEED_ALWAYS},
    {GL_TEXTURE_1D, SHAPE_1D, 0, ORDINARY, NEED_ALWAYS},
    {GL_TEXTURE_3D, SHAPE_3D, 0, ORDINARY, NEED_TEXTURE_3D},
    {GL_TEXTURE_RECTANGLE, SHAPE_RECTANGLE, 0, ORDINARY, NEED_RECTANGLE},
    {GL_TEXTURE_CUBE_MAP, SHAPE_CUBE, 0, TARGET_OBJECT, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_POSITIVE_X, SHAPE_CUBE, 0, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_NEGATIVE_X, SHAPE_CUBE, 1, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_POSITIVE_Y, SHAPE_CUBE, 2, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, SHAPE_CUBE, 3, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_POSITIVE_Z, SHAPE_CUBE, 4, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, SHAPE_CUBE, 5, TARGET_IMAGE, NEED_CUBE_MAP},
    {GL_DETAIL_TEXTURE_2D_SGIS, BINDING_DETAIL, 0, ORDINARY, NEED_DETAIL},
    {GL_PROXY_TEXTURE_1D, SHAPE_1D, 0, TARGET_PROXY, NEED_TEXTURE_FORMATS},
    {GL_PROXY_TEXTURE_2D, SHAPE_2D, 0, TARGET_PROXY, NEED_TEXTURE_FORMATS},
    {GL_PROXY_TEXTURE_3D, SHAPE_3D, 0, TARGET_PROXY, NEED_TEXTURE_3D},
    {GL_PROXY_TEXTURE_RECTANGLE, SHAPE_RECTANGLE, 0, TARGET_PROXY, NEED_RECTANGLE},
    {GL_PROXY_TEXTURE_CUBE_MAP, SHAPE_CUBE, 0, TARGET_PROXY, NEED_CUBE_MAP},
};

static const struct gl_texture_target *target_named(GLenum name, unsigned uses)
{
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        if (TARGETS[i].name == name && TARGETS[i].uses & uses)
            return &TARGETS[i];
    }
    return NULL;
}

const struct gl_texture_target *gl_find_target(struct gl_context *gl, GLenum name, unsigned uses)
{
    const struct gl_texture_target *target = target_named(name, uses);
    REQUIRE_ENUM(gl, target && gl_offers(gl, target->need), name, "a target of this call", NULL);
    return target;
}

bool gl_is_proxy(GLenum name)
{
    return target_named(name, TARGET_PROXY) != NULL;
}

struct gl_texture *gl_target_texture(struct gl_context *gl, const struct gl_texture_target *target)
{
    return target->uses == TARGET_PROXY
               ? gl->textures.proxy[target->binding]
               : gl->textures.bound[gl->state.active_unit][target->binding];
}

struct gl_table *gl_palette_of(const struct gl_context *gl, const struct gl_texture *texture)
{
    return gl->state.shared_palette ? gl->textures.table[0][TABLE_SHARED_PALETTE]
                                    : texture->palette;
}

static struct gl_texture *new_texture(struct gl_context *gl, GLuint name, unsigned binding)
{
    enum card_shape shape = gl_binding_shape(binding);
    struct gl_texture *texture =
        calloc(1, sizeof *texture + gl_shape_faces(shape) * sizeof texture->image[0]);
    if (!texture)
        return NULL;
    GLenum wrap = shape == SHAPE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    texture->name = name;
    texture->references = 1;
    texture->shape = shape;
    texture->binding = binding;
    texture->drv = gl->drv;
    texture->sampling = (struct gl_sampling){
        .min_filter = shape == SHAPE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .depth_mode = GL_LUMINANCE,
        .compare_func = GL_LEQUAL,
        .max_level = 1000,
        .lod_limits = {-1000, 1000},
        .anisotropy = 1,
        .priority = 1,
        .detail_mode = GL_ADD,
        .compare_operator = GL_TEXTURE_LEQUAL_R_SGIX,
        .detail_level = -4,
    };
    return texture;
}

void gl_texture_release(void *texture)
{
    struct gl_texture *object = texture;
    if (!object || --object->references)
        return;
    if (object->loadable)
        drv_texture_destroy(object->drv, object->loadable);
    for (unsigned face = 0; face < gl_shape_faces(object->shape); face++) {
        for (unsigned level = 0; level < LIMIT_LEVELS; level++)
            free(object->image[face][level].texels);
    }
    for (unsigned i = 0; i < FUNCTION_COUNT; i++)
        gl_table_refer(&object->function[i], NULL);
    gl_table_refer(&object->palette, NULL);
    free(object->clip_stack);
    free(object);
}

void gl_texture_refer(struct gl_texture **reference, struct gl_texture *texture)
{
    if (texture)
        texture->references++;
    gl_texture_release(*reference);
    *reference = texture;
}

bool gl_textures_init(struct gl_context *gl)
{
    struct gl_textures *textures = &gl->textures;
    for (unsigned binding = 0; binding < BINDING_COUNT; binding++) {
        textures->unnamed[binding] = new_texture(gl, 0, binding);
        textures->proxy[binding] = new_texture(gl, 0, binding);
        if (!textures->unnamed[binding] || !textures->proxy[binding])
            return false;
        for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
            gl_texture_refer(&textures->bound[unit][binding], textures->unnamed[binding]);
    }
    return true;
}

void gl_textures_free(struct gl_context *gl)
{
    for (unsigned binding = 0; binding < BINDING_COUNT; binding++) {
        gl_texture_release(gl->textures.unnamed[binding]);
        gl_texture_release(gl->textures.proxy[binding]);
        for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
            gl_texture_release(gl->textures.bound[unit][binding]);
    }
    for (unsigned slot = 0; slot < 2 * TABLE_SLOTS; slot++)
        gl_table_refer(&gl->textures.table[slot % 2][slot / 2], NULL);
}

void gl_active_texture(struct gl_context *gl, GLenum texture)
{
    REQUIRE_ENUM(gl, texture - GL_TEXTURE0 < gl_unit_count(gl), texture, "a texture unit");
    gl->state.active_unit = texture - GL_TEXTURE0;
}

void gl_gen_textures(struct gl_context *gl, GLsizei n, GLuint *textures)
{
    gl_names_generate(gl, &gl->shared->textures, n, textures);
}

void gl_delete_textures(struct gl_context *gl, GLsizei n, const GLuint *textures)
{
    REQUIRE(gl, n >= 0, GL_INVALID_VALUE, "the count is negative");
    for (GLsizei i = 0; i < n; i++) {
        struct gl_texture *texture = gl_names_remove(&gl->shared->textures, textures[i]);
        for (unsigned unit = 0; texture && unit < CARD_TEXTURE_UNITS; unit++) {
            struct gl_texture **bound = &gl->textures.bound[unit][texture->binding];
            if (*bound == texture)
                gl_texture_refer(bound, gl->textures.unnamed[texture->binding]);
        }
        gl_texture_release(texture);
    }
    /* The shadow lets go as well, so that the texture RAM is free at once. */
    gl->dirty |= DIRTY_SAMPLERS;
    gl_validate(gl);
}

GLboolean gl_is_texture(struct gl_context *gl, GLuint texture)
{
    return gl_names_object(&gl->shared->textures, texture) != NULL;
}

void gl_bind_texture(struct gl_context *gl, GLenum target, GLuint texture)
{
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT);
    if (!row)
        return;
    struct gl_texture *object = texture ? gl_names_object(&gl->shared->textures, texture)
                                        : gl->textures.unnamed[row->binding];
    if (!object) {
        struct gl_name *slot = gl_names_add(&gl->shared->textures, texture);
        REQUIRE(gl, slot && (slot->object = new_texture(gl, texture, row->binding)),
                GL_OUT_OF_MEMORY, "no memory for a texture object");
        object = slot->object;
    }
    REQUIRE(gl, object->binding == row->binding,
            row->binding == BINDING_DETAIL ? GL_INVALID_VALUE : GL_INVALID_OPERATION,
            "the texture has another target");
    struct gl_texture **bound = &gl->textures.bound[gl->state.active_unit][row->binding];
    if (*bound != object) {
        gl_texture_refer(bound, object);
        gl->dirty |= DIRTY_SAMPLERS;
    }
}

struct priorities {
    GLsizei count;
    const GLuint *names;
    const GLfloat *values;
};

static void prioritize(struct gl_context *gl, const void *arguments)
{
    const struct priorities *priorities = arguments;
    if (!gl_admit_outside(gl, "glPrioritizeTextures", NEED_TEXTURE_OBJECT))
        return;
    REQUIRE(gl, priorities->count >= 0, GL_INVALID_VALUE, "the count is negative");
    drv_lock(gl->drv);
    uint64_t float_mode = card_enter_float_mode();
    for (GLsizei i = 0; priorities->names && priorities->values && i < priorities->count; i++) {
        struct gl_texture *texture = gl_names_object(&gl->shared->textures, priorities->names[i]);
        if (!texture)
            continue;
        struct gl_sampling sampling = texture->sampling;
        sampling.priority = (float)gl_clamp(priorities->values[i], 0, 1);
        gl_set_sampling(gl, texture, &sampling);
    }
    card_leave_float_mode(float_mode);
    drv_unlock(gl->drv);
}

void gl_prioritize_textures(struct gl_context *gl, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    if (gl_compiling(gl)) {
        struct priorities saved = {n, gl_list_copy(gl, textures, n * (ptrdiff_t)sizeof *textures),
                                   gl_list_copy(gl, priorities, n * (ptrdiff_t)sizeof *priorities)};
        gl_save_command(gl, NODE_COMMAND, prioritize, &saved, sizeof saved);
    }
    if (gl_executing(gl))
        prioritize(gl, &(struct priorities){n, textures, priorities});
}

bool gl_texture_is_resident(const struct gl_texture *texture)
{
    return texture->loadable && drv_texture_resident(texture->drv, texture->loadable);
}

GLboolean gl_are_textures_resident(struct gl_context *gl, GLsizei n, const GLuint *textures,
                                   GLboolean *residences)
{
    const struct gl_names *names = &gl->shared->textures;
    REQUIRE(gl, n >= 0, GL_INVALID_VALUE, "the count is negative", GL_FALSE);
    bool all = true;
    for (GLsizei i = 0; i < n; i++) {
        const struct gl_texture *texture = gl_names_object(names, textures[i]);
        REQUIRE(gl, texture, GL_INVALID_VALUE, "a name is not a texture's", GL_FALSE);
        all &= gl_texture_is_resident(texture);
    }
    for (GLsizei i = 0; !all && i < n; i++)
        residences[i] = gl_texture_is_resident(gl_names_object(names, textures[i]));
    return all;
}
