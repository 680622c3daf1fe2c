/* Light maps: a room's light and shadow, worked out once into small textures. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { MAP_SIZE = 32 };
enum { SHOW_BASE = 1, SHOW_LIGHT = 2 };
enum { BRICK, PAVING, CRATE, MATERIALS };

/* In metres. The eye is inside the first box, and outside the others. */
static const struct box {
    vec low, high;
} BOXES[] = {
    {{-4, 0, -4}, {4, 3.6f, 4}},
    {{-2.2f, 0, -1.9f}, {-1.6f, 3.6f, -1.3f}},
    {{1.6f, 0, -1.9f}, {2.2f, 3.6f, -1.3f}},
    {{-0.9f, 0, -0.4f}, {0.1f, 1, 0.6f}},
    {{0.7f, 0, -3}, {1.4f, 0.7f, -2.3f}},
};

static const struct lamp {
    vec at, color;
} LAMPS[] = {
    {{-0.2f, 2.2f, -2.2f}, {5.2f, 3.6f, 1.9f}},
    {{2.5f, 1.4f, -0.1f}, {1.3f, 2.6f, 4.8f}},
    {{-2.9f, 0.9f, 0.4f}, {2.8f, 0.9f, 0.4f}},
};

static struct face {
    vec corner, u, v, normal;
    int material;
    GLuint light_map;
} faces[6 * LENGTH(BOXES)];

static const struct face *baking;
static GLuint materials[MATERIALS];
static int lit = true, two_passes, nearest;

static vec block_color(float x, float y, vec dark, vec light, float grit)
{
    float joint = fminf(2 * fabsf(offset_in(1, x)), fabsf(offset_in(1, y)));
    vec color = mix(dark, light, hash((int)x % 4, (int)y)) * (0.7f + 0.6f * grit);
    return mix((vec){0.36f, 0.34f, 0.32f}, color, ease(0.04f, 0.1f, joint));
}

static vec brick_color(float s, float t)
{
    return block_color(4 * s + 0.5f * (float)((int)(10 * t) % 2), 10 * t,
                       (vec){0.66f, 0.46f, 0.36f}, (vec){0.86f, 0.72f, 0.58f}, noise(s, t, 16, 4));
}

static vec paving_color(float s, float t)
{
    return block_color(4 * s, 4 * t, (vec){0.56f, 0.57f, 0.58f}, (vec){0.80f, 0.78f, 0.72f},
                       noise(s, t, 8, 5));
}

/* ---- Baking ---- */

static bool is_blocked(vec from, vec to)
{
    for (size_t i = 1; i < LENGTH(BOXES); i++) {
        vec low = (BOXES[i].low - from) / (to - from), high = (BOXES[i].high - from) / (to - from);
        float enter = 0, leave = 1;
        for (int axis = 0; axis < 3; axis++) {
            enter = fmaxf(enter, fminf(low[axis], high[axis]));
            leave = fminf(leave, fmaxf(low[axis], high[axis]));
        }
        /* A texel under a box is lit as if it were not, or its darkness would be filtered out. */
        if (enter > 0 && enter < leave)
            return true;
    }
    return false;
}

/* The first and last texels lie on the face's edges. Rays to several points soften the shadows. */
static vec light_color(float s, float t)
{
    enum { RAYS = 4 };
    vec part = ((vec){s, t} * (float)MAP_SIZE - 0.5f) / (MAP_SIZE - 1.0f);
    vec at = baking->corner + baking->u * part[0] + baking->v * part[1] + baking->normal * 0.01f;
    vec sum = {0.22f, 0.2f, 0.22f};
    for (size_t i = 0; i < LENGTH(LAMPS); i++)
        for (int ray = 0; ray < RAYS; ray++) {
            vec lamp = LAMPS[i].at + orbit(0.18f, ray * PI / 2, ray % 2 - 0.5f), way = lamp - at;
            float facing = dot(unit(way), baking->normal);
            if (facing > 0 && !is_blocked(at, lamp))
                sum += LAMPS[i].color * (facing / (dot(way, way) + 1) / RAYS);
        }
    return sum;
}

static struct face face_of(size_t index, int axis, bool high)
{
    const struct box *box = &BOXES[index];
    int u = axis == 0 ? 2 : 0, v = axis == 1 ? 2 : 1;
    struct face face = {.corner = box->low,
                        .material = index > 2   ? CRATE
                                    : axis == 1 ? PAVING
                                                : BRICK};
    face.corner[axis] = high ? box->high[axis] : box->low[axis];
    face.u[u] = box->high[u] - box->low[u];
    face.v[v] = box->high[v] - box->low[v];
    face.normal[axis] = high == (index > 0) ? 1 : -1;
    return face;
}

