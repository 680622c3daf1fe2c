/* The findings that open a report. Each states what was measured, and then what to do about it. */
#include <math.h>
#include <string.h>

#include "tools/report/html.h"

enum { MOST_EXAMPLES = 5 };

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
    begin_finding(page, "costliest", false);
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
    begin_finding(page, "reloading", true);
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
    begin_finding(page, "minified", true);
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
    begin_finding(page, "idle", true);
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
    const double share = ratio_of_totals(report, COUNTER_CONFLICT_MISSES, COUNTER_CACHE_MISSES);
    if (!(share >= 0.25))
        return;
    begin_finding(page, "clashes", true);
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
    if (strcmp(report_key_word(report, KEY_BOARD_SECRET), "on") == 0)
        fputs("<p class=\"note\">This board is secret, so its misses and memory traffic are "
              "withheld, and show as 0.</p>\n",
              page);
    else
        find_bottleneck(report, page);
    find_costliest(report, page);
    find_thrashing(report, page);
    find_minified(report, page);
    find_conflicts(report, page);
    find_wasted(report, page);
}
