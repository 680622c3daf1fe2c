/* The band under a scene, which says what it shows and lists its keys. */
#pragma once

#include "tools/demo/frame/controls.h"
#include "tools/demo/frame/window.h"

/* The height that the band takes from the window: 0 if it is hidden. With no font to be found, the
 * caption is printed on standard error, once, and is then hidden. */
int caption_begin(struct controls *controls, const struct window *window);

/* Draws the band and the scene's labels, unless the height is 0. */
void caption_draw(const struct controls *controls, const struct window *window, int height);
