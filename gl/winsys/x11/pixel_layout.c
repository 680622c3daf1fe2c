/* How an X drawable stores pixels, and conversion from and to the card's 0xAARRGGBB words. */
#include "gl/winsys/x11/pixel_layout.h"

#include <X11/Xutil.h>

enum { ALPHA = 3 };

/* A pixmap has no visual, so it takes that of the first TrueColor one with its depth. */
static bool find_masks(Display *display, const struct native_info *native, uint32_t mask[4])
{
    XVisualInfo pattern = {.visualid = native->visual,
                           .screen = native->screen,
                           .depth = native->depth,
                           .class = TrueColor};
    long fields =
        VisualScreenMask | VisualDepthMask | (native->is_window ? VisualIDMask : VisualClassMask);
    int count;
    XVisualInfo *visual = XGetVisualInfo(display, fields, &pattern, &count);
    if (!visual)
        return false;
    bool has_channels = visual->class == TrueColor || visual->class == DirectColor;
    mask[0] = visual->blue_mask;
    mask[1] = visual->green_mask;
    mask[2] = visual->red_mask;
    mask[ALPHA] = native->depth == 32 ? ~(mask[0] | mask[1] | mask[2]) : 0;
    XFree(visual);
    return has_channels;
}

bool pixel_layout_find(Display *display, const struct native_info *native, bool picture_has_alpha,
                       struct pixel_layout *layout)
{
    *layout = (struct pixel_layout){.depth = native->depth,
                                    .big_endian = ImageByteOrder(display) == MSBFirst};
    if (!find_masks(display, native, layout->mask))
        return false;
    layout->opaque = layout->mask[ALPHA] && !picture_has_alpha;

    int count = 0;
    XPixmapFormatValues *formats = XListPixmapFormats(display, &count);
    for (int i = 0; formats && i < count; i++)
        if (formats[i].depth == native->depth) {
            layout->bytes = formats[i].bits_per_pixel / 8;
            layout->row_padding = formats[i].scanline_pad / 8;
        }
    XFree(formats);
    return layout->bytes != 0;
}

bool pixel_layout_is_direct(const struct pixel_layout *layout)
{
    return layout->bytes == 4 && layout->mask[0] == 0xff && layout->mask[1] == 0xff00 &&
           layout->mask[2] == 0xff0000 && !layout->opaque &&
           layout->big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

size_t pixel_layout_pitch(const struct pixel_layout *layout, uint32_t width)
{
    size_t bytes = (size_t)width * layout->bytes;
    return (bytes + layout->row_padding - 1) / layout->row_padding * layout->row_padding;
}

static unsigned byte_shift(const struct pixel_layout *layout, unsigned byte)
{
    return 8 * (layout->big_endian ? layout->bytes - 1 - byte : byte);
}

/* An 8-bit level, rounded to the bits of `mask`. */
static uint32_t to_field(uint32_t level, uint32_t mask)
{
    if (!mask)
        return 0;
    int shift = __builtin_ctz(mask);
    return (uint32_t)(((uint64_t)level * (mask >> shift) + 127) / 255) << shift;
}

/* A channel that is missing reads as full. */
static uint32_t from_field(uint32_t pixel, uint32_t mask)
{
    return mask ? ((uint64_t)(pixel & mask) * 255 + mask / 2) / mask : 255;
}

uint32_t pixel_layout_color(const struct pixel_layout *layout, uint32_t color)
{
    uint32_t pixel = layout->mask[ALPHA];
    for (int channel = 0; channel < ALPHA; channel++)
        pixel |= to_field(color >> 8 * channel & 0xff, layout->mask[channel]);
    return pixel;
}

void pixel_layout_pack(const struct pixel_layout *layout, uint32_t width, uint32_t height,
                       const uint32_t *words, uint8_t *packed)
{
    uint32_t field[4][256];
    for (int channel = 0; channel < 4; channel++)
        for (uint32_t level = 0; level < 256; level++)
            field[channel][level] =
                to_field(channel == ALPHA && layout->opaque ? 255 : level, layout->mask[channel]);

    for (uint32_t y = 0; y < height; y++) {
        uint8_t *out = packed + y * pixel_layout_pitch(layout, width);
        for (uint32_t x = 0; x < width; x++) {
            uint32_t word = *words++;
            uint32_t pixel = field[0][word & 0xff] | field[1][word >> 8 & 0xff] |
                             field[2][word >> 16 & 0xff] | field[ALPHA][word >> 24];
            for (unsigned byte = 0; byte < layout->bytes; byte++)
                *out++ = pixel >> byte_shift(layout, byte);
        }
    }
}

void pixel_layout_unpack(const struct pixel_layout *layout, uint32_t width, uint32_t height,
                         const uint8_t *packed, uint32_t *words)
{
    for (uint32_t y = 0; y < height; y++) {
        const uint8_t *in = packed + y * pixel_layout_pitch(layout, width);
        for (uint32_t x = 0; x < width; x++) {
            uint32_t pixel = 0, word = 0;
            for (unsigned byte = 0; byte < layout->bytes; byte++)
                pixel |= (uint32_t)*in++ << byte_shift(layout, byte);
            for (int channel = 0; channel < 4; channel++)
                word |= from_field(pixel, layout->mask[channel]) << 8 * channel;
            *words++ = word;
        }
    }
}
