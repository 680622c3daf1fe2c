/* The framebuffer configurations, the X visual of each, and how programs choose among them.
 *
 * The card draws in the program's own process, so any TrueColor visual will do for any config,
 * whatever the server's GLX thinks of it. GLX 1.2 names a config by its visual alone, so each gets
 * a visual of its own while they last. */
#include "gl/winsys/core/config.h"

enum { TRANSLUCENT_DEPTH = 32 };

static bool is_drawable_in(const XVisualInfo *visual)
{
    return (visual->class == TrueColor || visual->class == DirectColor) && visual->depth >= 8;
}

/* Appends the configs for one depth of visual, fewest buffers first. The last is the richest. */
static void add_configs(struct ws_config_list *list, bool translucent)
{
    for (int alpha = translucent; alpha <= 1; alpha++)
        for (int double_buffered = 0; double_buffered <= 1; double_buffered++)
            for (int tests = 0; tests <= 2; tests++)
                for (int accum = 0; accum <= !translucent; accum++) {
                    list->config[list->count] = (struct ws_config){
                        .id = list->count + 1,
                        .buffers = {double_buffered, alpha, tests >= 1, tests >= 2, accum}};
                    list->count++;
                }
}

/* The TrueColor visuals of one depth that no config has yet, with the screen's default first. */
struct visual_supply {
    XVisualInfo *visuals;
    int count;
    int used;
};

static struct visual_supply find_visuals(Display *display, int screen, int depth)
{
    XVisualInfo pattern = {.screen = screen, .depth = depth, .class = TrueColor};
    struct visual_supply supply = {0};
    supply.visuals = XGetVisualInfo(display, VisualScreenMask | VisualDepthMask | VisualClassMask,
                                    &pattern, &supply.count);
    for (int i = 1; i < supply.count; i++)
        if (supply.visuals[i].visual == DefaultVisual(display, screen)) {
            XVisualInfo first = supply.visuals[0];
            supply.visuals[0] = supply.visuals[i];
            supply.visuals[i] = first;
        }
    return supply;
}

/* The screen's own depth if it can, as its windows then need no colour map of their own. */
static struct visual_supply find_opaque_visuals(Display *display, int screen)
{
    const int depths[] = {DefaultDepth(display, screen), 24, 30, 16, 15, 8};
    struct visual_supply supply = {0};
    for (unsigned i = 0; !supply.visuals && i < sizeof depths / sizeof *depths; i++)
        if (depths[i] >= 8)
            supply = find_visuals(display, screen, depths[i]);
    return supply;
}

static void give_visual(struct ws_config *config, struct visual_supply *supply,
                        const struct ws_config *fallback)
{
    config->owns_visual = supply->used < supply->count;
    config->visual = config->owns_visual ? supply->visuals[supply->used++] : fallback->visual;
}

/* The richest double- and single-buffered configs come first, as they can stand in for the rest. */
static void deal_visuals(struct ws_config *first, struct ws_config *last,
                         struct visual_supply *supply)
{
    struct ws_config *richest_single = last;
    while (richest_single->buffers.double_buffered)
        richest_single--;
    give_visual(last, supply, last);
    give_visual(richest_single, supply, last);
    for (struct ws_config *config = first; config < last; config++)
        if (config != richest_single)
            give_visual(config, supply, config->buffers.double_buffered ? last : richest_single);
    XFree(supply->visuals);
}

void ws_list_configs(Display *display, int screen, struct ws_config_list *list)
{
    list->count = 0;
    add_configs(list, false);
    if (!display)
        return;
    struct visual_supply supply = find_opaque_visuals(display, screen);
    if (supply.visuals)
        deal_visuals(list->config, &list->config[list->count - 1], &supply);

    /* A compositor shows what lies behind these, so they come last, for programs that seek them. */
    supply = find_visuals(display, screen, TRANSLUCENT_DEPTH);
    if (supply.visuals) {
        struct ws_config *first = &list->config[list->count];
        add_configs(list, true);
        deal_visuals(first, &list->config[list->count - 1], &supply);
    }
}

bool ws_config_of_visual(const struct ws_config_list *list, const XVisualInfo *visual,
                         struct ws_config *config)
{
    if (!is_drawable_in(visual))
        return false;
    /* A visual that was left over acts as the richest config of its kind. */
    const struct ws_config *best = list->config;
    for (int i = 0; i < list->count; i++) {
        const struct ws_config *candidate = &list->config[i];
        if (candidate->owns_visual && candidate->visual.visualid == visual->visualid) {
            best = candidate;
            break;
        }
        if ((candidate->visual.depth == TRANSLUCENT_DEPTH) == (visual->depth == TRANSLUCENT_DEPTH))
            best = candidate;
    }
    *config = *best;
    config->visual = *visual;
    return true;
}

int ws_config_id(const struct ws_config *config)
{
    return config->id;
}

int ws_color_bits(const struct ws_config *config)
{
    return 24 + ws_alpha_bits(config);
}

int ws_alpha_bits(const struct ws_config *config)
{
    return config->buffers.alpha ? 8 : 0;
}

int ws_depth_bits(const struct ws_config *config)
{
    return config->buffers.depth ? 24 : 0;
}

int ws_stencil_bits(const struct ws_config *config)
{
    return config->buffers.stencil ? 8 : 0;
}

int ws_visual_id(const struct ws_config *config)
{
    return (int)config->visual.visualid;
}

int ws_has_visual(const struct ws_config *config)
{
    return config->visual.visualid != 0;
}

static const struct ws_attribute *find_row(const struct ws_attribute *table, int name)
{
    for (const struct ws_attribute *row = table; row->name; row++)
        if (row->name == name)
            return row;
    return NULL;
}

static int row_value(const struct ws_attribute *row, const struct ws_config *config)
{
    return row->value ? row->value(config) : row->constant;
}

bool ws_get_attribute(const struct ws_attribute *table, const struct ws_config *config, int name,
                      int *value)
{
    const struct ws_attribute *row = find_row(table, name);
    if (row)
        *value = row_value(row, config);
    return row != NULL;
}

void ws_request_start(struct ws_request *request, const struct ws_attribute *table)
{
    request->table = table;
    for (int i = 0; table[i].name; i++)
        request->wanted[i] = table[i].unstated;
}

bool ws_request_set(struct ws_request *request, int name, int value)
{
    const struct ws_attribute *row = find_row(request->table, name);
    if (row)
        request->wanted[row - request->table] = value;
    return row != NULL;
}

static bool satisfies(enum ws_match match, int value, int wanted)
{
    switch (match) {
    case WS_EXACT:
        return value == wanted;
    case WS_AT_LEAST:
        return value >= wanted;
    case WS_ALL_BITS:
        return (value & wanted) == wanted;
    default:
        return true;
    }
}

bool ws_request_matches(const struct ws_request *request, const struct ws_config *config)
{
    bool matches = true;
    for (int i = 0; request->table[i].name; i++) {
        const struct ws_attribute *row = &request->table[i];
        if (request->wanted[i] == WS_DONT_CARE)
            continue;
        if (row->value == ws_config_id)
            return config->id == request->wanted[i];
        matches &= satisfies(row->match, row_value(row, config), request->wanted[i]);
    }
    return matches;
}
