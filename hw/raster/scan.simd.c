/* Scan conversion: finds the stamps that a primitive covers in one generator's tiles, in the
 * board's raster order, and adds them to the run.
 *
 *   scanline  row of stamps by row of stamps, across the whole primitive
 *   tiled     tile by tile, in rows; within a tile, as scanline
 *   hilbert   along a Hilbert curve over the screen */
#include "hw/raster/run.h"

enum { TILE_STAMPS = LARGEST_TILE * LARGEST_TILE / STAMP_PIXELS, FAR_INSIDE = 1 << 30 };

struct scanner {
    struct run *run;
    struct batch *batch;
    const struct primitive *primitive;
    struct primitive_cost *cost;
    struct box box;
    struct edge edges[3];
    struct setup *setup; /* NULL until a stamp needs it */
};

struct covered_stamp {
    uint16_t x, y;
    uint32_t pixels;
};

static struct setup *make_setup(const struct scanner *scanner)
{
    struct run *run = scanner->run;
    struct setup *setup = &run->setups[run->setup_count++];
    if (run->kind == PRIMITIVE_TRIANGLE && !run->state->raster.polygon.smooth)
        setup_plain_triangle(setup, scanner->batch, scanner->primitive, run->state);
    else
        setup_planes(setup, scanner->batch, scanner->primitive, run->state);
    return setup;
}

INLINE void add_stamps(struct scanner *scanner, const struct covered_stamp *covered, unsigned count)
{
    struct run *run = scanner->run;
    const uint32_t pages_across = run->state->targets.pages_across;
    scanner->cost->raster += count * run->generator->pipeline.stamp_cycles;
    while (count) {
        if (!scanner->setup)
            scanner->setup = make_setup(scanner);
        const struct setup *setup = scanner->setup;
        unsigned first = run->count, taken = (unsigned)min_int((int)count, RUN_STAMPS - (int)first);
        for (unsigned i = first; i < first + taken; i++, covered++) {
            int32_t x = covered->x, y = covered->y;
            run->live[i] = (uint16_t)covered->pixels;
            run->stamps[i] = (struct stamp){setup,
                                            &scanner->cost->pipeline,
                                            (float)(x * SUBPIXELS - setup->origin_x) / SUBPIXELS,
                                            (float)(y * SUBPIXELS - setup->origin_y) / SUBPIXELS,
                                            pixel_index(pages_across, (uint32_t)x, (uint32_t)y),
                                            (uint16_t)x,
                                            (uint16_t)y};
        }
        run->count = first + taken;
        count -= taken;
        if (run->count == RUN_STAMPS) {
            SIMD(shade)(run);
            scanner->setup = NULL;
        }
    }
}

/* An edge's greatest value over a box: if that is negative, the box is outside. */
INLINE int64_t best_in_box(struct edge edge, struct box box)
{
    return (int64_t)edge.a * (edge.a > 0 ? box.right - 1 : box.left) +
           (int64_t)edge.b * (edge.b > 0 ? box.top - 1 : box.bottom) + edge.c;
}

INLINE bool may_touch(const struct scanner *scanner, struct box box)
{
    return (best_in_box(scanner->edges[0], box) | best_in_box(scanner->edges[1], box) |
            best_in_box(scanner->edges[2], box)) >= 0;
}

/* Scans a box that lies within one tile. A pixel is covered if its three edge functions, and its
 * distances from the box's sides, all have a clear sign bit. */
