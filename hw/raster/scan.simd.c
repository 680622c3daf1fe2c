/* Scan conversion: finds the stamps that a primitive covers in one generator's tiles, in the
 * board's raster order, and adds them to the run.
 *
 *   scanline  row of stamps by row of stamps, across the whole primitive
 *   tiled     tile by tile, in rows; within a tile, as scanline
 *   hilbert   along a Hilbert curve over the screen */
#include "hw/raster/run.h"

enum {
    TILE_STAMPS = LARGEST_TILE * LARGEST_TILE / STAMP_PIXELS,
    FAR_INSIDE = 1 << 30,
    SMALL_AREA =
        24 * STAMP_PIXELS, /* where testing every stamp beats finding the candidates first */
};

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

/* An edge function within one tile, where 32 bits hold it. */
struct local_edge {
    int32_t a, b;
    int32_t first; /* its value at the first pixel of a box's first stamp */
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

INLINE vi over_stamp(struct local_edge edge, unsigned part)
{
    vi first_part =
        edge.first + lane_numbers(0) % STAMP_SIDE * edge.a + lane_numbers(0) / STAMP_SIDE * edge.b;
    return first_part + edge.b * (int32_t)(part * LANES / STAMP_SIDE);
}

/* Adds the stamp at (x, y) if it covers a pixel: one whose three edge functions have a clear sign
 * bit, and if there is a `box`, whose distances from its sides do too. */
INLINE unsigned test_stamp(struct covered *covered, unsigned count, vi values[3][PARTS], int32_t x,
                           int32_t y, const struct box *box)
{
    unsigned outside = 0;
    FOR_EACH_PART (part) {
        vi signs = values[0][part] | values[1][part] | values[2][part];
        vi columns = lane_numbers(0) % STAMP_SIDE + x, rows = lane_numbers(part) / STAMP_SIDE + y;
        if (box)
            signs |= ((rows - box->bottom) | (box->top - 1 - rows)) |
                     ((columns - box->left) | (box->right - 1 - columns));
        outside |= sign_bits(signs) << part * LANES;
    }
    covered->stamps[count] = (struct covered_stamp){(uint16_t)x, (uint16_t)y, outside ^ 0xffff};
    return count + (outside != 0xffff);
}

/* Each of the three walks finds the covered stamps of a box, in rows. This one tests them all. */
INLINE void walk_small(struct covered *covered, const struct local_edge edges[3], struct box box,
                       bool bounded)
{
    vi row_start[3][PARTS], values[3][PARTS];
    unsigned count = 0;
    FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++)
        row_start[i / PARTS][i % PARTS] = over_stamp(edges[i / PARTS], i % PARTS);
    for (int32_t y = box.bottom & -STAMP_SIDE; y < box.top; y += STAMP_SIDE) {
        FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++) {
            values[i / PARTS][i % PARTS] = row_start[i / PARTS][i % PARTS];
            row_start[i / PARTS][i % PARTS] += splat_i(edges[i / PARTS].b) * STAMP_SIDE;
        }
        for (int32_t x = box.left & -STAMP_SIDE; x < box.right; x += STAMP_SIDE) {
            count = test_stamp(covered, count, values, x, y, bounded ? &box : NULL);
            FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++)
                values[i / PARTS][i % PARTS] += splat_i(edges[i / PARTS].a) * STAMP_SIDE;
        }
    }
    covered->count = count;
}

/* Lists the stamps that no edge excludes whole, a row of them at a time, as y << 16 | x from the
 * box's first stamp. Returns the list's end. */
INLINE uint32_t *list_candidates(uint32_t *next, const struct local_edge edges[3], struct box box)
{
    const int32_t width = box.right - (box.left & -STAMP_SIDE);
    const int32_t height = box.top - (box.bottom & -STAMP_SIDE);
    vi best[3][PARTS]; /* each edge's greatest value in each stamp of the row */
    FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++) {
        const struct local_edge edge = edges[i / PARTS];
        best[i / PARTS][i % PARTS] =
            lane_numbers(i % PARTS) * (STAMP_SIDE * edge.a) +
            (edge.first + (STAMP_SIDE - 1) * (max_int(edge.a, 0) + max_int(edge.b, 0)));
    }
    for (int32_t y = 0; y < height; y += STAMP_SIDE) {
        FOR_EACH_PART (part) {
            vi x = lane_numbers(part) * STAMP_SIDE, signs = width - 1 - x;
            FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
                signs |= best[i][part];
                best[i][part] += splat_i(edges[i].b) * STAMP_SIDE;
            }
            next = append_lanes(next, x | y << 16, sign_bits(signs) ^ ALL_LANES);
        }
    }
    return next;
}

