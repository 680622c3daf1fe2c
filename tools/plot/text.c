#include "tools/plot/text.h"

#include <math.h>
#include <stdint.h>

/* The bytes of the UTF-8 character at `text`; 0 if there is none that XML allows. */
static unsigned character_bytes(const unsigned char *text)
{
    static const uint32_t LEAST[] = {[2] = 0xa0, [3] = 0x800, [4] = 0x10000};
    if (*text < 0x80)
        return *text >= ' ' && *text != 0x7f;
    unsigned bytes = (unsigned)__builtin_clz(~((uint32_t)*text << 24));
    if (bytes < 2 || bytes > 4)
        return 0;
    uint32_t code = *text & 0x7f >> bytes;
    for (unsigned i = 1; i < bytes; i++) {
        if (text[i] >> 6 != 2)
            return 0;
        code = code << 6 | (text[i] & 0x3f);
    }
    if (code < LEAST[bytes] || code > 0x10ffff)
        return 0;
    return (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff ? 0 : bytes;
}

void markup_write_within(const char *text, size_t most, FILE *stream)
{
    static const char *const ENTITIES[256] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    for (const unsigned char *next = (const unsigned char *)text; *next; most--) {
        unsigned bytes = character_bytes(next);
        const unsigned char *after = next + (bytes ? bytes : 1);
        if (most <= 1 && *after) {
            fputs("&#8230;", stream);
            return;
        }
        if (!bytes)
            fputs("&#65533;", stream);
        else if (ENTITIES[*next])
            fputs(ENTITIES[*next], stream);
        else
            fwrite(next, 1, bytes, stream);
        next = after;
    }
}

void markup_write(const char *text, FILE *stream)
{
    markup_write_within(text, SIZE_MAX, stream);
}

/* A value takes the last prefix that leaves it 1 or more. */
static const struct {
    double first, step;
    const char *suffixes[6];
} UNITS[] = {
    [PLOT_NUMBER] = {1, 1000, {"", "k", "M", "G", "T"}},
    [PLOT_BYTES] = {1, 1024, {"", "K", "M", "G", "T"}},
    [PLOT_RATIO] = {0.01, 1, {"%"}},
    [PLOT_SECONDS] = {1e-9, 1000, {" ns", " \u00b5s", " ms", " s"}},
};

const char *plot_number(double value, enum plot_unit unit, char buffer[PLOT_NUMBER_BYTES])
{
    const char *const *suffix = UNITS[unit].suffixes;
    double scaled = value / UNITS[unit].first;
    /* A count such as 1024 reads better as it is. */
    double least = unit == PLOT_NUMBER && fabs(scaled) < 10000 ? INFINITY : UNITS[unit].step;
    for (; suffix[1] && fabs(scaled) >= least * (1 - 1e-9); suffix++)
        scaled /= UNITS[unit].step;
    snprintf(buffer, PLOT_NUMBER_BYTES, "%.4g%s", scaled, value != 0 ? *suffix : "");
    return buffer;
}