INLINE void scan_box(struct scanner *scanner, struct box box)
{
    if (!may_touch(scanner, box))
        return;
    const int32_t left = box.left & -STAMP_SIDE, bottom = box.bottom & -STAMP_SIDE;
    vi row_start[3][PARTS];
    FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
        /* An edge changes by less than FAR_INSIDE across a tile, so this limit changes no sign. */
        struct edge edge = scanner->edges[i];
        int64_t corner = (int64_t)edge.a * left + (int64_t)edge.b * bottom + edge.c;
        FOR_EACH_PART (part)
            row_start[i][part] = (int32_t)(corner < FAR_INSIDE ? corner : FAR_INSIDE) +
                                 lane_numbers(part) % STAMP_SIDE * edge.a +
                                 lane_numbers(part) / STAMP_SIDE * edge.b;
    }

    struct covered_stamp covered[TILE_STAMPS];
    unsigned count = 0;
    for (int32_t y = bottom; y < box.top; y += STAMP_SIDE) {
        vi value[3][PARTS], rows_outside[PARTS], columns = lane_numbers(0) % STAMP_SIDE + left;
        FOR_EACH_PART (part) {
            vi rows = lane_numbers(part) / STAMP_SIDE + y;
            rows_outside[part] = (rows - box.bottom) | (box.top - 1 - rows);
            FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
                value[i][part] = row_start[i][part];
                row_start[i][part] += STAMP_SIDE * scanner->edges[i].b;
            }
        }
        for (int32_t x = left; x < box.right; x += STAMP_SIDE, columns += STAMP_SIDE) {
            unsigned outside = 0;
            FOR_EACH_PART (part) {
                vi signs = rows_outside[part] | (columns - box.left) | (box.right - 1 - columns);
                FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
                    signs |= value[i][part];
                    value[i][part] += STAMP_SIDE * scanner->edges[i].a;
                }
                outside |= sign_bits(signs) << part * LANES;
            }
            covered[count] = (struct covered_stamp){(uint16_t)x, (uint16_t)y, outside ^ 0xffff};
            count += outside != 0xffff;
        }
    }
    add_stamps(scanner, covered, count);
}

/* Scans the generator's tiles in bands that are `1 << band_shift` pixels high. */
INLINE void scan_bands(struct scanner *scanner, unsigned band_shift)
{
    const struct generator *generator = scanner->run->generator;
    const struct tiling *tiling = generator->tiling;
    const struct box box = scanner->box, tiles = tiles_under(tiling, box);
    for (int32_t y = box.bottom, top; y < box.top; y = top) {
        top = min_int(((y >> band_shift) + 1) << band_shift, box.top);
        int32_t row = y >> tiling->shift;
        for (int32_t column = next_tile_of(tiling, generator->number, tiles.left, row);
             column < tiles.right; column += (int32_t)tiling->generators)
            scan_box(scanner, box_overlap(tile_box(tiling, column, row),
                                          (struct box){box.left, y, box.right, top}));
    }
}

/* A square of the Hilbert curve. Unturned, the curve visits its quarters in the order lower left,
 * upper left, upper right, lower right. */
struct hilbert_square {
    int32_t x, y, side;
    bool transposed, inverted;
};

static void scan_hilbert(struct scanner *scanner)
{
    const struct generator *generator = scanner->run->generator;
    const struct tiling *tiling = generator->tiling;
    struct hilbert_square stack[4 * CARD_TEXTURE_LEVELS] = {{.side = CARD_MAX_SIDE}};
    for (unsigned depth = 1; depth;) {
        struct hilbert_square square = stack[--depth];
        int32_t x = square.x, y = square.y, half = square.side / 2;
        struct box box =
            box_overlap(scanner->box, (struct box){x, y, x + square.side, y + square.side});
        if (box_is_empty(box) || !may_touch(scanner, box) ||
            (square.side == 1 << tiling->shift &&
             tile_owner(tiling, x >> tiling->shift, y >> tiling->shift) != generator->number))
            continue;
        if (square.side == STAMP_SIDE) {
            scan_box(scanner, box);
            continue;
        }
        for (int quarter = 3; quarter >= 0; quarter--) {
            bool right = (quarter >= 2) ^ square.inverted;
            bool up = (quarter == 1 || quarter == 2) ^ square.inverted;
            stack[depth++] =
                (struct hilbert_square){x + half * (square.transposed ? up : right),
                                        y + half * (square.transposed ? right : up), half,
                                        square.transposed ^ (quarter == 0 || quarter == 3),
                                        square.inverted ^ (quarter == 3)};
        }
    }
}

void SIMD(scan)(struct run *run, struct batch *batch, const struct primitive *primitive,
                struct primitive_cost *cost)
{
    const struct tiling *tiling = run->generator->tiling;
    struct scanner scanner = {run, batch, primitive, cost, primitive_box(primitive), .setup = NULL};
    if (primitive->kind == PRIMITIVE_TRIANGLE)
        triangle_edges(scanner.edges, batch, primitive);
    else
        setup_edges(scanner.edges, batch, primitive, run->state);
    if (tiling->order == ORDER_HILBERT)
        scan_hilbert(&scanner);
    else
        scan_bands(&scanner, tiling->order == ORDER_TILED ? tiling->shift : 2);
}
