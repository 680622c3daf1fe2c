/* Opens a capture in the middle of a run: records the ordinary commands that would bring a new card
 * to where this one is. So a snapshot plays under any texel layout. */
#pragma once

#include "driver/record/recorder.h"

/* Call it between frames. The card only scans its surfaces out. False if there is no memory. */
bool snapshot_record(struct drv *drv, struct recorder *recorder);
