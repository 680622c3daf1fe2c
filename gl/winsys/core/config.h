/* The framebuffer configurations, the X visual of each, and how programs choose among them. */
#pragma once

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include "gl/gl.h"

enum { WS_MAX_CONFIGS = 30, WS_DONT_CARE = -1 };

struct ws_config {
    int id; /* from 1 */
    struct gl_config buffers;
    XVisualInfo visual; /* with a visualid of 0 if there is none */
    bool owns_visual;   /* the visual stands for this config, where several share it */
};

/* In the order that both GLX and EGL sort them: each buffer has only one size, so the order does
 * not depend on the request. */
struct ws_config_list {
    struct ws_config config[WS_MAX_CONFIGS];
    int count;
};

/* The configs of a screen; with a NULL display, configs that have no visuals. */
void ws_list_configs(Display *display, int screen, struct ws_config_list *list);

/* The config that a visual stands for. False if the card cannot draw in that visual. */
bool ws_config_of_visual(const struct ws_config_list *list, const XVisualInfo *visual,
                         struct ws_config *config);

/* How a request's value selects configs. */
enum ws_match { WS_IGNORED, WS_EXACT, WS_AT_LEAST, WS_ALL_BITS };

/* A row of GLX's or EGL's table of config attributes, which ends with a name of 0. */
struct ws_attribute {
    int name;
    enum ws_match match;
    int unstated; /* what a request means by leaving it out */
    int constant; /* the value, if there is no function for it */
    int (*value)(const struct ws_config *config);
};

/* Attributes that the two have in common. */
int ws_config_id(const struct ws_config *config);
int ws_color_bits(const struct ws_config *config);
int ws_alpha_bits(const struct ws_config *config);
int ws_depth_bits(const struct ws_config *config);
int ws_stencil_bits(const struct ws_config *config);
int ws_visual_id(const struct ws_config *config);
int ws_has_visual(const struct ws_config *config);

/* False if the table has no such attribute. */
bool ws_get_attribute(const struct ws_attribute *table, const struct ws_config *config, int name,
                      int *value);

enum { WS_MAX_ATTRIBUTES = 48 };

/* What a program asks for: a value for each row of a table. */
struct ws_request {
    const struct ws_attribute *table;
    int wanted[WS_MAX_ATTRIBUTES];
};

void ws_request_start(struct ws_request *request, const struct ws_attribute *table);

/* False if the table has no such attribute. */
bool ws_request_set(struct ws_request *request, int name, int value);

/* A request that names a config's ID matches by that alone. */
bool ws_request_matches(const struct ws_request *request, const struct ws_config *config);
