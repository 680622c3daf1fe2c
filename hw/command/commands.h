/* The command processor: a FIFO of register writes, some of which are commands. Each of these takes
 * the word written to its register, and does nothing if it faults.
 *
 * It omits interrupts, and command lists in the card's own memory: the host sends every word. */
#pragma once

#include "hw/bus.h"

union command_word {
    uint32_t number;
    struct draw_command draw;
    struct clear_command clear;
    struct upload_command upload;
    struct surface_command surface;
    struct transfer_command transfer;
};

typedef enum card_fault command_handler(struct card *card, union command_word word);

command_handler command_draw;                                          /* geometry/draw.c */
command_handler command_draw_image, command_clear;                     /* command/rectangles.c */
command_handler command_accumulate;                                    /* pixel/accum.c */
command_handler command_transform_pixels;                              /* imaging/command.c */
command_handler command_upload;                                        /* command/transfer.c */
command_handler command_create_surface, command_destroy_surface;       /* command/transfer.c */
command_handler command_read_surface, command_write_surface;           /* command/transfer.c */
command_handler command_scan_out;                                      /* command/transfer.c */
command_handler command_end_frame, command_count_event;                /* command/counters.c */
command_handler command_latch_counters, command_read_texture_counters; /* command/counters.c */
