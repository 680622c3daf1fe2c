/* The read-out of `multum run --hud`. The X server draws it, in its own font, in a corner of the
 * window that pictures are kept out of. So it is in no buffer that the card or program can read. */
#pragma once

#include "driver/driver.h"
#include "gl/winsys/x11/image.h"

struct hud;

/* NULL if there is no memory or no font, in which case the window is left as it was. */
struct hud *hud_open(const struct image_target *target);
void hud_close(struct hud *hud, const struct image_target *target);

/* Takes in the frame that has just ended, and draws. Returns the number of its last request. */
unsigned hud_show(struct hud *hud, const struct image_target *target, const struct drv *drv);
