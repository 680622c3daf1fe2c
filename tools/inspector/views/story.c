/* A pixel's story: everything that touched it in the frame, and one fragment from its coordinates
 * to its colour. A transcript tells every fragment in full. */
#include <math.h>

#include "tools/inspector/views/views.h"

enum { LABEL_DIGITS = 12 };

static const char *const FATES[] = {[FATE_WRITTEN] = "written",
                                    [FATE_EARLY_TEST] = "failed early depth or stencil",
                                    [FATE_CULLED] = "culled by a texture shader",
                                    [FATE_ALPHA_TEST] = "failed the alpha test",
                                    [FATE_LATE_TEST] = "failed depth or stencil"};

static struct word vector_text(const float *value, unsigned count, const char *format)
{
    struct word all = {""};
    for (unsigned i = 0; i < count; i++)
        all = word_of("%s%s%s", all.text, i ? ", " : "", word_of(format, value[i] + 0.0).text);
    return all;
}

static void page_color(struct page *page, const char *label, const float color[4], bool rgb,
                       bool alpha)
{
    struct ui *ui = page->ui;
    SDL_Rect row = page_line(page);
    uint32_t packed = 0;
    for (unsigned i = 0; i < 3; i++)
        packed = packed << 8 | (uint32_t)(fminf(fmaxf(color[rgb ? i : 3], 0), 1) * 255 + 0.5F);
    ui_text(ui, cut_left(&row, page->label_digits * ui->digit), DIM, "%s", label);
    ui_swatch(ui, &row, packed);
    if (rgb)
        ui_label(ui, &row, PLAIN, "%s", vector_text(color, 3, "%.3f").text);
    if (alpha)
        ui_label(ui, &row, PLAIN, "α %.3f", color[3]);
}

static void page_taps(struct app *app, struct page *page, const struct card_sample_story *sample,
                      uint32_t texture, bool layered)
{
    static const struct column COLUMNS[] = {{"", 2, ALIGN_LEFT},
                                            {"level", 4, ALIGN_RIGHT},
                                            {"texel", 0, ALIGN_RIGHT},
                                            {"address", 10, ALIGN_RIGHT},
                                            {"weight", 7, ALIGN_RIGHT},
                                            {"look-up", 7, ALIGN_LEFT},
                                            {0}};
    struct ui *ui = page->ui;
    table_titles(ui, page_line(page), COLUMNS);
    for (const struct card_tap *tap = sample->taps; tap < sample->taps + sample->tap_count; tap++) {
        SDL_Rect row = page_line(page), first = row;
        if (ui_row(ui, row, false) && texture != NO_TEXTURE) {
            browse_texture(app, texture, NULL);
            /* A clipmap's windows are the layers of its first stored level. */
            const struct texture_storage *storage = &app->texture.storage;
            const uint32_t windows =
                storage->format.shape == SHAPE_CLIPMAP ? storage->size[2] - 1 : 0;
            app->level = tap->level - SDL_min(tap->level, windows);
            app->layer = windows ? tap->level : (unsigned)tap->layer;
        }
        if (ui_hovers(ui, row))
            ui_tip(ui, "Colour %s", pixel_text(tap->color).text);
        ui_swatch(ui, &first, tap->color);
        table_row(ui, row, COLUMNS, COLOR_TEXT, "\t%u\t%d, %d%s\t%s\t%.4f", tap->level, tap->x,
                  tap->y, layered ? word_of(", %d", tap->layer).text : "",
                  tap->border ? "–" : word_of("0x%06x", tap->address).text, tap->weight);
        ui_text(ui, table_cell(ui, row, COLUMNS, 5),
                (struct style){.color = outcome_color(tap->outcome)}, "%s",
                outcome_name(tap->outcome));
    }
}

static void page_sample(struct app *app, struct page *page, const struct card_sample_story *sample,
                        const struct texture_use *use)
{
    static const char *const FACES[] = {"+x", "−x", "+y", "−y", "+z", "−z"};
    const struct player_texture *about = &app->session.whole->textures[use->texture].about;
    const enum card_shape shape = about->storage.format.shape;
    const unsigned axes = shape == SHAPE_1D ? 1 : shape == SHAPE_3D ? 3 : 2;
    const char *names = axes == 1 ? "s" : axes == 2 ? "s, t" : "s, t, r";
    page_heading(page, "%s", sampler_title(use->sampler).text);
    if (page_texture_link(
            app, page, use->texture,
            word_of("%s, %s", texture_title(about).text, storage_text(&about->storage).text).text,
            filter_text(use->filter).text))
        browse_texture(app, use->texture, use);
    page_pair(page, names, "%s%s", vector_text(sample->coordinate, axes, "%.6g").text,
              shape == SHAPE_CUBE ? word_of(", on face %s", FACES[sample->face % 6]).text : "");
    page_pair(page, "d/dx", "%s", vector_text(sample->dx, axes, "%.4g").text);
    page_pair(page, "d/dy", "%s", vector_text(sample->dy, axes, "%.4g").text);
    page_pair(page, "LOD", "%.2f, so %s%s", sample->lod,
              sample->level < 0 ? "magnified" : word_of("level %.2f", sample->level).text,
              sample->probes > 1 ? word_of(", with %u probes", sample->probes).text : "");
    page_taps(app, page, sample, use->texture, shape == SHAPE_3D);
}

