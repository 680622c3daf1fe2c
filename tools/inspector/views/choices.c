/* The chosen draw, texture and pixel. */
#include "tools/inspector/views/views.h"

const struct studied_draw *chosen_draw(const struct app *app)
{
    const struct session *session = &app->session;
    return session->draw == WHOLE_FRAME ? NULL : &session->whole->draws[session->draw];
}

void choose_draw(struct app *app, uint32_t draw)
{
    session_choose_draw(&app->session, draw);
    app->subject = chosen_draw(app) ? SUBJECT_DRAW : SUBJECT_FRAME;
    app->reveal = true;
}

uint32_t chosen_texture(const struct app *app)
{
    const struct session *session = &app->session;
    uint32_t texture = study_find_texture(session->whole, &app->texture);
    return texture == NO_TEXTURE && session->whole->texture_count ? session->texture_ranks[0]
                                                                  : texture;
}

void choose_texture(struct app *app, uint32_t texture)
{
    const struct studied_texture *chosen = &app->session.whole->textures[texture];
    app->texture = chosen->about;
    app->level = traffic_main_level(&chosen->traffic);
    app->layer = 0;
    app->reveal = true;
}

void browse_texture(struct app *app, uint32_t texture, const struct texture_use *use)
{
    choose_texture(app, texture);
    if (use)
        app->level = traffic_main_level(&use->traffic);
    app->view = VIEW_TEXTURES;
}

void pick_pixel(struct app *app, uint32_t x, uint32_t y)
{
    const struct study *study = session_shown(&app->session);
    if (x >= study->width || y >= study->height) {
        session_tell(&app->session, "That pixel is outside the picture, which is %u×%u.",
                     study->width, study->height);
        return;
    }
    session_pick(&app->session, x, y);
    app->view = VIEW_FRAME;
    app->subject = SUBJECT_PIXEL;
    app->open_touch = 0;
    app->touch_steps = 0;
}

const struct texture_use *costliest_use(const struct study *study, uint32_t texture)
{
    const struct texture_use *costliest = NULL;
    for (size_t i = 0; i < study->use_count; i++) {
        const struct texture_use *use = &study->uses[i];
        if (use->texture == texture &&
            (!costliest || use->traffic.misses > costliest->traffic.misses))
            costliest = use;
    }
    return costliest;
}

const struct texture_use *main_use(const struct study *study, const struct studied_draw *draw)
{
    const struct texture_use *best = NULL;
    for (uint32_t i = 0; i < draw->use_count; i++) {
        const struct texture_use *use = &study->uses[draw->first_use + i];
        if (!best || use->traffic.misses > best->traffic.misses)
            best = use;
    }
    return best;
}
