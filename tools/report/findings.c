/* The findings that open a report. Each states what was measured, and then what to do about it. */
#include <math.h>
#include <string.h>

#include "tools/report/html.h"
#include "tools/stats/fields.h"

enum { MOST_EXAMPLES = 5 };

static void begin(FILE *page, const char *id, bool is_fault)
{
    fprintf(page, "<article id=\"%s\"%s><h3>", id, is_fault ? " class=\"fault\"" : "");
}

static double per_frame(const struct report *report, enum card_counter counter)
{
    return report->totals[counter] / (double)report->frame_count;
}

static double ratio(const struct report *report, enum card_counter part, enum card_counter whole)
{
    return report->totals[whole] > 0 ? report->totals[part] / report->totals[whole] : 0;
}

/* ---- The bottleneck ---- */

static void advise_host_bus(const struct report *report, FILE *page)
{
    const double uploads = ratio(report, COUNTER_UPLOAD_BYTES, COUNTER_BUS_BYTES);
    fprintf(page, "It carries %s a frame, of which %s is texels. %s",
            as_size(per_frame(report, COUNTER_BUS_BYTES)).text, as_percent(uploads, 1).text,
            uploads < 0.5 ? "Send fewer vertices and pixels: use indexed draws, and avoid "
                            "<code>glDrawPixels</code> and <code>glReadPixels</code>."
                          : "Upload less: keep textures resident, update only what changes, or "
                            "use smaller texel formats.");
}

static void advise_geometry(const struct report *report, FILE *page)
{
    fprintf(
        page,
        "The mean frame has %s vertices and %s triangles. Draw coarser models, cull what is out of "
        "sight, share vertices through indices or strips, or use fewer lights.",
        as_count(per_frame(report, COUNTER_VERTICES)).text,
        as_count(per_frame(report, COUNTER_TRIANGLES)).text);
}

static void advise_triangle_bus(const struct report *report, FILE *page)
{
    fprintf(page,
            "It carries %s primitives a frame, which cover %.1f pixels each. Draw fewer and larger "
            "ones, and cull back faces.",
            as_count(per_frame(report, COUNTER_PRIMITIVES)).text,
            ratio(report, COUNTER_FRAGMENTS, COUNTER_PRIMITIVES));
}

static void advise_raster(const struct report *report, FILE *page)
{
    const double size = ratio(report, COUNTER_FRAGMENTS, COUNTER_PRIMITIVES);
    fprintf(page, "They scan %s fragments a frame, %.1f to a primitive. %s",
            as_count(per_frame(report, COUNTER_FRAGMENTS)).text, size,
            size < 16 ? "That does not fill one 4×4 stamp: draw fewer and larger primitives."
                      : "Draw fewer layers, or use a smaller window.");
}

static void advise_memory(const struct report *report, FILE *page)
{
    const double *totals = report->totals;
    fprintf(page, "Fragments wait for it %s of the time, and it delivers %s a frame. ",
            as_percent(unit_stalled(report, totals, UNIT_MEMORY), totals[COUNTER_CYCLES]).text,
            as_size(per_frame(report, COUNTER_MISS_BYTES)).text);
    if (report_key(report, KEY_CACHE_SIZE) > 0 &&
        totals[COUNTER_MEMORY_STALL] > totals[COUNTER_MEMORY_BUSY])
        fprintf(page,
                "They wait longer than it works, so latency is the limit: <code>cache.prefetch"
                "</code>, now %s, would hide more of it if it were deeper. ",
                as_count(report_key(report, KEY_CACHE_PREFETCH)).text);
    fputs("To fetch less, use mipmaps, and smaller or compressed texels, starting with the "
          "costliest textures.",
          page);
}

static void advise_texture(const struct report *report, FILE *page)
{
    fprintf(page,
            "They read %.1f texels for each fragment, where bilinear filtering takes 4 and "
            "trilinear 8. Use a cheaper filter, less anisotropy or fewer textures at once.",
            ratio(report, COUNTER_TEXEL_READS, COUNTER_FRAGMENTS));
}

