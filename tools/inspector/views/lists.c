/* The lists on the left: the frame's draws, and its textures, costliest first. */
#include "tools/inspector/views/views.h"

/* A row has a thumbnail, two lines with a text at each end, and a bar. */
struct entry {
    uint32_t texture;
    struct word left[2], right[2];
    uint32_t note_color; /* of the second line's right end */
    double share;
    uint32_t bar_color;
};

static int entry_height(const struct ui *ui)
{
    return 2 * ui->line + ui->gap;
}

static void draw_entry(struct app *app, SDL_Rect row, const struct entry *entry)
{
    struct ui *ui = &app->ui;
    row = inset(row, 0, ui->gap / 4);
    draw_thumbnail(app, &row, entry->texture);
    SDL_Rect bar = cut_bottom(&row, ui->gap / 3 + 1);
    ui_fill(ui, bar, COLOR_RAISED);
    ui_bar(ui, bar, entry->share, entry->bar_color);
    for (unsigned i = 0; i < 2; i++) {
        SDL_Rect line = cut_top(&row, ui->line);
        SDL_Rect end = cut_right(&line, ui_width(ui, FACE_PLAIN, entry->right[i].text) + ui->gap);
        ui_text(ui, line, i ? DIM : PLAIN, "%s", entry->left[i].text);
        ui_text(ui, end,
                (struct style){i ? entry->note_color : COLOR_TEXT, FACE_PLAIN, ALIGN_RIGHT}, "%s",
                entry->right[i].text);
    }
}

/* Takes the next row. True if it is to be drawn; `clicked` is set if it was. */
static bool next_row(struct app *app, struct page *page, bool chosen, SDL_Rect *row, bool *clicked)
{
    struct ui *ui = &app->ui;
    *row = page_take(page, entry_height(ui));
    if (chosen && app->reveal)
        page_reveal(page, *row);
    *clicked = ui_row(ui, inset(*row, -ui->gap / 2, 0), chosen);
    return ui->transcript || ui_shows(ui, *row);
}

static struct entry describe_draw(const struct session *session, uint32_t index, uint64_t most)
{
    const struct study *whole = session->whole;
    const struct studied_draw *draw = &whole->draws[index];
    const struct texture_use *use = main_use(whole, draw);
    const uint64_t cycles = draw->counters[COUNTER_CYCLES];
    const uint64_t misses = draw->counters[COUNTER_CACHE_MISSES];
    struct entry entry = {
        .texture = draw->texture,
        .left = {word_of("#%u  %s", index, draw_size_text(draw).text),
                 word_of("%s", draw->kind == DRAW_PRIMITIVES ? "no texture" : "")},
        .right = {time_text(session, cycles),
                  misses ? word_of("%s misses", short_count_text(misses).text) : word_of("%s", "")},
        .note_color = COLOR_DIM,
        .share = (double)(session->order == ORDER_BY_MISSES ? misses : cycles) / (double)most,
        .bar_color = unit_color(draw_limit(draw))};
    if (draw->texture != NO_TEXTURE)
        entry.left[1] = word_of("%s%s", texture_title(&whole->textures[draw->texture].about).text,
                                use && use->traffic.reads
                                    ? word_of(", level %u", traffic_main_level(&use->traffic)).text
                                    : "");
    if (session->before && index < session->before->draw_count) {
        const uint64_t before = session->before->draws[index].counters[COUNTER_CYCLES];
        entry.right[1] = change_text(before, cycles);
        entry.note_color = change_color(before, cycles);
    }
    return entry;
}

static SDL_Rect list_header(struct app *app, SDL_Rect *area, uint64_t count, const char *noun)
{
    struct ui *ui = &app->ui;
    SDL_Rect row = cut_top(area, ui->line + ui->gap);
    cut_top(area, ui->gap);
    ui_paragraph(ui);
    ui_label(ui, &row, BOLD, "%s", counted_text(count, noun).text);
    return row;
}

void draw_list(struct app *app, SDL_Rect area)
{
    static const char *const ORDERS[ORDER_COUNT] = {"time", "misses", "as sent"};
    struct ui *ui = &app->ui;
    struct session *session = &app->session;
    const struct study *whole = session->whole;
    SDL_Rect row = list_header(app, &area, whole->draw_count, "draw");
    for (unsigned order = 0; order < ORDER_COUNT; order++)
        if (ui_button(ui, &row, ORDERS[order], session->order == order))
            session->order = order;

    enum card_counter key =
        session->order == ORDER_BY_MISSES ? COUNTER_CACHE_MISSES : COUNTER_CYCLES;
    uint64_t most = 1;
    for (size_t i = 0; i < whole->draw_count; i++)
        most = SDL_max(most, whole->draws[i].counters[key]);
    struct page page = page_begin(ui, area, &app->draws_scroll);
    for (size_t i = 0; i < whole->draw_count; i++) {
        const uint32_t index = session->draw_ranks[i];
        bool clicked;
        if (!next_row(app, &page, index == session->draw, &row, &clicked))
            continue;
        struct entry entry = describe_draw(session, index, most);
        draw_entry(app, row, &entry);
        if (ui_hovers(ui, row))
            ui_tip(ui, "%s of the frame\nbusiest: the %s",
                   share_text(whole->draws[index].counters[COUNTER_CYCLES],
                              whole->counters[COUNTER_CYCLES])
                       .text,
                   unit_title(draw_limit(&whole->draws[index])));
        if (clicked)
            choose_draw(app, index == session->draw ? WHOLE_FRAME : index);
    }
    app->reveal = false;
    page_end(&page);
}

static struct entry describe_texture(const struct study *whole, uint32_t index, uint64_t most)
{
    const struct studied_texture *texture = &whole->textures[index];
    const uint64_t misses = texture->traffic.misses;
    return (struct entry){
        .texture = index,
        .left = {texture_title(&texture->about), storage_text(&texture->about.storage)},
        .right = {texture->draws ? word_of("%s misses", short_count_text(misses).text)
                                 : word_of("not used"),
                  texture->evictions ? word_of("evicted") : bytes_text(texture->about.bytes)},
        .note_color = texture->evictions ? COLOR_NOTE : COLOR_DIM,
        .share = (double)misses / (double)most,
        .bar_color = owner_color(&texture->about)};
}

void texture_list(struct app *app, SDL_Rect area)
{
    const struct session *session = &app->session;
    const struct study *whole = session->whole;
    const uint32_t chosen = chosen_texture(app);
    SDL_Rect row = list_header(app, &area, whole->texture_count, "texture");
    ui_text(&app->ui, row, DIM, "by misses");
    struct page page = page_begin(&app->ui, area, &app->textures_scroll);
    for (size_t i = 0; i < whole->texture_count; i++) {
        const uint32_t index = session->texture_ranks[i];
        bool clicked;
        if (!next_row(app, &page, index == chosen, &row, &clicked))
            continue;
        const uint64_t most = whole->textures[session->texture_ranks[0]].traffic.misses;
        struct entry entry = describe_texture(whole, index, SDL_max(most, 1));
        draw_entry(app, row, &entry);
        if (clicked)
            choose_texture(app, index);
    }
    app->reveal = false;
    page_end(&page);
}
