/* Things that answer to the mouse. */
#include <math.h>
#include <string.h>

#include "tools/inspector/ui/ui.h"

bool ui_hovers(const struct ui *ui, SDL_Rect area)
{
    return SDL_PointInRect(&ui->mouse.at, &area) &&
           SDL_PointInRect(&ui->mouse.at, &ui->canvas->clip_rect);
}

bool ui_clicked(struct ui *ui, SDL_Rect area)
{
    if (!ui->mouse.clicked || !ui_hovers(ui, area))
        return false;
    ui->mouse.clicked = false;
    return ui->stale = true;
}

void ui_tip(struct ui *ui, const char *format, ...)
{
    FORMAT_INTO(ui->tip, format);
}

void ui_draw_tip(struct ui *ui)
{
    enum { MOST_LINES = 12 };
    const char *lines[MOST_LINES];
    int count = 0, width = 0;
    if (!*ui->tip || ui->mouse.dragging)
        return;
    for (char *rest = ui->tip; rest && count < MOST_LINES; count++) {
        lines[count] = strsep(&rest, "\n");
        width = SDL_max(width, ui_width(ui, FACE_PLAIN, lines[count]));
    }
    SDL_Rect box = {ui->mouse.at.x + ui->line, ui->mouse.at.y + ui->line, width + 2 * ui->gap,
                    count * ui->line + ui->gap};
    if (box.x + box.w > ui->canvas->w)
        box.x = SDL_max(ui->mouse.at.x - ui->gap - box.w, 0);
    if (box.y + box.h > ui->canvas->h)
        box.y = SDL_max(ui->mouse.at.y - ui->gap - box.h, 0);
    ui_fill(ui, box, COLOR_RAISED);
    ui_outline(ui, box, COLOR_DIM);
    box = inset(box, ui->gap, ui->gap / 2);
    for (int i = 0; i < count; i++)
        ui_text(ui, cut_top(&box, ui->line), i ? DIM : PLAIN, "%s", lines[i]);
}

bool ui_row(struct ui *ui, SDL_Rect area, bool chosen)
{
    if (chosen || ui_hovers(ui, area))
        ui_fill(ui, area, chosen ? COLOR_CHOSEN : COLOR_HOVER);
    return ui_clicked(ui, area);
}

bool ui_button(struct ui *ui, SDL_Rect *row, const char *label, bool chosen)
{
    SDL_Rect area = cut_left(row, ui_width(ui, FACE_PLAIN, label) + 2 * ui->gap);
    cut_left(row, ui->gap / 3);
    ui_fill(ui, area, COLOR_RAISED);
    bool clicked = ui_row(ui, area, chosen);
    FILE *transcript = ui->transcript;
    ui->transcript = chosen ? transcript : NULL;
    ui_text(ui, area, (struct style){COLOR_TEXT, FACE_PLAIN, ALIGN_CENTER}, "%s", label);
    ui->transcript = transcript;
    return clicked;
}

void ui_swatch(struct ui *ui, SDL_Rect *row, uint32_t color)
{
    SDL_Rect area = inset(cut_left(row, ui->text_size), 0, (row->h - ui->text_size + 1) / 2);
    cut_left(row, ui->gap / 2 + 1);
    ui_fill(ui, area, color & 0xffffff);
    ui_outline(ui, area, COLOR_HOVER);
}

void ui_key(struct ui *ui, SDL_Rect *row, const char *key, const char *meaning)
{
    SDL_Rect cap = cut_left(row, ui_width(ui, FACE_PLAIN, key) + ui->gap);
    ui_fill(ui, inset(cap, 0, (cap.h - ui->line) / 2 + 1), COLOR_RAISED);
    ui_text(ui, cap, (struct style){COLOR_NOTE, FACE_PLAIN, ALIGN_CENTER}, "%s", key);
    cut_left(row, ui->gap / 2);
    ui_label(ui, row, DIM, "%s", meaning);
}

/* The wheel keeps the point under the mouse where it is. */
static void steer_lens(const struct ui *ui, SDL_Rect area, struct lens *lens, double fitted)
{
    const double most_scale = SDL_max(64, fitted), notch = M_SQRT2;
    const struct mouse *mouse = &ui->mouse;
    double old = lens->scale ? lens->scale : fitted;
    if (mouse->wheel && ui_hovers(ui, area)) {
        double new = SDL_min(old * pow(notch, mouse->wheel), most_scale), shift = 1 / old - 1 / new;
        lens->x += (mouse->at.x - area.x - area.w / 2.0) * shift / lens->width;
        lens->y += (mouse->at.y - area.y - area.h / 2.0) * shift / lens->height;
        lens->scale = new > fitted * 1.01 ? new : 0;
    } else if (SDL_PointInRect(&mouse->pressed_at, &area)) {
        lens->x -= mouse->dragged.x / old / lens->width;
        lens->y -= mouse->dragged.y / old / lens->height;
    }
    lens->x = lens->scale ? SDL_clamp(lens->x, 0, 1) : 0.5;
    lens->y = lens->scale ? SDL_clamp(lens->y, 0, 1) : 0.5;
}

bool ui_lens(struct ui *ui, SDL_Rect area, struct lens *lens, const uint32_t *pixels,
             uint32_t width, uint32_t height, SDL_Point *under_mouse)
{
    if (!pixels || SDL_RectEmpty(&area))
        return false;
    if (lens->width != width || lens->height != height)
        *lens = (struct lens){.x = 0.5, .y = 0.5, .width = width, .height = height};
    double fitted = SDL_min((double)area.w / width, (double)area.h / height);
    fitted = fitted > 1 ? floor(fitted) : fitted;
    steer_lens(ui, area, lens, fitted);

    double scale = lens->scale ? lens->scale : fitted;
    SDL_Rect whole = {.w = SDL_max((int)(width * scale), 1),
                      .h = SDL_max((int)(height * scale), 1)};
    whole.x = area.x + area.w / 2 - (int)(lens->x * whole.w);
    whole.y = area.y + area.h / 2 - (int)(lens->y * whole.h);
    lens->area = whole;
    SDL_Rect saved = ui_clip(ui, area);
    ui_image(ui, whole, pixels, width, height);
    bool hovers = ui_hovers(ui, whole);
    ui_unclip(ui, saved);
    *under_mouse =
        (SDL_Point){(int)((int64_t)(ui->mouse.at.x - whole.x) * width / whole.w),
                    (int)(height - 1 - (int64_t)(ui->mouse.at.y - whole.y) * height / whole.h)};
    return hovers;
}

void ui_mark_pixel(struct ui *ui, SDL_Rect area, const struct lens *lens, SDL_Point pixel)
{
    if ((uint32_t)pixel.x >= lens->width || (uint32_t)pixel.y >= lens->height)
        return;
    double scale = (double)lens->area.w / lens->width;
    SDL_Rect mark = {lens->area.x + (int)ceil(pixel.x * scale),
                     lens->area.y + (int)ceil((lens->height - 1 - pixel.y) * scale),
                     (int)ceil(scale), (int)ceil(scale)};
    const uint32_t rings[] = {0, COLOR_NOTE, COLOR_NOTE, 0};
    SDL_Rect saved = ui_clip(ui, area);
    for (int i = 0, out = scale < ui->gap ? 4 : 1; i < 4; i++, out++)
        ui_outline(ui, inset(mark, -out, -out), rings[i]);
    ui_unclip(ui, saved);
}