/* This one tests only the candidates, which for a line or a sliver are few. */
INLINE void walk_large(struct covered *covered, const struct local_edge edges[3], struct box box)
{
    uint32_t candidates[TILE_STAMPS + STAMP_PIXELS];
    const uint32_t *end = list_candidates(candidates, edges, box);
    vi first[3][PARTS], values[3][PARTS];
    unsigned count = 0;
    FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++)
        first[i / PARTS][i % PARTS] = over_stamp(edges[i / PARTS], i % PARTS);
    for (const uint32_t *candidate = candidates; candidate < end; candidate++) {
        const int32_t x = (int32_t)(*candidate & 0xffff), y = (int32_t)(*candidate >> 16);
        FOR_UNROLLED (unsigned i = 0; i < 3 * PARTS; i++)
            values[i / PARTS][i % PARTS] =
                first[i / PARTS][i % PARTS] + (x * edges[i / PARTS].a + y * edges[i / PARTS].b);
        count = test_stamp(covered, count, values, (box.left & -STAMP_SIDE) + x,
                           (box.bottom & -STAMP_SIDE) + y, &box);
    }
    covered->count = count;
}

/* And this one, for a box of whole stamps that is inside every edge, tests none. */
INLINE void walk_inside(struct covered *covered, struct box box)
{
    struct covered_stamp *next = covered->stamps;
    for (int32_t y = box.bottom; y < box.top; y += STAMP_SIDE)
        for (int32_t x = box.left; x < box.right; x += STAMP_SIDE)
            *next++ = (struct covered_stamp){(uint16_t)x, (uint16_t)y, 0xffff};
    covered->count = (unsigned)(next - covered->stamps);
}

INLINE bool is_small(struct box box)
{
    return (box.right - box.left + STAMP_SIDE) * (box.top - box.bottom + STAMP_SIDE) <= SMALL_AREA;
}

/* Scans a box that lies within one tile. */
static void scan_box(struct scanner *scanner, struct box box)
{
    if (!may_touch(scanner, box))
        return;
    struct local_edge edges[3];
    struct covered covered;
    bool inside = (box.left | box.bottom | box.right | box.top) % STAMP_SIDE == 0;
    FOR_UNROLLED (unsigned i = 0; i < 3; i++) {
        /* An edge changes by less than FAR_INSIDE across a tile, so this limit changes no sign. */
        struct edge edge = scanner->edges[i];
        int64_t first = (int64_t)edge.a * (box.left & -STAMP_SIDE) +
                        (int64_t)edge.b * (box.bottom & -STAMP_SIDE) + edge.c;
        edges[i] =
            (struct local_edge){edge.a, edge.b, (int32_t)(first < FAR_INSIDE ? first : FAR_INSIDE)};
        inside = inside && best_in_box((struct edge){-edge.a, -edge.b, -edge.c}, box) <= 0;
    }
    if (inside)
        walk_inside(&covered, box);
    else if (is_small(box))
        walk_small(&covered, edges, box, true);
    else
        walk_large(&covered, edges, box);
    add_stamps(scanner, &covered);
}

/* A small triangle that lies whole in one tile, as most do. Its edges fit in 32 bits, so
 * edge_through's sums are done for all three at once. */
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
    const struct local_edge edges[3] = {
        {a[0], b[0], first[0]}, {a[1], b[1], first[1]}, {a[2], b[2], first[2]}};
    struct covered covered;
    walk_small(&covered, edges, box, false);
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
    if (primitive->whole && is_in_one_tile(tiling, scanner.box) && is_small(scanner.box) &&
        tiling->order != ORDER_HILBERT)
        scan_small_triangle(&scanner);
    else
        scan_any(scanner);
}
