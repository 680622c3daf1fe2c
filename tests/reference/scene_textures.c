/* Random textures, and random ways to sample them. */
#include "tests/reference/scene.h"

/* The first few are 2D colour textures with no border, as most programs' are. */
enum { ORDINARY_TEXTURES = 3, LARGEST_SIDE = 128 };

static struct texture_storage choose_storage(bool ordinary, bool exotic)
{
    struct texture_storage texture = {0};
    struct texture_format *format = &texture.format;
    format->shape = ordinary ? SHAPE_2D : random_below(exotic ? SHAPE_COUNT : SHAPE_CLIPMAP);
    format->texel = !ordinary   ? random_below(exotic ? TEXEL_COUNT : TEXEL_INDEX8)
                    : one_in(2) ? random_below(TEXEL_XRGB8 + 1)
                                : random_below(TEXEL_I8 + 1);
    format->border = !ordinary && card_texel_info(format->texel)->side == 1 && one_in(3);
    const bool has_layers = format->shape == SHAPE_3D || format->shape == SHAPE_CUBE;
    const uint32_t largest = has_layers ? 16 : LARGEST_SIDE;
    const bool powers = !one_in(3);
    for (unsigned axis = 0; axis < 3; axis++)
        texture.size[axis] =
            powers ? largest >> random_below(one_in(4) ? 5 : 3) : 1 + random_below(largest);
    if (format->shape == SHAPE_CUBE)
        texture.size[1] = texture.size[0];
    format->levels = one_in(3) ? 1 + random_below(4) : 32U - __builtin_clz(largest);
    if (format->shape == SHAPE_CLIPMAP) {
        format->border = 0;
        format->levels = 1 + random_below(6);
        for (unsigned axis = 0; axis < 2; axis++)
            texture.size[axis] = 32 >> random_below(one_in(4) ? 6 : 2);
        texture.size[2] = 1 + random_below(one_in(3) ? 11 : 4);
    }
    return texture;
}

static unsigned layers_of(const struct texture_storage *texture, unsigned level)
{
    return texture->format.shape == SHAPE_CUBE ? 6 : card_level_side(texture, level, 2);
}

static struct rectangle whole_level(const struct texture_storage *texture, unsigned level)
{
    return (struct rectangle){0, 0, card_level_side(texture, level, 0),
                              card_level_side(texture, level, 1)};
}

static void upload_noise(struct rig *rig, const struct texture_storage *texture, unsigned level,
                         unsigned layer, struct rectangle area)
{
    static uint32_t noise[(LARGEST_SIDE + 4) * (LARGEST_SIDE + 4)];
    for (uint32_t i = 0; i < (area.width + 2) * (area.height + 2); i++)
        noise[i] = random_word();
    rig_upload(rig, texture, level, layer, area, noise);
}

void scene_make_textures(struct scene *scene)
{
    uint32_t address = 0;
    scene->is_exotic = one_in(2);
    for (unsigned i = 0; i < SCENE_TEXTURES; i++) {
        struct texture_storage *texture = &scene->textures[i];
        *texture = choose_storage(i < ORDINARY_TEXTURES, scene->is_exotic);
        texture->address = address + CARD_TEXTURE_ALIGNMENT * random_below(one_in(8) ? 30000 : 3);
        address = texture->address + (uint32_t)card_texture_bytes(texture);
        for (unsigned level = 0; level < texture->format.levels; level++)
            for (unsigned layer = 0; layer < layers_of(texture, level); layer++)
                upload_noise(scene->rig, texture, level, layer, whole_level(texture, level));
    }
}

void scene_change_texels(struct scene *scene)
{
    const struct texture_storage *texture = &scene->textures[random_below(SCENE_TEXTURES)];
    const unsigned level = random_below(texture->format.levels);
    struct rectangle area = whole_level(texture, level);
    area.x = (int32_t)random_below(area.width) & -4;
    area.y = (int32_t)random_below(area.height) & -4;
    area.width = 1 + random_below(area.width - (uint32_t)area.x);
    area.height = 1 + random_below(area.height - (uint32_t)area.y);
    upload_noise(scene->rig, texture, level, random_below(layers_of(texture, level)), area);
}

static struct texture_filter choose_filter(bool ordinary, bool exotic)
{
    struct texture_filter filter;
    random_bytes(&filter, sizeof filter);
    const uint32_t wraps = !ordinary ? WRAP_COUNT : one_in(2) ? 1 : WRAP_BORDER;
    filter.wrap_s = random_below(wraps);
    filter.wrap_t = random_below(wraps);
    filter.wrap_r = random_below(wraps);
    filter.mip = random_below(MIP_COUNT);
    filter.depth_mode = random_below(DEPTH_MODE_COUNT);
    if (ordinary && !one_in(5))
        filter.min_linear = filter.mag_linear = !one_in(3);
    if (ordinary || !one_in(3))
        filter.anisotropy = random_below(2);
    if (!exotic || !one_in(3))
        filter.mag_filter4 = filter.min_filter4 = 0;
    return filter;
}

static void choose_refinement(const struct scene *scene, struct texture_registers *registers)
{
    random_bytes(&registers->refine, sizeof registers->refine);
    registers->refine.detail_level %= 4;
    registers->detail_tag = random_below(ORDINARY_TEXTURES);
    if (!one_in(8))
        registers->detail = scene->textures[registers->detail_tag];
    registers->lod_bias -= 2;
}

static struct clip_window choose_window(const struct texture_storage *clipmap)
{
    struct clip_window window = {.frame = one_in(2) ? random_below(5) : 0};
    for (unsigned axis = 0; axis < 2; axis++) {
        window.center[axis] = random_below(1 + (clipmap->size[axis] << (clipmap->size[2] - 1)));
        window.offset[axis] = one_in(2) ? window.center[axis] : random_word();
    }
    return window;
}

void scene_give_texture(struct scene *scene, unsigned unit)
{
    struct texture_registers *registers = &scene->rig->set.texture[unit];
    const bool ordinary = one_in(scene->is_exotic ? 4 : 2);
    const uint32_t tag = random_below(ordinary ? ORDINARY_TEXTURES : SCENE_TEXTURES);
    *registers = (struct texture_registers){.storage = scene->textures[tag],
                                            .tag = tag,
                                            .filter = choose_filter(ordinary, scene->is_exotic),
                                            .border_color = random_word(),
                                            .lod_bias = one_in(4) ? random_float(-3, 3) : 0,
                                            .lod_limits = {-1000, 1000}};
    if (one_in(6))
        random_floats(registers->lod_limits, 2, -2, 6);
    if (scene->is_exotic && one_in(3))
        choose_refinement(scene, registers);
    if (registers->storage.format.shape == SHAPE_CLIPMAP)
        registers->clip = choose_window(&registers->storage);
}

void scene_change_unit(struct scene *scene, unsigned unit)
{
    if (!one_in(unit ? 4 : 1) || one_in(8))
        scene->rig->set.texture[unit].storage.format.levels = 0;
    else
        scene_give_texture(scene, unit);
}
