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
    const struct edge *edges;
    struct setup *setup; /* NULL until a stamp needs it */
};

/* The stamps that a primitive covers in one tile. */
struct covered {
    unsigned count;
    struct covered_stamp {
        uint16_t x, y;
        uint32_t pixels;
    } stamps[TILE_STAMPS + 1];
};

/* The three edge functions at each pixel of a stamp, and their steps to the next stamp. */
struct edge_values {
    vi at[3][PARTS];
    vi across[3], up[3];
};

INLINE struct setup *make_setup(const struct scanner *scanner)
{
    struct run *run = scanner->run;
    struct setup *setup = &run->setups[run->setup_count++];
    if (run->kind == PRIMITIVE_TRIANGLE && !run->state->raster.polygon.smooth)
        setup_plain_triangle(setup, scanner->batch, scanner->primitive, run->state);
    else
        setup_planes(setup, scanner->batch, scanner->primitive, run->state);
    return setup;
}

INLINE void add_stamps(struct scanner *scanner, const struct covered *all)
{
    const struct covered_stamp *covered = all->stamps;
    unsigned count = all->count;
    struct run *run = scanner->run;
    const uint32_t pages_across = run->state->targets.pages_across;
    scanner->cost->raster += count * run->generator->pipeline.stamp_cycles;
    while (count) {
        if (!scanner->setup)
            scanner->setup = make_setup(scanner);
        const struct setup *setup = scanner->setup;
        unsigned first = run->count, taken = (unsigned)min_int((int)count, RUN_STAMPS - (int)first);
        for (unsigned i = first; i < first + taken; i++, covered++) {
            const int32_t x = covered->x & -STAMP_SIDE, y = covered->y & -STAMP_SIDE;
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

INLINE void start_edge(struct edge_values *values, unsigned edge, int32_t a, int32_t b,
                       int32_t at_first_pixel)
{
    values->across[edge] = splat_i(a) * STAMP_SIDE;
    values->up[edge] = splat_i(b) * STAMP_SIDE;
    vi first_part =
        at_first_pixel + lane_numbers(0) % STAMP_SIDE * a + lane_numbers(0) / STAMP_SIDE * b;
    FOR_EACH_PART (part)
        values->at[edge][part] = first_part + splat_i(b) * (int32_t)(part * LANES / STAMP_SIDE);
}

/* Visits the box's stamps in rows. A pixel is covered if its three edge functions have a clear
 * sign bit; and with `bounded`, its distances from the box's sides too. */
INLINE void walk_box(struct covered *covered, struct edge_values values, struct box box,
                     bool bounded)
{
    const int32_t left = box.left & -STAMP_SIDE;
    unsigned count = 0;
    for (int32_t y = box.bottom & -STAMP_SIDE; y < box.top; y += STAMP_SIDE) {
        struct edge_values row = values;
        vi columns = lane_numbers(0) % STAMP_SIDE + left;
        for (int32_t x = left; x < box.right; x += STAMP_SIDE, columns += STAMP_SIDE) {
            unsigned outside = 0;
            FOR_EACH_PART (part) {
                vi signs = row.at[0][part] | row.at[1][part] | row.at[2][part];
                vi rows = lane_numbers(part) / STAMP_SIDE + y;
                if (bounded)
                    signs |= ((rows - box.bottom) | (box.top - 1 - rows)) |
                             ((columns - box.left) | (box.right - 1 - columns));
                outside |= sign_bits(signs) << part * LANES;
                FOR_UNROLLED (unsigned i = 0; i < 3; i++)
                    row.at[i][part] += values.across[i];
            }
            covered->stamps[count] =
                (struct covered_stamp){(uint16_t)x, (uint16_t)y, outside ^ 0xffff};
            count += outside != 0xffff;
        }
        FOR_EACH_PART (part)
            FOR_UNROLLED (unsigned i = 0; i < 3; i++)
                values.at[i][part] += values.up[i];
    }
    covered->count = count;
}

/* Scans a box that lies within one tile. */
static void scan_box(struct scanner *scanner, struct box box)
{
    struct edge_values values;
    struct covered covered;
    if (!may_touch(scanner, box))
        return;
    FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
        /* An edge changes by less than FAR_INSIDE across a tile, so this limit changes no sign. */
        struct edge edge = scanner->edges[i];
        int64_t first = (int64_t)edge.a * (box.left & -STAMP_SIDE) +
                        (int64_t)edge.b * (box.bottom & -STAMP_SIDE) + edge.c;
        start_edge(&values, i, edge.a, edge.b, (int32_t)(first < FAR_INSIDE ? first : FAR_INSIDE));
    }
    walk_box(&covered, values, box, true);
    add_stamps(scanner, &covered);
}

/* A triangle that lies whole in one tile, as most do. Its edges fit in 32 bits, so edge_through's
 * sums are done for all three at once. */
INLINE void scan_small_triangle(struct scanner *scanner)
{
    typedef int32_t int4 __attribute__((vector_size(16)));
    const struct box box = scanner->box;
    struct window_position v[3];
    FOR_UNROLLED (unsigned i = 0; i < 3; i++)
        v[i] = vertex_of(scanner->batch, scanner->primitive, i)->at;
    const int4 x = {v[0].x, v[1].x, v[2].x}, y = {v[0].y, v[1].y, v[2].y};
    const int4 a = y - (int4){y[1], y[2], y[0], y[3]}, b = (int4){x[1], x[2], x[0], x[3]} - x;
    const int4 inclusive = (a > 0) | ((a == 0) & (b > 0));
    const int4 first =
        (a * ((box.left & -STAMP_SIDE) * SUBPIXELS + HALF_PIXEL - x) +
         b * ((box.bottom & -STAMP_SIDE) * SUBPIXELS + HALF_PIXEL - y) + ~inclusive) >>
        CARD_SUBPIXEL_BITS;
    struct edge_values values;
    struct covered covered;
    FOR_UNROLLED (unsigned i = 0; i < 3; i++)
        start_edge(&values, i, a[i], b[i], first[i]);
    walk_box(&covered, values, box, false);
    add_stamps(scanner, &covered);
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

__attribute__((noinline)) static void scan_any(struct scanner scanner)
{
    const struct tiling *tiling = scanner.run->generator->tiling;
    struct edge edges[3];
    scanner.edges = edges;
    if (scanner.primitive->kind == PRIMITIVE_TRIANGLE)
        triangle_edges(edges, scanner.batch, scanner.primitive);
    else
        setup_edges(edges, scanner.batch, scanner.primitive, scanner.run->state);
    if (tiling->order == ORDER_HILBERT)
        scan_hilbert(&scanner);
    else
        scan_bands(&scanner, tiling->order == ORDER_TILED ? tiling->shift : 2);
}

void SIMD(scan)(struct run *run, struct batch *batch, const struct primitive *primitive,
                struct primitive_cost *cost)
{
    const struct tiling *tiling = run->generator->tiling;
    struct scanner scanner = {run, batch, primitive, cost, primitive_box(primitive), NULL, NULL};
    if (primitive->whole && is_in_one_tile(tiling, scanner.box) && tiling->order != ORDER_HILBERT)
        scan_small_triangle(&scanner);
    else
        scan_any(scanner);
}
