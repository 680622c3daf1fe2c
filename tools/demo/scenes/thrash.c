/* Thrashing, and its cure. A wall of pictures needs a little more texture RAM than there is.
 *
 * Each frame draws them in the same order, so the least recently used is always the next one
 * needed, and every picture is loaded in every frame. Priorities keep most of them in place, and
 * leave the rest to take turns in what remains. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/counters.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { COLUMNS = 5, ROWS = 3, PICTURES = COLUMNS * ROWS, SIZE = 256, HISTORY = 240 };
enum { PRIORITIES_ALTERNATE, PRIORITIES_OFF, PRIORITIES_ON };

static const vec RED = {1, 0.25f, 0.2f}, GREEN = {0.25f, 0.8f, 0.45f};

static int priorities;
static GLuint pictures[PICTURES];
static int painting;   /* the picture that is being made */
static int favourites; /* how many have a high priority */

struct cost {
    bool cured;
    int loads, evictions;
    float megabytes, million_cycles;
};

static struct cost history[HISTORY]; /* the last frames, oldest first from `next` */
static struct cost latest[2];        /* without priorities, and with them */
static int next;

/* A Julia set. */
static vec picture_color(float s, float t)
{
    enum { STEPS = 20 };
    float angle = 1.15f + 0.27f * painting, a = 0.79f * cosf(angle), b = 0.79f * sinf(angle);
    float x = 3 * s - 1.5f, y = 3 * t - 1.5f, nearest = 4;
    int step = 0;
    for (; step < STEPS && x * x + y * y < 16; step++) {
        float next_x = x * x - y * y + a;
        y = 2 * x * y + b;
        x = next_x;
        nearest = x * x + y * y < nearest ? x * x + y * y : nearest;
    }
    float depth = (float)step / STEPS;
    return rainbow(0.38f * painting + 0.5f * depth + 0.1f * nearest) * (0.2f + 1.1f * depth);
}

static bool is_resident(int picture)
{
    GLboolean unused;
    return glAreTexturesResident(1, &pictures[picture], &unused);
}

/* Each hangs in a frame, which is red if the picture has to be loaded. Returns how many are. */
static int draw_wall(void)
{
    int loads = 0;
    for (int i = 0; i < PICTURES; i++) {
        int row = i / COLUMNS;
        float x = i % COLUMNS - (COLUMNS - 1) / 2.0f, y = (ROWS - 1) / 2.0f - row;
        bool resident = is_resident(i);
        loads += !resident;
        glColor3fv(floats(resident ? &GREEN : &RED));
        shape_rectangle(x - 0.46f, y - 0.46f, x + 0.46f, y + 0.46f);
        glColor3f(1, 1, 1);
        glBindTexture(GL_TEXTURE_2D, pictures[i]);
        glEnable(GL_TEXTURE_2D);
        shape_rectangle(x - 0.41f, y - 0.41f, x + 0.41f, y + 0.41f);
        glDisable(GL_TEXTURE_2D);
    }
    return loads;
}

static void start(void)
{
    for (painting = 0; painting < PICTURES; painting++)
        pictures[painting] = paint_texture(SIZE, SIZE, GL_RGB, 1, picture_color);

    /* A trial shows how many fit. Unless all do, one place must be left for the others to share. */
    draw_wall();
    for (int i = 0; i < PICTURES; i++)
        favourites += is_resident(i);
    favourites -= favourites < PICTURES;
}

static void set_priorities(bool cured)
{
    GLclampf levels[PICTURES];
    for (int i = 0; i < PICTURES; i++)
        levels[i] = !cured || i < favourites;
    glPrioritizeTextures(PICTURES, pictures, levels);
}

static void draw_history(void)
{
    float most = 1;
    for (int i = 0; i < HISTORY; i++)
        most = fmaxf(most, history[i].megabytes);
    camera_flat(HISTORY, 1.25f * most);
    for (int i = 0; i < HISTORY; i++) {
        int frame = (next + i) % HISTORY;
        glColor3fv(floats(history[frame].cured ? &GREEN : &RED));
        glRectf(i, 0, i + 1, history[frame].megabytes);
    }
}

static struct cost draw_counted_wall(bool cured)
{
    set_priorities(cured);
    uint64_t bytes = counter("upload_bytes"), evictions = counter("evictions");
    uint64_t cycles = counter("cycles");
    struct cost cost = {.cured = cured, .loads = draw_wall()};
    cost.evictions = (int)(counter("evictions") - evictions);
    cost.megabytes = (float)(counter("upload_bytes") - bytes) / (1 << 20);
    cost.million_cycles = (float)(counter("cycles") - cycles) / 1e6f;
    return cost;
}

static void label_cost(float x, const char *title, struct cost cost)
{
    label(x, 0.72f, "%s", title);
    label(x, 0.5f, "%.2f MB uploaded", cost.megabytes);
    label(x, 0.34f, "%d evictions", cost.evictions);
    label(x, 0.18f, "%.2f M cycles", cost.million_cycles);
}

static void draw(float seconds, float aspect)
{
    bool cured =
        priorities == PRIORITIES_ALTERNATE ? fmodf(seconds, 4) >= 2 : priorities == PRIORITIES_ON;
    aspect = panel_block(0, 4, 3, 2, cured ? "with priorities" : "with no priorities");
    backdrop_studio();
    camera(fitted(30, 1.4f, aspect), aspect, orbit(7.2f, 0.2f * sinf(0.5f * seconds), 0), (vec){0});
    history[next] = latest[cured] = draw_counted_wall(cured);
    next = (next + 1) % HISTORY;
    label(0.5f, 0, "%d of the %d pictures are loaded in this frame", latest[cured].loads, PICTURES);

    panel(2, 3, 2, "uploads, frame by frame");
    backdrop_studio();
    draw_history();

    panel(5, 3, 2, "a frame, by the card's counters");
    backdrop_studio();
    if (!cured || latest[false].loads)
        label_cost(0.25f, "no priorities", latest[false]);
    if (latest[true].cured)
        label_cost(0.75f, "priorities", latest[true]);
}

static const struct scene scene = {
    .name = "thrash",
    .title = "Thrashing, cured by priorities",
    .caption = {"The pictures need 5 MB and the card has 4. Evicting the least recently used "
                "reloads all of them (red) in every frame.",
                "With glPrioritizeTextures most stay resident (green), and only the last few take "
                "turns in the room that is left."},
    .group = GROUP_MEMORY,
    .order = 20,
    .extensions = {"GL_MULTUM_counters"},
    .settings = {"texture.ram=4M"},
    .choices = {{'p', "priorities", &priorities, {"alternate", "off", "on"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
