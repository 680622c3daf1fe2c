/* Works out the board's features from its version and extensions, and answers glGetString. */
#include <stdio.h>

#include "gl/context/context.h"

enum { NO_VERSION = 100 };

static const struct {
    unsigned version;
    const char *extensions;
} FEATURES[] = {
#define FEATURE(name, version, extensions) {version, extensions},
#include "gl/context/features.def"
#undef FEATURE
};

static bool lists_name(const char *list, const char *name, size_t length)
{
    for (; *list; list += strspn(list, " ")) {
        size_t span = strcspn(list, " ");
        if (span == length && memcmp(list, name, length) == 0)
            return true;
        list += span;
    }
    return false;
}

/* Programs search the string for a name and a space, so the last name has one too. */
static void add_extension(struct gl_board *board, const char *name, size_t length)
{
    bool known = false;
    for (unsigned need = 0; need < NEED_COUNT; need++) {
        if (lists_name(FEATURES[need].extensions, name, length))
            board->offers[need] = known = true;
    }
    size_t used = strlen(board->extensions);
    if (known)
        snprintf(board->extensions + used, sizeof board->extensions - used, "%.*s ", (int)length,
                 name);
}

const struct gl_board *gl_board(struct drv *drv)
{
    static struct gl_board board;
    if (board.offers[NEED_ALWAYS])
        return &board;

    board.info = *drv_info(drv);
    for (unsigned need = 0; need < NEED_COUNT; need++)
        board.offers[need] = board.info.gl_minor >= FEATURES[need].version;
    for (const char *name = board.info.extensions; *name; name += strspn(name, " ")) {
        size_t length = strcspn(name, " ");
        add_extension(&board, name, length);
        name += length;
    }
    if (!board.offers[NEED_MULTITEXTURE])
        board.info.texture_units = 1;
    snprintf(board.version, sizeof board.version, "1.%u Multum", board.info.gl_minor);
    snprintf(board.renderer, sizeof board.renderer, "Multum %s", board.info.board_name);
    return &board;
}

const GLubyte *gl_get_string(struct gl_context *gl, GLenum name)
{
    REQUIRE_ENUM(gl, name >= GL_VENDOR && name <= GL_EXTENSIONS, name, "a string's name", NULL);
    const char *strings[] = {"Multum", gl->board->renderer, gl->board->version,
                             gl->board->extensions};
    return (const GLubyte *)strings[name - GL_VENDOR];
}