static void page_combining(struct page *page, const struct card_story *story)
{
    page_heading(page, "Combiners");
    page->label_digits = 15;
    for (unsigned source = 0; source < SOURCE_COUNT; source++)
        if (story->inputs >> source & 1)
            page_color(page, source_text(source).text, story->input[source], true, true);
    for (uint32_t i = 0; i < story->result_count; i++) {
        const struct card_combiner_result *result = &story->results[i];
        struct word label =
            word_of("stage %u: %s", result->stage, source_text(result->target).text);
        if (result->known)
            page_color(page, label.text, result->color, result->rgb, result->alpha);
        else
            page_pair(page, label.text, "of no consequence");
    }
    page_color(page, "final", story->color, true, true);
    page->label_digits = LABEL_DIGITS;
}

static void page_fragment(struct app *app, struct page *page, const struct touch *touch)
{
    const struct study *whole = app->session.whole;
    const struct studied_draw *draw = &whole->draws[touch->draw];
    const struct card_story *story = touch->story;
    page_heading(page, "The fragment of #%u", touch->draw);
    page_pair(page, "Depth", "%.6f, in generator %u", story->depth, story->generator);
    page_pair(page, "Fate", "%s%s", FATES[story->fate],
              story->fate == FATE_WRITTEN ? word_of(" over %s", pixel_text(touch->before).text).text
                                          : "");
    SDL_Rect row = page_take(page, page->ui->line + page->ui->gap / 2);
    cut_left(&row, page->label_digits * page->ui->digit);
    if (ui_button(page->ui, &row, "Go to this draw", false))
        choose_draw(app, touch->draw);
    if (story->fate == FATE_EARLY_TEST)
        return;
    for (uint32_t i = 0; i < draw->use_count; i++) {
        const struct texture_use *use = &whole->uses[draw->first_use + i];
        if (story->samplers >> use->sampler & 1)
            page_sample(app, page, &story->sample[use->sampler], use);
    }
    if (story->fate != FATE_CULLED)
        page_combining(page, story);
}

/* 1 plus the index of the fragment to tell in full. Unless the user has chosen, it is the last of
 * those that matter most: the chosen draw's, then those written, then those textured. */
static size_t open_touch(struct app *app, const struct study *story)
{
    size_t best = 0;
    unsigned most = 0;
    for (size_t i = 0; i < story->touch_count; i++) {
        const struct touch *touch = &story->touches[i];
        const unsigned weight = !touch->story ? 0
                                              : 1 + 4 * (touch->draw == app->session.draw) +
                                                    2 * (touch->story->fate == FATE_WRITTEN) +
                                                    (touch->story->samplers != 0);
        best = weight >= most ? i + 1 : best;
        most = SDL_max(most, weight);
    }
    best = app->open_touch && app->open_touch <= story->touch_count ? app->open_touch : best;
    if (app->touch_steps && best)
        best = app->open_touch =
            SDL_clamp((int)best + app->touch_steps, 1, (int)story->touch_count);
    app->touch_steps = 0;
    return best;
}

static void page_touch(struct app *app, struct page *page, const struct touch *touch, size_t number,
                       bool open)
{
    struct ui *ui = page->ui;
    const struct studied_draw *draw = &app->session.whole->draws[touch->draw];
    const bool changed = !touch->story || touch->story->fate == FATE_WRITTEN;
    SDL_Rect row = page_line(page);
    if (ui_row(ui, row, open))
        app->open_touch = number;
    ui_text(ui, cut_left(&row, page->label_digits * ui->digit), changed ? PLAIN : DIM, "#%u %s",
            touch->draw, draw_kind_name(draw->kind));
    if (changed)
        ui_swatch(ui, &row, touch->after);
    ui_text(ui, row, changed ? PLAIN : DIM, "%s",
            changed ? pixel_text(touch->after).text : FATES[touch->story->fate]);
    if (changed && draw->texture != NO_TEXTURE && row.w > 30 * ui->digit && !ui->transcript)
        ui_text(ui, row, (struct style){COLOR_DIM, FACE_PLAIN, ALIGN_RIGHT}, "%s",
                texture_title(&app->session.whole->textures[draw->texture].about).text);
}

void pixel_story(struct app *app, struct page *page)
{
    const struct study *story = app->session.story;
    if (!story)
        return;
    const size_t open = open_touch(app, story);
    page->label_digits = LABEL_DIGITS;
    page_heading(page, "Pixel (%u, %u)", story->options.x, story->options.y);
    if (!story->touch_count)
        page_text(page, DIM, "Nothing in this frame covers or changes it.");
    if (story->touches_dropped)
        page_text(page, DIM, "The first %zu fragments are left out.", story->touches_dropped);
    for (size_t i = 0; i < story->touch_count; i++)
        page_touch(app, page, &story->touches[i], i + 1, i + 1 == open);
    for (size_t i = 0; i < story->touch_count; i++)
        if (story->touches[i].story && (i + 1 == open || page->ui->transcript))
            page_fragment(app, page, &story->touches[i]);
}
