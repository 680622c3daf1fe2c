/* A frame, or one draw, in figures and plain words, with links to what cost it most. */
#include "tools/inspector/views/views.h"

static const struct style WARNING = {.color = COLOR_NOTE};

static void page_work(struct page *page, const uint64_t *counters)
{
    page_pair(page, "Triangles", "%s, from %s vertices",
              count_text(counters[COUNTER_TRIANGLES]).text,
              count_text(counters[COUNTER_VERTICES]).text);
    page_pair(page, "Fragments", "%s, of which %s passed",
              count_text(counters[COUNTER_FRAGMENTS]).text,
              share_text(counters[COUNTER_FRAGMENTS_PASSED], counters[COUNTER_FRAGMENTS]).text);
    page_pair(page, "Texel reads", "%s", count_text(counters[COUNTER_TEXEL_READS]).text);
    page_pair(page, "Misses", "%s, fetching %s", count_text(counters[COUNTER_CACHE_MISSES]).text,
              bytes_text(counters[COUNTER_MISS_BYTES]).text);
    const uint64_t uploaded = counters[COUNTER_UPLOAD_BYTES];
    page_pair(page, "Host bus", "%s%s", bytes_text(counters[COUNTER_BUS_BYTES]).text,
              uploaded ? word_of(", with %s of texels", bytes_text(uploaded).text).text : "");
}

static void page_limit(struct page *page, const char *label, enum card_unit unit)
{
    SDL_Rect row = page_line(page);
    ui_text(page->ui, cut_left(&row, page->label_digits * page->ui->digit), DIM, "%s", label);
    ui_swatch(page->ui, &row, unit_color(unit));
    ui_text(page->ui, row, PLAIN, "the %s", unit_title(unit));
}

/* With mipmaps, a fragment needs about one new texel. Far more, and none, is worth a word. */
static void warn_of_minifying(struct page *page, const struct study *study,
                              const struct texture_use *use)
{
    enum { SUSPECT_TEXELS = 4 };
    const struct player_texture *about = &study->textures[use->texture].about;
    const struct card_texel_info *texel = card_texel_info(about->storage.format.texel);
    const uint64_t fetched =
        (use->traffic.misses << study->line_log) * texel->side * texel->side / texel->bytes;
    if ((use->filter.mip == MIP_NONE || about->storage.format.levels == 1) && study->line_log &&
        fetched > SUSPECT_TEXELS * use->traffic.fragments)
        page_text(page, WARNING, "With no mipmaps, it fetches %.0f texels for each fragment.",
                  (double)fetched / (double)use->traffic.fragments);
}

static void link_costliest_draw(struct app *app, struct page *page)
{
    const struct study *whole = app->session.whole;
    const struct studied_draw *costliest = whole->draws;
    if (!whole->draw_count)
        return;
    for (const struct studied_draw *draw = costliest; draw < whole->draws + whole->draw_count;
         draw++)
        if (draw->counters[COUNTER_CYCLES] > costliest->counters[COUNTER_CYCLES])
            costliest = draw;
    const uint32_t index = (uint32_t)(costliest - whole->draws);
    page_heading(page, "Costliest draw");
    if (page_texture_link(
            app, page, costliest->texture,
            word_of("#%u, %s: %s of the time", index, draw_size_text(costliest).text,
                    share_text(costliest->counters[COUNTER_CYCLES], whole->counters[COUNTER_CYCLES])
                        .text)
                .text,
            word_of("busiest: the %s", unit_title(draw_limit(costliest))).text))
        choose_draw(app, index);
}

static void link_costliest_textures(struct app *app, struct page *page)
{
    enum { MOST = 3 };
    const struct study *whole = app->session.whole;
    for (size_t i = 0; i < SDL_min(whole->texture_count, MOST); i++) {
        const uint32_t index = app->session.texture_ranks[i];
        const struct studied_texture *texture = &whole->textures[index];
        const struct texture_use *use = costliest_use(whole, index);
        if (!texture->traffic.misses)
            break;
        if (!i)
            page_heading(page, "Costliest textures");
        if (page_texture_link(
                app, page, index,
                word_of(
                    "%s: %s of the misses", texture_title(&texture->about).text,
                    share_text(texture->traffic.misses, whole->counters[COUNTER_CACHE_MISSES]).text)
                    .text,
                word_of("most at level %u, in draw #%u", traffic_main_level(&use->traffic),
                        use->draw)
                    .text))
            browse_texture(app, index, use);
        warn_of_minifying(page, whole, use);
    }
}

void frame_summary(struct app *app, struct page *page)
{
    const struct session *session = &app->session;
    const struct study *whole = session->whole;
    const uint64_t *counters = whole->counters, cycles = counters[COUNTER_CYCLES];
    page_heading(page, "This frame");
    page_pair(page, "Time", "%s, or %s", time_text(session, cycles).text,
              counted_text(cycles, "cycle").text);
    page_limit(page, "Limited by", study_bottleneck(whole));
    page_work(page, counters);
    if (counters[COUNTER_RELOADS])
        page_text(
            page, WARNING,
            "Texture RAM is short: %s had to be loaded again. This frame uses %s of textures, "
            "and the board has %s.",
            counted_text(counters[COUNTER_RELOADS], "texture").text,
            bytes_text(player_statistics(whole->player)->frame.texture_bytes_used).text,
            bytes_text(session->reel.rom.value[KEY_TEXTURE_RAM]).text);
    link_costliest_draw(app, page);
    link_costliest_textures(app, page);
    page_heading(page, "Cache look-ups");
    page_counted_outcomes(page, counters);
}

static void page_use(struct app *app, struct page *page, const struct texture_use *use)
{
    const struct study *whole = app->session.whole;
    const struct player_texture *about = &whole->textures[use->texture].about;
    page_heading(page, "%s", sampler_title(use->sampler).text);
    if (page_texture_link(
            app, page, use->texture,
            word_of("%s, %s", texture_title(about).text, storage_text(&about->storage).text).text,
            filter_text(use->filter).text))
        browse_texture(app, use->texture, use);
    warn_of_minifying(page, whole, use);
    int level = use->traffic.reads ? page_levels(page, &about->storage, &use->traffic, -1) : -1;
    if (level >= 0) {
        browse_texture(app, use->texture, use);
        app->level = (unsigned)level;
    }
}

void draw_summary(struct app *app, struct page *page)
{
    const struct session *session = &app->session;
    const struct study *whole = session->whole;
    const struct studied_draw *draw = chosen_draw(app);
    const uint64_t cycles = draw->counters[COUNTER_CYCLES];
    page_heading(page, "#%u, %s", session->draw, draw_size_text(draw).text);
    page_pair(page, "Time", "%s, or %s of the frame", time_text(session, cycles).text,
              share_text(cycles, whole->counters[COUNTER_CYCLES]).text);
    page_limit(page, "Busiest unit", draw_limit(draw));
    page_work(page, draw->counters);
    if (draw->kind == DRAW_UPLOAD && draw->texture != NO_TEXTURE) {
        const struct player_texture *about = &whole->textures[draw->texture].about;
        page_heading(page, "Uploaded to");
        if (page_texture_link(app, page, draw->texture, texture_title(about).text,
                              storage_text(&about->storage).text))
            browse_texture(app, draw->texture, NULL);
    }
    for (uint32_t i = 0; i < draw->use_count; i++)
        page_use(app, page, &whole->uses[draw->first_use + i]);
    if (draw->use_count) {
        page_heading(page, "Cache look-ups");
        page_counted_outcomes(page, draw->counters);
    }
}
