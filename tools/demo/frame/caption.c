/* Lays out the caption. */
#include "tools/demo/frame/caption.h"

#include <stdio.h>

#include "tools/cli/messages.h"
#include "tools/demo/frame/text.h"

enum { ROWS = 4, ROW_HEIGHT = 19, MARGIN = 6 };

static float scale_of(const struct window *window)
{
    return fminf(window->width / 960.0f, window->height / 540.0f);
}

static void print_caption(const struct controls *controls)
{
    char keys[TEXT_BYTES];
    controls_list(controls->choices, controls->count, keys, sizeof keys);
    say("there is no font for the caption; install one, such as fonts-dejavu-core");
    fprintf(stderr, "%s\n%s\n%s\n%s\n", controls->scene->title, controls->scene->caption[0],
            controls->scene->caption[1], keys);
}

int caption_begin(struct controls *controls, const struct window *window)
{
    text_discard();
    if (controls->captioned && !text_open(scale_of(window))) {
        controls->captioned = false;
        print_caption(controls);
    }
    return controls->captioned ? (int)((ROWS * ROW_HEIGHT + 2 * MARGIN) * scale_of(window)) : 0;
}

/* Rows count from the top. */
static struct area row_area(const struct window *window, int row)
{
    float scale = scale_of(window);
    int side = (int)(2 * MARGIN * scale);
    return (struct area){side, (int)((MARGIN + (ROWS - 1 - row) * ROW_HEIGHT) * scale),
                         window->width - 2 * side, (int)(ROW_HEIGHT * scale)};
}

void caption_draw(const struct controls *controls, const struct window *window, int height)
{
    if (!height)
        return;
    char keys[TEXT_BYTES];
    text_add(TEXT_TITLE, controls->scene->title, row_area(window, 0), 0, 0.5f);
    for (int line = 0; line < 2; line++)
        text_add(TEXT_BODY, controls->scene->caption[line], row_area(window, 1 + line), 0, 0.5f);
    controls_list(controls->choices, controls->own_count, keys, sizeof keys);
    text_add(TEXT_KEYS, keys, row_area(window, 3), 0, 0.5f);
    text_add(TEXT_HINT, "[m] tint mips   [a] anisotropy   [h] hide   [space] pause   [q] quit",
             row_area(window, 0), 1, 0.5f);

    window_use(window, CONTEXT_CAPTION);
    glViewport(0, 0, window->width, window->height);
    glScissor(0, 0, window->width, height);
    glEnable(GL_SCISSOR_TEST);
    stage_clear();
    glDisable(GL_SCISSOR_TEST);
    text_draw();
    window_use(window, CONTEXT_SCENE);
}
