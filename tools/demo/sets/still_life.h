/* A few things in a dark room, and a lamp to shine on them. Lengths are in metres. */
#pragma once

#include "tools/demo/kit/vector.h"

struct lamp {
    vec place, target;
    float degrees; /* across its beam */
};

void still_life_start(void);

/* The shapes alone, textured on unit 0, under the present matrices. */
void still_life_draw(float seconds);

/* Sets the camera, and draws the room as it is with the lamp out. */
void still_life_draw_dark(float seconds, float aspect);

/* Adds the light of a lamp that shines every way. Textures on the units after 0 can mask it. */
void still_life_add_light(struct lamp lamp, float seconds);

/* The lamp itself, and the dust in its beam. */
void still_life_draw_lamp(struct lamp lamp);

/* Multiplies the present matrix by the lamp's view, as if it were a camera. */
void lamp_view(struct lamp lamp);
