/* The finding that names the bottleneck, with advice for each unit that it can be. */
#include "tools/report/html.h"
#include "tools/stats/fields.h"

static double per_frame(const struct report *report, enum card_counter counter)
{
    return report->totals[counter] / (double)report->frame_count;
}

static void advise_host_bus(const struct report *report, FILE *page)
{
    const double uploads = ratio_of_totals(report, COUNTER_UPLOAD_BYTES, COUNTER_BUS_BYTES);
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
            ratio_of_totals(report, COUNTER_FRAGMENTS, COUNTER_PRIMITIVES));
}

static void advise_raster(const struct report *report, FILE *page)
{
    const double size = ratio_of_totals(report, COUNTER_FRAGMENTS, COUNTER_PRIMITIVES);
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
            ratio_of_totals(report, COUNTER_TEXEL_READS, COUNTER_FRAGMENTS));
}

static void advise_combiner(const struct report *report, FILE *page)
{
    fprintf(page, "They shade up to %s fragments a frame. Use fewer combiner stages or layers.",
            as_count(per_frame(report, COUNTER_FRAGMENTS)).text);
}

static void advise_pixel(const struct report *report, FILE *page)
{
    fprintf(
        page,
        "The mean frame has %s fragments, of which %s are written. Draw fewer layers, blend "
        "and clear less, or use a smaller window.",
        as_count(per_frame(report, COUNTER_FRAGMENTS)).text,
        as_percent(ratio_of_totals(report, COUNTER_FRAGMENTS_PASSED, COUNTER_FRAGMENTS), 1).text);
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

void find_bottleneck(const struct report *report, FILE *page)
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
    begin_finding(page, "bottleneck", false);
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