static void advise_combiner(const struct report *report, FILE *page)
{
    fprintf(page, "They shade up to %s fragments a frame. Use fewer combiner stages or layers.",
            as_count(per_frame(report, COUNTER_FRAGMENTS)).text);
}

static void advise_pixel(const struct report *report, FILE *page)
{
    fprintf(page,
            "The mean frame has %s fragments, of which %s are written. Draw fewer layers, blend "
            "and clear "
            "less, or use a smaller window.",
            as_count(per_frame(report, COUNTER_FRAGMENTS)).text,
            as_percent(ratio(report, COUNTER_FRAGMENTS_PASSED, COUNTER_FRAGMENTS), 1).text);
}

static const struct {
    void (*advise)(const struct report *report, FILE *page);
    const char *remedy; /* on the card's side */
} ADVICE[UNIT_COUNT] = {
    [UNIT_HOST_BUS] = {advise_host_bus, "a higher <code>bus.bandwidth</code>"},
    [UNIT_GEOMETRY] = {advise_geometry, "more <code>geometry.engines</code>"},
    [UNIT_TRIANGLE_BUS] = {advise_triangle_bus, "fewer <code>raster.bus_cycles</code>"},
    [UNIT_RASTER] = {advise_raster, "more <code>raster.generators</code>"},
    [UNIT_MEMORY] = {advise_memory,
                     "a larger <code>cache.size</code> or <code>memory.width</code>"},
    [UNIT_TEXTURE] = {advise_texture, "a higher <code>texture.rate</code>"},
    [UNIT_COMBINER] = {advise_combiner, "fewer <code>combiner.cycles</code>"},
    [UNIT_PIXEL] = {advise_pixel, "fewer <code>pixel.cycles</code>"},
};

static void find_bottleneck(const struct report *report, FILE *page)
{
    const double *held = report->seconds_held_by, *totals = report->totals;
    enum card_unit unit = 0;
    for (unsigned other = 1; other < UNIT_COUNT; other++)
        if (held[other] > held[unit])
            unit = other;
    if (held[unit] == 0)
        return;
    enum card_unit next = unit == 0;
    for (unsigned other = 0; other < UNIT_COUNT; other++)
        if (other != unit && unit_busy(report, totals, other) > unit_busy(report, totals, next))
            next = other;
    begin(page, "bottleneck", false);
    fprintf(page,
            "The bottleneck is %s</h3><p>This unit sets the pace of the frames that take %s of the "
            "run. It is busy %s of the time, against %s for %s, the busiest of the rest.</p><p>",
            unit_description(unit), as_percent(held[unit], report->whole.sum[MEASURE_SECONDS]).text,
            as_percent(unit_busy(report, totals, unit), totals[COUNTER_CYCLES]).text,
            as_percent(unit_busy(report, totals, next), totals[COUNTER_CYCLES]).text,
            unit_description(next));
    ADVICE[unit].advise(report, page);
    fprintf(page, " Or try a card with %s.</p></article>\n", ADVICE[unit].remedy);
}

/* ---- Textures ---- */

static void begin_example(const struct report *report, const struct report_texture *texture,
                          FILE *page)
{
    fputs("<li>", page);
    write_thumbnail(report, texture, page);
    fprintf(page, "<a href=\"#t%zu\">Texture ", texture->index);
    write_texture_name(report, texture, page);
    fputs("</a> (", page);
    write_texture_size(texture, page);
    fputc(' ', page);
    markup_write(texture->format, page);
    fputs(")", page);
}

static void write_culprit(const struct report *report, const struct culprit *culprit, FILE *page)
{
    fprintf(page,
            " It costs most in <b>frame %.0f</b>, where <b>draw %u</b> (%s triangle%s) has %s of "
            "its %s, chiefly at level %u.",
            frame_number(report, (double)culprit->frame), culprit->draw,
            as_count(culprit->triangles).text, plural(culprit->triangles),
            as_percent(culprit->cost, culprit->frame_cost).text, report->model ? "misses" : "reads",
            culprit->level);
}

