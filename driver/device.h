/* The inside of the driver. */
#pragma once

#include <pthread.h>

#include "driver/driver.h"
#include "driver/frame.h"
#include "driver/packets.h"
#include "driver/residency.h"

/* Each unit's texture, then each unit's detail texture. */
enum { DRV_BINDINGS = 2 * CARD_TEXTURE_UNITS };

struct drv {
    struct card *card;
    struct drv_info info;
    struct link *link;
    struct link *parents_link; /* in the child of a fork, until it uses the card */
    pthread_mutex_t mutex;
    unsigned lock_depth;
    uint64_t owner;

    struct packets packets;
    struct residency residency;
    struct frame frame;

    /* What each unit was given; its registers are filled in when a draw places the texture. */
    struct drv_texture *bound[DRV_BINDINGS];
    uint64_t surfaces_in_use[CARD_SURFACES / 64];
    struct surface_size {
        uint16_t width, height, format;
    } surface_size[CARD_SURFACES];

    void *feedback;
    size_t feedback_capacity;
};

/* A board key's value, from the config ROM. */
uint32_t drv_probe(const struct drv *drv, enum board_key key);

/* Sends a command that copies between a surface and host rows of `row_bytes`. */
void surface_transfer(struct packets *packets, uint32_t command, uint32_t surface,
                      const struct drv_pixels *pixels, size_t row_bytes);
