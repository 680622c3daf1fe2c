/* A queue of lines of text. Each keeps its picture for as long as its words stay the same. */
#include "tools/demo/frame/text.h"

#include <SDL2/SDL_ttf.h>

#include "tools/font/font.h"

enum { MOST_LINES = 64 };

static const struct {
    float size;
    SDL_Color color;
    float plate; /* the opacity of the dark ground behind it */
} STYLES[TEXT_STYLES] = {
    [TEXT_LABEL] = {13, {255, 255, 255, 255}, 0.8f}, [TEXT_TITLE] = {17, {255, 255, 255, 255}, 0},
    [TEXT_BODY] = {13, {196, 202, 214, 255}, 0},     [TEXT_KEYS] = {12, {255, 200, 110, 255}, 0},
    [TEXT_HINT] = {11, {140, 146, 160, 255}, 0},
};

static struct line {
    enum text_style style;
    char words[TEXT_BYTES];
    struct area within;
    float x, y;
    int width, height;
    GLubyte (*pixels)[4]; /* colours are multiplied by alpha; NULL until it is drawn */
} lines[MOST_LINES];

static int line_count;
static TTF_Font *font;
static float font_scale;

static void forget_picture(struct line *line)
{
    free(line->pixels);
    line->pixels = NULL;
}

bool text_open(float scale)
{
    for (int i = 0; i < MOST_LINES && scale != font_scale; i++)
        forget_picture(&lines[i]);
    char path[PATH_MAX];
    if (!font_scale && font_find("DejaVu Sans,sans-serif", path) && TTF_Init() == 0)
        font = TTF_OpenFont(path, 12);
    font_scale = scale;
    return font;
}

void text_close(void)
{
    for (int i = 0; i < MOST_LINES; i++)
        forget_picture(&lines[i]);
    TTF_CloseFont(font);
    TTF_Quit();
}

void text_add(enum text_style style, const char *words, struct area within, float x, float y)
{
    if (line_count == MOST_LINES)
        return;
    struct line *line = &lines[line_count++];
    if (line->style != style || strcmp(line->words, words) != 0)
        forget_picture(line);
    snprintf(line->words, sizeof line->words, "%s", words);
    line->style = style;
    line->within = within;
    line->x = x;
    line->y = y;
}

/* Shrinks the letters, if it must, to fit the line into its area. */
static SDL_Surface *set_type(const struct line *line)
{
    enum { SMALLEST = 5 };
    for (int size = (int)fmaxf(STYLES[line->style].size * font_scale, SMALLEST);; size--) {
        int width = 0;
        TTF_SetFontSize(font, size);
        TTF_SizeUTF8(font, line->words, &width, NULL);
        if (width + size <= line->within.width || size == SMALLEST)
            return TTF_RenderUTF8_Blended(font, line->words, STYLES[line->style].color);
    }
}

static void make_picture(struct line *line)
{
    SDL_Surface *type = set_type(line);
    if (!type)
        return;
    SDL_Color color = STYLES[line->style].color;
    float plate = STYLES[line->style].plate;
    int side = plate ? type->h / 3 : 0, top = side / 2;
    line->width = type->w + 2 * side;
    line->height = type->h + 2 * top;
    line->pixels = allocate(sizeof *line->pixels * line->width * line->height);
    for (int i = 0; i < line->width * line->height; i++) {
        int x = i % line->width - side, y = line->height - 1 - i / line->width - top;
        float ink = 0;
        if (x >= 0 && x < type->w && y >= 0 && y < type->h)
            ink = (float)(((const Uint32 *)type->pixels)[y * type->pitch / 4 + x] >> 24) / 255;
        vec pixel = mix((vec){0, 0, 0, 255 * plate}, (vec){color.r, color.g, color.b, 255}, ink);
        for (int c = 0; c < 4; c++)
            line->pixels[i][c] = (GLubyte)pixel[c];
    }
    SDL_FreeSurface(type);
}

/* Where a length starts, if it is centred on a part of the room but keeps a margin. */
static float place(int length, int room, float part, float margin)
{
    float spare = (float)(room - length);
    margin = fminf(margin, spare / 2);
    return floorf(fminf(fmaxf(part * room - length / 2.0f, margin), spare - margin));
}

void text_draw(void)
{
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    for (struct line *line = lines; line < lines + line_count; line++) {
        if (!line->pixels)
            make_picture(line);
        if (!line->pixels)
            continue;
        float margin = line->style == TEXT_LABEL ? 6 * font_scale : 0;
        float x = line->within.x + place(line->width, line->within.width, line->x, margin);
        float y = line->within.y + place(line->height, line->within.height, line->y, margin);
        /* An empty bitmap moves the raster position by pixels. */
        glRasterPos2i(-1, -1);
        glBitmap(0, 0, 0, 0, x, y, NULL);
        glDrawPixels(line->width, line->height, GL_RGBA, GL_UNSIGNED_BYTE, line->pixels);
    }
}

void text_discard(void)
{
    line_count = 0;
}
