/* glXUseXFont: display lists of bitmaps, made from the glyphs of an X font. The server draws the
 * glyphs one below another on a sheet, so that one round trip fetches many. */
#include <stdlib.h>

#include "gl/winsys/glx/glx.h"

enum { SHEET_HEIGHT = 8192 };

struct sheet {
    Display *x;
    const XFontStruct *font;
    int cell_width, cell_height, cells;
    Pixmap pixmap;
    GC gc;
    GLubyte *bitmap; /* room for one glyph */
};

/* NULL if the font has no glyph for this code. */
static const XCharStruct *find_glyph(const XFontStruct *font, long code)
{
    bool has_rows = font->max_byte1 != 0;
    unsigned long row = has_rows ? code >> 8 : 0, column = has_rows ? code & 0xff : code;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;
    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    const XCharStruct *glyph =
        &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
    bool exists =
        glyph->width || glyph->lbearing || glyph->rbearing || glyph->ascent || glyph->descent;
    return exists ? glyph : NULL;
}

static int at_least(int least, int value)
{
    return value > least ? value : least;
}

static XImage *draw_glyphs(const struct sheet *sheet, long first, int count)
{
    unsigned height = count * sheet->cell_height;
    XSetForeground(sheet->x, sheet->gc, 0);
    XFillRectangle(sheet->x, sheet->pixmap, sheet->gc, 0, 0, sheet->cell_width, height);
    XSetForeground(sheet->x, sheet->gc, 1);
    for (int i = 0; i < count; i++) {
        long code = first + i;
        const XCharStruct *glyph = find_glyph(sheet->font, code);
        if (glyph)
            XDrawString16(sheet->x, sheet->pixmap, sheet->gc, -glyph->lbearing,
                          i * sheet->cell_height + glyph->ascent, &(XChar2b){code >> 8, code}, 1);
    }
    return XGetImage(sheet->x, sheet->pixmap, 0, 0, sheet->cell_width, height, 1, XYPixmap);
}

static void emit_bitmap(const struct sheet *sheet, XImage *image, int cell,
                        const XCharStruct *glyph)
{
    int width = at_least(0, glyph->rbearing - glyph->lbearing);
    int height = at_least(0, glyph->ascent + glyph->descent);
    if (width > sheet->cell_width || height > sheet->cell_height)
        return;
    int pitch = (width + 7) / 8;
    memset(sheet->bitmap, 0, (size_t)pitch * height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (XGetPixel(image, x, cell * sheet->cell_height + height - 1 - y))
                sheet->bitmap[y * pitch + x / 8] |= 0x80 >> x % 8;
    WS_GL(glBitmap)
    (width, height, -glyph->lbearing, glyph->descent, glyph->width, 0, sheet->bitmap);
}

static bool make_lists(const struct sheet *sheet, long first, long count, GLuint base)
{
    for (long done = 0; done < count; done += sheet->cells) {
        int cells = count - done < sheet->cells ? (int)(count - done) : sheet->cells;
        XImage *image = draw_glyphs(sheet, first + done, cells);
        if (!image)
            return false;
        for (int cell = 0; cell < cells; cell++) {
            const XCharStruct *glyph = find_glyph(sheet->font, first + done + cell);
            WS_GL(glNewList)(base + done + cell, GL_COMPILE);
            if (glyph)
                emit_bitmap(sheet, image, cell, glyph);
            WS_GL(glEndList)();
        }
        XDestroyImage(image);
    }
    return true;
}

/* The program's unpacking state must neither apply nor change. */
static bool make_lists_tightly_packed(const struct sheet *sheet, int first, int count, GLuint base)
{
    static const GLenum names[] = {GL_UNPACK_ALIGNMENT, GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,
                                   GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS};
    GLint saved[sizeof names / sizeof *names];
    for (unsigned i = 0; i < sizeof names / sizeof *names; i++) {
        WS_GL(glGetIntegerv)(names[i], &saved[i]);
        WS_GL(glPixelStorei)(names[i], names[i] == GL_UNPACK_ALIGNMENT);
    }
    bool made = make_lists(sheet, first, count, base);
    for (unsigned i = 0; i < sizeof names / sizeof *names; i++)
        WS_GL(glPixelStorei)(names[i], saved[i]);
    return made;
}

static bool use_font(Display *x, const XFontStruct *font, int first, int count, GLuint base)
{
    struct sheet sheet = {
        .x = x,
        .font = font,
        .cell_width = at_least(1, font->max_bounds.rbearing - font->min_bounds.lbearing),
        .cell_height = at_least(1, font->max_bounds.ascent + font->max_bounds.descent)};
    sheet.cells = at_least(1, SHEET_HEIGHT / sheet.cell_height);
    sheet.bitmap = malloc((size_t)(sheet.cell_width + 7) / 8 * sheet.cell_height);
    sheet.pixmap = XCreatePixmap(x, DefaultRootWindow(x), sheet.cell_width,
                                 sheet.cells * sheet.cell_height, 1);
    sheet.gc = XCreateGC(x, sheet.pixmap, GCFont, &(XGCValues){.font = font->fid});
    bool made = sheet.bitmap && sheet.gc && make_lists_tightly_packed(&sheet, first, count, base);
    if (sheet.gc)
        XFreeGC(x, sheet.gc);
    XFreePixmap(x, sheet.pixmap);
    free(sheet.bitmap);
    return made;
}

static void use_x_font(Font name, int first, int count, int base)
{
    const struct glx_display *display = glx_current_display();
    if (!display)
        return;
    GLint open_list = 0;
    WS_GL(glGetIntegerv)(GL_LIST_INDEX, &open_list);
    if (open_list) {
        glx_raise(display->x, GLX_ERROR | GLXBadContextState, X_GLXUseXFont, None);
        return;
    }
    XFontStruct *font = XQueryFont(display->x, name);
    if (!font) {
        glx_raise(display->x, BadFont, X_GLXUseXFont, name);
        return;
    }
    if (!use_font(display->x, font, first, count, base))
        glx_raise(display->x, BadAlloc, X_GLXUseXFont, name);
    XFreeFontInfo(NULL, font, 1);
}

const struct ws_entry glx_font_entries[] = {
    {"glXUseXFont", use_x_font},
    {NULL, NULL},
};