static void find_costliest(const struct report *report, FILE *page)
{
    const double all = report->totals[cost_counter(report)];
    const char *cost = !report->model                            ? "texel reads"
                       : report_key(report, KEY_CACHE_SIZE) == 0 ? "fetches from texture memory"
                                                                 : "cache misses";
    double together = 0;
    size_t count = 0;
    for (; count < MOST_CULPRITS && count < report->texture_count; count++) {
        if (texture_cost(report, &report->textures[count]) == 0)
            break;
        together += texture_cost(report, &report->textures[count]);
    }
    if (!count)
        return;
    begin(page, "costliest", false);
    fprintf(page, "The costliest %s %s of the %s</h3><ul>",
            count == 1 ? "texture causes" : "textures cause", as_percent(together, all).text, cost);
    for (size_t rank = 0; rank < count; rank++) {
        const struct report_texture *texture = &report->textures[rank];
        const unsigned level = most_read_level(texture);
        begin_example(report, texture, page);
        fprintf(page, " causes %s", as_percent(texture_cost(report, texture), all).text);
        if (texture->level_reads[level] > 0)
            fprintf(page, ", and is read most at <b>mip level %u</b> (%s of its reads)", level,
                    as_percent(texture->level_reads[level], texture->texel_reads).text);
        fputc('.', page);
        if (report->closeup && report->closeup->culprits[rank].found)
            write_culprit(report, &report->closeup->culprits[rank], page);
    }
    fputs("</ul>", page);
    if (report->closeup && report->closeup->culprits[0].found) {
        const struct culprit *first = &report->closeup->culprits[0];
        fprintf(page,
                "<p class=\"note\">To see the first in a capture of this run: <code>multum inspect "
                "--frame %.0f --draw %u CAPTURE</code></p>",
                frame_number(report, (double)first->frame), first->draw);
    }
    fputs("</article>\n", page);
}

/* The textures that have a fault, which is those to which a function gives a weight above 0. */
struct suspects {
    double count, weight;
    const struct report_texture *heaviest[MOST_EXAMPLES + 1]; /* the last is scratch */
};

static struct suspects round_up(const struct report *report,
                                double (*weigh)(const struct report_texture *texture))
{
    struct suspects found = {0};
    for (size_t i = 0; i < report->texture_count; i++) {
        const double weight = weigh(&report->textures[i]);
        if (!(weight > 0))
            continue;
        found.count++;
        found.weight += weight;
        size_t place = MOST_EXAMPLES;
        for (; place && (!found.heaviest[place - 1] || weigh(found.heaviest[place - 1]) < weight);
             place--)
            found.heaviest[place] = found.heaviest[place - 1];
        found.heaviest[place] = &report->textures[i];
    }
    return found;
}

static void end_with_examples(const struct report *report, const struct suspects *suspects,
                              void (*describe)(const struct report_texture *texture, FILE *page),
                              FILE *page)
{
    fputs("<ul>", page);
    for (size_t i = 0; i < MOST_EXAMPLES && suspects->heaviest[i]; i++) {
        begin_example(report, suspects->heaviest[i], page);
        describe(suspects->heaviest[i], page);
    }
    if (suspects->count > MOST_EXAMPLES)
        fprintf(page, "<li>And %s more, marked in the <a href=\"#textures\">table</a>.",
                as_count(suspects->count - MOST_EXAMPLES).text);
    fputs("</ul></article>\n", page);
}

static double weigh_reloads(const struct report_texture *texture)
{
    return texture->reloads * texture->bytes;
}

static void describe_reloads(const struct report_texture *texture, FILE *page)
{
    fprintf(page, " is reloaded %s time%s, at %s each.", as_count(texture->reloads).text,
            plural(texture->reloads), as_size(texture->bytes).text);
}

