/* A flight round the island: its path, and the mesh of the ground. */
#include "tools/demo/sets/flight.h"

#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/island.h"
#include "tools/demo/sets/sky.h"

/* The mesh is as fine as mip level 6, and is drawn in square patches. */
enum { MESH_LEVEL = 6, CELL = 1 << MESH_LEVEL, CELLS = ISLAND_SIZE / CELL, PATCH = 16 };

static const float SPEED = 220, CIRCUIT_RADIUS = 5700, CLEARANCE = 230, RANGE = 9000, DEGREES = 46;
static const vec CIRCUIT_CENTRE = {11000, 0, 19500};

static float points[CELLS + 1][CELLS + 1][3];
static GLushort patch_indices[PATCH][2 * (PATCH + 1)];

void flight_start(void)
{
    island_start();
    sky_start();
    for (int z = 0; z <= CELLS; z++)
        for (int x = 0; x <= CELLS; x++) {
            points[z][x][0] = x * CELL;
            points[z][x][1] = island_height(x * CELL, z * CELL, MESH_LEVEL);
            points[z][x][2] = z * CELL;
        }
    for (int row = 0; row < PATCH; row++)
        for (int i = 0; i < 2 * (PATCH + 1); i++)
            patch_indices[row][i] = (row + i % 2) * (CELLS + 1) + i / 2;
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 0.12f * RANGE);
    glFogf(GL_FOG_END, RANGE);
}

static vec on_circuit(float seconds)
{
    return CIRCUIT_CENTRE + orbit(CIRCUIT_RADIUS, 1.75f - seconds * SPEED / CIRCUIT_RADIUS, 0);
}

/* Above a smoothed ground, which leans toward the peaks ahead and behind. */
static vec eye_at(float seconds)
{
    float squares = 0, weights = 0;
    for (int step = -8; step <= 8; step++) {
        float moment = floorf(seconds) + step, weight = ease(7, 0, fabsf(moment - seconds));
        vec at = on_circuit(moment);
        float height = island_height(at[0], at[2], MESH_LEVEL);
        squares += weight * height * height;
        weights += weight;
    }
    return on_circuit(seconds) + (vec){0, sqrtf(squares / weights) + CLEARANCE, 0};
}

vec flight_watched_point(float seconds)
{
    return on_circuit(seconds + 2 * CLEARANCE / SPEED);
}

static void draw_patch(int x, int z)
{
    if (x >= 0 && x < CELLS && z >= 0 && z < CELLS) {
        glVertexPointer(3, GL_FLOAT, 0, points[z][x]);
        for (int row = 0; row < PATCH; row++)
            glDrawElements(GL_TRIANGLE_STRIP, LENGTH(patch_indices[row]), GL_UNSIGNED_SHORT,
                           patch_indices[row]);
        return;
    }
    /* The open sea, beyond the texture. */
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glDisable(GL_TEXTURE_2D);
    glColor3fv(floats(&ISLAND_OPEN_SEA));
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        glVertex3i((x + i / 2 * PATCH) * CELL, 0, (z + i % 2 * PATCH) * CELL);
    glEnd();
    glPopAttrib();
}

static void draw_ground(vec eye, vec ahead, float aspect)
{
    const float size = PATCH * CELL, spread = 1.1f * aspect * tanf(DEGREES * PI / 360);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int z = -CELLS / 2; z < 3 * CELLS / 2; z += PATCH)
        for (int x = -CELLS / 2; x < 3 * CELLS / 2; x += PATCH) {
            vec to = (vec){x * CELL + size / 2, 0, z * CELL + size / 2} - eye;
            float depth = dot(to, ahead), aside = fabsf(to[0] * ahead[2] - to[2] * ahead[0]);
            if (depth > -size && depth < RANGE + size && aside < (depth + size) * spread + size)
                draw_patch(x, z);
        }
    glDisableClientState(GL_VERTEX_ARRAY);
}

void flight_draw(GLuint texture, float seconds, float aspect)
{
    vec eye = eye_at(seconds), ahead = unit(on_circuit(seconds + 1) - on_circuit(seconds));
    vec haze = sky_color((vec){0, 0, 1});
    backdrop(haze, haze);
    sky_camera(DEGREES, aspect, eye, eye + ahead * 1000 - (vec){0, 220, 0});
    sky_draw(eye, seconds);

    glPushAttrib(GL_ENABLE_BIT);
    const GLenum features[] = {GL_DEPTH_TEST, GL_CULL_FACE, GL_FOG, GL_TEXTURE_2D};
    for (size_t i = 0; i < LENGTH(features); i++)
        glEnable(features[i]);
    generate_ground_plan(ISLAND_SIZE);
    glBindTexture(GL_TEXTURE_2D, texture);
    glColor3f(1, 1, 1);
    draw_ground(eye, ahead, aspect);
    glPopAttrib();
}
