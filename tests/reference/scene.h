/* Random work for a card. Most of it is like a program's, so that it reaches the specialised paths
 * and leaves a mark on the picture; the rest is anything that the registers allow. */
#pragma once

#include "tests/hw/random.h"
#include "tests/hw/rig.h"

enum { SCENE_TEXTURES = 8 };

struct scene {
    struct rig *rig;
    struct texture_storage textures[SCENE_TEXTURES]; /* each one's tag is its place here */
    bool is_exotic; /* it uses the shaders, tables and filters that few programs do */
};

/* scene_board.c */
struct card_rom scene_board(void);

/* scene_textures.c */
void scene_make_textures(struct scene *scene);
void scene_change_texels(struct scene *scene);
void scene_change_unit(struct scene *scene, unsigned unit);
void scene_give_texture(struct scene *scene, unsigned unit);

/* scene_shaders.c */
void scene_change_shaders(struct scene *scene);
void scene_choose_table(struct color_table *table, bool on);

/* scene_state.c. Changes some groups of registers, and leaves the rest. */
void scene_change_state(struct scene *scene);

/* scene_commands.c. One draw, image, clear or upload. */
void scene_run_command(struct scene *scene);
