/* An evening sky for outdoor scenes, with hills, clouds, haze, and the light that it gives.
 * y is up, and lengths are in metres. */
#pragma once

#include "tools/demo/kit/vector.h"

/* How far the sky's own shapes reach from the eye. */
enum { SKY_RADIUS = 4000 };

/* The direction of the sun. */
vec sky_sun(void);

/* The colour of the clear sky in a direction. */
vec sky_color(vec direction);

/* Also sets up fog and lights 0 to 2, for the scene to enable. */
void sky_start(void);

/* Places the lights, under the current modelview matrix. */
void sky_place_lights(void);

/* These two need no depth buffer, and leave OpenGL's state as they find it. */
void sky_draw(vec eye, float seconds);

/* The sun's glare, to go over the finished picture. */
void sky_draw_glare(vec eye);

/* As camera(), for depths from 0.5 to well beyond the sky. */
void sky_camera(float degrees, float aspect, vec eye, vec target);
