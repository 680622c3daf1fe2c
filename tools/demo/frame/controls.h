/* What the user chooses, by keys or by NAME=VALUE words: the scene's choices, and the frame's. */
#pragma once

#include "tools/demo/scene.h"

enum { FRAME_CHOICES = 3 };

struct controls {
    const struct scene *scene;
    struct choice choices[MOST_CHOICES + FRAME_CHOICES]; /* the scene's, then the frame's */
    size_t own_count, count;
    int captioned, tinted, anisotropic;
    int width, height;
    float start_seconds;
    bool quit, paused;
};

/* The words, which end in NULL, are a scene's name if any, then its choices.
 * False, after one line, if they are wrong. */
bool controls_parse(struct controls *controls, char *const *words);

/* Returns the choice that the key has changed, or NULL. */
const struct choice *controls_press(struct controls *controls, int key);

/* Lists the keys of `count` choices, with their present values. */
void controls_list(const struct choice *choices, size_t count, char *text, size_t room);
