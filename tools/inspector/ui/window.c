/* Opens the window and its fonts, follows the mouse, and shows what has been drawn. */
#include <stdlib.h>

#include "tools/cli/messages.h"
#include "tools/font/font.h"
#include "tools/inspector/ui/ui.h"

enum {
    WIDTH = 1440,
    HEIGHT = 900,
    LEAST_WIDTH = 800,
    LEAST_HEIGHT = 500,
    TEXT_SIZE = 13,
    LEAST_TEXT_SIZE = 9,
    MOST_TEXT_SIZE = 40,
    DRAG_PIXELS = 4, /* a press that moves further is no click */
};

static bool open_fonts(struct ui *ui)
{
    static const char *const NAMES[FACE_COUNT] = {
        "DejaVu Sans,sans-serif", "DejaVu Sans,sans-serif:bold", "DejaVu Sans Mono,monospace"};
    if (TTF_Init() != 0)
        return say("cannot start SDL2_ttf: %s", TTF_GetError());
    for (unsigned face = 0; face < FACE_COUNT; face++) {
        char path[PATH_MAX];
        if (!font_find(NAMES[face], path) || !(ui->font[face] = TTF_OpenFont(path, TEXT_SIZE)))
            return say("the inspector finds no font; install one, such as fonts-dejavu-core");
    }
    return true;
}

/* Left to itself, SDL would open a window that nobody can see, or draw through OpenGL. */
static bool start_video(void)
{
    const char *display = getenv("DISPLAY");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11");
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) == 0)
        return true;
    if (!display || !*display)
        return say("the inspector needs a display, and DISPLAY is not set; "
                   "`multum report` needs none");
    return say("the inspector cannot open the display %s: %s", display, SDL_GetError());
}

bool ui_open(struct ui *ui)
{
    *ui = (struct ui){.mouse.at = {-1, -1}};
    if (!start_video() || !open_fonts(ui))
        return false;
    SDL_Rect desktop = {.w = WIDTH, .h = HEIGHT};
    SDL_GetDisplayUsableBounds(0, &desktop);
    int scale = desktop.h >= 2 * HEIGHT ? 2 : 1;
    ui->window = SDL_CreateWindow("Multum inspector", SDL_WINDOWPOS_CENTERED,
                                  SDL_WINDOWPOS_CENTERED, SDL_min(scale * WIDTH, desktop.w),
                                  SDL_min(scale * HEIGHT, desktop.h), SDL_WINDOW_RESIZABLE);
    if (!ui->window)
        return say("the inspector cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(ui->window, LEAST_WIDTH, LEAST_HEIGHT);
    ui_set_text_size(ui, scale * TEXT_SIZE);
    return true;
}

void ui_close(struct ui *ui)
{
    for (unsigned face = 0; face < FACE_COUNT; face++)
        if (ui->font[face])
            TTF_CloseFont(ui->font[face]);
    SDL_FreeSurface(ui->canvas);
    if (ui->window)
        SDL_DestroyWindow(ui->window);
    TTF_Quit();
    SDL_Quit();
}

void ui_set_text_size(struct ui *ui, int pixels)
{
    ui->text_size = SDL_clamp(pixels, LEAST_TEXT_SIZE, MOST_TEXT_SIZE);
    for (unsigned face = 0; face < FACE_COUNT; face++) {
        TTF_SetFontSize(ui->font[face], ui->text_size);
        TTF_SetFontHinting(ui->font[face], TTF_HINTING_LIGHT);
    }
    ui->line = ui->text_size * 3 / 2;
    ui->gap = ui->text_size * 2 / 3;
    ui->digit = ui_width(ui, FACE_PLAIN, "0");
}

void ui_track_mouse(struct ui *ui, const SDL_Event *event)
{
    struct mouse *mouse = &ui->mouse;
    if (event->type == SDL_MOUSEMOTION) {
        SDL_Point to = {event->motion.x, event->motion.y};
        int moved = abs(to.x - mouse->pressed_at.x) + abs(to.y - mouse->pressed_at.y);
        mouse->dragging =
            event->motion.state & SDL_BUTTON_LMASK && (mouse->dragging || moved > DRAG_PIXELS);
        if (mouse->dragging) {
            mouse->dragged.x += to.x - mouse->at.x;
            mouse->dragged.y += to.y - mouse->at.y;
        }
        mouse->at = to;
    } else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT) {
        mouse->at = mouse->pressed_at = (SDL_Point){event->button.x, event->button.y};
    } else if (event->type == SDL_MOUSEBUTTONUP && event->button.button == SDL_BUTTON_LEFT) {
        mouse->clicked = !mouse->dragging;
        mouse->dragging = false;
    } else if (event->type == SDL_MOUSEWHEEL) {
        mouse->wheel += event->wheel.y;
    } else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_LEAVE) {
        mouse->at = (SDL_Point){-1, -1};
    }
}

SDL_Rect ui_begin(struct ui *ui)
{
    SDL_Rect area = {0};
    SDL_GetWindowSize(ui->window, &area.w, &area.h);
    if (!ui->canvas || ui->canvas->w != area.w || ui->canvas->h != area.h) {
        SDL_FreeSurface(ui->canvas);
        ui->canvas = SDL_CreateRGBSurfaceWithFormat(0, area.w, area.h, 32, SDL_PIXELFORMAT_RGB888);
    }
    if (!ui->canvas)
        return (SDL_Rect){0};
    ui->stale = false;
    ui->tip[0] = '\0';
    ui_fill(ui, area, COLOR_WINDOW);
    return area;
}

void ui_end(struct ui *ui)
{
    ui->mouse.clicked = false;
    ui->mouse.wheel = 0;
    ui->mouse.dragged = (SDL_Point){0};
    SDL_Surface *shown = SDL_GetWindowSurface(ui->window);
    if (shown && !ui->stale) {
        ui_draw_tip(ui);
        SDL_BlitSurface(ui->canvas, NULL, shown, NULL);
        SDL_UpdateWindowSurface(ui->window);
    }
}
