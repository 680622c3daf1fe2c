#include "tools/inspector/words.h"

#include <inttypes.h>
#include <string.h>

#include "tools/disasm/registers.h"
#include "tools/inspector/ui/ui.h"
#include "tools/stats/figures.h"

struct word word_of(const char *format, ...)
{
    struct word word;
    FORMAT_INTO(word.text, format);
    return word;
}

struct word count_text(uint64_t count)
{
    return word_of("%s", figure_count(count).text);
}

/* Three figures, in the largest of the units that leaves at least 1. */
static struct word scaled_text(double value, double step, const char *const *units)
{
    for (; value >= 999.5 && units[1]; units++)
        value /= step;
    return word_of(value < 999.5 ? "%.3g%s" : "%.0f%s", value, *units);
}

struct word short_count_text(uint64_t count)
{
    return scaled_text((double)count, 1000, (const char *[]){"", "k", "M", "G", NULL});
}

struct word counted_text(uint64_t count, const char *noun)
{
    const char *plural = noun[strlen(noun) - 1] == 's' ? "es" : "s";
    return word_of("%s %s%s", count_text(count).text, noun, count == 1 ? "" : plural);
}

struct word bytes_text(uint64_t bytes)
{
    return scaled_text((double)bytes, 1024, (const char *[]){" B", " KB", " MB", " GB", NULL});
}

struct word share_text(uint64_t part, uint64_t whole)
{
    if (!whole || part == whole)
        return word_of(whole ? "100%%" : "–");
    return word_of("%.1f%%", 100.0 * (double)part / (double)whole);
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

/* It would be written as 0.0%. */
static bool is_slight(uint64_t before, uint64_t after)
{
    return distance(before, after) <= before / 2000;
}

uint32_t change_color(uint64_t before, uint64_t after)
{
    return is_slight(before, after) ? COLOR_DIM : after < before ? COLOR_GOOD : COLOR_BAD;
}

struct word change_text(uint64_t before, uint64_t after)
{
    const uint64_t change = distance(before, after);
    if (!before || is_slight(before, after))
        return word_of("%s", !change ? "same" : before ? "≈ same" : "new");
    return word_of("%s%s", after > before ? "+" : "−", share_text(change, before).text);
}

struct word time_text(const struct session *session, uint64_t cycles)
{
    return scaled_text((double)cycles / session->reel.rom.value[KEY_BOARD_CLOCK], 1000,
                       (const char *[]){" µs", " ms", " s", NULL});
}

struct word rate_text(const struct session *session, uint64_t cycles)
{
    double rate = 1e6 * session->reel.rom.value[KEY_BOARD_CLOCK] / (double)cycles;
    return cycles ? word_of(rate < 100 ? "%.1f fps" : "%.0f fps", rate) : word_of("–");
}

struct word pixel_text(uint32_t color)
{
    return word_of("%u %u %u %u", color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff, color >> 24);
}

struct word texture_title(const struct player_texture *texture)
{
    return texture->serial ? word_of("texture %" PRIu32, texture->name)
                           : word_of("texture at 0x%" PRIx32, texture->storage.address);
}

struct word storage_text(const struct texture_storage *storage)
{
    const uint32_t *size = storage->size;
    const struct card_texel_info *texel = card_texel_info(storage->format.texel);
    const char *format = texel ? texel->name : "?";
    switch (storage->format.shape) {
    case SHAPE_1D:
        return word_of("%u %s", size[0], format);
    case SHAPE_3D:
        return word_of("%u×%u×%u %s", size[0], size[1], size[2], format);
    case SHAPE_CUBE:
        return word_of("%u×%u cube %s", size[0], size[1], format);
    case SHAPE_CLIPMAP:
        return word_of("%u×%u clipmap %s", size[0], size[1], format);
    default:
        return word_of("%u×%u %s", size[0], size[1], format);
    }
}

struct word filter_text(struct texture_filter filter)
{
    static const char *const MINIFY[][2] = {
        [MIP_NONE] = {"nearest, no mipmaps", "bilinear, no mipmaps"},
        [MIP_NEAREST] = {"nearest, in the nearest level", "bilinear, in the nearest level"},
        [MIP_LINEAR] = {"nearest, in two levels", "trilinear"}};
    const char *minify = filter.min_filter4       ? "4×4 filter, no mipmaps"
                         : filter.mip < MIP_COUNT ? MINIFY[filter.mip][filter.min_linear]
                                                  : "?";
    const bool alike =
        filter.mag_linear == filter.min_linear && filter.mag_filter4 == filter.min_filter4;
    const char *magnify = alike                ? ""
                          : filter.mag_filter4 ? "; 4×4 filter if magnified"
                          : filter.mag_linear  ? "; bilinear if magnified"
                                               : "; nearest if magnified";
    return word_of("%s%s%s%s", minify,
                   filter.anisotropy > 1 ? word_of(", up to %d probes", filter.anisotropy).text
                                         : "",
                   magnify, filter.shadow ? "; shadow test" : "");
}

struct word sampler_title(unsigned sampler)
{
    return word_of("Unit %u%s", sampler % CARD_TEXTURE_UNITS,
                   sampler < CARD_TEXTURE_UNITS ? "" : ", refining");
}

struct word draw_size_text(const struct studied_draw *draw)
{
    const uint64_t *counters = draw->counters;
    switch (draw->kind) {
    case DRAW_PRIMITIVES:
        return counters[COUNTER_TRIANGLES]
                   ? counted_text(counters[COUNTER_TRIANGLES], "triangle")
                   : word_of("%s vertices", count_text(counters[COUNTER_VERTICES]).text);
    case DRAW_IMAGE:
        return word_of("image of %s pixels", short_count_text(counters[COUNTER_FRAGMENTS]).text);
    case DRAW_CLEAR:
    case DRAW_ACCUMULATE:
    case DRAW_FEEDBACK:
        return word_of("%s", draw_kind_name(draw->kind));
    default:
        return word_of(
            "%s, %s", draw_kind_name(draw->kind),
            bytes_text(
                counters[draw->kind == DRAW_UPLOAD ? COUNTER_UPLOAD_BYTES : COUNTER_BUS_BYTES])
                .text);
    }
}

const char *unit_title(enum card_unit unit)
{
#define TITLE(unit, name, article, title) [unit] = (title),
    static const char *const TITLES[UNIT_COUNT] = {CARD_UNIT_WORDS(TITLE)};
    return TITLES[unit];
}

const char *outcome_name(enum card_outcome outcome)
{
    static const char *const NAMES[OUTCOME_COUNT] = {"hit",      "miss",     "cold",
                                                     "capacity", "conflict", "border"};
    return NAMES[outcome];
}

struct word register_text(uint32_t address, uint32_t value)
{
    struct word word = {""};
    FILE *stream = fmemopen(word.text, sizeof word.text - 1, "w");
    if (stream) {
        register_print_value(stream, address, value);
        fclose(stream);
    }
    return word;
}

struct word field_text(uint32_t address, uint32_t value, const char *field)
{
    struct word all = register_text(address, value);
    for (char *rest = all.text, *item; (item = strsep(&rest, " "));) {
        const char *name = strsep(&item, "=");
        if (item && strcmp(name, field) == 0)
            return word_of("%s", item);
    }
    return word_of("?");
}

struct word source_text(enum card_source source)
{
    return field_text(REG(final_combiner.input), source, "source");
}