static void find_thrashing(const struct report *report, FILE *page)
{
    if (!(report->thrashing_frames > 0))
        return;
    const double needed = report->whole.most[MEASURE_TEXTURE_BYTES_USED];
    const double ram = report_key(report, KEY_TEXTURE_RAM);
    const struct suspects reloaded = round_up(report, weigh_reloads);
    begin(page, "reloading", true);
    fprintf(page,
            "Texture RAM is thrashing in %s of %s frames</h3><p>A frame uses up to %s of textures, "
            "and the card has %s. Evicted textures are loaded again %s times, which is %s of all "
            "that is uploaded.</p><p>Use smaller or compressed textures, and draw everything that "
            "shares a texture together. Or try a card with a larger <code>texture.ram</code>",
            as_count(report->thrashing_frames).text, as_count((double)report->frame_count).text,
            as_size(needed).text, as_size(ram).text, as_count(report->totals[COUNTER_RELOADS]).text,
            as_percent(fmin(reloaded.weight, report->totals[COUNTER_UPLOAD_BYTES]),
                       report->totals[COUNTER_UPLOAD_BYTES])
                .text);
    if (needed > ram && strcmp(report_key_word(report, KEY_DRIVER_EVICTION), "mru") != 0)
        fputs(", or <code>driver.eviction=mru</code>, which keeps part of a repeating set", page);
    fputs(".</p>", page);
    end_with_examples(report, &reloaded, describe_reloads, page);
}

static double weigh_minified(const struct report_texture *texture)
{
    return lacks_mipmaps(texture) ? texture->minified_reads : 0;
}

static void describe_minified(const struct report_texture *texture, FILE *page)
{
    fprintf(page, " is minified in %s of its reads",
            as_percent(texture->minified_reads, texture->texel_reads).text);
    if (texture->cache_lookups > 0)
        fprintf(page, ", and misses in %s of its look-ups",
                as_percent(texture->cache_misses, texture->cache_lookups).text);
    fputc('.', page);
}

static void find_minified(const struct report *report, FILE *page)
{
    const struct suspects minified = round_up(report, weigh_minified);
    if (!minified.count)
        return;
    begin(page, "minified", true);
    fprintf(page,
            "%s %s minified without mipmaps</h3><p>In %s of all texel reads, a pixel spans two "
            "texels or more and there is no smaller level to read. Such a texture shimmers, and "
            "wastes most of what is fetched for it. Give it mipmaps, and a filter such as "
            "<code>GL_LINEAR_MIPMAP_LINEAR</code>.</p>",
            as_count(minified.count).text, minified.count == 1 ? "texture is" : "textures are",
            as_percent(minified.weight, report->totals[COUNTER_TEXEL_READS]).text);
    end_with_examples(report, &minified, describe_minified, page);
}

static double weigh_wasted(const struct report_texture *texture)
{
    return is_wasted(texture) ? texture->bytes : 0;
}

static void describe_wasted(const struct report_texture *texture, FILE *page)
{
    fprintf(page, " holds %s.", as_size(texture->bytes).text);
}

static void find_wasted(const struct report *report, FILE *page)
{
    const struct suspects wasted = round_up(report, weigh_wasted);
    if (!wasted.count)
        return;
    begin(page, "idle", true);
    fprintf(page,
            "%s %s never used</h3><p>They hold %s of texels that no draw asks for, which "
            "costs loading time and host memory. Load each texture when it is first needed.</p>",
            as_count(wasted.count).text, wasted.count == 1 ? "texture is" : "textures are",
            as_size(wasted.weight).text);
    end_with_examples(report, &wasted, describe_wasted, page);
}

/* ---- The cache ---- */

static void find_conflicts(const struct report *report, FILE *page)
{
    const double share = ratio(report, COUNTER_CONFLICT_MISSES, COUNTER_CACHE_MISSES);
    if (!(share >= 0.25))
        return;
    begin(page, "clashes", true);
    fprintf(page,
            "Conflicts cause %s of the cache misses</h3><p>Lines that are in use together fall in "
            "the same set, though the cache has room for them. Try more <code>cache.ways</code>, "
            "or another <code>texture.layout</code>.</p></article>\n",
            as_percent(share, 1).text);
}

void write_findings(const struct report *report, FILE *page)
{
    if (!report->frame_count)
        fputs("<p>The program finished no frames on the card.</p>\n", page);
    else if (!report->model)
        fputs("<p class=\"note\">The cache and timing model was off, so this report has no times "
              "or misses.</p>\n",
              page);
    find_bottleneck(report, page);
    find_costliest(report, page);
    find_thrashing(report, page);
    find_minified(report, page);
    find_conflicts(report, page);
    find_wasted(report, page);
}