static void start(void)
{
    materials[BRICK] = paint_texture(256, 256, GL_RGB, 4, brick_color);
    materials[PAVING] = paint_texture(256, 256, GL_RGB, 4, paving_color);
    materials[CRATE] = paint_texture(256, 256, GL_RGB, 4, crate_color);
    for (size_t i = 0; i < LENGTH(faces); i++) {
        faces[i] = face_of(i / 6, (int)(i % 6 / 2), i % 2);
        baking = &faces[i];
        faces[i].light_map = paint_texture(MAP_SIZE, MAP_SIZE, GL_RGB, 1, light_color);
    }
    glBlendFunc(GL_DST_COLOR, GL_ZERO);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_DEPTH_TEST);
}

/* ---- Drawing ---- */

static void use_texture(GLenum unit, bool wanted, GLuint texture)
{
    glActiveTexture(unit);
    (wanted ? glEnable : glDisable)(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, texture);
}

/* Unit 0 has the base texture, which repeats every two metres. Unit 1 has the light map. */
static void draw_face(const struct face *face, int shown)
{
    use_texture(GL_TEXTURE1, shown & SHOW_LIGHT, face->light_map);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, nearest ? GL_NEAREST : GL_LINEAR);
    use_texture(GL_TEXTURE0, shown & SHOW_BASE, materials[face->material]);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        vec part = {corner == 1 || corner == 2, corner >= 2};
        vec at = face->corner + face->u * part[0] + face->v * part[1];
        vec base = face->material == CRATE
                       ? part
                       : (vec){dot(at, unit(face->u)), dot(at, unit(face->v))} / 2;
        vec light = (part * (MAP_SIZE - 1.0f) + 0.5f) / (float)MAP_SIZE;
        glMultiTexCoord2fv(GL_TEXTURE0, floats(&base));
        glMultiTexCoord2fv(GL_TEXTURE1, floats(&light));
        glVertex3fv(floats(&at));
    }
    glEnd();
}

static void draw_faces(vec eye, int shown)
{
    for (size_t i = 0; i < LENGTH(faces); i++)
        if (dot(eye - faces[i].corner, faces[i].normal) > 0)
            draw_face(&faces[i], shown);
}

static void draw_room(float seconds, float aspect, int shown)
{
    vec eye = {1.8f * sinf(0.3f * seconds), 1.8f, 3.7f};
    camera(56, aspect, eye, (vec){0, 1.25f, -1.5f});
    if (two_passes && shown == (SHOW_BASE | SHOW_LIGHT)) {
        draw_faces(eye, SHOW_BASE);
        glEnable(GL_BLEND);
        shown = SHOW_LIGHT;
    }
    draw_faces(eye, shown);
    glDisable(GL_BLEND);

    use_texture(GL_TEXTURE1, false, 0);
    use_texture(GL_TEXTURE0, false, 0);
    for (size_t i = 0; i < LENGTH(LAMPS); i++) {
        vec color = LAMPS[i].color * 0.5f + 0.35f;
        glColor3fv(floats(&color));
        glPushMatrix();
        glTranslatef(LAMPS[i].at[0], LAMPS[i].at[1], LAMPS[i].at[2]);
        glScalef(0.11f, 0.11f, 0.11f);
        shape_surface(sphere_point, 16, 8);
        glPopMatrix();
    }
    glColor3f(1, 1, 1);
}

static void draw(float seconds, float aspect)
{
    (void)aspect;
    draw_room(seconds, panel(0, 3, 2, "base textures"), SHOW_BASE);
    draw_room(seconds, panel(3, 3, 2, "× light maps, 32 × 32 a face"), SHOW_LIGHT);
    draw_room(seconds, panel_block(1, 5, 3, 2, lit ? "= the lit room" : "unlit"),
              lit ? SHOW_BASE | SHOW_LIGHT : SHOW_BASE);
}

static const struct scene scene = {
    .name = "lightmap",
    .title = "Light maps",
    .caption = {"Light changes slowly across a wall, so a tiny texture can hold it, shadows and "
                "all, worked out beforehand.",
                "A second texture unit multiplies it into the sharp, repeating base texture. "
                "Blending a second pass does the same."},
    .group = GROUP_LIGHTING,
    .order = 10,
    .extensions = {"GL_ARB_multitexture"},
    .choices = {{'l', "light", &lit, {"off", "on"}},
                {'p', "passes", &two_passes, {"1", "2"}},
                {'f', "filter", &nearest, {"linear", "nearest"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
